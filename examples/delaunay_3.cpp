// SPDX-License-Identifier: GPL-3.0-or-later
//
// A 3D triangulation: CGAL's own class filled in parallel, and the same as plain indices.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Delaunay_triangulation_3.h>
#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Parallel/point_generators.h>

#include <iostream>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() try {
  const auto points = P::generate_points<K::Point_3>(20000, P::In_ball{});

  CGAL::Delaunay_triangulation_3<K> triangulation;
  P::insert(triangulation, points.begin(), points.end());
  const auto mesh = P::delaunay_simplices(points);
  std::cout << triangulation.number_of_finite_cells() << " cells, and " << mesh.simplices.size()
            << " as indices\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
