// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Clusters of points that are dense at one radius, in any dimension.

#ifndef CGAL_PARALLEL_DBSCAN_H
#define CGAL_PARALLEL_DBSCAN_H

#include <CGAL/Parallel/internal/clustering/density_clusters.h>
#include <CGAL/Parallel/internal/clustering/labels.h>
#include <CGAL/Parallel/internal/input/point_set.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup clustering
/// @{

/// What `dbscan` returns.
struct Dbscan_result {
  std::vector<Label>
      labels; ///< By position. Clusters are numbered in the order of their lowest positions.
  std::size_t cluster_count = 0;
  std::vector<Index> core_points; ///< Ascending.
};

/// A *core* point has at least `min_points` points, itself among them, at most `radius` away. Core
/// points within the radius of each other are in one cluster. Any other point joins the nearest
/// core point within the radius, or the one at the lowest position of several; without one it is
/// noise. Memory is linear for any radius.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points points in any dimension.
/// \param radius, min_points what makes a point a core point.
/// \param np optional; these and the errors are as for `euclidean_minimum_spanning_tree`.
/// \return the labels and the core points.
/// \pre `radius >= 0` and `min_points >= 1`.
/// \complexity About O(n log n) work in few dimensions, and O(n^2) at worst.
template <class PointRange, class Radius, class Integer,
          class NamedParameters = parameters::Default_named_parameters>
Dbscan_result dbscan(const PointRange& points, const Radius& radius, Integer min_points,
                     const NamedParameters& np = parameters::default_values()) {
  using Number = typename internal::Point_set<PointRange, NamedParameters>::Number;
  const auto limit = internal::checked_squared_radius<Number>(radius);
  const std::size_t least = internal::checked_count(min_points, 1, "min_points");
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  auto rows = internal::computed_rows(internal::Point_set(points, np));
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    Dbscan_result result;
    if (rows.size() == 0)
      return result;
    const auto clusters = internal::density_clusters(std::move(rows), limit, least, progress);
    result.labels =
        internal::numbered_labels(clusters.names, clusters.names.size(), result.cluster_count);
    result.core_points.assign(clusters.cores.begin(), clusters.cores.end());
    return result;
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_DBSCAN_H
