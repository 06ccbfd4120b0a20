// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The Gabriel graph of 2D or 3D points.

#ifndef CGAL_PARALLEL_GABRIEL_GRAPH_H
#define CGAL_PARALLEL_GABRIEL_GRAPH_H

#include <CGAL/Parallel/beta_skeleton.h>

#include <vector>

namespace CGAL::Parallel {
/// \addtogroup graphs
/// @{

/// The edges that have no other point in or on the ball of which they are a diameter:
/// `beta_skeleton(points, 1, np)`.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points 2D or 3D points.
/// \param np optional; these and the errors are as for `euclidean_minimum_spanning_tree`.
/// \return the sorted edges.
/// \complexity That of `delaunay_graph`.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
std::vector<Edge> gabriel_graph(const PointRange& points,
                                const NamedParameters& np = parameters::default_values()) {
  return Parallel::beta_skeleton(points, 1, np);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_GABRIEL_GRAPH_H
