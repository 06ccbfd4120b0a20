// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Thins a point set to one point in each cell of a grid.

#ifndef CGAL_PARALLEL_GRID_SIMPLIFY_POINT_SET_H
#define CGAL_PARALLEL_GRID_SIMPLIFY_POINT_SET_H

#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/grid_thinning.h>

#include <cstddef>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::grid_simplify_point_set`. Of each cell it keeps the point at the lowest position.
///
/// \tparam PointRange a model of `Range`.
/// \param points is reordered: the points that stay and then the others, both in their order.
/// \param epsilon the side of a cell. The origin is a corner.
/// \param np optional: `point_map`, `geom_traits`, and `min_points_per_cell` (1), below which a
///   cell keeps no point.
/// \return the first point to remove.
/// \throws std::invalid_argument unless `epsilon` and `min_points_per_cell` are positive, or for a
///   coordinate as `compute_average_spacing` does.
/// \complexity O(n log n) work at worst, and O(n) memory.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
typename PointRange::iterator
grid_simplify_point_set(PointRange& points, double epsilon,
                        const NamedParameters& np = parameters::default_values()) {
  internal::require(epsilon > 0, "epsilon must be positive");
  const std::size_t least =
      internal::checked_count(internal::parameter_or<internal::named::min_points_per_cell>(np, 1),
                              1, "min_points_per_cell");
  const internal::Point_cloud<PointRange, NamedParameters> cloud(points, np);
  const auto stays = internal::first_in_cells(cloud.points(), epsilon, least);
  return internal::move_to_front(cloud, [&](std::size_t i) { return stays[i] != 0; });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_GRID_SIMPLIFY_POINT_SET_H
