// SPDX-License-Identifier: GPL-3.0-or-later
//
// The distinct points of an input, in the order of the Hilbert curve.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_SITES_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_SITES_H

#include <CGAL/Parallel/internal/input/policies/choice.h>
#include <CGAL/Parallel/internal/sorting/hilbert_grid.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

template <int D>
struct Curve_sites {
  Buffer<Index> positions; ///< Of copies, the first.
  Buffer<Coordinates<D>> coordinates;
  Buffer<std::array<Index, 2>> copies; ///< Each other position, after the first that has its point.
};

/// Checks the points.
template <int D>
Curve_sites<D> sites_of(const Coordinate_source<D>& source) {
  const std::size_t size = source.size();
  if (size == 0)
    return {};
  if (source.packed() == nullptr) {
    const auto copy = tabulate(size, [&](std::size_t i) { return source[i]; });
    return sites_of(Coordinate_source<D>(copy));
  }
  source.check_finite();
  const Rows<const double, D> rows = source.rows();
  Curve_sites<D> sites{grid_order(rows, Hilbert_grid<D>(box_of(rows))), {}, {}};
  const auto gather = [&] {
    const Index* order = sites.positions.data();
    sites.coordinates = tabulate(sites.positions.size(), [rows, order](std::size_t i) {
      return load_point<D>(rows[order[i]]);
    });
  };
  gather();
  const auto is_copy = [&](std::size_t i) {
    return sites.coordinates[i] == sites.coordinates[i - 1];
  };
  if (find_first(1, size, is_copy) < size) {
    sites.copies = flat_map<std::array<Index, 2>>(size, [&](std::size_t i, const auto& output) {
      if (i == 0 || !is_copy(i))
        for (std::size_t j = i + 1; j < size && is_copy(j); ++j)
          output({sites.positions[i], sites.positions[j]});
    });
    sites.positions = flat_map<Index>(size, [&](std::size_t i, const auto& output) {
      if (i == 0 || !is_copy(i))
        output(sites.positions[i]);
    });
    gather();
  }
  return sites;
}

template <class Geometry>
void check_sites(const Geometry& geometry) {
  if constexpr (has_coordinates<Geometry>)
    geometry.check_input();
  else
    check_traits_points<Geometry::dimension>(
        geometry.size(), geometry.points(),
        [&](const auto& p, const auto& q) { return !geometry.predicates().is_less(p, q); });
}

/// Where only a traits class can compare coordinates, ranks along the axes stand in for them.
template <class Geometry, int D = Geometry::dimension>
Buffer<Coordinates<D>> axis_ranks(const Geometry& geometry) {
  check_sites(geometry);
  const std::size_t size = geometry.size();
  const auto predicates = geometry.predicates();
  const auto& points = geometry.points();
  Buffer<Coordinates<D>> ranks(size);
  Buffer<Index> order = iota<Index>(size);
  for (int axis = 0; axis < D; ++axis) {
    // A lazy number would be evaluated to compare it with itself.
    const auto is_less = [&](Index i, Index j) {
      return i != j && predicates.is_less_on(axis, points(i), points(j));
    };
    sample_sort(Span<Index>(order), is_less);
    const auto starts = indices_where(
        size, [&](std::size_t i) { return i == 0 || is_less(order[i - 1], order[i]); });
    parallel_for(starts.size(), [&](std::size_t run) {
      for (std::size_t i = starts[run]; i < (run + 1 < starts.size() ? starts[run + 1] : size); ++i)
        ranks[order[i]][axis] = double(starts[run]);
    });
  }
  return ranks;
}

template <class Geometry, int D = Geometry::dimension>
Curve_sites<D> sites_of(const Geometry& geometry) {
  if constexpr (has_coordinates<Geometry>)
    return sites_of(geometry.points());
  else
    return sites_of(Coordinate_source<D>(axis_ranks(geometry)));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_SITES_H
