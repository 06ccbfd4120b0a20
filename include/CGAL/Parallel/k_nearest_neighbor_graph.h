// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The directed graph from each point to its nearest others, in any dimension.

#ifndef CGAL_PARALLEL_K_NEAREST_NEIGHBOR_GRAPH_H
#define CGAL_PARALLEL_K_NEAREST_NEIGHBOR_GRAPH_H

#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/graphs/nearest_neighbor_graph.h>
#include <CGAL/Parallel/internal/input/point_set.h>

#include <vector>

namespace CGAL::Parallel {
/// \addtogroup graphs
/// @{

/// An edge from each point to each of the `k >= 1` others that are nearest, or to all if there are
/// fewer. Of equally near points, those at lower positions are taken.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points points in any dimension.
/// \param k the edges from each point.
/// \param np optional; these and the errors are as for `euclidean_minimum_spanning_tree`.
/// \return the sorted edges.
/// \complexity About O(k n log n) work in few dimensions, and O(n^2 log k) at worst.
template <class PointRange, class Integer,
          class NamedParameters = parameters::Default_named_parameters>
std::vector<Edge>
k_nearest_neighbor_graph(const PointRange& points, Integer k,
                         const NamedParameters& np = parameters::default_values()) {
  const std::size_t count = internal::checked_count(k, 1, "k");
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::nearest_neighbor_edges(
        internal::computed_rows(internal::Point_set(points, np)), count, progress);
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_K_NEAREST_NEIGHBOR_GRAPH_H
