// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Moves each point onto a polynomial that is fitted to its neighbourhood.

#ifndef CGAL_PARALLEL_JET_SMOOTH_POINT_SET_H
#define CGAL_PARALLEL_JET_SMOOTH_POINT_SET_H

#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/jet_fitting.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::jet_smooth_point_set`. All jets are fitted before any point moves. It needs no Eigen, and
/// ignores `svd_traits`.
///
/// \tparam ConcurrencyTag, PointRange as for `pca_estimate_normals`.
/// \param points, k likewise.
/// \param np optional: those of `jet_estimate_normals` but `normal_map`, and `degree_monge`, on
///   which the result does not depend. If cancelled, nothing has changed.
/// \throws std::invalid_argument as `jet_estimate_normals` does, or if `degree_monge` is given and
///   not from 1 to the least of 4 and `degree_fitting`.
/// \complexity As `jet_estimate_normals`.
template <class ConcurrencyTag = Sequential_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
void jet_smooth_point_set(PointRange& points, unsigned int k,
                          const NamedParameters& np = parameters::default_values()) {
  const internal::Point_cloud<PointRange, NamedParameters, ConcurrencyTag> cloud(points, np);
  const double degree = internal::number_parameter<internal::named::degree_fitting>(np, 2);
  const double monge = internal::number_parameter<internal::named::degree_monge>(np, 1);
  const internal::Neighborhood_rule rule =
      internal::jet_rule(k, internal::radius_of(np), degree, cloud.size());
  internal::require(monge >= 1 && monge <= (std::min)(degree, 4.0),
                    "degree_monge must be from 1 to 4, and at most degree_fitting");
  internal::replace_values(
      cloud, [&] { return cloud.point_map(); },
      [&](const internal::Cloud_tree& tree, const internal::Progress& progress) {
        return internal::fit_jets(tree, rule, std::size_t(degree),
                                  &internal::Jet_fitter::Jet::point, progress);
      });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_JET_SMOOTH_POINT_SET_H
