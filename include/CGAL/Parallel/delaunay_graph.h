// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The edges of the Delaunay triangulation of 2D or 3D points.

#ifndef CGAL_PARALLEL_DELAUNAY_GRAPH_H
#define CGAL_PARALLEL_DELAUNAY_GRAPH_H

#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_range.h>
#include <CGAL/Parallel/internal/graphs/delaunay_edges.h>

#include <vector>

namespace CGAL::Parallel {
/// \addtogroup graphs
/// @{

/// The finite edges of CGAL's triangulation, also for flat input. Each copy of a point is joined to
/// its first occurrence only.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points, np these and the errors are as for `delaunay_simplices`.
/// \return the sorted edges.
/// \complexity That of `delaunay_simplices`.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
std::vector<Edge> delaunay_graph(const PointRange& points,
                                 const NamedParameters& np = parameters::default_values()) {
  constexpr int D =
      internal::triangulated_dimension<internal::Input_point<PointRange, NamedParameters>,
                                       NamedParameters>();
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  const auto input = internal::input_points(points, np);
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::delaunay_edges(
        internal::triangulate_range<D>(input.values(), np,
                                       {progress.part(0, 0.8), nullptr, internal::no_index, false}),
        progress.part(0.8, 0.95), [](Index, Index, const auto&) { return true; });
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_DELAUNAY_GRAPH_H
