// SPDX-License-Identifier: GPL-3.0-or-later
//
// The squared radius of a triangle in the plane or a tetrahedron in space, to about 20 bits more
// than a double has, in plain doubles. It is one step of iterative refinement, with the notation of
// smallest_balls.h, and several times as fast as two-double arithmetic.
//
// A first centre c and the vectors d are rounded to a grid so coarse that their products are exact.
// The residuals l - 2 d.c are then exact but for small terms, and give the step from c to the
// centre.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_CIRCUMRADIUS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_CIRCUMRADIUS_H

#include <CGAL/Parallel/internal/geometry/exact/formulas.h>
#include <CGAL/Parallel/internal/geometry/power_predicates.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace CGAL::Parallel::internal {

template <class Site>
double weight_of([[maybe_unused]] const Site& site) {
  if constexpr (has_weight<Site>)
    return site.weight;
  else
    return 0;
}

/// The number `nearest + rest`, give or take `error`. That may be infinite or NaN.
struct Refined {
  double nearest, rest, error;
};

template <int D, class Site>
CGAL_PARALLEL_FORCE_INLINE Refined refined_circumradius(const std::array<Site, D + 1>& sites) {
  using Vector = Coordinates<D>;
  const auto sum = [](const auto& term) {
    return term(0) + term(1) + (D == 3 ? term(D - 1) : -0.0);
  };
  const auto norm = [&](const Vector& v) { return sum([&](int k) { return std::abs(v[k]); }); };
  std::array<Vector, D> d, cofactors;
  for (int i = 0; i < D; ++i)
    for (int k = 0; k < D; ++k)
      d[i][k] = sites[i + 1][k] - sites[0][k];
  if constexpr (D == 2)
    cofactors = {{{d[1][1], -d[1][0]}, {-d[0][1], d[0][0]}}};
  else
    cofactors = {cross<double>(d[1], d[2]), cross<double>(d[2], d[0]), cross<double>(d[0], d[1])};
  const double inverse = 0.5 / sum([&](int k) { return d[0][k] * cofactors[0][k]; });
  const auto solve = [&](const Vector& right) {
    Vector x;
    for (int k = 0; k < D; ++k)
      x[k] = sum([&](int i) { return right[i] * cofactors[i][k]; }) * inverse;
    return x;
  };

  Vector lifts, sizes;
  for (int i = 0; i < D; ++i) {
    lifts[i] = sum([&](int k) { return d[i][k] * d[i][k]; }) +
               (weight_of(sites[0]) - weight_of(sites[i + 1]));
    sizes[i] = norm(d[i]);
  }
  Vector c = solve(lifts);
  const double reach = (std::max)(norm(c), *std::max_element(sizes.begin(), sizes.end()));
  if (!(reach < 0x1p150 && 0x1p-150 < *std::min_element(sizes.begin(), sizes.end())))
    return {0, 0, HUGE_VAL};
  // Adding this leaves multiples of the unit. They have 24 bits, so the sums below have 52.
  const double unit = power_of_two(exponent_of(reach) - 23), shift = 0x1.8p52 * unit;
  for (double& x : c)
    x = (x + shift) - shift;

  Vector residuals, magnitudes;
  for (int i = 0; i < D; ++i) {
    const double w0 = weight_of(sites[0]), w = weight_of(sites[i + 1]);
    double exact = 0, minor = has_weight<Site> ? subtraction_error(w0, w) : 0;
    magnitudes[i] = std::abs(minor) + unit * unit;
    for (int k = 0; k < D; ++k) {
      const double head = (d[i][k] + shift) - shift;
      const double tail = (d[i][k] - head) + subtraction_error(sites[i + 1][k], sites[0][k]);
      const double term = tail * (2 * (head - c[k]) + tail);
      exact += head * (head - 2 * c[k]);
      minor += term;
      magnitudes[i] += std::abs(term);
    }
    residuals[i] = (exact + (w0 - w)) + minor;
    magnitudes[i] += std::abs(residuals[i]);
  }
  const Vector step = solve(residuals);

  // With u = 2^-53, a residual and its product with a cofactor are off by less than 16u times its
  // magnitude and the other sizes. The determinant is off by 8u times all sizes. The factor below
  // has twice that, which also covers the last few roundings.
  const double permanent = sizes[0] * sizes[1] * (D == 3 ? sizes[D - 1] : 1);
  const double doubt = 0x1p-48 * permanent * std::abs(inverse);
  const double drift =
      doubt * (sum([&](int i) { return magnitudes[i] / sizes[i]; }) + 2 * norm(step));
  const double square = sum([&](int k) { return c[k] * c[k]; }), w0 = weight_of(sites[0]);
  const double high = square - w0;
  const double low =
      subtraction_error(square, w0) + sum([&](int k) { return step[k] * (2 * c[k] + step[k]); });
  return {high + low, subtraction_error(high, -low),
          doubt < 0.1 ? drift * (2 * (norm(c) + norm(step)) + drift) + 0x1p-51 * std::abs(low)
                      : HUGE_VAL};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_CIRCUMRADIUS_H
