// SPDX-License-Identifier: GPL-3.0-or-later
//
// The centre of the smallest sphere through a few rows, to about twice the precision of a double.
// It is a step of iterative refinement whose residual is exact, so no rational is ever reduced.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_REFINED_CENTER_H
#define CGAL_PARALLEL_INTERNAL_BALL_REFINED_CENTER_H

#include <CGAL/Parallel/internal/ball/ball_points.h>
#include <CGAL/Parallel/internal/ball/circumcenter.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_sign.h>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// One coordinate of the vector from the first row to the centre lies between the two.
using Offset_bounds = std::pair<Exact_ring, Exact_ring>;

/// Whether they are both zero, or else lie closely and strictly between two adjacent doubles.
inline bool is_decisive(const Offset_bounds& bounds) {
  const auto& [low, high] = bounds;
  const double below = CGAL::to_interval(low).first;
  return (CGAL::is_zero(low) && CGAL::is_zero(high)) ||
         (0x1p-900 < std::abs(below) && std::abs(below) < 0x1p900 && Exact_ring(below) < low &&
          high < Exact_ring(std::nextafter(below, HUGE_VAL)) &&
          CGAL::to_interval(Exact_ring(high - low)).second < std::abs(below) * 0x1p-71);
}

/// Empty unless the rows are the points themselves, and the bounds are all decisive.
inline std::vector<Offset_bounds> refined_offset(const Ball_rows& points,
                                                 Span<const Index> support) {
  const auto dimension = std::size_t(points.dimension());
  const std::size_t count = support.size() - 1;
  Circumcenter<Interval> solution;
  const auto solve = [&](const auto&... right_side) {
    const Interval::Protector upward_rounding;
    solution.solve(
        support.size(), points.dimension(),
        [&](std::size_t i, int axis) { return Interval(points.rows[support[i]][axis]); },
        right_side...);
    return solution.is_independent();
  };
  if (points.slack != 0 || !solve())
    return {};

  // The guess is in the span of the vectors, as the true offset and the correction are.
  std::vector<Exact_ring> vectors, guess(dimension, Exact_ring(0));
  vectors.reserve(count * dimension);
  for (std::size_t i = 0; i < count; ++i) {
    const double weight = CGAL::to_double(solution.weight(i + 1));
    if (!std::isfinite(weight))
      return {};
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      vectors.push_back(Exact_ring(points.rows[support[i + 1]][axis]) -
                        Exact_ring(points.rows[support[0]][axis]));
      guess[axis] = guess[axis] + Exact_ring(weight) * vectors.back();
    }
  }
  Short_array<Interval> residuals(count);
  for (std::size_t i = 0; i < count; ++i) {
    Exact_ring sum(0);
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      const Exact_ring& x = vectors[i * dimension + axis];
      sum = sum + x * (x - guess[axis] - guess[axis]);
    }
    residuals[i] = CGAL::to_interval(sum);
  }
  solve([&](std::size_t i) { return residuals[i]; });

  std::vector<Offset_bounds> bounds;
  bounds.reserve(dimension);
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    const Interval correction = [&] {
      const Interval::Protector upward_rounding;
      return solution.offset(int(axis));
    }();
    if (!CGAL::is_finite(correction.inf()) || !CGAL::is_finite(correction.sup()))
      return {};
    bounds.emplace_back(guess[axis] + Exact_ring(correction.inf()),
                        guess[axis] + Exact_ring(correction.sup()));
    if (!is_decisive(bounds.back()))
      return {};
  }
  return bounds;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_REFINED_CENTER_H
