// SPDX-License-Identifier: GPL-3.0-or-later
//
// The hull of a 4D grid, a cube with one corner cut off, and what three discs have in common.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/convex_hull_d.h>
#include <CGAL/Parallel/halfspace_intersection_3.h>
#include <CGAL/Parallel/unit_disk_intersection_2.h>
#include <CGAL/Surface_mesh.h>

#include <array>
#include <iostream>
#include <vector>

using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() try {
  std::vector<std::array<double, 4>> points;
  for (int i = 0; i < 10000; ++i) {
    const int x = i % 10, y = i / 10 % 10, z = i / 100 % 10, w = i / 1000;
    points.push_back({double(x), double(y), double(z), double(w)});
  }
  const auto hull = CGAL::Parallel::convex_hull_d(points);
  std::cout << hull.vertices.size() << " vertices in dimension " << hull.dimension << "\n";

  const std::vector<K::Plane_3> planes{{1, 0, 0, -1}, {0, 1, 0, -1}, {0, 0, 1, -1},  {-1, 0, 0, 0},
                                       {0, -1, 0, 0}, {0, 0, -1, 0}, {1, 1, 1, -2.5}};
  CGAL::Surface_mesh<K::Point_3> mesh;
  CGAL::Parallel::halfspace_intersection_3(planes.begin(), planes.end(), mesh);
  std::cout << mesh.number_of_vertices() << " vertices, " << mesh.number_of_faces() << " faces\n";

  const std::vector<K::Point_2> centers{{0, 0}, {1, 0}, {0.5, 0.1}, {0.5, 0.8}};
  const auto common = CGAL::Parallel::unit_disk_intersection_2(centers);
  for (const auto& arc : common.arcs)
    std::cout << "disc " << arc.disk << " from " << arc.source << " to " << arc.target << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
