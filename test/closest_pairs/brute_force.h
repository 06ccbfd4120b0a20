// SPDX-License-Identifier: GPL-3.0-or-later
//
// Closest pairs by trying them all, in exact arithmetic wherever doubles are in doubt.

#ifndef CGAL_PARALLEL_TEST_CLOSEST_PAIRS_BRUTE_FORCE_H
#define CGAL_PARALLEL_TEST_CLOSEST_PAIRS_BRUTE_FORCE_H

#include "support/points.h"

#include <CGAL/Exact_rational.h>
#include <CGAL/MP_Float.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace support {

// Without GMP, CGAL 5.5 cannot make rationals of the smallest doubles.
#ifdef CGAL_USE_GMP
using Exact_length = CGAL::Exact_rational;
#else
using Exact_length = CGAL::MP_Float;
#endif

using Positions_of_pair = std::optional<std::pair<std::size_t, std::size_t>>;

/// \param measure a function of a zero of the number type to compute in, and of two positions.
template <std::size_t D, class Measure>
Positions_of_pair first_least_pair(const Points<D>& red, const Points<D>& blue,
                                   const Measure& measure) {
  Positions_of_pair best;
  long double rounded = 0; // Its exponent is wide enough for any square or cube.
  Exact_length exact;
  for (std::size_t i = 0; i < red.size(); ++i) {
    for (std::size_t j = &red == &blue ? i + 1 : 0; j < blue.size(); ++j) {
      const long double estimate = measure(0.0L, i, j);
      if (best && (estimate > rounded * (1 + 1e-9L) || measure(Exact_length(0), i, j) >= exact))
        continue;
      best = {i, j};
      rounded = estimate;
      exact = measure(Exact_length(0), i, j);
      if (exact == 0)
        return best;
    }
  }
  return best;
}

/// The first of the closest pairs (i, j). With the same set twice, `i < j`.
template <std::size_t D>
Positions_of_pair brute_force_pair(const Points<D>& red, const Points<D>& blue) {
  const auto squared = [&](auto zero, std::size_t i, std::size_t j) {
    using Number = decltype(zero);
    for (std::size_t axis = 0; axis < D; ++axis) {
      const Number apart = Number(red[i][axis]) - Number(blue[j][axis]);
      zero += apart * apart;
    }
    return zero;
  };
  return first_least_pair(red, blue, squared);
}

/// The same within one set, in the L_t metric of a whole or infinite `t`.
template <std::size_t D>
Positions_of_pair brute_force_pair(const Points<D>& points, double t) {
  const auto power_sum = [&](auto sum, std::size_t i, std::size_t j) {
    using Number = decltype(sum);
    for (std::size_t axis = 0; axis < D; ++axis) {
      const auto [low, high] = std::minmax(points[i][axis], points[j][axis]);
      const Number apart = Number(high) - Number(low);
      Number power = apart;
      for (int k = 1; k < t && std::isfinite(t); ++k)
        power *= apart;
      sum = std::isfinite(t) ? Number(sum + power) : std::max(sum, apart);
    }
    return sum;
  };
  return first_least_pair(points, points, power_sum);
}

template <class Pair>
Positions_of_pair positions_of(const std::optional<Pair>& pair) {
  return pair ? Positions_of_pair({pair->first, pair->second}) : std::nullopt;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_CLOSEST_PAIRS_BRUTE_FORCE_H
