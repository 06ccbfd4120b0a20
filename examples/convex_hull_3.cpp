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

  CGAL::Surface_mesh<K::Point_3> hull;
  CGAL::Parallel::convex_hull_3(points.begin(), points.end(), hull);

  std::cout << hull.number_of_vertices() << " vertices, " << hull.number_of_faces() << " faces\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
