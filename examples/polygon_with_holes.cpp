// SPDX-License-Identifier: GPL-3.0-or-later
//
// Only the triangles inside a polygon with holes: a square of side 10, less a lake of side 6 that
// has an island of side 2.

#include <CGAL/Delaunay_mesh_face_base_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Parallel/mark_domain_in_triangulation.h>

#include <array>
#include <iostream>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Tds = CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<K>,
                                                 CGAL::Delaunay_mesh_face_base_2<K>>;

int main() try {
  std::vector<K::Segment_2> sides;
  for (const double r : {5, 3, 1}) {
    const std::array<K::Point_2, 4> corners{{{-r, -r}, {r, -r}, {r, r}, {-r, r}}};
    for (int i = 0; i < 4; ++i)
      sides.emplace_back(corners[i], corners[(i + 1) % 4]);
  }

  P::Constrained_Delaunay_triangulation_2<K, Tds> land;
  land.insert_constraints(sides.begin(), sides.end());
  P::mark_domain_in_triangulation(land);

  double area = 0;
  for (const auto face : land.finite_face_handles())
    if (face->is_in_domain())
      area += land.triangle(face).area();
  std::cout << "the land has an area of " << area << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
