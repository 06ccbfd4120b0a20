// SPDX-License-Identifier: GPL-3.0-or-later
//
// Rounded square roots of exact numbers that may be beyond the range of doubles.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_ROOTS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_ROOTS_H

#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>

#include <type_traits>

namespace CGAL::Parallel::internal {

/// `function(x)` for an `x >= 0` of any magnitude, where the function of doubles scales as a root
/// does.
template <class Number, class Function>
Number through_root(const Number& x, const Function& function) {
  if constexpr (std::is_same_v<Number, double>) {
    return function(x);
  } else {
    const Number step(0x1p200), squared_step = step * step;
    if (x > squared_step)
      return through_root<Number>(x / squared_step, function) * step;
    if (x > 0 && x * squared_step < 1)
      return through_root<Number>(x * squared_step, function) / step;
    return Number(function(tight_interval(x).second));
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_ROOTS_H
