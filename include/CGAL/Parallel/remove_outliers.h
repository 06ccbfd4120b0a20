// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Moves the points that are far from their neighbours to the end of a range.

#ifndef CGAL_PARALLEL_REMOVE_OUTLIERS_H
#define CGAL_PARALLEL_REMOVE_OUTLIERS_H

#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/spacing.h>

#include <cstddef>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::remove_outliers`. A point's score is the mean squared distance to its neighbours.
/// Outliers are the points whose score is at least the square of `threshold_distance` (0), but no
/// more than `threshold_percent` (10) of all: those with the highest scores, and then the highest
/// positions.
///
/// \tparam ConcurrencyTag as for `compute_average_spacing`.
/// \tparam PointRange a model of `Range`.
/// \param points is reordered: the points that stay and then the outliers, both in their order.
/// \param k the neighbours are the `k + 1` nearest, of which a point itself is one.
/// \param np optional: the two thresholds, those of `compute_average_spacing`, and
///   `neighbor_radius`. With a radius, the neighbours are the at most `k` nearest that are less
///   than it away, or all if `k` is 0; where those are fewer than 3, the 4 nearest are added to
///   them.
/// \return the first outlier; if cancelled, the end, and nothing has moved.
/// \throws std::invalid_argument if `k < 2` without a radius, if a threshold or the radius is
///   negative or NaN, if the percentage is above 100, or for a coordinate as
///   `compute_average_spacing` does.
/// \complexity About O(k n + n log n) work, and O(n) memory.
template <class ConcurrencyTag = Sequential_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
typename PointRange::iterator
remove_outliers(PointRange& points, unsigned int k,
                const NamedParameters& np = parameters::default_values()) {
  const internal::Neighborhood_rule rule(k, internal::radius_of(np));
  const double percent = internal::number_parameter<internal::named::threshold_percent>(np, 10);
  const double distance = internal::number_parameter<internal::named::threshold_distance>(np, 0);
  internal::require(percent >= 0 && percent <= 100, "threshold_percent must be from 0 to 100");
  internal::require(distance >= 0, "threshold_distance must not be negative or NaN");
  const internal::Point_cloud<PointRange, NamedParameters, ConcurrencyTag> cloud(points, np);
  if (cloud.size() == 0)
    return points.end();
  const auto least = std::size_t(double(cloud.size()) * ((100 - percent) / 100));
  const auto stays =
      internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
        return internal::find_inliers(internal::Cloud_tree(cloud.points()), rule,
                                      distance * distance, least, progress);
      });
  return stays.empty()
             ? points.end()
             : internal::move_to_front(cloud, [&](std::size_t i) { return stays[i] != 0; });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_REMOVE_OUTLIERS_H
