# A program a family, for Epick. Built only when asked for are one for Epeck, and one for points of
# ONLY_DIMENSION. Peers are used where they are found.
set(ONLY_DIMENSION 4 CACHE STRING "The dimension of the programs compare_FAMILY_other")

# add_family(NAME [SOURCES ...] [LIBRARIES ...])
function(add_family name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_library(${name}_settings INTERFACE)
  target_link_libraries(${name}_settings INTERFACE benchmark_harness point_files ${ARG_LIBRARIES})
  foreach(target compare_${name} compare_${name}_epeck compare_${name}_other)
    add_executable(${target} ${name}/main.cpp ${ARG_SOURCES})
    target_link_libraries(${target} PRIVATE ${name}_settings)
  endforeach()
  set(sources ${sources} ${name}/main.cpp ${ARG_SOURCES} PARENT_SCOPE)
  set_target_properties(compare_${name}_epeck compare_${name}_other PROPERTIES
                        EXCLUDE_FROM_ALL ON EXPORT_COMPILE_COMMANDS OFF)
  target_compile_definitions(compare_${name}_epeck PRIVATE WITH_EPECK)
  target_compile_definitions(compare_${name}_other PRIVATE ONLY_DIMENSION=${ONLY_DIMENSION})
endfunction()

add_family(hull LIBRARIES hull_oracle)
add_family(polytopes SOURCES polytopes/triangulation.cpp LIBRARIES with_eigen)
add_family(sorting LIBRARIES with_eigen)
add_family(search SOURCES search/peers.cpp)
add_family(delaunay SOURCES delaunay/containers.cpp)
add_family(ball SOURCES ball/certificate.cpp LIBRARIES with_eigen)
add_family(boxes)
add_family(proximity)
add_family(graphs SOURCES graphs/baselines.cpp graphs/sklearn.cpp)
add_family(point_sets SOURCES ../test/support/point_set_stages.cpp LIBRARIES point_set_oracle)
add_family(meshes)
add_family(io)

add_executable(many_cores EXCLUDE_FROM_ALL many_cores/main.cpp ../test/support/point_set_stages.cpp)
target_include_directories(many_cores BEFORE PRIVATE many_cores many_cores/include)
target_link_libraries(many_cores PRIVATE support)

find_path(QHULL_INCLUDE_DIR libqhull_r/libqhull_r.h)
find_library(QHULL_LIBRARY qhull_r)
if(QHULL_INCLUDE_DIR AND QHULL_LIBRARY)
  add_library(with_qhull STATIC hull/qhull.cpp)
  target_include_directories(with_qhull SYSTEM PRIVATE ${QHULL_INCLUDE_DIR})
  target_link_libraries(with_qhull PRIVATE ${QHULL_LIBRARY})
  target_compile_features(with_qhull PRIVATE cxx_std_17)
  target_compile_definitions(with_qhull PUBLIC WITH_QHULL)
  target_link_libraries(compare_hull PRIVATE with_qhull)
  target_link_libraries(polytopes_settings INTERFACE with_qhull)
endif()

find_package(TBB QUIET CONFIG)
if(TBB_FOUND)
  target_compile_definitions(compare_sorting PRIVATE CGAL_LINKED_WITH_TBB)
  set_source_files_properties(search/peers.cpp PROPERTIES COMPILE_DEFINITIONS CGAL_LINKED_WITH_TBB)
  target_link_libraries(compare_sorting PRIVATE TBB::tbb TBB::tbbmalloc)
  target_link_libraries(search_settings INTERFACE TBB::tbb TBB::tbbmalloc)

  foreach(target compare_boxes compare_meshes)
    target_compile_definitions(${target} PRIVATE CGAL_LINKED_WITH_TBB)
    target_link_libraries(${target} PRIVATE TBB::tbb TBB::tbbmalloc)
  endforeach()

  target_compile_definitions(point_set_oracle PUBLIC CGAL_LINKED_WITH_TBB)
  target_link_libraries(point_set_oracle PUBLIC TBB::tbb TBB::tbbmalloc)

  # Apart from the baseline, which TBB would change.
  target_sources(compare_delaunay PRIVATE delaunay/with_tbb.cpp)
  target_compile_definitions(compare_delaunay PRIVATE WITH_TBB)
  set_source_files_properties(delaunay/with_tbb.cpp delaunay/containers.cpp PROPERTIES
                              COMPILE_DEFINITIONS CGAL_LINKED_WITH_TBB)
  target_link_libraries(delaunay_settings INTERFACE TBB::tbb TBB::tbbmalloc)
endif()

# Never built: clang-tidy reads the families as one translation unit, with every peer.
add_library(all_families OBJECT EXCLUDE_FROM_ALL)
join_sources(all_families "" ${sources})
target_link_libraries(all_families PRIVATE polytopes_settings)
if(TBB_FOUND)
  target_compile_definitions(all_families PRIVATE CGAL_LINKED_WITH_TBB WITH_TBB)
endif()
