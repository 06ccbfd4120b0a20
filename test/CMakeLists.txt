find_package(GTest REQUIRED)
include(GoogleTest)

option(CGAL_PARALLEL_COMPACT_TESTS "Builds only the compact tests" OFF)
set(CGAL_PARALLEL_TEST_FILTER "." CACHE STRING "Builds only the test files that match this expression")

add_library(allocations OBJECT support/allocations.cpp)
target_link_libraries(allocations PUBLIC support GTest::gtest_main)

# add_suite(NAME SOURCE...) is one program of one translation unit.
function(add_suite name)
  list(FILTER ARGN INCLUDE REGEX "${CGAL_PARALLEL_TEST_FILTER}|oracle|support/")
  add_executable(${name})
  join_sources(${name} "" ${ARGN} delaunay/triangulations.cpp)
  target_link_libraries(${name} PRIVATE allocations hull_oracle with_eigen)
  # Tests run more threads than there are cores, where spinning only takes time from the others.
  gtest_discover_tests(${name} TEST_PREFIX ${name}. DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 600 ENVIRONMENT OMP_WAIT_POLICY=passive)
endfunction()

if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(fuzz_reader EXCLUDE_FROM_ALL io/fuzz_reader.cpp)
  target_include_directories(fuzz_reader PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(fuzz_reader PRIVATE CGAL::CGAL)
  target_compile_features(fuzz_reader PRIVATE cxx_std_17)
  target_compile_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
endif()

# The compact tests, which also run under the sanitizers and on other platforms.
set(compact
  runtime/runtime_test.cpp runtime/container_test.cpp runtime/platform_test.cpp hull/stress_test.cpp
  hull/ridge_stress_test.cpp sorting/stress_test.cpp search/stress_test.cpp delaunay/stress_test.cpp
  ball/stress_test.cpp boxes/stress_test.cpp closest_pairs/dynamic_test.cpp graphs/trees_test.cpp
  graphs/clusters_test.cpp graphs/hierarchy_test.cpp io/tables_test.cpp io/scans_test.cpp
  delaunay/regular_test.cpp delaunay/constrained_test.cpp delaunay/removal_test.cpp
  point_sets/stress_test.cpp support/point_set_stages.cpp meshes/stress_test.cpp)

if(CGAL_PARALLEL_COMPACT_TESTS)
  add_suite(compact ${compact})
  return()
endif()

# Large inputs of doubles, which take longer to run than to compile.
add_suite(inputs ${compact}
  geometry/predicates_test.cpp geometry/spheres_test.cpp hull/methods_test.cpp hull/stages_test.cpp
  search/batch_test.cpp delaunay/inputs_test.cpp delaunay/repeatable_test.cpp ball/methods_test.cpp closest_pairs/static_test.cpp
  graphs/skeletons_test.cpp point_sets/results_test.cpp point_sets/orientation_test.cpp meshes/tree_test.cpp
  meshes/exactness_test.cpp meshes/winding_test.cpp package/faults_test.cpp)
target_link_libraries(inputs PRIVATE point_files point_set_oracle)

# Many kernels, traits and containers, which take longer to compile than to run.
add_suite(interfaces
  geometry/generators_test.cpp hull/kernels_test.cpp hull/interface_test.cpp hull/polytopes_test.cpp
  hull/halfspaces_test.cpp sorting/sorting_test.cpp search/drop_in_test.cpp search/kernels_test.cpp
  delaunay/interface_test.cpp delaunay/kernels_test.cpp ball/kernels_test.cpp ball/disks_test.cpp
  boxes/boxes_test.cpp closest_pairs/kernels_test.cpp graphs/kernels_test.cpp io/meshes_test.cpp
  delaunay/regular_interface_test.cpp delaunay/constrained_interface_test.cpp delaunay/clients_test.cpp delaunay/domain_test.cpp
  meshes/self_intersections_test.cpp meshes/tree_interface_test.cpp meshes/intersection_test.cpp
  ball/classes_test.cpp search/single_test.cpp point_sets/interface_test.cpp package/exceptions_test.cpp
  package/unshareable_test.cpp package/stateful_test.cpp benchmark/harness_test.cpp benchmark/output_test.cpp hull/polytope_oracle.cpp)
target_link_libraries(interfaces PRIVATE benchmark_harness point_files)
target_compile_options(interfaces PRIVATE -Og -include support/epic_converter.h)

# Over MPI. Messages are cut at a few kilobytes here, as they otherwise are at a gigabyte.
if(TARGET CGAL::Parallel_MPI)
  add_executable(distributed)
  join_sources(distributed "" distributed/results_test.cpp distributed/faults_test.cpp distributed/files_test.cpp)
  target_link_libraries(distributed PRIVATE allocations CGAL::Parallel_MPI)
  target_compile_definitions(distributed PRIVATE CGAL_PARALLEL_LARGEST_MESSAGE=4099 CGAL_PARALLEL_INTERNAL_COUNTS_USAGE)
  foreach(ranks 1 2 3 5)
    add_mpi_test(distributed.on_${ranks}_ranks ${ranks} distributed --gtest_brief=1)
  endforeach()
endif()

# Results are the same where the compiler may fuse products with sums, and with AVX-512 as without.
include(CheckCXXSourceRuns)
check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"fma\"); }" HAS_X86_FMA)
foreach(contraction off fast)
  add_executable(fingerprints_${contraction} package/fingerprints.cpp)
  target_link_libraries(fingerprints_${contraction} PRIVATE CGAL::Parallel)
  target_compile_options(fingerprints_${contraction} PRIVATE -ffp-contract=${contraction})
