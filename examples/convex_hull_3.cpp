// SPDX-License-Identifier: GPL-3.0-or-later
//
// The hull of a million random points in a ball, as a Surface_mesh.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Surface_mesh.h>

#include <iostream>

using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() try {
  const auto points =
      CGAL::Parallel::generate_points<K::Point_3>(1000000, CGAL::Parallel::In_ball{});

  CGAL::Surface_mesh<K::Point_3> mesh;
  CGAL::Parallel::convex_hull_3(points.begin(), points.end(), mesh);

  std::cout << mesh.number_of_vertices() << " vertices, " << mesh.number_of_faces() << " faces\n";

  CGAL::Surface_mesh<K::Point_3> same; // By a chosen method.
  CGAL::Parallel::convex_hull_3<CGAL::Parallel::Quickhull_tag>(points.begin(), points.end(), same);
  std::cout << same.number_of_vertices() << " vertices by quickhull\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
