// SPDX-License-Identifier: GPL-3.0-or-later
//
// The moments of some triangles about a centre, from which the solid angle that they cover follows
// as a series in their radius over the distance (Barill et al., 2018).
//
// With `n` the normal and `d` the offset from the centre, the moment of order k is the integral of
// `(n * v) (d * v)^k` over the triangles: a homogeneous polynomial in `v`, kept as its
// coefficients.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_MOMENTS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_MOMENTS_H

#include <CGAL/Parallel/internal/geometry/simplices/simplex.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// The monomials are x, y, z; then xx, xy, xz, yy, yz, zz; then the ten of degree 3, in that order.
inline constexpr std::size_t monomial_count = 19, lower_monomial_count = 9;

/// The number of each lower monomial's product with x, y and z.
inline constexpr std::array<std::array<std::size_t, 3>, lower_monomial_count> raised_monomials{
    {{3, 4, 5},
     {4, 6, 7},
     {5, 7, 8},
     {9, 10, 11},
     {10, 12, 13},
     {11, 13, 14},
     {12, 15, 16},
     {13, 16, 17},
     {14, 17, 18}}};

using Cubic = std::array<double, monomial_count>;

struct Moments {
  /// Adds the triangles of `part`.
  void add(const Moments& part) {
    const Vector3 shift = difference(part.center, center);
    // The moment of order k gains the binomial terms in `shift * v`.
    Cubic gained{};
    for (std::size_t i = 0; i < 3; ++i)
      add_product(gained, i, part.polynomial[i], shift);
    for (std::size_t i = 3; i < lower_monomial_count; ++i)
      add_product(gained, i, 2 * part.polynomial[i] + gained[i], shift);
    for (std::size_t i = 0; i < monomial_count; ++i)
      polynomial[i] += part.polynomial[i] + gained[i];
    const Vector3 offset = difference(part.centroid, center),
                  own = difference(part.centroid, part.center);
    spread += part.spread + times(part.area, dot(offset, offset) - dot(own, own));
    radius = (std::max)(radius, std::sqrt(dot(shift, shift)) + part.radius);
  }

  /// Adds a triangle. The middles of its edges integrate any quadratic exactly.
  void add(const Corners& corners) {
    const Vector3 normal = scaled(vector_area(corners), 1.0 / 3);
    const double weight = std::sqrt(dot(normal, normal));
    for (std::size_t k = 0; k < 3; ++k) {
      const Vector3 corner = difference(corners[k], center),
                    middle = moved(corner, 0.5, difference(corners[(k + 1) % 3], corners[k]));
      Cubic own{normal[0], normal[1], normal[2]};
      for (std::size_t i = 0; i < lower_monomial_count; ++i)
        add_product(own, i, own[i], middle);
      for (std::size_t i = 0; i < monomial_count; ++i)
        polynomial[i] += own[i];
      spread += times(weight, dot(middle, middle));
      radius = (std::max)(radius, std::sqrt(dot(corner, corner)));
    }
  }

  static Vector3 vector_area(const Corners& c) {
    return scaled(cross(difference(c[1], c[0]), difference(c[2], c[0])), 0.5);
  }

  /// With `R` from a point to the centre and `s = radius / |R|`, the solid angle is about `s` times
  /// this polynomial at `s R / |R|`. Its parts are the harmonic parts of the moments.
  Cubic series() const {
    const Cubic& m = polynomial;
    const double trace = m[3] + m[6] + m[8];
    const Vector3 laplacian{times(6, m[9]) + 2 * (m[12] + m[14]),
                            times(6, m[15]) + 2 * (m[10] + m[17]),
                            times(6, m[18]) + 2 * (m[11] + m[16])};
    Cubic terms;
    for (std::size_t i = 0; i < monomial_count; ++i)
      terms[i] = times(m[i], i < 3 ? 1 : i < lower_monomial_count ? -3 : 7.5);
    for (const std::size_t square : {3U, 6U, 8U}) {
      terms[square] += trace;
      add_product(terms, square, -0.75, laplacian);
    }
    const double inverse = 1 / radius;
    for (std::size_t i = 0; i < monomial_count; ++i)
      terms[i] *= inverse * inverse *
                  (i < 3                      ? 1
                   : i < lower_monomial_count ? inverse
                                              : inverse * inverse);
    return terms;
  }

  /// The term of order k is at most `(k + 1) s^(k + 2)` times this. So for `s < 1/2` all that
  /// `series()` leaves out are at most `(4 + 12 s) s^5` times this.
  double remainder_weight() const { return spread / (radius * radius * radius * radius); }

  Vector3 center{}, centroid{};
  double area = 0, radius = 0;
  double spread = 0; ///< The integral of `d * d`.
  Cubic polynomial{};

private:
  static void add_product(Cubic& sum, std::size_t monomial, double factor, const Vector3& linear) {
    for (std::size_t axis = 0; axis < 3; ++axis)
      sum[raised_monomials[monomial][axis]] += times(factor, linear[axis]);
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_MOMENTS_H
