// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a user's points in any dimension to their hull within the flat that they span.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_HULL_D_H
#define CGAL_PARALLEL_INTERNAL_HULL_HULL_D_H

#include <CGAL/Parallel/internal/hull/any_dimension/solid_hull_d.h>
#include <CGAL/Parallel/internal/input/point_set.h>

#include <limits>
#include <string>

namespace CGAL::Parallel::internal {

struct Hull_d {
  int dimension = -1;
  Buffer<Index> vertices;
  Facet_table table;
};

template <class Number>
std::optional<Hull_d> solid_hull(const Homogeneous_rows<Number>& rows) {
  const int d = rows.dimension;
  std::optional<Polytope> polytope;
  if constexpr (std::is_same_v<Number, double>) {
    polytope = Solid_hull_d<Number>(rows, {rows.values, rows.size, d, {}}).run();
  } else {
    const Rounded_store rounded(rows.size, d, [&](std::size_t i, Interval* box) {
      for (int axis = 0; axis < d; ++axis)
        box[axis] = converted<Interval>(rows.stored(i)[axis]);
    });
    polytope = Solid_hull_d<Number>(rows, rounded.rows()).run();
  }
  if (!polytope)
    return std::nullopt;
  return Hull_d{d, polytope->table.vertex_set(rows.size), std::move(polytope->table)};
}

/// The facets are the two ends.
/// \pre Not all `values` are equal.
template <class Number>
Hull_d segment_hull(const Buffer<Number>& values) {
  const auto position = [](std::size_t i) { return Index(i); };
  const Index low =
      best_of(values.size(), position, [&](Index i, Index j) { return values[i] < values[j]; });
  const Index high =
      best_of(values.size(), position, [&](Index i, Index j) { return values[j] < values[i]; });
  Hull_d hull{1, {(std::min)(low, high), (std::max)(low, high)}, Facet_table(2, 1)};
  hull.table.all_vertices = hull.vertices;
  hull.table.all_neighbors = {1, 0};
  hull.table.is_flipped = {0, 0};
  return hull;
}

template <class Number>
Hull_d hull_of_rows(const Number* coordinates, std::size_t size, int dimension) {
  if (size == 0)
    return {};
  const Homogeneous_rows<Number> rows{coordinates, size, dimension, false};
  if (dimension >= 2 && dimension <= most_hull_dimensions)
    if (auto hull = solid_hull(rows))
      return std::move(*hull);
  const Row_span span = span_of(rows, most_hull_dimensions + 1);
  const std::size_t k = span.basis.size() - 1;
  if (k > most_hull_dimensions)
    refuse("the points span more than " + std::to_string(most_hull_dimensions) + " dimensions");
  if (k == 0)
    return {0, {0}, {}};
  const auto shadow = tabulate(
      size * k, [&](std::size_t i) { return rows.stored(i / k)[span.columns[i % k + 1] - 1]; });
  return k == 1 ? segment_hull(shadow)
                : *solid_hull(Homogeneous_rows<Number>{shadow.data(), size, int(k), false});
}

template <class Range, class Parameters>
Hull_d hull_d(const Range& points, const Parameters& np) {
  const Point_set set(points, np, "point", Magnitudes::any_finite);
  if constexpr (is_one_of<typename decltype(set)::Number, double, float>) {
    Buffer<double> copy;
    return hull_of_rows(set.array(copy), set.size(), set.dimension());
  } else {
    return with_exact_rows(
        [](auto store) {
          return hull_of_rows(store.rows().coordinates, store.size(), store.rows().dimension());
        },
        set);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_HULL_D_H
