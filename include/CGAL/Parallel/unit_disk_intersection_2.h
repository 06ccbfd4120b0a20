// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The intersection of equal discs.

#ifndef CGAL_PARALLEL_UNIT_DISK_INTERSECTION_2_H
#define CGAL_PARALLEL_UNIT_DISK_INTERSECTION_2_H

#include <CGAL/Parallel/internal/polytopes/disk_intersection.h>

namespace CGAL::Parallel {
/// \addtogroup intersections
/// @{

/// The intersection of the closed discs of `radius` around `centers`. Its kind, and which discs
/// have arcs, are exact. Of copies, the first has the arc.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param centers a range of 2D points.
/// \param radius that of every disc.
/// \param np optional: `point_map`, and search traits as `geom_traits`. For centres that are
///   neither a kernel's points nor arrays, the result's points are arrays.
/// \return a `Disk_intersection_2`.
/// \throws std::invalid_argument if the radius is negative or not finite, or if a coordinate is
///   NaN, infinite or so large that squared distances would overflow.
/// \complexity The expected work is that of a 2D hull, and O(h log h) for its h corners.
template <class PointRange, class Radius = int,
          class NamedParameters = parameters::Default_named_parameters>
auto unit_disk_intersection_2(const PointRange& centers, const Radius& radius = 1,
                              const NamedParameters& np = parameters::default_values()) {
  using Set = internal::Point_set<PointRange, NamedParameters>;
  using Number = typename Set::Number;
  static_assert(Set::D == 2 || Set::D == internal::any_dimension,
                "CGAL::Parallel: the centres of discs are 2D points");
  using Point = std::conditional_t<internal::has_point_traits<typename Set::Point>,
                                   typename Set::Point, std::array<Number, 2>>;
  if constexpr (std::is_floating_point_v<Radius>)
    internal::require(std::isfinite(radius), "the radius must be finite");
  internal::require(radius >= Radius(0), "the radius must not be negative");
  using Wide = std::conditional_t<std::is_floating_point_v<Number>, double, Number>;
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  return internal::disk_intersection<Point>(Set(centers, np), internal::exact_value(Wide(radius)));
}

/// The same with radius 1.
template <class PointRange, class T, class Tag, class Base>
auto unit_disk_intersection_2(const PointRange& centers,
                              const Named_function_parameters<T, Tag, Base>& np) {
  return Parallel::unit_disk_intersection_2(centers, 1, np);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_UNIT_DISK_INTERSECTION_2_H
