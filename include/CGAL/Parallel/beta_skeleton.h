// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The lune-based beta-skeletons of 2D or 3D points.

#ifndef CGAL_PARALLEL_BETA_SKELETON_H
#define CGAL_PARALLEL_BETA_SKELETON_H

#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/graphs/skeleton.h>
#include <CGAL/Parallel/internal/input/point_set.h>

#include <cmath>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup graphs
/// @{

/// The edges whose lunes have no point, decided exactly. An edge's lune is where the two balls meet
/// whose diameters start at its ends, run along it, and are `beta` times as long. For 1 this is
/// `gabriel_graph`. Above 1 the lune is open, so 2 gives the relative neighbourhood graph. Each
/// copy of a point is joined to its first occurrence only.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points 2D or 3D points.
/// \param beta the lunes' width.
/// \param np optional; these and the errors are as for `euclidean_minimum_spanning_tree`.
/// \return the sorted edges.
/// \pre `beta` is finite and at least 1.
/// \complexity That of `delaunay_graph`, and for `beta > 1` a search of a kd-tree an edge.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
std::vector<Edge> beta_skeleton(const PointRange& points, double beta,
                                const NamedParameters& np = parameters::default_values()) {
  internal::require(beta >= 1 && std::isfinite(beta), "beta must be finite and at least 1");
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::skeleton_of(internal::Point_set(points, np), beta, progress);
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_BETA_SKELETON_H
