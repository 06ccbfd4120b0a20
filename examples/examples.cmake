# Each example is run as a test, and must print what its pattern says. Further arguments are its own.
# To build sooner they are part of the test program `everything`, whose first argument may pick one.
macro(add_choice name)
  namespace_of(../examples/${name}.cpp space)
  list(APPEND example_sources ../examples/${name}.cpp)
  string(APPEND example_choices "  if (name == \"${name}\") return run(${space}::main, argc - 1, argv + 1);\n")
endmacro()

macro(add_example name output)
  add_choice(${name})
  add_test(NAME example.${name} COMMAND everything ${name} ${ARGN})
  set_tests_properties(example.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${output}")
endmacro()

add_example(convex_hull_2 "^328 extreme points")
add_example(convex_hull_3 "^4510 vertices, 9016 faces.4510 vertices by quickhull")
add_example(polytopes "^16 vertices in dimension 4.10 vertices, 7 faces.disc 0 from .*disc 1 from .*disc 3 from ")
add_example(spatial_sort "^Hilbert order: a path of length 262143\n")
add_example(kd_tree "^nearest to point 301: 301 1 300. nearest to .7.4, -2.: 7 0\n")
add_example(dynamic_kd_tree "^60000 points. the last scan starts at number 180000\n")
add_example(delaunay_3 "^132025 cells, and 132025 as indices\n")
add_example(terrain "^79202 triangles. the sample nearest to .3.2, 4.9. is 605\n")
add_example(alpha_outlines "^holes: 1\n")
add_example(break_lines "^235 triangles. the lines cross 2 times\n")
add_example(polygon_with_holes "^the land has an area of 68\n")
add_example(compact_container "^50000 odd numbers, whose sum is 2500000000\n")
add_example(enclosing_ball "^centre 49.5 49.5 49.5, squared radius 7350.75, support 9999 990000\n")
add_example(mesh_self_intersections "^352 pairs of 13924 triangles intersect\n")
add_example(faulty_faces "^sound, then 10 pairs of faces intersect\n")
add_example(signed_distance_field "^5368 points inside, 452 in both bodies\n" field.vtk slice.ppm)
add_example(mesh_queries "^5211 inside, 2962 within 0.1, 1070 in the shadow\n")
add_example(closest_pair "^closest: 98 and 99. by taxi 3 apart. the matching has length 5050\n")
add_example(draw_graphs "^spanning_tree 71, .* nearest_neighbors 216, .* points 2556, ")
add_example(boost_graph "^7 components\n")
add_example(read_points "^3 of 4 points are extreme. the last is 1 2.5\nthe well is at 1.25 0.5, or at 1.25 0.5\nthe normal is 0 0 1\n")
add_example(scanned_room "^50000 of 50000 normals point into the room\n")
add_example(point_generators "^100000 points in a ball, a shell from 0.8 to 1, and clusters in 7D\n")

find_file(KITTEN points_3/kitten.xyz PATHS ENV CGAL_DATA_DIR ${PROJECT_SOURCE_DIR}/build/data)
add_example(clean_scan "^5210 points, 4845 left with oriented normals\n" ${KITTEN})
cmake_path(SET meshes NORMALIZE "${KITTEN}/../../meshes")
add_example(compare_meshes "^the largest deviation is 0.00" ${meshes}/refined_elephant.off ${meshes}/elephant.off deviation.ply)
add_example(drill_part "^the volume is 0.0" ${meshes}/blobby.off ${meshes}/eight.off drilled.off)
add_example(remesh_and_simplify " even faces\n[0-9]+ are left" ${meshes}/fandisk.off 0.03 coarse.off)
add_example(reconstruct "^1[0-9][0-9][0-9], 10420 and 20[0-9][0-9][0-9] faces\n" ${KITTEN})
add_example(whole_programs/scan_to_surface "Poisson: .*write: " ${KITTEN} surface.ply)
add_example(whole_programs/parts_to_print "simplify: .*write: " ${meshes}/blobby.off ${meshes}/eight.off print.stl)
add_example(whole_programs/lidar_to_terrain "remesh: .*write: " ${meshes}/../points_3/b9_training.ply terrain.ply)
file(CONFIGURE OUTPUT methane.txt CONTENT "0 0 0 1.7\n.63 .63 .63 1.2\n-.63 -.63 .63 1.2\n-.63 .63 -.63 1.2\n.63 -.63 -.63 1.2\n")
add_example(whole_programs/atoms_to_filtration "filtration: .*write: " methane.txt methane.csv)
if(NOT KITTEN)
  set_tests_properties(example.clean_scan example.compare_meshes example.drill_part example.remesh_and_simplify
                       example.reconstruct example.whole_programs/scan_to_surface
                       example.whole_programs/parts_to_print example.whole_programs/lidar_to_terrain
                       PROPERTIES DISABLED ON)
endif()

if(KITTEN AND TARGET CGAL::Parallel_MPI)
  add_choice(distributed)
  add_mpi_test(example.distributed 3 everything distributed ${KITTEN})
  set_tests_properties(example.distributed PROPERTIES PASS_REGULAR_EXPRESSION "5210 points. clusters: 1\n")
endif()

file(CONFIGURE OUTPUT example_main.h CONTENT "
int run(int (*example)(), int, char**) { return example(); }
int run(int (*example)(int, char**), int argc, char** argv) { return example(argc, argv); }
int main(int argc, char** argv) {
  const std::string name = argc > 1 ? argv[1] : \"\";
${example_choices}  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
")
