// SPDX-License-Identifier: GPL-3.0-or-later
//
// HDBSCAN, from rows to each point's label and scores: the spanning tree under mutual reachability,
// its dendrogram, the condensed tree, and a choice of clusters from that.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_HIERARCHICAL_CLUSTERS_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_HIERARCHICAL_CLUSTERS_H

#include <CGAL/Parallel/Hdbscan_result.h>
#include <CGAL/Parallel/internal/clustering/cluster_selection.h>
#include <CGAL/Parallel/internal/clustering/labels.h>
#include <CGAL/Parallel/internal/graphs/spanning_tree_search.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Fills in the labels and the scores of `result`, which are sized.
inline void rate_points(const Condensed_tree& tree, const Hdbscan_options& options,
                        Hdbscan_result& result) {
  const auto& clusters = tree.clusters();
  const std::vector<Index> chosen = chosen_clusters(clusters, options);
  std::vector<double> densest(clusters.size()); // The least `end` among a cluster's descendants.
  for (std::size_t c = clusters.size(); c-- > 0;) {
    densest[c] = clusters[c].end;
    for (Index child = clusters[c].first_child; child < clusters[c].last_child; ++child)
      densest[c] = (std::min)(densest[c], densest[child]);
  }
  // The root has every point, so it needs a distance beyond which they are noise.
  const double root_reach =
      options.cluster_selection_epsilon > 0 ? options.cluster_selection_epsilon : clusters[0].end;
  const auto density_ratio = [](double distance, double least) {
    return distance <= least ? 1 : least / distance;
  };
  const Buffer<Index> names = tabulate(result.probabilities.size(), [&](std::size_t i) {
    const auto [last, distance] = tree.exit_of(i);
    const Index name = chosen[last] == 0 && distance > root_reach ? no_index : chosen[last];
    result.probabilities[i] = name == no_index ? 0 : density_ratio(distance, clusters[name].end);
    result.outlier_scores[i] = 1 - density_ratio(distance, densest[last]);
    return name;
  });
  result.labels = numbered_labels(names, clusters.size(), result.cluster_count);
}

/// Fills in the core distances and the dendrogram, and returns whether each merge has the weight of
/// the one before it. The dendrogram's rounded roots cannot tell.
template <class Number, int D>
Buffer<std::uint8_t> link_rows(Row_store<Number, D> rows, std::size_t core_rank,
                               const Progress& progress, Hdbscan_result& result) {
  const Slot_tree tree(std::move(rows));
  Spanning_tree_search search(tree, core_rank, progress);
  auto edges = search.run();
  resize_result(result.core_distances, tree.size());
  parallel_for(tree.size(), [&](std::size_t slot) {
    result.core_distances[tree.position(slot)] = root_of(search.core(Index(slot)));
  });
  sort_by_weight(edges);
  auto is_tied = tabulate(edges.size(), [&](std::size_t e) {
    return std::uint8_t(e > 0 && edges[e].weight == edges[e - 1].weight);
  });
  result.dendrogram = dendrogram_of(std::move(edges));
  return is_tied;
}

template <class Number, int D>
Hdbscan_result hierarchical_clusters(Row_store<Number, D> rows, std::size_t least_size,
                                     std::size_t core_rank, const Hdbscan_options& options,
                                     const Progress& progress) {
  Hdbscan_result result;
  const std::size_t size = rows.size();
  if (size == 0)
    return result;
  const auto is_tied = link_rows(std::move(rows), core_rank, progress.part(0, 0.8), result);
  progress.report(0.9);
  resize_result(result.probabilities, size);
  resize_result(result.outlier_scores, size);
  if (size < least_size)
    result.labels.assign(size, -1);
  else
    rate_points(Condensed_tree(result.dendrogram, is_tied, least_size), options, result);
  return result;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLUSTERING_HIERARCHICAL_CLUSTERS_H
