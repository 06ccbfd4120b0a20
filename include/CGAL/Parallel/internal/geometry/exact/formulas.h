// SPDX-License-Identifier: GPL-3.0-or-later
//
// Exact signs and accurate values of formulas on doubles. A formula is a function of a zero, in
// whose number type it computes, without a division. It is estimated first, and evaluated exactly
// only where the estimate's error bound is too wide.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_FORMULAS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_FORMULAS_H

#include <CGAL/Parallel/internal/geometry/exact/estimates.h>
#include <CGAL/Parallel/internal/runtime/detect.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Number>
using Triple = std::array<Number, 3>;

template <class Number>
CGAL_PARALLEL_FORCE_INLINE Number between(double from, double to) {
  if constexpr (is_one_of<Number, Estimate, Fine_estimate>)
    return Number::between(from, to);
  else
    return Number(to) - Number(from);
}

template <class Number>
CGAL_PARALLEL_FORCE_INLINE Triple<Number> between(const Vector3& from, const Vector3& to) {
  return {between<Number>(from[0], to[0]), between<Number>(from[1], to[1]),
          between<Number>(from[2], to[2])};
}

template <class Number>
CGAL_PARALLEL_FORCE_INLINE Number dot(const Triple<Number>& a, const Triple<Number>& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <class Number>
CGAL_PARALLEL_FORCE_INLINE Triple<Number> cross(const Triple<Number>& a, const Triple<Number>& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

template <class Formula>
CGAL_PARALLEL_NO_INLINE Sign sign_in_doubt(const Formula& formula) {
  return exact_sign(formula);
}

template <class Formula>
CGAL_PARALLEL_FORCE_INLINE Sign sign_of(const Formula& formula) {
  const Estimate estimate = formula(Estimate());
  if (CGAL_PARALLEL_LIKELY(std::abs(estimate.value()) > estimate.error()))
    return estimate.value() > 0 ? POSITIVE : NEGATIVE;
  return sign_in_doubt(formula);
}

/// The denominator is not zero.
template <class Number>
struct Quotient_of {
  Number numerator, denominator;
};

/// For formulas that give a `Quotient_of` with a positive denominator.
template <class One, class Other>
CGAL_PARALLEL_NO_INLINE Comparison_result compare_quotients(const One& one, const Other& other) {
  return exact_sign([&](auto zero) -> decltype(zero) {
    const auto a = one(zero), b = other(zero);
    return a.numerator * b.denominator - b.numerator * a.denominator;
  });
}

inline Bounds estimated(const Quotient_of<Estimate>& x) {
  return Bounds(x.numerator / x.denominator);
}

/// At any magnitude of the two, with an error of little more than half a unit in the last place.
inline double rounded_quotient(const Exact_ring& numerator, const Exact_ring& denominator) {
  const auto with_exponent = [](Exact_ring x) {
    for (int exponent = 0;;) {
      const double value = CGAL::to_double(x);
      if (CGAL::is_zero(x) || (0x1p-300 < std::abs(value) && std::abs(value) < 0x1p300))
        return std::pair(value, exponent);
      const int step = std::abs(value) < 1 ? -500 : 500;
      x = x * Exact_ring(power_of_two(-step));
      exponent += step;
    }
  };
  const auto divided = [&, below = with_exponent(denominator)](const Exact_ring& x) {
    const auto above = with_exponent(x);
    return std::ldexp(above.first / below.first, above.second - below.second);
  };
  const double first = divided(numerator);
  return std::isfinite(first) ? first + divided(numerator - Exact_ring(first) * denominator)
                              : first;
}

/// A multiple of a direction.
template <class Number, std::size_t N>
struct Displacement {
  std::array<Number, N> direction;
  Quotient_of<Number> factor;
};

template <std::size_t N, class Formula>
CGAL_PARALLEL_NO_INLINE std::array<double, N> exactly_moved(std::array<double, N> point,
                                                            const Formula& formula) {
  const Displacement<Exact_ring, N> step = formula(Exact_ring(0));
  const auto& [numerator, denominator] = step.factor;
  for (std::size_t i = 0; i < N; ++i)
    point[i] = rounded_quotient(Exact_ring(point[i]) * denominator + step.direction[i] * numerator,
                                denominator);
  return point;
}

/// `start` plus the `Displacement` that a formula gives. Each coordinate is off by less than a unit
/// in the last place of the largest, and one that is truly zero is zero.
template <std::size_t N, class Formula>
std::array<double, N> accurately_moved(const std::array<double, N>& start, const Formula& formula) {
  const Displacement<Fine_estimate, N> step = formula(Fine_estimate());
  const Fine_estimate factor = step.factor.numerator / step.factor.denominator;
  std::array<double, N> point;
  double largest = 0, error = 0;
  for (std::size_t i = 0; i < N; ++i) {
    const Fine_estimate x = Fine_estimate(start[i]) + step.direction[i] * factor;
    point[i] = std::abs(x.value()) <= x.error() ? 0 : x.value();
    largest = (std::max)(largest, std::abs(point[i]));
    error += x.error() + 0 * point[i]; // A NaN in either declines.
  }
  return error < largest * 0x1p-57 ? point : exactly_moved(start, formula);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_FORMULAS_H
