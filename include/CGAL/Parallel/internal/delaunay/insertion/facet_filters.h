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

#include <CGAL/Parallel/internal/geometry/predicates.h>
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

/// Four vectors, by coordinate, with their squared lengths.
struct Four_vectors {
  simd::Doubles x, y, z, lift;

  CGAL_PARALLEL_SIMD static Four_vectors from(const double* origin, const double* a,
                                              const double* b, const double* c, const double* d) {
    const simd::Doubles ac = simd::load_pairs(a, c), bd = simd::load_pairs(b, d);
    const simd::Doubles x = simd::pick<0, 0>(ac, bd) - simd::all(origin[0]),
                        y = simd::pick<1, 1>(ac, bd) - simd::all(origin[1]),
                        z = simd::pick<1, 1>(simd::load_pairs(a + 1, c + 1),
                                             simd::load_pairs(b + 1, d + 1)) -
                            simd::all(origin[2]);
    return {x, y, z, x * x + y * y + z * z};
  }

  /// Lane `i` gets the vector `i ^ 1`.
  CGAL_PARALLEL_SIMD Four_vectors swap_neighbors() const {
    return {simd::pick<1, 0>(x, x), simd::pick<1, 0>(y, y), simd::pick<1, 0>(z, z),
            simd::pick<1, 0>(lift, lift)};
  }

  /// Lane `i` gets the vector `i ^ 2`.
  CGAL_PARALLEL_SIMD Four_vectors swap_halves() const {
    return {simd::swap_pairs(x), simd::swap_pairs(y), simd::swap_pairs(z), simd::swap_pairs(lift)};
  }

  /// The lanes whose lengths are such that no bound overflows, and all are far above what
  /// underflow can lose.
  CGAL_PARALLEL_SIMD unsigned moderate() const {
    return simd::signs(
        simd::both(simd::less(simd::all(0x1p-180), lift), simd::less(lift, simd::all(0x1p180))));
  }
};

CGAL_PARALLEL_SIMD inline Facet_signs signs_beyond(simd::Doubles value, simd::Doubles squared_error,
                                                   unsigned valid) {
  return {valid & simd::signs(simd::less(squared_error, value * value)), simd::signs(value)};
}

/// Negative where `p` is beyond the facet of the positive tetrahedron `cell`.
template <class Points, class Vertices>
CGAL_PARALLEL_SIMD Facet_signs filter_orientations(const Points& point, const Vertices& cell,
                                                   const double* p) {
  const auto own = Four_vectors::from(p, point(cell[0]).data(), point(cell[1]).data(),
                                      point(cell[2]).data(), point(cell[3]).data());
  const auto a = own.swap_neighbors(), b = own.swap_halves(), c = b.swap_neighbors();
  const simd::Doubles determinant =
      a.x * (b.y * c.z - b.z * c.y) + a.y * (b.z * c.x - b.x * c.z) + a.z * (b.x * c.y - b.y * c.x);
  // 8 roundings a monomial, so the error is below 16 u |a| |b| |c|.
  return signs_beyond(determinant, a.lift * b.lift * (c.lift * simd::all(0x1p-98)),
                      own.moderate() == 15 ? 15 : 0);
}

/// Negative where `p` is inside the sphere through the facet and the apex beyond it.
template <class Points, class Vertices>
CGAL_PARALLEL_SIMD Facet_signs filter_spheres(const Points& point, const Vertices& cell,
                                              const Vertices& apexes, const double* p) {
  const auto own = Four_vectors::from(p, point(cell[0]).data(), point(cell[1]).data(),
                                      point(cell[2]).data(), point(cell[3]).data());
  const auto q = Four_vectors::from(p, point(apexes[0]).data(), point(apexes[1]).data(),
                                    point(apexes[2]).data(), point(apexes[3]).data());
  const auto a = own.swap_neighbors(), b = own.swap_halves(), c = b.swap_neighbors();
  // Laplace's expansion of the rows a, q, b, c, which is a positive order.
  const simd::Doubles determinant = ((a.x * q.y - a.y * q.x) * (b.z * c.lift - b.lift * c.z) -
                                     (a.x * q.z - a.z * q.x) * (b.y * c.lift - b.lift * c.y)) +
                                    ((a.x * q.lift - a.lift * q.x) * (b.y * c.z - b.z * c.y) +
                                     (a.y * q.z - a.z * q.y) * (b.x * c.lift - b.lift * c.x)) +
                                    ((a.z * q.lift - a.lift * q.z) * (b.x * c.y - b.y * c.x) -
                                     (a.y * q.lift - a.lift * q.y) * (b.x * c.z - b.z * c.x));
  // 16 roundings a monomial. Their magnitudes sum to at most sqrt(2) times the product of the four
  // lengths times the sum of them, whose square is at most 4 times the sum of the lifts. The square
  // of 17 u, times 8, is below 2^-94.
  const simd::Doubles squared_error =
      (a.lift * b.lift) * (c.lift * q.lift) *
      (((a.lift + b.lift) + (c.lift + q.lift)) * simd::all(0x1p-94));
  return signs_beyond(determinant, squared_error, own.moderate() == 15 ? q.moderate() : 0);
}

#endif

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_FACET_FILTERS_H