endforeach()
target_compile_options(fingerprints_off PRIVATE -Og)
target_compile_definitions(fingerprints_off PRIVATE CGAL_PARALLEL_NO_AVX512)
target_compile_options(fingerprints_fast PRIVATE -O2 $<$<BOOL:${HAS_X86_FMA}>:-mfma>)
set_target_properties(fingerprints_fast PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_test(NAME fused_products COMMAND ${CMAKE_COMMAND} -DFIRST=$<TARGET_FILE:fingerprints_off>
         -DSECOND=$<TARGET_FILE:fingerprints_fast> -P ${CMAKE_CURRENT_SOURCE_DIR}/package/same_output.cmake)

# Two translation units that include every header, in opposite orders, must link.
file(GLOB headers RELATIVE ${PROJECT_SOURCE_DIR}/include CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/*.h ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/IO/*.h
     ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/Polygon_mesh_processing/*.h)
list(TRANSFORM headers REPLACE ".+" "#include <\\0>")
add_library(every_header OBJECT)
set_target_properties(every_header PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(every_header PRIVATE CGAL::Parallel)
target_compile_options(every_header PRIVATE -O0)
foreach(unit forward.cpp backward.cpp)
  list(JOIN headers "\n" includes)
  file(CONFIGURE OUTPUT ${unit} CONTENT "@includes@\n" @ONLY)
  target_sources(every_header PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${unit})
  list(REVERSE headers)
endforeach()
target_sources(inputs PRIVATE $<TARGET_OBJECTS:every_header>)

foreach(script manual layers)
  add_test(NAME ${script} COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
           -P ${CMAKE_CURRENT_SOURCE_DIR}/package/${script}.cmake)
endforeach()

# The library without OpenMP, and with wide indices.
add_executable(sequential package/sequential_test.cpp)
target_link_libraries(sequential PRIVATE support hull_oracle GTest::gtest_main)
target_compile_definitions(sequential PRIVATE CGAL_PARALLEL_64_BIT_INDICES)
set_source_files_properties(package/sequential_test.cpp PROPERTIES COMPILE_OPTIONS "-fno-openmp;-Og")
gtest_discover_tests(sequential TEST_PREFIX sequential.)

# CI builds this as a project of its own; the targets give clang-tidy its flags.
add_executable(consumer EXCLUDE_FROM_ALL package/consumer/main.cpp)
target_link_libraries(consumer PRIVATE CGAL::Parallel)
if(TARGET CGAL::Parallel_MPI)
  add_executable(mpi_consumer EXCLUDE_FROM_ALL package/consumer/mpi_main.cpp)
  target_link_libraries(mpi_consumer PRIVATE CGAL::Parallel_MPI)
endif()

# Each misuse must stop the compiler with its own message.
add_library(misuse OBJECT EXCLUDE_FROM_ALL package/misuse.cpp)
target_link_libraries(misuse PRIVATE support)
set_target_properties(misuse PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_test(NAME misuse COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --target misuse)
set_tests_properties(misuse PROPERTIES COST 20 PASS_REGULAR_EXPRESSION
  "a 2D hull's method is.*pass projection traits.*the distribution is.*pass a normal_map.*a triangulation takes")
