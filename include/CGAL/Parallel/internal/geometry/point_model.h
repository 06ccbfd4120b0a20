// SPDX-License-Identifier: GPL-3.0-or-later
//
// What the functions in any dimension need to know of a point type: CGAL's 2D, 3D and dD points,
// and `std::array`.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_POINT_MODEL_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_POINT_MODEL_H

#include <CGAL/Parallel/internal/geometry/point_construction.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/detect.h>

#include <CGAL/Dimension.h>
#include <CGAL/Kernel_traits.h>

#include <array>
#include <cstddef>
#include <iterator>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Point>
using Cartesian_iterator = decltype(std::declval<const Point&>().cartesian_begin());

template <class Point>
struct Point_model {
  static_assert(is_detected<Cartesian_iterator, Point>,
                "CGAL::Parallel: a point is one of a CGAL kernel, or a std::array of numbers; for "
                "other elements, pass a point_map");
  using Number = typename Kernel_traits<Point>::Kernel::FT;
  static constexpr int dimension = int(dimension_of_tag<typename Ambient_dimension<Point>::type>);

  static auto begin(const Point& p) { return p.cartesian_begin(); }
  static auto end(const Point& p) { return p.cartesian_end(); }
};

template <class T, std::size_t D>
struct Point_model<std::array<T, D>> {
  using Number = T;
  static constexpr int dimension = int(D);

  static const T* begin(const std::array<T, D>& p) { return p.data(); }
  static const T* end(const std::array<T, D>& p) { return p.data() + D; }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_POINT_MODEL_H
