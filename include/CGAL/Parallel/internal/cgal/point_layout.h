// SPDX-License-Identifier: GPL-3.0-or-later
//
// Which points can be read in place, as rows of doubles. This assumes that a point which has just
// the size of its coordinates, and owns nothing else, has them in their order. The tests check
// that.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_POINT_LAYOUT_H
#define CGAL_PARALLEL_INTERNAL_CGAL_POINT_LAYOUT_H

#include <CGAL/Parallel/internal/cgal/declarations.h>

#include <CGAL/Kernel_traits.h>

#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Point>
using Kernel_of = typename Kernel_traits<Point>::Kernel;

template <class Point, class Number, int D>
inline constexpr bool
    is_row_of_doubles = std::is_same_v<Number, double>&& std::is_trivially_destructible_v<Point> &&
                        sizeof(Point) == D * sizeof(double);

/// The same for the points of a kernel, which a user may have given another representation.
template <int D, class Point>
constexpr bool is_packed_point() {
  using Kernel = Kernel_of<Point>;
  return is_row_of_doubles<Point, typename Kernel::FT, D> &&
         std::is_base_of_v<std::conditional_t<D == 2, PointC2<Kernel>, PointC3<Kernel>>, Point>;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_POINT_LAYOUT_H
