// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds the equal ones among the points of a soup.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_EQUAL_POINTS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_EQUAL_POINTS_H

#include <CGAL/Parallel/internal/geometry/equal_coordinates.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

namespace CGAL::Parallel::internal {

/// The same for points that only have an order.
inline Buffer<Index> first_equivalents(std::size_t size, Function_ref<bool(Index, Index)> less) {
  Buffer<Index> order = iota<Index>(size), firsts(size);
  sample_sort(Span<Index>(order),
              [&](Index a, Index b) { return a < b ? !less(b, a) : less(a, b); });
  const auto begins_a_run = [&](std::size_t k) { return k == 0 || less(order[k - 1], order[k]); };
  const Buffer<Index> starts = indices_where(size, begins_a_run);
  parallel_for(starts.size(), [&](std::size_t run) {
    for (std::size_t k = starts[run]; k < (run + 1 < starts.size() ? starts[run + 1] : size); ++k)
      firsts[order[k]] = order[starts[run]];
  });
  return firsts;
}

template <class Point>
using Own_kernel = typename Point::R;

/// Whether the `geom_traits`, if there are any, are the points' own kernel.
template <class Point, class Parameters>
constexpr bool has_usual_order() {
  if constexpr (!has_parameter<Parameters, named::geom_traits>)
    return true;
  else if constexpr (is_detected<Own_kernel, Point>)
    return std::is_same_v<Parameter<named::geom_traits, Parameters>, Own_kernel<Point>>;
  else
    return false;
}

/// Checks the points too.
template <class Points, class Parameters>
Distinct_elements distinct_points(const Points& points, [[maybe_unused]] const Parameters& np) {
  using Point = typename Points::value_type;
  check_finite_points(points);
  if constexpr (has_floating_coordinates<Point>() && has_usual_order<Point, Parameters>()) {
    return Distinct_elements(first_equal_coordinates(
        points.size(), [&](std::size_t i) { return internal::rounded_coordinates(points[i]); }));
  } else {
    const auto traits = geom_traits_of<Point>(np);
    return Distinct_elements(first_equivalents(points.size(), [&](Index a, Index b) -> bool {
      return traits.less_xyz_3_object()(points[a], points[b]);
    }));
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_EQUAL_POINTS_H
