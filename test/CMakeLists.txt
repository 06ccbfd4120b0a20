find_package(GTest REQUIRED)
include(GoogleTest)

# Most tests and examples begin with the same slow headers.
add_library(precompiled OBJECT support/precompiled.cpp)
target_link_libraries(precompiled PRIVATE support GTest::gtest)
target_precompile_headers(precompiled PRIVATE
  <CGAL/Exact_predicates_inexact_constructions_kernel.h> <CGAL/Surface_mesh.h> <gtest/gtest.h>)

# The compact tests, which CI also runs under the sanitizers.
add_custom_target(stress_tests)

# add_suite(NAME SOURCES ... [LIBRARIES ...] [STRESS] [NO_PRECOMPILED])
function(add_suite name)
  cmake_parse_arguments(ARG "STRESS;NO_PRECOMPILED" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE support GTest::gtest_main ${ARG_LIBRARIES})
  if(NOT ARG_NO_PRECOMPILED)
    target_precompile_headers(${name} REUSE_FROM precompiled)
  endif()
  set(label suite)
  if(ARG_STRESS)
    add_dependencies(stress_tests ${name})
    set(label stress)
  endif()
  # Tests run more threads than there are cores, where spinning only takes time from the others.
  gtest_discover_tests(${name} TEST_PREFIX ${name}. DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES LABELS ${label} TIMEOUT 600 ENVIRONMENT OMP_WAIT_POLICY=passive)
endfunction()

add_suite(runtime SOURCES runtime/runtime_test.cpp runtime/container_test.cpp
          support/allocations.cpp STRESS)
add_suite(geometry SOURCES geometry/predicates_test.cpp geometry/generators_test.cpp
          geometry/spheres_test.cpp
          LIBRARIES with_eigen NO_PRECOMPILED)
add_suite(hull SOURCES hull/methods_test.cpp hull/kernels_test.cpp hull/interface_test.cpp
          hull/stages_test.cpp LIBRARIES hull_oracle point_files)
add_suite(hull_stress SOURCES hull/stress_test.cpp hull/ridge_stress_test.cpp
          support/allocations.cpp STRESS)
add_suite(polytopes SOURCES hull/polytopes_test.cpp hull/polytope_oracle.cpp
          LIBRARIES with_eigen NO_PRECOMPILED)
add_suite(intersections SOURCES hull/halfspaces_test.cpp ball/disks_test.cpp)
add_suite(sorting SOURCES sorting/sorting_test.cpp LIBRARIES with_eigen point_files NO_PRECOMPILED)
add_suite(search SOURCES search/batch_test.cpp search/drop_in_test.cpp LIBRARIES point_files)
add_suite(search_kernels SOURCES search/kernels_test.cpp LIBRARIES with_eigen NO_PRECOMPILED)
add_suite(search_stress SOURCES search/stress_test.cpp sorting/stress_test.cpp support/allocations.cpp STRESS)
add_library(delaunay_oracle STATIC delaunay/triangulations.cpp)
target_link_libraries(delaunay_oracle PRIVATE support GTest::gtest)
target_precompile_headers(delaunay_oracle REUSE_FROM precompiled)
add_suite(delaunay SOURCES delaunay/inputs_test.cpp delaunay/interface_test.cpp
          delaunay/kernels_test.cpp LIBRARIES delaunay_oracle point_files)
add_suite(delaunay_stress SOURCES delaunay/stress_test.cpp support/allocations.cpp
          LIBRARIES delaunay_oracle STRESS)
add_suite(ball SOURCES ball/methods_test.cpp ball/kernels_test.cpp
          LIBRARIES with_eigen NO_PRECOMPILED)
add_suite(boxes SOURCES boxes/boxes_test.cpp LIBRARIES point_files)
add_suite(ball_and_box_stress SOURCES boxes/stress_test.cpp ball/stress_test.cpp
          support/allocations.cpp STRESS)
