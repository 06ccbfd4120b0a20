// SPDX-License-Identifier: GPL-3.0-or-later
//
// Gives the walls of a room normals that face the scanner within it.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/mst_orient_normals.h>
#include <CGAL/Parallel/pca_estimate_normals.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Point_set_3.h>

#include <iostream>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() try {
  CGAL::Point_set_3<K::Point_3> room;
  for (const K::Point_3& point : P::generate_points<K::Point_3>(50000, P::On_cube{3}))
    room.insert(point);

  P::pca_estimate_normals(room, 18);
  P::mst_orient_normals(room, 18, K::Point_3(0, 0, 1.5));

  std::size_t inward = 0;
  for (const auto& i : room)
    inward += room.normal(i) * (CGAL::ORIGIN - room.point(i)) > 0 ? 1 : 0;
  std::cout << inward << " of " << room.size() << " normals point into the room\n";
  return inward == room.size() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
