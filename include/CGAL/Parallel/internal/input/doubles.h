// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one test of whether exact numbers are doubles, as they are in data read from a file. Engines
// then run on those, and give the same result much sooner.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_DOUBLES_H
#define CGAL_PARALLEL_INTERNAL_INPUT_DOUBLES_H

#include <CGAL/number_utils.h>

#include <cmath>
#include <limits>
#include <utility>

namespace CGAL::Parallel::internal {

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

#endif // CGAL_PARALLEL_INTERNAL_INPUT_DOUBLES_H