add_suite(proximity SOURCES proximity/static_test.cpp)
add_suite(proximity_kernels SOURCES proximity/kernels_test.cpp LIBRARIES with_eigen NO_PRECOMPILED)
add_suite(proximity_stress SOURCES proximity/dynamic_test.cpp support/allocations.cpp STRESS)
add_suite(graphs SOURCES graphs/skeletons_test.cpp graphs/kernels_test.cpp)
add_suite(graphs_stress SOURCES graphs/trees_test.cpp graphs/clusters_test.cpp
          graphs/hierarchy_test.cpp support/allocations.cpp STRESS)
add_suite(tables SOURCES io/tables_test.cpp io/scans_test.cpp support/allocations.cpp STRESS NO_PRECOMPILED)
add_suite(meshes SOURCES io/meshes_test.cpp LIBRARIES with_eigen point_files NO_PRECOMPILED)
add_suite(harness SOURCES benchmark/harness_test.cpp benchmark/output_test.cpp
          LIBRARIES benchmark_harness)

if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(fuzz_reader EXCLUDE_FROM_ALL io/fuzz_reader.cpp)
  target_include_directories(fuzz_reader PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(fuzz_reader PRIVATE CGAL::CGAL)
  target_compile_features(fuzz_reader PRIVATE cxx_std_17)
  target_compile_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
endif()

add_suite(faults SOURCES package/faults_test.cpp package/exceptions_test.cpp support/allocations.cpp)
add_suite(unshareable SOURCES package/unshareable_test.cpp)

# Results are the same where the compiler may fuse products with sums.
include(CheckCXXSourceRuns)
check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"fma\"); }" HAS_X86_FMA)
foreach(contraction off fast)
  add_executable(fingerprints_${contraction} package/fingerprints.cpp)
  target_link_libraries(fingerprints_${contraction} PRIVATE CGAL::Parallel)
  target_compile_options(fingerprints_${contraction} PRIVATE -ffp-contract=${contraction})
endforeach()
target_compile_options(fingerprints_fast PRIVATE -O2 $<$<BOOL:${HAS_X86_FMA}>:-mfma>)
set_target_properties(fingerprints_fast PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_test(NAME fused_products COMMAND ${CMAKE_COMMAND} -DFIRST=$<TARGET_FILE:fingerprints_off>
         -DSECOND=$<TARGET_FILE:fingerprints_fast> -P ${CMAKE_CURRENT_SOURCE_DIR}/package/same_output.cmake)

# Two translation units that include every header, in opposite orders, must link.
file(GLOB headers RELATIVE ${PROJECT_SOURCE_DIR}/include CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/*.h ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/IO/*.h)
list(TRANSFORM headers REPLACE ".+" "#include <\\0>")
add_library(every_header OBJECT)
target_link_libraries(every_header PRIVATE CGAL::Parallel)
foreach(unit forward.cpp backward.cpp)
  list(JOIN headers "\n" includes)
  file(CONFIGURE OUTPUT ${unit} CONTENT "@includes@\n" @ONLY)
  target_sources(every_header PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${unit})
  list(REVERSE headers)
endforeach()
target_sources(faults PRIVATE $<TARGET_OBJECTS:every_header>)

add_test(NAME manual COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
         -P ${CMAKE_CURRENT_SOURCE_DIR}/package/manual.cmake)

# The library without OpenMP, and with wide indices.
add_suite(sequential SOURCES package/sequential_test.cpp LIBRARIES hull_oracle NO_PRECOMPILED)
target_compile_definitions(sequential PRIVATE CGAL_PARALLEL_64_BIT_INDICES)
set_source_files_properties(package/sequential_test.cpp PROPERTIES COMPILE_OPTIONS -fno-openmp)

# CI builds this as a project of its own; the target gives clang-tidy its flags.
add_executable(consumer EXCLUDE_FROM_ALL package/consumer/main.cpp)
target_link_libraries(consumer PRIVATE CGAL::Parallel)

# Each misuse must stop the compiler with its own message.
add_library(misuse OBJECT EXCLUDE_FROM_ALL package/misuse.cpp)
target_link_libraries(misuse PRIVATE support)
set_target_properties(misuse PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_test(NAME misuse COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --target misuse)
set_tests_properties(misuse PROPERTIES PASS_REGULAR_EXPRESSION
  "a 2D hull's method is.*pass projection traits.*the distribution is.*a triangulation takes")
