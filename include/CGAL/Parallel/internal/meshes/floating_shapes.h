// SPDX-License-Identifier: GPL-3.0-or-later
//
// From the shapes of a kernel whose numbers are doubles or floats to those of geometry/simplices,
// and back. Such a kernel's own constructions can be far off, and its predicates may be inexact.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_FLOATING_SHAPES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_FLOATING_SHAPES_H

#include <CGAL/Parallel/internal/cgal/version.h>
#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>
#include <CGAL/Parallel/internal/geometry/simplices/sections.h>
#include <CGAL/Parallel/internal/meshes/shapes.h>

#include <CGAL/Cartesian_converter.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Simple_cartesian.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <tuple>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Shape>
inline constexpr bool is_simplex = is_point<Shape> || is_segment<Shape> || is_triangle<Shape>;

template <class Shape>
inline constexpr bool is_linear = is_segment<Shape> || is_ray<Shape> || is_spatial_line<Shape>;

template <class Shape>
using Has_doubles = std::enable_if_t<is_one_of<typename Shape::R::FT, double, float>>;

template <class Shape>
inline constexpr bool is_floating_shape = is_kernel_shape<Shape>&& is_detected<Has_doubles, Shape>;

/// Of a point or a vector. An exact number is rounded.
template <class Point>
Vector3 as_doubles(const Point& p) {
  Vector3 coordinates{};
  for (int k = 0; k < Point::Ambient_dimension::value; ++k) {
    if constexpr (is_detected<Has_doubles, Point>)
      coordinates[std::size_t(k)] = p[k];
    else
      coordinates[std::size_t(k)] =
          (std::max)(tight_interval(p[k]).first, std::numeric_limits<double>::lowest());
  }
  return coordinates;
}

template <class Point>
Point as_point(const Vector3& p) {
  using Number = typename Point::R::FT;
  if constexpr (Point::Ambient_dimension::value == 2)
    return {Number(p[0]), Number(p[1])};
  else
    return {Number(p[0]), Number(p[1]), Number(p[2])};
}

template <class Shape>
Corners corners_of(const Shape& shape) {
  if constexpr (is_point<Shape>)
    return {as_doubles(shape), as_doubles(shape), as_doubles(shape)};
  else
    return {as_doubles(shape[0]), as_doubles(shape[1]),
            as_doubles(shape[is_segment<Shape> ? 1 : 2])};
}

inline Enclosure enclosure(const Enclosure& box) {
  return box;
}
inline Enclosure enclosure(const Vector3& point) {
  return {point, point};
}
inline Enclosure enclosure(const Corners& corners) {
  Enclosure box = enclosure(corners[0]);
  box.add(enclosure(corners[1]));
  box.add(enclosure(corners[2]));
  return box;
}

/// Around a result of `accurately_moved`. All of space if that has overflowed.
inline Enclosure enclosure_of_rounded(const Vector3& point) {
  const double error = largest_component(point) * 0x1p-51 + 0x1p-1022;
  const Vector3 center = error < HUGE_VAL ? point : Vector3{};
  return {moved(center, -error, {1, 1, 1}), moved(center, error, {1, 1, 1})};
}

template <class Linear>
auto origin_of(const Linear& shape) {
  if constexpr (is_spatial_line<Linear>)
    return shape.point();
  else
    return shape.source();
}

/// Of a point or a linear shape.
template <class Shape>
Linear_shape as_linear(const Shape& shape) {
  if constexpr (is_point<Shape>) {
    return Linear_shape::segment(as_doubles(shape), as_doubles(shape));
  } else {
    const Vector3 origin = as_doubles(origin_of(shape));
    if constexpr (is_segment<Shape>)
      return Linear_shape::segment(origin, as_doubles(shape.target()));
    else if constexpr (is_ray<Shape>)
      return {origin, origin, as_doubles(shape.second_point()), true, false};
    else
      return {origin, {}, as_doubles(shape.to_vector()), false, false};
  }
}

template <class Hyperplane>
Plane_equation as_plane(const Hyperplane& h) {
  if constexpr (Hyperplane::Ambient_dimension::value == 2)
    return {{h.a(), h.b(), 0}, h.c()};
  else
    return {{h.a(), h.b(), h.c()}, h.d()};
}

