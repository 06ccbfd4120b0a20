// SPDX-License-Identifier: GPL-3.0-or-later
//
// Floating-point filters that test a point against all facets of a cell at once. In a tetrahedron,
// lane `i` has the facet opposite vertex `i`, as the vertices i^1, i^2, i^3: after `i`, always an
// even permutation.
//
// With the point as the origin, the magnitudes of the monomials of det(a, b, c) sum to at most
// sqrt(2) |a| |b| |c|. The bounds are compared squared, and so need only the squared lengths.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_FACET_FILTERS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_FACET_FILTERS_H

#include <CGAL/Parallel/internal/geometry/power_predicates.h>
#include <CGAL/Parallel/internal/runtime/platform/simd.h>

namespace CGAL::Parallel::internal {

/// A bit a facet.
struct Facet_signs {
  unsigned certain, negative;
};

/// Negative where `p` is beyond the edge of the positive triangle `abc`.
CGAL_PARALLEL_FORCE_INLINE Facet_signs filter_orientations(const Coordinates<2>& a,
                                                           const Coordinates<2>& b,
                                                           const Coordinates<2>& c,
                                                           const Coordinates<2>& p) {
  const std::array<Rounded_cross_2, 3> sides{{{p, b, p, c}, {p, c, p, a}, {p, a, p, b}}};
  Facet_signs signs{0, 0};
  for (int i = 0; i < 3; ++i) {
    signs.certain |= unsigned(std::abs(sides[i].value) > sides[i].error) << i;
    signs.negative |= unsigned(std::signbit(sides[i].value)) << i;
  }
  return signs;
}

#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD

/// Four vectors, by coordinate. Their `lift` is their squared length, less any difference of
/// weights, and their `size` is the length plus its magnitude.
struct Four_vectors {
  simd::Doubles x, y, z, lift, size;

  /// With `Weighs` false, the points' weights are left out.
  template <bool Weighs, class Points, class Vertices, class Point>
  CGAL_PARALLEL_SIMD static Four_vectors from(const Point& origin, const Points& point,
                                              const Vertices& vertices) {
    const auto &a = point(vertices[0]), &b = point(vertices[1]), &c = point(vertices[2]),
               &d = point(vertices[3]);
    const simd::Doubles ac = simd::load_pairs(&a[0], &c[0]), bd = simd::load_pairs(&b[0], &d[0]);
    const simd::Doubles x = simd::pick<0, 0>(ac, bd) - simd::all(origin[0]),
                        y = simd::pick<1, 1>(ac, bd) - simd::all(origin[1]),
                        z = simd::pick<1, 1>(simd::load_pairs(&a[1], &c[1]),
                                             simd::load_pairs(&b[1], &d[1])) -
                            simd::all(origin[2]);
    const simd::Doubles length = x * x + y * y + z * z;
    if constexpr (Weighs) {
      const std::array<double, 4> weights{a.weight, b.weight, c.weight, d.weight};
      const simd::Doubles weight = simd::load(weights.data()) - simd::all(origin.weight),
                          lift = length - weight;
      return {x, y, z, lift, simd::clamp(length + weight, lift, simd::all(HUGE_VAL))};
    } else {
      return {x, y, z, length, length};
    }
  }

  /// Lane `i` gets the vector `i ^ 1`.
  CGAL_PARALLEL_SIMD Four_vectors swap_neighbors() const {
    return {simd::pick<1, 0>(x, x), simd::pick<1, 0>(y, y), simd::pick<1, 0>(z, z),
            simd::pick<1, 0>(lift, lift), simd::pick<1, 0>(size, size)};
  }

  /// Lane `i` gets the vector `i ^ 2`.
  CGAL_PARALLEL_SIMD Four_vectors swap_halves() const {
    return {simd::swap_pairs(x), simd::swap_pairs(y), simd::swap_pairs(z), simd::swap_pairs(lift),
            simd::swap_pairs(size)};
  }

  /// The lanes whose sizes are such that no bound overflows, and all are far above what underflow
  /// can lose.
  CGAL_PARALLEL_SIMD unsigned moderate() const {
    return simd::signs(
        simd::both(simd::less(simd::all(0x1p-180), size), simd::less(size, simd::all(0x1p180))));
  }
};

CGAL_PARALLEL_SIMD inline Facet_signs signs_beyond(simd::Doubles value, simd::Doubles squared_error,
                                                   unsigned valid) {
  return {valid & simd::signs(simd::less(squared_error, value * value)), simd::signs(value)};
}

/// Negative where `p` is beyond the facet of the positive tetrahedron `cell`.
template <class Points, class Vertices, class Point>
CGAL_PARALLEL_SIMD Facet_signs filter_orientations(const Points& point, const Vertices& cell,
                                                   const Point& p) {
  const auto own = Four_vectors::from<false>(p, point, cell);
  const auto a = own.swap_neighbors(), b = own.swap_halves(), c = b.swap_neighbors();
  const simd::Doubles determinant =
      a.x * (b.y * c.z - b.z * c.y) + a.y * (b.z * c.x - b.x * c.z) + a.z * (b.x * c.y - b.y * c.x);
  // 8 roundings a monomial, so the error is below 16 u |a| |b| |c|.
  return signs_beyond(determinant, a.lift * b.lift * (c.lift * simd::all(0x1p-98)),
                      own.moderate() == 15 ? 15 : 0);
}

/// Negative where `p` is inside the sphere through the facet and the apex beyond it, or with
/// weights, in conflict with it.
template <class Points, class Vertices, class Point>
CGAL_PARALLEL_SIMD Facet_signs filter_spheres(const Points& point, const Vertices& cell,
                                              const Vertices& apexes, const Point& p) {
  const auto own = Four_vectors::from<has_weight<Point>>(p, point, cell),
             q = Four_vectors::from<has_weight<Point>>(p, point, apexes);
  const auto a = own.swap_neighbors(), b = own.swap_halves(), c = b.swap_neighbors();
  // Laplace's expansion of the rows a, q, b, c, which is a positive order.
  const simd::Doubles determinant = ((a.x * q.y - a.y * q.x) * (b.z * c.lift - b.lift * c.z) -
                                     (a.x * q.z - a.z * q.x) * (b.y * c.lift - b.lift * c.y)) +
                                    ((a.x * q.lift - a.lift * q.x) * (b.y * c.z - b.z * c.y) +
                                     (a.y * q.z - a.z * q.y) * (b.x * c.lift - b.lift * c.x)) +
                                    ((a.z * q.lift - a.lift * q.z) * (b.x * c.y - b.y * c.x) -
                                     (a.y * q.lift - a.lift * q.y) * (b.x * c.z - b.z * c.x));
  // At most 17 roundings a monomial. Their magnitudes sum to at most sqrt(2) times the product of
  // the four roots of the sizes times the sum of those, whose square is at most 4 times the sum of
  // the sizes. The square of 18 u, times 8, is below 2^-94.
  const simd::Doubles squared_error =
      (a.size * b.size) * (c.size * q.size) *
      (((a.size + b.size) + (c.size + q.size)) * simd::all(0x1p-94));
  return signs_beyond(determinant, squared_error, own.moderate() == 15 ? q.moderate() : 0);
}

#endif

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_FACET_FILTERS_H
