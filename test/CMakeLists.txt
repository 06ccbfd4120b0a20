find_package(GTest REQUIRED)
include(GoogleTest)

option(CGAL_PARALLEL_COMPACT_TESTS "Builds only the compact tests" OFF)
set(CGAL_PARALLEL_TEST_FILTER "." CACHE STRING "Builds only the test files that match this expression")


add_library(allocations OBJECT support/allocations.cpp)
target_link_libraries(allocations PUBLIC support GTest::gtest)
add_library(test_support INTERFACE)
target_link_libraries(test_support INTERFACE support with_eigen GTest::gtest_main hull_oracle point_files
                      $<TARGET_OBJECTS:allocations>)

# add_program(NAME PATTERN... [WITH SOURCE...] [MAIN TEXT]) is made of the files PATTERN_test.cpp. It
# is one translation unit, within which they share their templates, and takes up to 4.5 GB to compile.
function(add_program name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" MAIN WITH)
  list(TRANSFORM ARG_UNPARSED_ARGUMENTS APPEND _test.cpp)
  file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${ARG_UNPARSED_ARGUMENTS})
  list(FILTER sources INCLUDE REGEX "${CGAL_PARALLEL_TEST_FILTER}")
  list(PREPEND sources support/epic_converter.cpp)
  set_property(DIRECTORY APPEND PROPERTY joined_sources ${sources} ${ARG_WITH})
  add_executable(${name})
  join_sources(${name} "${ARG_MAIN}" ${sources} ${ARG_WITH})
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  target_link_libraries(${name} PRIVATE test_support)
  if(TARGET engines)
    # As an option it comes first, and of an inline function that both have the linker keeps the first.
    target_link_options(${name} PRIVATE $<TARGET_OBJECTS:engines>)
    set_property(TARGET ${name} PROPERTY LINK_DEPENDS $<TARGET_OBJECTS:engines>)
    target_compile_options(${name} PRIVATE -Og)
    target_precompile_headers(${name} REUSE_FROM precompiled)
  endif()
endfunction()

# The same, and CTest runs each of its tests.
function(add_suite name)
  add_program(${name} ${ARGN})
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

set(compiled_once support/oracles/triangulations.cpp support/oracles/point_set_stages.cpp)

if(CGAL_PARALLEL_COMPACT_TESTS)
  # Those that also run under the sanitizers and on other platforms.
  add_suite(compact runtime/* hull/*stress sorting/stress search/stress ball/stress boxes/stress
            closest_pairs/dynamic graphs/trees graphs/clusters graphs/hierarchy io/tables io/scans
            delaunay/stress delaunay/regular delaunay/constrained delaunay/removal point_sets/stress meshes/stress
            alpha_shapes/complex remeshing/stress reconstruction/stress
            WITH ${compiled_once})
  return()
endif()

# Most of the tests' running time is spent in these, so they alone are optimized.
add_library(engines OBJECT)
join_sources(engines "" support/engines.cpp ${compiled_once})

target_link_libraries(engines PRIVATE support with_eigen)

file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(precompiled OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(precompiled PRIVATE support with_eigen GTest::gtest)
target_compile_options(precompiled PRIVATE -Og)
target_precompile_headers(precompiled PRIVATE support/engines.h)

add_suite(delaunay delaunay/inputs delaunay/interface delaunay/kernels delaunay/stress delaunay/removal
          delaunay/repeatable)
add_suite(constrained delaunay/regular* delaunay/constrained* delaunay/domain delaunay/clients)
add_suite(hull hull/* geometry/*)
add_suite(search search/* closest_pairs/*)
add_suite(graphs graphs/* point_sets/*)
add_suite(alpha_shapes alpha_shapes/* reconstruction/*)
add_suite(meshes meshes/* boxes/*)
add_suite(mesh_processing mesh_processing/*)
add_suite(booleans booleans/* remeshing/*)
add_suite(basics runtime/* sorting/* ball/* io/* benchmark/*)
add_suite(unshareable package/unshareable)

# What calls every family on doubles, as the examples do.
include(${PROJECT_SOURCE_DIR}/examples/examples.cmake)
add_suite(everything package/faults package/threads package/exceptions package/stateful
          WITH ${example_sources} MAIN "#include \"${CMAKE_CURRENT_BINARY_DIR}/example_main.h\"\n")

target_link_libraries(hull PRIVATE polytope_oracle)
target_link_libraries(graphs PRIVATE point_set_oracle)
target_link_libraries(basics PRIVATE benchmark_harness $<TARGET_NAME_IF_EXISTS:laz_writer>)
target_link_libraries(everything PRIVATE $<TARGET_NAME_IF_EXISTS:CGAL::Parallel_MPI>)


# Over MPI. Messages are cut at a few kilobytes here, as they otherwise are at a gigabyte.
if(TARGET CGAL::Parallel_MPI)
  add_program(distributed distributed/*)
  target_link_libraries(distributed PRIVATE CGAL::Parallel_MPI)
  target_compile_definitions(distributed PRIVATE CGAL_PARALLEL_LARGEST_MESSAGE=4099 CGAL_PARALLEL_INTERNAL_COUNTS_USAGE)
  foreach(ranks 1 2 3 5)
    add_mpi_test(distributed.on_${ranks}_ranks ${ranks} distributed --gtest_brief=1)
  endforeach()
endif()

# Never built: clang-tidy reads all of those as one translation unit.
get_directory_property(sources joined_sources)
list(REMOVE_DUPLICATES sources)
add_library(all_tests OBJECT EXCLUDE_FROM_ALL)
join_sources(all_tests "" support/engines.cpp ${sources} ${compiled_once})
target_link_libraries(all_tests PRIVATE with_eigen benchmark_harness $<TARGET_NAME_IF_EXISTS:CGAL::Parallel_MPI>)
target_compile_definitions(all_tests PRIVATE CGAL_PARALLEL_INTERNAL_COUNTS_USAGE)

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
     ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/Polygon_mesh_processing/*.h
     ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/Polygon_mesh_processing/IO/*.h
     ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/Scale_space_reconstruction_3/*.h
     ${PROJECT_SOURCE_DIR}/include/CGAL/Parallel/Surface_mesh_simplification/*.h)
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
target_sources(everything PRIVATE $<TARGET_OBJECTS:every_header>)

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