/// A tight box around the point of a shape's line that has a given coordinate, under any kernel.
/// \pre The line is not level on that axis.
template <class Linear>
CGAL_PARALLEL_NO_INLINE Enclosure enclosure_with(const Linear& shape, std::size_t axis,
                                                 double coordinate) {
  Enclosure box{};
  if constexpr (is_floating_shape<Linear>) {
    box = enclosure_of_rounded(as_linear(shape).point_with(axis, coordinate));
  } else {
    using Number = typename Linear::R::FT;
    const auto origin = origin_of(shape);
    const auto way = shape.to_vector();
    const Number t = (Number(coordinate) - origin[int(axis)]) / way[int(axis)];
    for (int k = 0; k < Linear::Ambient_dimension::value; ++k)
      std::tie(box.low[std::size_t(k)], box.high[std::size_t(k)]) =
          tight_interval<Number>(origin[k] + t * way[k]);
  }
  return box;
}

template <class Shape, class Kernel>
using In_kernel = std::enable_if_t<std::is_same_v<typename Shape::R, Kernel>>;

/// The same shape in another kernel.
template <class Kernel, class Shape>
decltype(auto) to_kernel(const Shape& shape) {
  if constexpr (is_bbox<Shape> || is_detected<In_kernel, Shape, Kernel>)
    return (shape);
  else
    return Cartesian_converter<typename Shape::R, Kernel>()(shape);
}

template <class Kernel, class Point>
auto to_kernel(const std::vector<Point>& polygon) {
  std::vector<std::decay_t<decltype(to_kernel<Kernel>(polygon[0]))>> corners;
  corners.reserve(polygon.size());
  for (const Point& p : polygon)
    corners.push_back(to_kernel<Kernel>(p));
  return corners;
}

template <class One, class Other>
bool meet_exactly(const One& one, const Other& other) {
  return shapes_meet(to_kernel<Epick>(one), to_kernel<Epick>(other));
}

/// Returns `use` of the point, segment or triangle that a section is, in the kernel of `Point`.
/// \tparam Most the most corners that it can have.
template <class Point, std::size_t Most, class Use>
auto with_shape(const Section& common, const Use& use) {
  using K = typename Point::R;
  constexpr bool is_planar = Point::Ambient_dimension::value == 2;
  const auto corner = [&](std::size_t i) { return as_point<Point>(common.corners[i]); };
  if constexpr (Most > 2)
    if (common.size == 3)
      return use(typename K::Triangle_3(corner(0), corner(1), corner(2)));
  if constexpr (Most > 1)
    if (common.size == 2)
      return use(std::conditional_t<is_planar, typename K::Segment_2, typename K::Segment_3>(
          corner(0), corner(1)));
  return use(corner(0));
}

/// Returns `use` of what two shapes have in common by their kernel's construction, or else
/// `Result()`. They may be collapsed.
template <class Result, class One, class Other, class Use>
Result with_intersection(const One& one, const Other& other, const Use& use) {
  return with_proper_shapes(one, other, [&](const auto& a, const auto& b) {
    const auto common = CGAL::intersection(a, b);
    return common ? visit_shape<Result>(use, *common) : Result();
  });
}

/// The same for a floating kernel: points are off by less than a unit in the last place of their
/// largest coordinate. What geometry/simplices does not cover is computed in rationals.
template <class Result, class Point, class Query, class Datum, class Use>
Result with_rounded_intersection(const Query& query, const Datum& datum, const Use& use) {
  constexpr std::size_t most = is_point<Query> || is_point<Datum>                         ? 1
                               : is_either<Query, Plane_3, Plane_3> && is_triangle<Datum> ? 3
                                                                                          : 2;
  const auto finish = [&](const Section& common) {
    return common.size == 0 ? Result() : with_shape<Point, most>(common, use);
  };
  if constexpr (is_simplex<Datum> && (is_point<Query> || is_linear<Query>)) {
    return finish(section(as_linear(query), corners_of(datum)));
  } else if constexpr (is_simplex<Datum> && is_hyperplane<Query>) {
    return finish(section(as_plane(query), corners_of(datum)));
  } else if constexpr (is_triangle<Query> && (is_point<Datum> || is_segment<Datum>)) {
    return finish(section(as_linear(datum), corners_of(query)));
  } else {
    if (!meet_exactly(query, datum))
      return Result();
    if constexpr (is_triangle<Query> && is_triangle<Datum>)
      if (const auto common = transversal_section(corners_of(query), corners_of(datum)))
        return finish(*common);
    using Rational = Simple_cartesian<Exact_rational>;
    return with_intersection<Result>(
        to_kernel<Rational>(query), to_kernel<Rational>(datum),
        [&](const auto& common) { return use(to_kernel<typename Point::R>(common)); });
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_FLOATING_SHAPES_H
