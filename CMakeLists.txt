cmake_minimum_required(VERSION 3.21)
project(CGAL_Parallel VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact, drop-in parallel algorithms for CGAL, on OpenMP")

option(CGAL_PARALLEL_BUILD_TESTS "Build the tests and examples (needs GoogleTest)" OFF)
option(CGAL_PARALLEL_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(CGAL_PARALLEL_INSTALL "Provide install rules" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)
include(package_info/dependencies.cmake)

add_library(CGAL_Parallel INTERFACE)
add_library(CGAL::Parallel ALIAS CGAL_Parallel)
set_target_properties(CGAL_Parallel PROPERTIES EXPORT_NAME Parallel)
target_include_directories(CGAL_Parallel INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(CGAL_Parallel INTERFACE cxx_std_17)
# The installed package finds its dependencies again on the machine where it is used.
target_link_libraries(CGAL_Parallel INTERFACE "$<BUILD_INTERFACE:${CGAL_PARALLEL_DEPENDENCIES}>")
if(PROJECT_IS_TOP_LEVEL)
  set(MPI_CXX_SKIP_MPICXX ON CACHE BOOL "Leave out MPI's C++ bindings")
endif()
cgal_parallel_find_mpi(GLOBAL)

if(CGAL_PARALLEL_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/CGAL_Parallel)
  configure_package_config_file(package_info/CGAL_ParallelConfig.cmake.in CGAL_ParallelConfig.cmake
                                INSTALL_DESTINATION ${package_dir})
  write_basic_package_version_file(CGAL_ParallelConfigVersion.cmake
                                   COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
  install(TARGETS CGAL_Parallel EXPORT CGAL_ParallelTargets)
  install(EXPORT CGAL_ParallelTargets NAMESPACE CGAL:: DESTINATION ${package_dir})
  install(FILES ${PROJECT_BINARY_DIR}/CGAL_ParallelConfig.cmake
                ${PROJECT_BINARY_DIR}/CGAL_ParallelConfigVersion.cmake
                package_info/dependencies.cmake
          DESTINATION ${package_dir})
  install(DIRECTORY include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
endif()

if(CGAL_PARALLEL_BUILD_TESTS OR CGAL_PARALLEL_BUILD_BENCHMARKS)
  set(CMAKE_CXX_EXTENSIONS OFF)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
  find_program(CCACHE ccache)
  if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
  endif()
  include(test/support/cmake/join_sources.cmake)
  add_subdirectory(test/support)
  add_subdirectory(benchmark/harness)
endif()
if(CGAL_PARALLEL_BUILD_TESTS)
  enable_testing()
  include(test/support/cmake/mpi_tests.cmake)
  add_subdirectory(test)
endif()
if(CGAL_PARALLEL_BUILD_BENCHMARKS)
  add_subdirectory(benchmark)
endif()
