# A program a family. Peers are used where they are found.

add_executable(compare_hull hull/main.cpp)
target_link_libraries(compare_hull PRIVATE benchmark_harness hull_oracle point_files)
add_executable(compare_hull_epeck EXCLUDE_FROM_ALL hull/main.cpp)
target_link_libraries(compare_hull_epeck PRIVATE benchmark_harness hull_oracle point_files)
target_compile_definitions(compare_hull_epeck PRIVATE WITH_EPECK)

find_path(QHULL_INCLUDE_DIR libqhull_r/libqhull_r.h)
find_library(QHULL_LIBRARY qhull_r)
if(QHULL_INCLUDE_DIR AND QHULL_LIBRARY)
  target_sources(compare_hull PRIVATE hull/qhull.cpp)
  target_include_directories(compare_hull SYSTEM PRIVATE ${QHULL_INCLUDE_DIR})
  target_link_libraries(compare_hull PRIVATE ${QHULL_LIBRARY})
  target_compile_definitions(compare_hull PRIVATE WITH_QHULL)
endif()
