// SPDX-License-Identifier: GPL-3.0-or-later
//
// A sliding window over a stream of scans: each new one goes in, and the oldest goes out.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Search_traits_3.h>

#include <iostream>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() try {
  const auto scan = [](int time) {
    return P::generate_points<K::Point_3>(20000, P::In_ball{}, time);
  };

  P::Dynamic_kd_tree<CGAL::Search_traits_3<K>> window;
  for (int time = 0; time < 10; ++time) {
    window.insert(scan(time));
    if (time >= 3)
      window.erase(scan(time - 3));
  }

  const auto near = window.k_nearest_neighbors(scan(9), 1);
  std::cout << window.size() << " points; the last scan starts at number " << near[0][0].index
            << "\n";

  const P::Index marker = window.insert(K::Point_3(2, 0, 0));
  window.erase_in_boxes(std::vector{K::Iso_cuboid_3(0, -1, -1, 1, 1, 1)});
  std::cout << "nearest: " << window.nearest_neighbor(K::Point_3(1, 0, 0))->index << "\n";
  window.erase_by_number(marker);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
