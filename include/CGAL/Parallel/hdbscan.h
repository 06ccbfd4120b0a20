// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Clusters of points at every density, and the most stable of them, in any dimension.

#ifndef CGAL_PARALLEL_HDBSCAN_H
#define CGAL_PARALLEL_HDBSCAN_H

#include <CGAL/Parallel/internal/clustering/hierarchy.h>
#include <CGAL/Parallel/internal/clustering/labels.h>
#include <CGAL/Parallel/internal/geometry/exact_rows.h>
#include <CGAL/Parallel/internal/geometry/point_set.h>
#include <CGAL/Parallel/internal/graphs/boruvka.h>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel {

struct Hdbscan_result {
  std::vector<Label>
      labels; ///< By position. Clusters are numbered in the order of their lowest positions.
  std::size_t cluster_count = 0;
  /// SciPy's linkage matrix, by rising distance. Row `m` has two clusters, their mutual
  /// reachability distance and their joint size, and makes cluster `n + m`. Point `i` is cluster
  /// `i`.
  std::vector<std::array<double, 4>> dendrogram;
  std::vector<double> core_distances;
};

/// HDBSCAN with scikit-learn's conventions. A point's core distance is that of its `min_samples`-th
/// nearest, counting itself, or of the furthest if there are fewer. Clusters have at least
/// `min_cluster_size >= 2` points, and are chosen by excess of mass. All the points together are
/// never a cluster.
///
/// Named parameters and errors are as for `euclidean_minimum_spanning_tree`.
template <class PointRange, class Integer, class OtherInteger,
          class NamedParameters = parameters::Default_named_parameters,
          class = std::enable_if_t<std::is_arithmetic_v<OtherInteger>>>
Hdbscan_result hdbscan(const PointRange& points, Integer min_cluster_size, OtherInteger min_samples,
                       const NamedParameters& np = parameters::default_values()) {
  const std::size_t least = internal::checked_count(min_cluster_size, 2, "min_cluster_size");
  const std::size_t core_rank = internal::checked_count(min_samples, 1, "min_samples");
  auto rows = internal::computed_rows(internal::Point_set(points, np));
  internal::check_indexable(2 * std::uintmax_t(rows.size()), "clusters");
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    Hdbscan_result result;
    if (rows.size() == 0)
      return result;
    const internal::Slot_tree tree(std::move(rows));
    internal::Boruvka boruvka(tree, core_rank, progress.part(0, 0.8));
    result.dendrogram = internal::dendrogram_of(boruvka.run());
    progress.report(0.9);
    internal::resize_result(result.core_distances, tree.size());
    internal::parallel_for(tree.size(), [&](std::size_t slot) {
      result.core_distances[tree.position(slot)] = internal::root_of(boruvka.core(Index(slot)));
    });
    result.labels = internal::numbered_labels(internal::stable_clusters(result.dendrogram, least),
                                              tree.size(), result.cluster_count);
    return result;
  });
}

/// The same with `min_samples` equal to `min_cluster_size`.
template <class PointRange, class Integer,
          class NamedParameters = parameters::Default_named_parameters,
          class = std::enable_if_t<std::is_class_v<NamedParameters>>>
Hdbscan_result hdbscan(const PointRange& points, Integer min_cluster_size,
                       const NamedParameters& np = parameters::default_values()) {
  return Parallel::hdbscan(points, min_cluster_size, min_cluster_size, np);
}

} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_HDBSCAN_H
