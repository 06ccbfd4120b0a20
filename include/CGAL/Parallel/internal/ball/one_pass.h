// SPDX-License-Identifier: GPL-3.0-or-later
//
// The default method, from rows to their smallest ball. The ball of a sample is nearly right, so
// one pass keeps the few points near or beyond its boundary, and those are solved. The sampling
// follows ParGeo (Wang et al., ESA 2022, section 4).

#ifndef CGAL_PARALLEL_INTERNAL_BALL_ONE_PASS_H
#define CGAL_PARALLEL_INTERNAL_BALL_ONE_PASS_H

#include <CGAL/Parallel/internal/ball/completion.h>
#include <CGAL/Parallel/internal/runtime/ordering/select.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>

namespace CGAL::Parallel::internal {

/// A sample of m misses the ball by about d / m of the points, and a pass keeps those beyond so
/// many of the sample. A larger sample costs cache misses; a smaller one leaves more to solve
/// afterwards.
inline std::size_t ball_shell_rank(int dimension) {
  return 12 * std::size_t(dimension + 1);
}

/// Solves a sample, and guesses from it how deep the points that matter can lie.
template <class Exact>
Solved_ball<Exact> ball_by_one_pass(const Ball_points<Exact>& points) {
  const std::size_t size = points.size(), rank = ball_shell_rank(points.dimension());
  const std::size_t count = (std::min)(size, std::size_t(std::sqrt(double(size * rank))));
  Buffer<Index> sample = sample_positions(size, count);
  points.check(sample);
  Sphere<Exact> ball = ball_of_list(points, sample, {sample[0]});
  auto distances = tabulate(
      count, [&](std::size_t k) { return points.squared_distance(sample[k], ball.center()); });
  const double limit =
      quickselect(distances.data(), count, count - (std::min)(rank, count), std::less<>()).value;
  sample.assign(ball.support().begin(), ball.support().end());
  return complete(points, std::move(ball), std::move(sample), limit);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_ONE_PASS_H
