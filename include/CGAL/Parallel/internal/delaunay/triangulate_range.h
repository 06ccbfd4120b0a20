// SPDX-License-Identifier: GPL-3.0-or-later
//
// Triangulates a range of points under the named parameters of the functions that CGAL lacks.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_RANGE_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_RANGE_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/input/gate.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/input/point_traits.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

template <class Traits>
using Member_point_2 = typename Traits::Point_2;

/// The dimension in which points are triangulated: with projection traits, that of their shadows.
template <class Point, class Parameters>
constexpr int triangulated_dimension() {
  if constexpr (has_parameter<Parameters, named::geom_traits>) {
    using Traits = Parameter<named::geom_traits, Parameters>;
    if constexpr (is_detected<Member_point_2, Traits>)
      if (std::is_same_v<typename Traits::Point_2, Point>)
        return 2;
    return 3;
  } else {
    return search_dimension<Point_traits<Point>>;
  }
}

template <int D, class Point, class Parameters>
Index_triangulation<D> triangulate_range(Span<const Point> points,
                                         [[maybe_unused]] const Parameters& np,
                                         const Triangulation_hooks& hooks) {
  static_assert(D == 2 || D == 3,
                "CGAL::Parallel: Delaunay triangulations are for 2D and 3D points");

  if constexpr (has_parameter<Parameters, named::geom_traits> || is_detected<Member_x, Point>) {
    return triangulate<D>(points, geom_traits_of<Point>(np), hooks);
  } else {
    static_assert(
        is_one_of<typename Point_traits<Point>::FT, double, float>,
        "CGAL::Parallel: exact numbers are triangulated as a kernel's Point_2 or Point_3");
    const auto read = [points](std::size_t i) {
      Coordinates<D> coordinates;
      std::copy_n(Point_traits<Point>()(points[i]), D, coordinates.begin());
      return coordinates;
    };
    return triangulate(Coordinate_source<D>(points.size(), &read), hooks);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_RANGE_H
