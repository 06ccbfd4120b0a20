# A program a family, for Epick and, when asked for, for Epeck. Peers are used where they are found.

function(add_family name)
  add_executable(compare_${name} ${name}/main.cpp)
  add_executable(compare_${name}_epeck EXCLUDE_FROM_ALL ${name}/main.cpp)
  target_compile_definitions(compare_${name}_epeck PRIVATE WITH_EPECK)
  set_target_properties(compare_${name}_epeck PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  foreach(target compare_${name} compare_${name}_epeck)
    target_link_libraries(${target} PRIVATE benchmark_harness point_files ${ARGN})
  endforeach()
endfunction()

add_family(hull hull_oracle)
add_family(sorting with_eigen)
add_family(search)
target_sources(compare_search PRIVATE search/peers.cpp)

add_family(delaunay)
target_sources(compare_delaunay PRIVATE delaunay/containers.cpp)
target_sources(compare_delaunay_epeck PRIVATE delaunay/containers.cpp)

add_family(ball)
add_family(boxes)
add_family(proximity)
add_family(graphs)
foreach(target compare_graphs compare_graphs_epeck)
  target_sources(${target} PRIVATE graphs/baselines.cpp graphs/sklearn.cpp)
endforeach()

add_executable(compare_polytopes polytopes/main.cpp polytopes/triangulation.cpp)
target_link_libraries(compare_polytopes PRIVATE benchmark_harness point_files with_eigen)

find_path(QHULL_INCLUDE_DIR libqhull_r/libqhull_r.h)
find_library(QHULL_LIBRARY qhull_r)
if(QHULL_INCLUDE_DIR AND QHULL_LIBRARY)
  add_library(with_qhull STATIC hull/qhull.cpp)
  target_include_directories(with_qhull SYSTEM PRIVATE ${QHULL_INCLUDE_DIR})
  target_link_libraries(with_qhull PRIVATE ${QHULL_LIBRARY})
  target_compile_definitions(with_qhull PUBLIC WITH_QHULL)
  target_link_libraries(compare_hull PRIVATE with_qhull)
  target_link_libraries(compare_polytopes PRIVATE with_qhull)
endif()

find_package(TBB QUIET CONFIG)
if(TBB_FOUND)
  target_compile_definitions(compare_sorting PRIVATE CGAL_LINKED_WITH_TBB)
  set_source_files_properties(search/peers.cpp PROPERTIES COMPILE_DEFINITIONS CGAL_LINKED_WITH_TBB)
  target_link_libraries(compare_sorting PRIVATE TBB::tbb TBB::tbbmalloc)
  target_link_libraries(compare_search PRIVATE TBB::tbb TBB::tbbmalloc)

  target_compile_definitions(compare_boxes PRIVATE CGAL_LINKED_WITH_TBB)
  target_link_libraries(compare_boxes PRIVATE TBB::tbb TBB::tbbmalloc)

  # Apart from the baseline, which TBB would change.
  target_sources(compare_delaunay PRIVATE delaunay/with_tbb.cpp)
  target_compile_definitions(compare_delaunay PRIVATE WITH_TBB)
  set_source_files_properties(delaunay/with_tbb.cpp delaunay/containers.cpp PROPERTIES
                              COMPILE_DEFINITIONS CGAL_LINKED_WITH_TBB)
  target_link_libraries(compare_delaunay PRIVATE TBB::tbb TBB::tbbmalloc)
  target_link_libraries(compare_delaunay_epeck PRIVATE TBB::tbb TBB::tbbmalloc)
endif()
