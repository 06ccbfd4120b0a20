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

/// Search traits that read some axes of a point.
template <class Point, class Axes>
struct Axes_traits {
  using FT = typename Point_traits<Point>::FT;
  using Dimension = Dimension_tag<int(Axes::axes.size())>;

  struct Cursor {
    const Point* point;
    std::size_t axis;

    FT operator*() const { return *std::next(Point_traits<Point>()(*point), Axes::axes[axis]); }
    void operator++() { ++axis; }
  };

  Cursor operator()(const Point& p) const { return {&p, 0}; }
  Axes_traits construct_cartesian_const_iterator_d_object() const { return {}; }
};

template <int D, class Point, class Parameters>
auto triangulated_axes([[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, internal_np::geom_traits_t>) {
    using Traits = decltype(parameters::get_parameter(np, internal_np::geom_traits));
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
