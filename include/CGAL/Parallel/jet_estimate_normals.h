// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Normals from polynomials that are fitted to the points' neighbourhoods.

#ifndef CGAL_PARALLEL_JET_ESTIMATE_NORMALS_H
#define CGAL_PARALLEL_JET_ESTIMATE_NORMALS_H

#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/jet_fitting.h>

#include <cstddef>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::jet_estimate_normals`. The normals have unit length, and are not oriented. It needs no
/// Eigen, and ignores `svd_traits`.
///
/// \tparam ConcurrencyTag, PointRange as for `pca_estimate_normals`.
/// \param points, k likewise.
/// \param np likewise, and `degree_fitting` (2). A jet of degree d needs m = (d + 1)(d + 2) / 2
///   points. Where a `neighbor_radius` gives fewer, the m + 1 nearest are added to them.
/// \throws std::invalid_argument as `pca_estimate_normals` does, if the degree is not from 1 to
///   1000, if there are points but fewer than m, or if `k + 1 < m` without a radius.
/// \complexity About O(m^2 k n + n log n) work, and O(n) memory.
template <class ConcurrencyTag = Sequential_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
void jet_estimate_normals(PointRange& points, unsigned int k,
                          const NamedParameters& np = parameters::default_values()) {
  const internal::Point_cloud<PointRange, NamedParameters, ConcurrencyTag> cloud(points, np);
  const double degree = internal::number_parameter<internal::named::degree_fitting>(np, 2);
  const internal::Neighborhood_rule rule =
      internal::jet_rule(k, internal::radius_of(np), degree, cloud.size());
  internal::replace_normals(
      cloud, [&](const internal::Cloud_tree& tree, const internal::Progress& progress) {
        return internal::fit_jets(tree, rule, std::size_t(degree),
                                  &internal::Jet_fitter::Jet::normal, progress);
      });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_JET_ESTIMATE_NORMALS_H
