// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Clusters of points at every density, and the most stable of them, in any dimension.

#ifndef CGAL_PARALLEL_HDBSCAN_H
#define CGAL_PARALLEL_HDBSCAN_H

#include <CGAL/Parallel/Hdbscan_options.h>
#include <CGAL/Parallel/Hdbscan_result.h>
#include <CGAL/Parallel/internal/clustering/hierarchical_clusters.h>
#include <CGAL/Parallel/internal/input/point_set.h>

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup clustering
/// @{

/// HDBSCAN as Campello, Moulavi and Sander define it, with scikit-learn's parameters. A point's
/// core distance is that of its `min_samples`-th nearest, counting itself, or of the furthest if
/// there are fewer. Clusters have at least `min_cluster_size >= 2` points. Edges of equal weight
/// leave the hierarchy together, so the clusters and the scores do not depend on the order of the
/// points.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points points in any dimension.
/// \param min_cluster_size, min_samples as above.
/// \param options how clusters are chosen from the hierarchy.
/// \param np optional; these and the errors are as for `euclidean_minimum_spanning_tree`.
/// \return the labels, the scores and the hierarchy.
/// \pre `min_samples >= 1`.
/// \complexity That of `euclidean_minimum_spanning_tree`, and a search for each core distance.
template <class PointRange, class Integer, class OtherInteger,
          class NamedParameters = parameters::Default_named_parameters,
          class = std::enable_if_t<std::is_arithmetic_v<OtherInteger>>>
Hdbscan_result hdbscan(const PointRange& points, Integer min_cluster_size, OtherInteger min_samples,
                       const Hdbscan_options& options,
                       const NamedParameters& np = parameters::default_values()) {
  const std::size_t least = internal::checked_count(min_cluster_size, 2, "min_cluster_size");
  const std::size_t core_rank = internal::checked_count(min_samples, 1, "min_samples");
  internal::require(options.cluster_selection_epsilon >= 0,
                    "cluster_selection_epsilon must not be negative or NaN");
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  auto rows = internal::computed_rows(internal::Point_set(points, np));
  internal::check_indexable(2 * std::uintmax_t(rows.size()), "clusters");
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::hierarchical_clusters(std::move(rows), least, core_rank, options, progress);
  });
}

/// The same with the default options.
template <class PointRange, class Integer, class OtherInteger,
          class NamedParameters = parameters::Default_named_parameters,
          class = std::enable_if_t<std::is_arithmetic_v<OtherInteger>>>
Hdbscan_result hdbscan(const PointRange& points, Integer min_cluster_size, OtherInteger min_samples,
                       const NamedParameters& np = parameters::default_values()) {
  return Parallel::hdbscan(points, min_cluster_size, min_samples, Hdbscan_options(), np);
}

/// The same with `min_samples` equal to `min_cluster_size`.
template <class PointRange, class Integer,
          class NamedParameters = parameters::Default_named_parameters>
Hdbscan_result hdbscan(const PointRange& points, Integer min_cluster_size,
                       const Hdbscan_options& options,
                       const NamedParameters& np = parameters::default_values()) {
  return Parallel::hdbscan(points, min_cluster_size, min_cluster_size, options, np);
}

/// The same with both defaults.
template <class PointRange, class Integer,
          class NamedParameters = parameters::Default_named_parameters,
          class = std::enable_if_t<std::is_class_v<NamedParameters>>>
Hdbscan_result hdbscan(const PointRange& points, Integer min_cluster_size,
                       const NamedParameters& np = parameters::default_values()) {
  return Parallel::hdbscan(points, min_cluster_size, min_cluster_size, Hdbscan_options(), np);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_HDBSCAN_H
