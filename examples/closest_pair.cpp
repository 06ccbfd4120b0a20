// SPDX-License-Identifier: GPL-3.0-or-later
//
// The closest pair of a set, and a greedy matching that takes closest pairs away one by one.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Dynamic_closest_pair.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Search_traits_2.h>

#include <array>
#include <iostream>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() try {
  std::vector<K::Point_2> points;
  for (int i = 100; i > 0; --i)
    points.emplace_back(i * i, 0);
  const auto closest = P::closest_pair(points);
  std::cout << "closest: " << closest->first << " and " << closest->second;

  const auto by_taxi = P::closest_pair(points, P::Manhattan());
  std::cout << "; by taxi " << by_taxi->distance << " apart";

  P::Dynamic_closest_pair<CGAL::Search_traits_2<K>> unmatched(points.begin(), points.end());
  double length = 0;
  while (const auto pair = unmatched.closest_pair()) {
    length += std::sqrt(pair->squared_distance);
    unmatched.erase(std::array{points[pair->first], points[pair->second]});
  }
  std::cout << "; the matching has length " << length << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
