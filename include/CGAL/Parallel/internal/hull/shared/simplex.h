// SPDX-License-Identifier: GPL-3.0-or-later
//
// The points that a hull starts from.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_SHARED_SIMPLEX_H
#define CGAL_PARALLEL_INTERNAL_HULL_SHARED_SIMPLEX_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/ordering/sample.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

template <int D>
using Simplex = std::array<Index, D + 1>;

/// The first `dimension + 1` entries of `points` span the input. Without points `dimension` is -1.
template <int D>
struct Affine_basis {
  int dimension;
  Simplex<D> points;
};

/// The earliest affinely independent points among those at [first, last).
template <class Geometry, int D = Geometry::dimension>
Affine_basis<D> affine_basis(const Geometry& geometry, std::size_t first, std::size_t last) {
  Affine_basis<D> basis{-1, {}};
  const Simplex<D>& p = basis.points;
  const auto extend = [&](const auto& is_dependent) {
    const std::size_t found =
        find_first(first, last, [&](std::size_t i) { return !is_dependent(Index(i)); });
    if (found != last)
      basis.points[++basis.dimension] = Index(found);
    first = (std::min)(last, found + 1);
  };
  extend([](Index) { return false; });
  extend([&](Index i) { return geometry.equal(p[0], i); });
  if constexpr (D == 2) {
    extend([&](Index i) {
      return geometry.orientation(geometry.site(p[0]), geometry.site(p[1]), geometry.site(i)) == 0;
    });
  } else {
    extend([&](Index i) { return geometry.collinear(p[0], p[1], i); });
    extend([&](Index i) { return geometry.coplanar(p[0], p[1], p[2], i); });
  }
  return basis;
}

/// The facet opposite vertex `i`. It faces outwards once the simplex is `oriented`.
template <std::size_t N>
std::array<Index, N - 1> simplex_facet(const std::array<Index, N>& simplex, std::size_t i) {
  std::array<Index, N - 1> facet{};
  for (std::size_t k = 0; k + 1 < N; ++k)
    facet[k] = simplex[k < i ? k : k + 1];
  if (i % 2 == 1)
    std::swap(facet[0], facet[1]);
  return facet;
}

template <class Geometry, int D = Geometry::dimension>
Simplex<D> oriented(const Geometry& geometry, Simplex<Geometry::dimension> simplex) {
  if (geometry.above(geometry.plane(simplex_facet(simplex, 0)), simplex[0]))
    std::swap(simplex[0], simplex[1]);
  return simplex;
}

/// The first of `points` that equals `point`, which is one of them.
template <class Geometry>
Index first_copy(const Geometry& geometry, Span<const Index> points, Index point) {
  return points[find_first(0, points.size(), [&](std::size_t i) {
    return points[i] == point || geometry.equal(points[i], point);
  })];
}

/// An oriented simplex at least as large as `simplex`: each vertex in turn gives way to the point
/// of `sample` that is furthest from the opposite facet.
template <class Geometry, int D = Geometry::dimension>
Simplex<D> widened(const Geometry& geometry, Simplex<Geometry::dimension> simplex,
                   Span<const Index> sample) {
  simplex = oriented(geometry, simplex);
  for (std::size_t i = 0; i <= D && !sample.empty(); ++i) {
    auto facet = simplex_facet(simplex, i);
    std::swap(facet[0], facet[1]);
    const auto inward = geometry.plane(facet);
    Index best = simplex[i];
    for (const Index point : sample)
      if (point != best && geometry.further(inward, point, best))
        best = point;
    if (geometry.above(inward, best))
      simplex[i] = best;
  }
  return simplex;
}

/// A large oriented simplex of `points` whose vertices are the first of their copies.
/// \pre The vertices of `basis` are among `points`.
template <class Geometry, int D = Geometry::dimension>
Simplex<D> starting_simplex(const Geometry& geometry, Span<const Index> points,
                            const Simplex<Geometry::dimension>& basis) {
  constexpr std::size_t largest_sample = 256; // Enough to find the rough shape.
  Buffer<Index> sample =
      sample_positions(points.size(), (std::min)(points.size() / 32, largest_sample));
  for (Index& point : sample)
    point = points[point];
  Simplex<D> simplex = widened(geometry, basis, sample);
  for (Index& vertex : simplex)
    vertex = first_copy(geometry, points, vertex);
  return simplex;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_SHARED_SIMPLEX_H
