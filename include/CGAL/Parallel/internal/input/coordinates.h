// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one rule for a coordinate: it is finite and, where distances are computed, its square does
// not overflow. An exact number that is a double, as in data from a file, is taken as that. Engines
// then give the same result much sooner.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_COORDINATES_H
#define CGAL_PARALLEL_INTERNAL_INPUT_COORDINATES_H

#include <CGAL/Parallel/internal/runtime/errors.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// No squared distance between points with such coordinates overflows, even after rounding.
template <class Number>
double largest_coordinate([[maybe_unused]] int dimension) {
  if constexpr (std::is_arithmetic_v<Number>)
    return 0.499 * std::sqrt(double(std::min<long double>((std::numeric_limits<Number>::max)(),
                                                          (std::numeric_limits<double>::max)())) /
                             (std::max)(dimension, 1));
  else
    return (std::numeric_limits<double>::max)();
}

[[noreturn]] inline void refuse_coordinate(double x, std::size_t position, const char* noun) {
  if (!std::isfinite(x))
    throw_not_finite(position, noun);
  refuse_element(noun, position, "has a coordinate so large that squared distances would overflow");
}

inline void check_coordinate(double x, double largest, std::size_t position, const char* noun) {
  if (!(std::abs(x) <= largest))
    refuse_coordinate(x, position, noun);
}

/// Sets `value` to the low end of an interval around a number, and tells whether it is that number
/// and at most `largest` in magnitude.
inline bool take_double(std::pair<double, double> interval, double& value,
                        double largest = (std::numeric_limits<double>::max)()) {
  value = interval.first;
  return value == interval.second && std::abs(value) <= largest;
}

/// No square of a sum of such coordinates overflows.
inline constexpr double largest_moderate = 0x1p480;

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_COORDINATES_H
