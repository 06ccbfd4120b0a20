// SPDX-License-Identifier: GPL-3.0-or-later
//
// The coordinates by which points are triangulated, under the traits of a call.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_TRIANGULATED_AXES_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_TRIANGULATED_AXES_H

#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/input/point_traits.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>

#include <cstddef>
#include <iterator>

namespace CGAL::Parallel::internal {

/// Traits for the gate that read some axes of a point.
template <class Point, class Axes>
struct Axes_traits {
  using FT = typename Point_traits<Point>::FT;
  using Dimension = Dimension_tag<int(Axes::axes.size())>;

  static FT coordinate(const Point& p, int axis) {
    return *std::next(Point_traits<Point>()(p), Axes::axes[axis]);
  }
};

template <int D, class Point, class Parameters>
auto triangulated_axes([[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, named::geom_traits>) {
    using Traits = Parameter<named::geom_traits, Parameters>;
    static_assert(
        coordinates_decide<D, Asks::sphere_predicates, Traits>(),
        "CGAL::Parallel: over MPI, Delaunay traits are a kernel or project along an axis");
    return Axes_traits<Point, Cartesian_axes<D, Traits>>();
  } else {
    return Point_traits<Point>();
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_TRIANGULATED_AXES_H
