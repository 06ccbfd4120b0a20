// SPDX-License-Identifier: GPL-3.0-or-later
//
// The gate for the points of a mesh or a soup: a kernel's, or arrays of three numbers.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_MESH_POINTS_H
#define CGAL_PARALLEL_INTERNAL_INPUT_MESH_POINTS_H

#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>
#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/input/coordinates.h>
#include <CGAL/Parallel/internal/input/point_construction.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <CGAL/Cartesian_converter.h>
#include <CGAL/Kernel_traits.h>
#include <boost/property_map/property_map.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Map>
using Map_value = std::remove_cv_t<typename boost::property_traits<Map>::value_type>;

template <class Point>
using Indexed_coordinate = std::decay_t<decltype(std::declval<const Point&>()[0])>;

template <class Point>
constexpr bool has_floating_coordinates() {
  if constexpr (is_detected<Indexed_coordinate, Point>)
    return is_one_of<Indexed_coordinate<Point>, double, float>;
  else
    return false;
}

inline constexpr double largest_double = (std::numeric_limits<double>::max)();

/// Of a point or a vector. An exact number is rounded down.
template <class Point>
Vector3 rounded_coordinates(const Point& p) {
  static_assert(
      is_detected<Indexed_coordinate, Point>,
      "CGAL::Parallel: a mesh's point is a kernel's Point_3, or an array of three numbers");
  return {internal::rounded(p[0]), internal::rounded(p[1]), internal::rounded(p[2])};
}

/// The coordinates of `point_at(0)`, ..., `point_at(size - 1)`.
template <class Point_at>
Buffer<Vector3> checked_coordinates(std::size_t size, const Point_at& point_at, const char* noun,
                                    double largest = largest_double) {
  return tabulate(size, [&](std::size_t i) {
    const Vector3 p = internal::rounded_coordinates(point_at(i));
    for (const double x : p)
      check_coordinate(x, largest, i, noun);
    return p;
  });
}

/// The same for the `vertices` of a mesh.
template <class Vertices, class Map>
Buffer<Vector3> vertex_coordinates(const Vertices& vertices, const Map& map,
                                   double largest = largest_double, const char* noun = "vertex") {
  using ::get; // For a plain pointer as the map.
  return checked_coordinates(
      vertices.size(), [&](std::size_t v) -> decltype(auto) { return get(map, vertices[v]); }, noun,
      largest);
}

/// Refuses a NaN or an infinity, in a type of point that can have one.
template <class Points>
void check_finite_points([[maybe_unused]] const Points& points) {
  if constexpr (has_floating_coordinates<std::decay_t<decltype(points[0])>>())
    parallel_for(points.size(), [&](std::size_t i) {
      for (const double x : internal::rounded_coordinates(points[i]))
        check_coordinate(x, largest_double, i, "point");
    });
}

/// A point or a vector of the user's.
template <class Point>
Point point_from(Vector3 coordinates) {
  return Point_construction<Point>::make(Span<double>(coordinates));
}

/// A point of a kernel, or an array of three numbers, as a point of any kernel.
template <class To, class From>
To converted_point(const From& p) {
  using Number = typename Point_construction<To>::Number;
  if constexpr (std::is_convertible_v<From, To>) {
    return p;
  } else if constexpr (std::is_floating_point_v<Number> || !is_detected<Cartesian_iterator, From>) {
    // CGAL's converter promises only five digits of a lazy number.
    using Given =
        std::conditional_t<std::is_floating_point_v<Number>, double, Indexed_coordinate<From>>;
    std::array<Given, Point_construction<To>::dimension> coordinates;
    for (std::size_t axis = 0; axis < coordinates.size(); ++axis) {
      if constexpr (std::is_floating_point_v<Number>)
        coordinates[axis] = internal::rounded(p[int(axis)]);
      else
        coordinates[axis] = p[axis];
    }
    return Point_construction<To>::make(Span<Given>(coordinates));
  } else {
    return Cartesian_converter<typename Kernel_traits<From>::Kernel,
                               typename Kernel_traits<To>::Kernel>()(p);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_MESH_POINTS_H
