// SPDX-License-Identifier: GPL-3.0-or-later
//
// Edges, with and without weights, and their orders.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_EDGE_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_EDGE_H

#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

inline Edge edge_between(Index a, Index b) {
  return {(std::min)(a, b), (std::max)(a, b)};
}

inline std::vector<Edge> sorted_graph(Buffer<Edge> edges) {
  radix_sort(
      Span<Edge>(edges),
      [](Edge edge) {
        return sizeof(Index) == 4 ? std::uint64_t(edge.source) << 32 | edge.target : edge.source;
      },
      std::less<>());
  std::vector<Edge> graph;
  reserve_result(graph, edges.size());
  graph.assign(edges.begin(), edges.end());
  return graph;
}

/// No two are equal in their order, so a minimum spanning tree is unique.
template <class Number>
struct Weighted_edge {
  Number weight;
  Edge ends;

  friend bool operator<(const Weighted_edge& a, const Weighted_edge& b) {
    return a.weight < b.weight || (a.weight == b.weight && a.ends < b.ends);
  }
};

template <class Number>
void sort_by_weight(Buffer<Weighted_edge<Number>>& edges) {
  const Span<Weighted_edge<Number>> all(edges);
  if constexpr (std::is_floating_point_v<Number>)
    radix_sort(
        all, [](const Weighted_edge<Number>& edge) { return ordered_bits(double(edge.weight)); },
        std::less<>());
  else
    sample_sort(all, std::less<>());
}

/// Kruskal's algorithm: appends to `forest` the candidates that join two of the sets.
template <class Number>
void add_lightest_first(Buffer<Weighted_edge<Number>> candidates, Union_find& sets,
                        Buffer<Edge>& forest) {
  sort_by_weight(candidates);
  for (const Weighted_edge<Number>& edge : candidates) {
    if (sets.unite(edge.ends.source, edge.ends.target) != no_index)
      forest.push_back(edge.ends);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_EDGE_H
