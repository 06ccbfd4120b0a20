// SPDX-License-Identifier: GPL-3.0-or-later
//
// Makes a user's point from doubles: a kernel's `Point_2`, `Point_3` or `Point_d`, a `std::array`
// or a `std::vector`.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POINT_CONSTRUCTION_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POINT_CONSTRUCTION_H

#include <CGAL/Parallel/internal/input/point_traits.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>
#include <CGAL/Parallel/internal/runtime/containers/buffer.h>

#include <CGAL/Dimension.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Tag>
inline constexpr std::size_t dimension_of_tag = 0;
template <int D>
inline constexpr std::size_t dimension_of_tag<Dimension_tag<D>> = D;

/// `dimension` is 0 where each point carries its own.
template <class Point>
struct Point_construction {
  using Number = typename Point_traits<Point>::FT;
  static constexpr std::size_t dimension = dimension_of_tag<typename Space_of<Point>::type>;

  template <class Coordinate>
  static Point make(Span<Coordinate> c) {
    if constexpr (!is_detected<Member_x, Point>)
      return Point(static_cast<int>(c.size()), c.begin(), c.end());
    else if constexpr (dimension == 2)
      return Point(number(c[0]), number(c[1]));
    else
      return Point(number(c[0]), number(c[1]), number(c[2]));
  }

private:
  template <class Coordinate>
  static auto number(const Coordinate& value) {
    return static_cast<Number>(value);
  }
};

template <class T, std::size_t D>
struct Point_construction<std::array<T, D>> {
  using Number = T;
  static constexpr std::size_t dimension = D;

  template <class Coordinate>
  static std::array<Number, D> make(Span<Coordinate> c) {
    std::array<Number, D> point;
    std::copy_n(c.begin(), D, point.begin());
    return point;
  }
};

template <class T>
struct Point_construction<std::vector<T>> {
  using Number = T;
  static constexpr std::size_t dimension = 0;

  template <class Coordinate>
  static std::vector<Number> make(Span<Coordinate> c) {
    return {c.begin(), c.end()};
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POINT_CONSTRUCTION_H
