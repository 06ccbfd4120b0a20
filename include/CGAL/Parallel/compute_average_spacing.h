// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The average distance from a point to its neighbours.

#ifndef CGAL_PARALLEL_COMPUTE_AVERAGE_SPACING_H
#define CGAL_PARALLEL_COMPUTE_AVERAGE_SPACING_H

#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/spacing.h>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::compute_average_spacing`: the mean over the points of the mean distance to their `k + 1`
/// nearest, of which a point itself is one.
///
/// \tparam ConcurrencyTag any of CGAL's. The work is parallel with each, but a property map of the
///   user's own is called from several threads only with `Parallel_tag`.
/// \tparam PointRange a model of `ConstRange`.
/// \param points elements with points in 3D, which are rounded to doubles.
/// \param k the number of neighbours.
/// \param np optional: `point_map`, `geom_traits`, and `callback`, which is called on the calling
///   thread and cancels by returning false.
/// \return the spacing; if cancelled, that of the points that were done.
/// \throws std::invalid_argument if there is no point, if `k < 2`, or if a coordinate is NaN,
///   infinite or so large that squared distances would overflow.
/// \throws std::length_error if `Index` cannot number the points.
/// \complexity About O(k n + n log n) work, and O(n) memory.
template <class ConcurrencyTag = Sequential_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
auto compute_average_spacing(const PointRange& points, unsigned int k,
                             const NamedParameters& np = parameters::default_values()) {
  const internal::Neighborhood_rule rule(internal::checked_count(k, 2, "k"), 0);
  const internal::Point_cloud<const PointRange, NamedParameters, ConcurrencyTag> cloud(points, np);
  internal::require(cloud.size() > 0, "there are too few points; a spacing needs one");
  return typename decltype(cloud)::FT(internal::average_spacing(
      internal::Cloud_tree(cloud.points()), rule, internal::callback_of(np)));
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_COMPUTE_AVERAGE_SPACING_H
