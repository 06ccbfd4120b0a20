// SPDX-License-Identifier: GPL-3.0-or-later
//
// Lengths in an L_t metric other than the Euclidean, and their order. The searches still look for
// pairs by squared Euclidean distance, up to a bound that this metric gives them.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_LT_METRIC_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_LT_METRIC_H

#include <CGAL/Parallel/internal/geometry/exact/exact_sign.h>
#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>
#include <CGAL/Parallel/internal/geometry/rows.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <type_traits>

namespace CGAL::Parallel::internal {

struct Lt_metric {
  double t = 2;

  bool is_euclidean() const { return t == 2; }

  /// For exact numbers it is exact if `t` is 1 or infinite.
  template <class Number>
  Number length(const Number* p, const Number* q, int dimension) const {
    Number sum(0), longest(0);
    for (int axis = 0; axis < dimension; ++axis) {
      const auto apart = side<Number>(p[axis], q[axis]);
      sum += apart;
      longest = (std::max)(longest, apart);
    }
    if (t == 1 || std::isinf(t) || longest == 0)
      return t == 1 ? sum : longest;
    // Relative to the longest side no power overflows, and in ascending order the sum is the same
    // for all orders of the axes.
    Short_array<double> powers(static_cast<std::size_t>(dimension));
    for (int axis = 0; axis < dimension; ++axis)
      powers[axis] =
          std::pow(tight_interval(Number(side<Number>(p[axis], q[axis]) / longest)).first, t);
    std::sort(powers.data(), powers.data() + dimension);
    return longest *
           Number(std::pow(std::accumulate(powers.data(), powers.data() + dimension, 0.0), 1 / t));
  }

  /// No pair that is as close as `p` and `q` has a computed squared Euclidean distance above this.
  /// By Hoelder's inequality the Euclidean length is at most d^(1/2 - 1/t) times the other.
  template <class Number>
  Number reach(const Number* p, const Number* q, int dimension) const {
    const double factor = (t < 2 ? 1 : std::pow(dimension, 1 - 2 / t)) * (1 + 4 * rounding);
    const Number own = length(p, q, dimension);
    return own * own * Number(factor) + Number(std::is_same_v<Number, double> ? 0x1p-1000 : 0);
  }

  /// The sign of |pq| - |rs|.
  template <class Number>
  Sign compare(const Number* p, const Number* q, const Number* r, const Number* s,
               int dimension) const {
    const Number a = length(p, q, dimension), b = length(r, s, dimension);
    const Number margin =
        (a + b) * Number(rounding) + Number(std::is_same_v<Number, double> ? 0x1p-1060 : 0);
    const bool is_polynomial = t <= most_exact_exponent && t == std::floor(t);
    if (margin < a - b || margin < b - a || !(is_polynomial || std::isinf(t)))
      return CGAL::compare(a, b);
    if (!is_polynomial) {
      const int i = longest_axis(p, q, dimension), j = longest_axis(r, s, dimension);
      return compare_sides(p[i], q[i], r[j], s[j]);
    }
    return sign_of<Number>([&](auto sum) -> decltype(sum) {
      using Value = decltype(sum);
      for (int axis = 0; axis < dimension; ++axis) {
        const auto x = side<Value>(p[axis], q[axis]), y = side<Value>(r[axis], s[axis]);
        Value x_power = x, y_power = y;
        for (int k = 1; k < int(t); ++k) {
          x_power = x_power * x;
          y_power = y_power * y;
        }
        sum = sum + (x_power - y_power);
      }
      return sum;
    });
  }

private:
  /// Far above the relative error of `length`, in any dimension that fits in memory.
  static constexpr double rounding = 0x1p-30;
  /// Exact powers grow by a double's length with each factor.
  static constexpr double most_exact_exponent = 64;

  template <class Value, class Number>
  static Value side(const Number& x, const Number& y) {
    return Value((std::max)(x, y)) - Value((std::min)(x, y));
  }

  template <class Number, class Polynomial>
  static Sign sign_of(const Polynomial& polynomial) {
    if constexpr (std::is_same_v<Number, double>)
      return exact_sign(polynomial);
    else
      return CGAL::sign(polynomial(Number(0)));
  }

  template <class Number>
  static Sign compare_sides(const Number& p, const Number& q, const Number& r, const Number& s) {
    return sign_of<Number>([&](auto zero) -> decltype(zero) {
      return side<decltype(zero)>(p, q) - side<decltype(zero)>(r, s);
    });
  }

  template <class Number>
  static int longest_axis(const Number* p, const Number* q, int dimension) {
    int longest = 0;
    for (int axis = 1; axis < dimension; ++axis)
      if (compare_sides(p[axis], q[axis], p[longest], q[longest]) == POSITIVE)
        longest = axis;
    return longest;
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_LT_METRIC_H
