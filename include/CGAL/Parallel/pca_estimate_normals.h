// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Normals from the least-squares planes of the points' neighbourhoods.

#ifndef CGAL_PARALLEL_PCA_ESTIMATE_NORMALS_H
#define CGAL_PARALLEL_PCA_ESTIMATE_NORMALS_H

#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/plane_fitting.h>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::pca_estimate_normals`. The normals have unit length, and are not oriented. Where the
/// neighbours lie on a line it is one of the line's normals, and where they are copies, (0, 0, 1).
///
/// \tparam ConcurrencyTag as for `compute_average_spacing`.
/// \tparam PointRange a model of `Range`.
/// \param points, k as for `remove_outliers`, but the order stays.
/// \param np `normal_map`, unless the range is a `Point_set_3`. Optional: `neighbor_radius` as for
///   `remove_outliers`, and those of `compute_average_spacing`. If cancelled, nothing has changed.
/// \throws std::invalid_argument for `k`, the radius or a coordinate, as `remove_outliers` does.
/// \complexity About O(k n + n log n) work, and O(n) memory.
template <class ConcurrencyTag = Sequential_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
void pca_estimate_normals(PointRange& points, unsigned int k,
                          const NamedParameters& np = parameters::default_values()) {
  const internal::Neighborhood_rule rule(k, internal::radius_of(np));
  const internal::Point_cloud<PointRange, NamedParameters, ConcurrencyTag> cloud(points, np);
  internal::replace_normals(
      cloud, [&](const internal::Cloud_tree& tree, const internal::Progress& progress) {
        return internal::plane_normals(tree, rule, progress);
      });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_PCA_ESTIMATE_NORMALS_H
