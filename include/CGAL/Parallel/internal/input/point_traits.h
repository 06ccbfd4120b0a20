// SPDX-License-Identifier: GPL-3.0-or-later
//
// Search traits for the points that need none from the user: CGAL's 2D, 3D and dD points, and
// `std::array`.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POINT_TRAITS_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POINT_TRAITS_H

#include <CGAL/Parallel/internal/runtime/detect.h>

#include <CGAL/Dimension.h>
#include <CGAL/Kernel_traits.h>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Point>
using Cartesian_iterator = decltype(std::declval<const Point&>().cartesian_begin());

template <class Point>
inline constexpr bool has_point_traits = is_detected<Cartesian_iterator, Point>;
template <class T, std::size_t D>
inline constexpr bool has_point_traits<std::array<T, D>> = true;

template <class Point, class = void>
struct Space_of : Ambient_dimension<Point> {};
/// `Epeck_d` cannot be asked for the dimension of its points, but they can.
template <class Point>
struct Space_of<Point, std::void_t<typename Point::Ambient_dimension>> {
  using type = typename Point::Ambient_dimension;
};

/// It is its own `Construct_cartesian_const_iterator_d`.
template <class Point>
struct Point_traits {
  static_assert(has_point_traits<Point>,
                "CGAL::Parallel: a point is one of a CGAL kernel, or a std::array of numbers; for "
                "other elements, pass a point_map or search traits as geom_traits");
  using FT = typename Kernel_traits<Point>::Kernel::FT;
  using Dimension = typename Space_of<Point>::type;

  auto operator()(const Point& p) const { return p.cartesian_begin(); }
  auto operator()(const Point& p, int) const { return p.cartesian_end(); }
  Point_traits construct_cartesian_const_iterator_d_object() const { return {}; }
};

template <class T, std::size_t D>
struct Point_traits<std::array<T, D>> {
  using FT = T;
  using Dimension = Dimension_tag<int(D)>;

  const T* operator()(const std::array<T, D>& p) const { return p.data(); }
  const T* operator()(const std::array<T, D>& p, int) const { return p.data() + D; }
  Point_traits construct_cartesian_const_iterator_d_object() const { return {}; }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POINT_TRAITS_H
