// SPDX-License-Identifier: GPL-3.0-or-later
//
// From rows to the directed graph of each one's k nearest others, by a batch of searches in a
// kd-tree (ParGeo, section 2).

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_NEAREST_NEIGHBOR_GRAPH_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_NEAREST_NEIGHBOR_GRAPH_H

#include <CGAL/Parallel/internal/graphs/edge.h>
#include <CGAL/Parallel/internal/search/slot_tree.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Number, int D>
std::vector<Edge> nearest_neighbor_edges(Row_store<Number, D> store, std::size_t k,
                                         const Progress& progress) {
  std::vector<Edge> graph;
  if (store.size() < 2)
    return graph;
  k = (std::min)(k, store.size() - 1);
  resize_result(graph, k * store.size());
  const Row_tree<Number, D> tree(std::move(store));
  for_each_with_nearest(tree.view(), k + 1, progress,
                        [&](Index slot, Span<Neighbor<Number>> found) {
                          // Among many copies, a point need not find itself.
                          const Index source = tree.rows().ids[slot];
                          Edge* out = &graph[k * source];
                          for (std::size_t i = 0, kept = 0; kept < k; ++i)
                            if (found[i].index != source)
                              out[kept++] = {source, found[i].index};
                          std::sort(out, out + k);
                        });
  return graph;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_NEAREST_NEIGHBOR_GRAPH_H
