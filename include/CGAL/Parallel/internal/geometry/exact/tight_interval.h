// SPDX-License-Identifier: GPL-3.0-or-later
//
// The two doubles next to an exact number. `CGAL::to_interval` only encloses it: for a quotient, a
// root or a lazy number the interval depends on how the number was made, and may be wide.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_TIGHT_INTERVAL_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_TIGHT_INTERVAL_H

#include <CGAL/Parallel/internal/runtime/bits.h>

#include <CGAL/number_utils.h>

#include <cmath>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// The same for equal numbers, and a single value if `x` is a double. An end may be infinite.
template <class Number>
std::pair<double, double> tight_interval(const Number& x) {
  const auto [low, high] = CGAL::to_interval(x);
  if (low == high)
    return {low, high};
  // `x` lies strictly between these, which begin just outside the finite ends.
  std::uint64_t below = ordered_bits(low) - (std::isfinite(low) ? 1 : 0),
                above = ordered_bits(high) + (std::isfinite(high) ? 1 : 0);
  while (above - below > 1) {
    const std::uint64_t middle = below + (above - below) / 2;
    const double value = from_ordered_bits(middle);
    const Comparison_result order = CGAL::compare(x, Number(value));
    if (order == EQUAL)
      return {value, value};
    (order == SMALLER ? above : below) = middle;
  }
  return {from_ordered_bits(below), from_ordered_bits(above)};
}

template <class Number>
double rounded(const Number& x) {
  if constexpr (std::is_arithmetic_v<Number>)
    return double(x);
  else
    return tight_interval(x).first;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_TIGHT_INTERVAL_H
