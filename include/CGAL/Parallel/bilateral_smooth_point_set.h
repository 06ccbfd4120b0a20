// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Smooths points and their normals, and keeps sharp edges.

#ifndef CGAL_PARALLEL_BILATERAL_SMOOTH_POINT_SET_H
#define CGAL_PARALLEL_BILATERAL_SMOOTH_POINT_SET_H

#include <CGAL/Parallel/internal/point_sets/bilateral_filter.h>
#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>

#include <algorithm>
#include <limits>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::bilateral_smooth_point_set`: one step of the filter. A point none of whose neighbours has
/// any weight stays as it is.
///
/// \tparam ConcurrencyTag, PointRange as for `pca_estimate_normals`.
/// \param points, k likewise.
/// \param np likewise, and `sharpness_angle` (30), in degrees: the larger, the smoother.
/// \return the mean squared distance that the points moved; if cancelled, NaN, and nothing has
///   changed.
/// \pre The normals have unit length.
/// \throws std::invalid_argument as `pca_estimate_normals` does, if `k < 2`, if the angle is not
///   between 0 and 90, or if a normal is not finite.
/// \complexity About O(k n + n log n) work, and O(n) memory.
template <class ConcurrencyTag = Sequential_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
double bilateral_smooth_point_set(PointRange& points, unsigned int k,
                                  const NamedParameters& np = parameters::default_values()) {
  const internal::Neighborhood_rule rule(internal::checked_count(k, 2, "k"),
                                         internal::radius_of(np));
  const double angle = internal::number_parameter<internal::named::sharpness_angle>(np, 30);
  internal::require(angle > 0 && angle < 90, "sharpness_angle must be between 0 and 90");
  const internal::Point_cloud<PointRange, NamedParameters, ConcurrencyTag> cloud(points, np);
  if (cloud.size() == 0)
    return 0;
  const internal::Cloud_tree tree(cloud.points());
  internal::Row_store<double, 3> normals(cloud.size(), 3);
  internal::parallel_copy<Index>({tree.rows().ids, cloud.size()},
                                 {normals.rows().ids, cloud.size()});
  cloud.read_normals(normals.rows());
  const auto smoothed =
      internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
        return internal::bilateral_filter(tree, normals.rows().read_only(), rule, angle, progress);
      });
  if (smoothed.points.empty())
    return std::numeric_limits<double>::quiet_NaN();
  cloud.write(cloud.normal_map(), tree.rows().ids, smoothed.normals);
  cloud.write(cloud.point_map(), tree.rows().ids, smoothed.points);
  return smoothed.mean_squared_move;
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_BILATERAL_SMOOTH_POINT_SET_H
