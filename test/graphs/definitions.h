// SPDX-License-Identifier: GPL-3.0-or-later
//
// Graphs and clusters straight from their definitions, in quadratic or cubic time.

#ifndef CGAL_PARALLEL_TEST_GRAPHS_DEFINITIONS_H
#define CGAL_PARALLEL_TEST_GRAPHS_DEFINITIONS_H

#include "support/points.h"

#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/geometry/distances.h>

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <vector>

namespace support {

using CGAL::Parallel::Edge;
using CGAL::Parallel::Index;
using Graph = std::vector<Edge>;

template <std::size_t D>
double squared(const Points<D>& points, std::size_t i, std::size_t j) {
  return CGAL::Parallel::internal::squared_distance(points[i].data(), points[j].data(), int(D));
}

/// Prim's algorithm on the complete graph, with ties going to the lower edge.
template <class Weight>
Graph prim(std::size_t size, const Weight& weight) {
  using Key = std::pair<decltype(weight(0, 0)), Edge>;
  const auto key = [&](Index i, Index j) {
    return Key(weight(i, j), {std::min(i, j), std::max(i, j)});
  };
  std::vector<std::pair<Key, Index>> outside;
  for (Index i = 1; i < size; ++i)
    outside.emplace_back(key(0, i), i);
  Graph tree;
  while (!outside.empty()) {
    const auto next = std::min_element(outside.begin(), outside.end());
    const Index joined = next->second;
    tree.push_back(next->first.second);
    outside.erase(next);
    for (auto& [best, i] : outside)
      best = std::min(best, key(joined, i));
  }
  std::sort(tree.begin(), tree.end());
  return tree;
}

template <std::size_t D>
std::vector<Index> first_occurrences(const Points<D>& points) {
  std::vector<Index> firsts(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    firsts[i] = Index(std::find(points.begin(), points.end(), points[i]) - points.begin());
  return firsts;
}

/// Renumbers labels in the order of their first appearance.
template <class Label>
std::vector<Label> in_order_of_appearance(std::vector<Label> labels) {
  std::vector<Label> seen;
  for (Label& label : labels) {
    if (label < 0)
      continue;
    if (std::find(seen.begin(), seen.end(), label) == seen.end())
      seen.push_back(label);
    label = Label(std::find(seen.begin(), seen.end(), label) - seen.begin());
  }
  return labels;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_GRAPHS_DEFINITIONS_H
