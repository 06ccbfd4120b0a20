// SPDX-License-Identifier: GPL-3.0-or-later
//
// Succeeds if the target CGAL::Parallel has brought the headers, CGAL's libraries and OpenMP.

#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Simple_cartesian.h>

#include <vector>

#ifndef _OPENMP
#error "the target did not bring OpenMP"
#endif

int main() try {
  std::vector<CGAL::Simple_cartesian<double>::Point_2> points, hull;
  for (int x = 0; x < 300; ++x)
    for (int y = 0; y < 300; ++y)
      points.emplace_back(x, y);
  CGAL::Parallel::convex_hull_2(points.begin(), points.end(), std::back_inserter(hull));
  return hull.size() == 4 ? 0 : 1;
} catch (const std::exception&) {
  return 1;
}
