# Inputs and oracles, compiled once for the tests and the benchmarks. A library a job, so that each
# program builds only what it needs.

add_library(support INTERFACE)
target_include_directories(support INTERFACE ${PROJECT_SOURCE_DIR}/test)
target_link_libraries(support INTERFACE CGAL::Parallel)
if(TARGET CGAL::Parallel_LASzip)
  add_library(laz_writer STATIC EXCLUDE_FROM_ALL laz_writer.cpp)
  target_include_directories(laz_writer SYSTEM PRIVATE ${LASZIP_INCLUDE_DIR})
  target_link_libraries(laz_writer PRIVATE CGAL::Parallel)
endif()

foreach(source point_files.cpp oracles/hull_oracle.cpp oracles/point_set_oracle.cpp oracles/polytope_oracle.cpp)
  cmake_path(GET source STEM name)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PUBLIC support)
endforeach()
# It is CGAL's sequential code, which a sanitizer would take minutes to compile.
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  target_compile_options(hull_oracle PRIVATE -fno-sanitize=all)
endif()
target_compile_definitions(point_files PRIVATE UNPACKED_DATA="${PROJECT_SOURCE_DIR}/build/data")

# CGAL's d-dimensional kernels need Eigen.
find_package(Eigen3 REQUIRED NO_MODULE)
add_library(with_eigen INTERFACE)
target_link_libraries(with_eigen INTERFACE Eigen3::Eigen)
target_compile_definitions(with_eigen INTERFACE CGAL_EIGEN3_ENABLED)
target_link_libraries(point_set_oracle PRIVATE with_eigen)
target_link_libraries(polytope_oracle PRIVATE with_eigen)
