// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A sparse graph whose paths are nearly as short as straight lines, in any dimension.

#ifndef CGAL_PARALLEL_SPANNER_H
#define CGAL_PARALLEL_SPANNER_H

#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/geometry/scaling.h>
#include <CGAL/Parallel/internal/graphs/pair_spanner.h>
#include <CGAL/Parallel/internal/input/point_set.h>

#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup graphs
/// @{

/// A graph in which any two points have a path at most `stretch > 1` times as long as their
/// distance. It has O(n / (stretch - 1)^d) edges. Each copy of a point is joined to its first
/// occurrence only.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points points in any dimension.
/// \param stretch the longest detour, as a factor.
/// \param np optional; these and the errors are as for `euclidean_minimum_spanning_tree`.
/// \return the sorted edges.
/// \complexity That of `well_separated_pair_decomposition`.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
std::vector<Edge> spanner(const PointRange& points, double stretch,
                          const NamedParameters& np = parameters::default_values()) {
  internal::require(stretch > 1, "stretch must be above 1");
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::with_exact_rows(
        [&](auto rows) {
          internal::scale_up(rows.rows(), internal::highest_exponent / 2);
          return internal::spanner_edges(internal::Split_tree(std::move(rows)), stretch,
                                         progress.part(0, 0.7));
        },
        internal::Point_set(points, np));
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_SPANNER_H
