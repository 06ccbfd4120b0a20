// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a split tree to the edges of Callahan and Kosaraju's spanner (ParGeo, section 2): one edge
// across each well-separated pair.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_PAIR_SPANNER_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_PAIR_SPANNER_H

#include <CGAL/Parallel/internal/graphs/split_tree.h>

#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// An edge for each pair of a decomposition. If (t + 1)(d + e) <= (t - 1) gap for the diameters d
/// and e, then by induction on the distance, paths through that edge are at most t times as long as
/// the pairs that it serves.
template <class Number, int D>
std::vector<Edge> spanner_edges(const Split_tree<Number, D>& tree, double stretch,
                                const Progress& progress) {
  const Number factor = tree.squared_with_margin(1 + 2 / (stretch - 1));
  const auto is_separated = [&](Node_pair pair) {
    const Number &d = tree[pair[0]].squared_diagonal, &e = tree[pair[1]].squared_diagonal;
    return tree.gap(pair) >=
           factor * (d + e) * (d == 0 || e == 0 ? 1 : 2); // At least the square of the sum.
  };
  Buffer<Edge> edges = tree.template collect_pairs<Edge>(
      is_separated, every_pair, progress, [&](Node_pair pair, Buffer<Edge>& out) {
        out.push_back(edge_between(tree[pair[0]].lowest_id, tree[pair[1]].lowest_id));
      });
  const Buffer<Edge> copies = tree.copy_edges();
  edges.insert(edges.end(), copies.begin(), copies.end());
  return sorted_graph(std::move(edges));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_PAIR_SPANNER_H
