// SPDX-License-Identifier: GPL-3.0-or-later
//
// Sorts a grid along the Hilbert and the Morton curve, and measures the path through it.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/hilbert_sort.h>
#include <CGAL/Parallel/morton_sort.h>
#include <CGAL/Parallel/spatial_sort.h>

#include <cmath>
#include <iostream>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;

void report(const char* order, const std::vector<Point>& points) {
  double length = 0;
  for (std::size_t i = 1; i < points.size(); ++i)
    length += std::sqrt(CGAL::squared_distance(points[i - 1], points[i]));
  std::cout << order << " order: a path of length " << length << "\n";
}

int main() try {
  std::vector<Point> points;
  for (int x = 0; x < 512; ++x)
    for (int y = 0; y < 512; ++y)
      points.emplace_back(x, y);

  CGAL::Parallel::hilbert_sort(points.begin(), points.end());
  report("Hilbert", points);
  CGAL::Parallel::morton_sort(points.begin(), points.end());
  report("Morton", points);
  CGAL::Parallel::spatial_sort(points.begin(), points.end()); // For incremental algorithms.
  report("Multiscale", points);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
