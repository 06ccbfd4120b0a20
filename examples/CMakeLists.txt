# Each example is run as a test, and must print what its pattern says.
function(add_example name output)
  add_executable(example_${name} ${name}.cpp)
  target_link_libraries(example_${name} PRIVATE CGAL::Parallel GTest::gtest)
  target_precompile_headers(example_${name} REUSE_FROM precompiled)
  add_test(NAME example.${name} COMMAND example_${name})
  set_tests_properties(example.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${output}")
endfunction()

find_package(GTest REQUIRED) # The precompiled headers include it.
add_example(convex_hull_2 "^328 extreme points")
add_example(convex_hull_3 "^4510 vertices, 9016 faces")
add_example(spatial_sort "^Hilbert order: a path of length 262143\n")
add_example(kd_tree "^nearest to point 301: 301 1 300. nearest to .7.4, -2.: 7 0\n")
add_example(dynamic_kd_tree "^60000 points. the last scan starts at number 180000\n")
add_example(delaunay_3 "^132025 cells, and 132025 as indices\n")
add_example(terrain "^79202 triangles. the sample nearest to .3.2, 4.9. is 605\n")
add_example(compact_container "^50000 odd numbers, whose sum is 2500000000\n")
