// SPDX-License-Identifier: GPL-3.0-or-later
//
// Floating-point numbers that carry a bound on their own error, so that a formula needs no analysis
// of its own. An overflow makes the bound infinite or NaN. Bounds are in units of u = 2^-53.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_ESTIMATES_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_ESTIMATES_H

#include <CGAL/Parallel/internal/geometry/predicates.h>

#include <cmath>
#include <limits>

namespace CGAL::Parallel::internal {

/// A double.
class Estimate {
public:
  explicit Estimate(double exact = 0) : value_(exact), error_(0) {}

  static Estimate between(double from, double to) { return rounded(to - from, 0); }

  /// A number that is at most `error` from `value`.
  static Estimate around(double value, double error) {
    Estimate result(value);
    result.error_ = error;
    return result;
  }

  double value() const { return value_; }
  /// With room for the roundings of the bound itself, and of a sum with the value.
  double error() const { return error_ * 2; }

  CGAL_PARALLEL_FORCE_INLINE friend Estimate operator+(Estimate a, Estimate b) {
    return rounded(a.value_ + b.value_, a.error_ + b.error_);
  }
  CGAL_PARALLEL_FORCE_INLINE friend Estimate operator-(Estimate a, Estimate b) {
    return rounded(a.value_ - b.value_, a.error_ + b.error_);
  }
  CGAL_PARALLEL_FORCE_INLINE friend Estimate operator*(Estimate a, Estimate b) {
    return rounded(a.value_ * b.value_, std::abs(a.value_) * b.error_ +
                                            a.error_ * (std::abs(b.value_) + b.error_) +
                                            underflow_allowance);
  }
  CGAL_PARALLEL_FORCE_INLINE friend Estimate operator/(Estimate a, Estimate b) {
    const double inverse = 1 / b.value_, quotient = a.value_ * inverse;
    // The divisor is then at least half of its estimate.
    const bool is_bounded = std::abs(b.value_) > 2 * b.error_;
    return rounded(quotient,
                   is_bounded ? 2 * (a.error_ + std::abs(quotient) * b.error_) * std::abs(inverse) +
                                    std::abs(quotient) * 0x1p-52 + underflow_allowance
                              : HUGE_VAL);
  }

private:
  static Estimate rounded(double value, double inherited) {
    Estimate result(value);
    result.error_ = inherited + std::abs(value) * 0x1p-52;
    return result;
  }

  double value_, error_;
};

/// Two doubles between which a number lies. They may be infinite.
struct Bounds {
  Bounds(double least, double most) : low(least), high(most) {}
  explicit Bounds(Estimate x) : low(x.value() - x.error()), high(x.value() + x.error()) {
    if (!(high - low < HUGE_VAL))
      *this = {-HUGE_VAL, HUGE_VAL};
  }

  /// Their order, if the bounds tell it.
  friend Uncertain<Comparison_result> order_of(Bounds a, Bounds b) {
    if (a.high < b.low)
      return SMALLER;
    if (b.high < a.low)
      return LARGER;
    if (a.high == b.low && b.high == a.low)
      return EQUAL;
    return Uncertain<Comparison_result>::indeterminate();
  }

  double low, high;
};

/// The sum of two doubles, which has about twice their digits (Dekker, 1971). The second gathers
/// what the operations on the first have rounded away.
///
/// The bound is always at least 4u times the second. So doubling the inherited error covers the
/// roundings of the terms that have a second double in them, and those of the bound.
class Fine_estimate {
public:
  explicit Fine_estimate(double exact = 0) : high_(exact), low_(0), error_(0) {}

  static Fine_estimate between(double from, double to) {
    return {to - from, subtraction_error(to, from), 0};
  }

  double value() const { return high_ + low_; }
  /// Without the rounding of `value()`.
  double error() const { return error_; }

  CGAL_PARALLEL_FORCE_INLINE friend Fine_estimate operator+(const Fine_estimate& a,
                                                            const Fine_estimate& b) {
    return {a.high_ + b.high_, subtraction_error(a.high_, -b.high_) + (a.low_ + b.low_),
            a.error_ + b.error_};
  }
  CGAL_PARALLEL_FORCE_INLINE friend Fine_estimate operator-(const Fine_estimate& a,
                                                            const Fine_estimate& b) {
    return {a.high_ - b.high_, subtraction_error(a.high_, b.high_) + (a.low_ - b.low_),
            a.error_ + b.error_};
  }
  CGAL_PARALLEL_FORCE_INLINE friend Fine_estimate operator*(const Fine_estimate& a,
                                                            const Fine_estimate& b) {
    const double high = times(a.high_, b.high_);
    const double a_head = head_of(a.high_), a_rest = a.high_ - a_head;
    const double b_head = head_of(b.high_), b_rest = b.high_ - b_head;
    const double lost =
        a_head * b_head - high + a_head * b_rest + a_rest * b_head + a_rest * b_rest;
    return {high, lost + (times(a.high_, b.low_) + times(a.low_, b.value())),
            a.size() * b.error_ + a.error_ * (b.size() + b.error_) + underflow_allowance};
  }
  /// A quotient of doubles, corrected by that of its remainder.
  CGAL_PARALLEL_FORCE_INLINE friend Fine_estimate operator/(const Fine_estimate& a,
                                                            const Fine_estimate& b) {
    const double inverse = 1 / b.value(), high = times(a.value(), inverse);
    const Fine_estimate remainder = a - Fine_estimate(high) * b;
    const double low = times(remainder.value(), inverse);
    const double share = b.error_ * std::abs(inverse) + 0x1p-50;
    return {high, low,
            share < 0.25
                ? remainder.error_ * std::abs(inverse) + std::abs(low) * share + underflow_allowance
                : HUGE_VAL};
  }

private:
  Fine_estimate(double high, double low, double inherited)
      : high_(high), low_(low), error_(2 * inherited + std::abs(high) * 0x1p-102) {}

  double size() const { return std::abs(high_) + std::abs(low_); }

  /// The first 26 bits, so that the rest fits in 26 too, and their products are exact.
  static double head_of(double x) {
    const double spread = times(x, 0x1p27 + 1);
    return spread - (spread - x);
  }

  double high_, low_, error_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_ESTIMATES_H
