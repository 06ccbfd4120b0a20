// SPDX-License-Identifier: GPL-3.0-or-later
//
// The hull of a million random points in a disc, as positions in the input.

#include <CGAL/Convex_hull_traits_adapter_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/point_generators.h>

#include <iostream>
#include <numeric>
#include <vector>

using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Traits = CGAL::Convex_hull_traits_adapter_2<K, CGAL::Pointer_property_map<K::Point_2>::type>;

int main() try {
  auto points = CGAL::Parallel::generate_points<K::Point_2>(1000000, CGAL::Parallel::In_ball{});

  std::vector<std::size_t> positions(points.size()), hull;
  std::iota(positions.begin(), positions.end(), 0);
  CGAL::Parallel::convex_hull_2(positions.begin(), positions.end(), std::back_inserter(hull),
                                Traits(CGAL::make_property_map(points)));

  std::cout << hull.size() << " extreme points; the leftmost is number " << hull.front() << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
