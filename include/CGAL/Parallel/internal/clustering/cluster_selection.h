// SPDX-License-Identifier: GPL-3.0-or-later
//
// Chooses disjoint clusters from a condensed tree: by excess of mass (Campello, Moulavi and Sander,
// 2013, section 5) or its leaves, and then no finer than a given distance.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_CLUSTER_SELECTION_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_CLUSTER_SELECTION_H

#include <CGAL/Parallel/Hdbscan_options.h>
#include <CGAL/Parallel/internal/clustering/condensed_tree.h>

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <vector>

namespace CGAL::Parallel::internal {

/// Whether each cluster is at least as stable as the best choice among its descendants.
inline std::vector<bool> beats_descendants(const std::vector<Condensed_tree::Cluster>& clusters) {
  std::vector<bool> beats(clusters.size());
  std::vector<Stability> best(clusters.size());
  for (std::size_t c = clusters.size(); c-- > 0;) {
    // Summed by size, since the order of siblings follows that of the input.
    const auto first = best.begin() + std::ptrdiff_t(clusters[c].first_child),
               last = best.begin() + std::ptrdiff_t(clusters[c].last_child);
    std::sort(first, last, [](const Stability& a, const Stability& b) {
      return std::tie(a.value, a.error) < std::tie(b.value, b.error);
    });
    Stability below;
    std::for_each(first, last, [&](const Stability& child) { below.add(child); });
    beats[c] = !below.exceeds(clusters[c].stability);
    best[c] = beats[c] ? clusters[c].stability : below;
  }
  return beats;
}

/// For each cluster its highest ancestor, or itself, that is marked; else `no_index`.
inline std::vector<Index> highest_marked(const std::vector<Condensed_tree::Cluster>& clusters,
                                         const std::vector<bool>& is_marked) {
  std::vector<Index> highest(clusters.size(), no_index);
  for (std::size_t c = 0; c < clusters.size(); ++c) {
    highest[c] = highest[clusters[c].parent];
    if (highest[c] == no_index && is_marked[c])
      highest[c] = Index(c);
  }
  return highest;
}

/// For each cluster the chosen one that it lies in, or `no_index`.
inline std::vector<Index> chosen_clusters(const std::vector<Condensed_tree::Cluster>& clusters,
                                          const Hdbscan_options& options) {
  std::vector<bool> is_chosen(clusters.size());
  if (options.cluster_selection_method == Cluster_selection::leaf)
    for (std::size_t c = 0; c < clusters.size(); ++c)
      is_chosen[c] = clusters[c].first_child == clusters[c].last_child;
  else
    is_chosen = beats_descendants(clusters);
  is_chosen[0] = is_chosen[0] && options.allow_single_cluster;
  const std::vector<Index> chosen = highest_marked(clusters, is_chosen);

  // One that splits off below epsilon gives way to its lowest ancestor that does so above it.
  std::vector<bool> is_raised(clusters.size());
  const double epsilon = options.cluster_selection_epsilon;
  for (std::size_t c = clusters.size(); c-- > 0;) {
    const bool is_too_fine =
        is_raised[c] ? clusters[c].birth <= epsilon : chosen[c] == c && clusters[c].birth < epsilon;
    const bool gives_way =
        is_too_fine && c > 0 && (clusters[c].parent > 0 || options.allow_single_cluster);
    is_chosen[c] = !gives_way && (is_raised[c] || chosen[c] == c);
    if (gives_way)
      is_raised[clusters[c].parent] = true;
  }
  return highest_marked(clusters, is_chosen);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLUSTERING_CLUSTER_SELECTION_H
