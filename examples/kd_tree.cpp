// SPDX-License-Identifier: GPL-3.0-or-later
//
// Neighbours in a grid: of all points in one batch, and of one point as in CGAL.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/Orthogonal_k_neighbor_search.h>
#include <CGAL/Search_traits_2.h>

#include <iostream>
#include <vector>

using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Traits = CGAL::Search_traits_2<K>;

int main() try {
  std::vector<K::Point_2> points;
  for (int x = 0; x < 300; ++x)
    for (int y = 0; y < 300; ++y)
      points.emplace_back(x, y);
  const CGAL::Parallel::Kd_tree<Traits> tree(points.begin(), points.end());

  const auto near = tree.k_nearest_neighbors(points, 3);
  std::cout << "nearest to point 301:";
  for (const auto& neighbor : near[301])
    std::cout << " " << neighbor.index;

  const CGAL::Parallel::Orthogonal_k_neighbor_search<Traits> search(tree, K::Point_2(7.4, -2));
  std::cout << "; nearest to (7.4, -2): " << search.begin()->first << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
