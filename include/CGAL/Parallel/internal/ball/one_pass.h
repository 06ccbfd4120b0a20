// SPDX-License-Identifier: GPL-3.0-or-later
//
// The default method, from rows to their smallest ball. The ball of a sample is nearly right, so
// one pass keeps the few points near or beyond its boundary, and those are solved. The sampling
// follows ParGeo (Wang et al., ESA 2022, section 4).

#ifndef CGAL_PARALLEL_INTERNAL_BALL_ONE_PASS_H
#define CGAL_PARALLEL_INTERNAL_BALL_ONE_PASS_H

#include <CGAL/Parallel/internal/ball/thin_shell.h>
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

/// Rows within this squared distance of the guess's centre are inside it by more than rounding.
inline double well_inside(const Ball_rows& points, const Rounded_ball& guess) {
  return points.squared_distance(guess.support[0], guess.center) *
         (1 - (points.is_float ? 0x1p-17 : 0x1p-30));
}

/// For so few points that a sample saves nothing.
template <class Exact>
Solved_ball<Exact> ball_of_few(const Ball_points<Exact>& points) {
  const All_positions all{points.size()};
  points.check(all);
  const Rounded_ball guess = rounded_ball(points, all, {0});
  const double inner = well_inside(points, guess);
  Buffer<Index> outer = rows_above(points.rows, all, Distance_from{guess.center.data()}, inner);
  include_in(outer, guess.support);
  auto [ball, boundary] = ball_of_shell(points, outer, guess.support);
  ball = canonical_ball(points, std::move(ball), boundary);
  if (outer.size() == all.size() || ball.covers(guess.center, inner))
    return {std::move(ball), std::move(outer)};
  return complete(points, std::move(ball), std::move(outer));
}

/// Solves a sample, and guesses from it how deep the points that matter can lie.
template <class Exact>
Solved_ball<Exact> ball_by_one_pass(const Ball_points<Exact>& points) {
  constexpr std::size_t least_sampled = 1536;
  const std::size_t size = points.size(), rank = ball_shell_rank(points.dimension());
  const auto count = std::size_t(std::sqrt(double(size * rank)));
  if (size < least_sampled || count >= size)
    return ball_of_few(points);
  Buffer<Index> sample = sample_positions(size, count);
  points.check(sample);
  const Rounded_ball guess = rounded_ball(points, sample, {sample[0]});
  auto distances = tabulate(
      count, [&](std::size_t k) { return points.squared_distance(sample[k], guess.center); });
  const double limit =
      quickselect(distances.data(), count, count - (std::min)(rank, count), std::less<>()).value;
  // On a sphere, rounding alone orders the distances.
  const bool is_telling = limit < well_inside(points, guess);
  if (!is_telling)
    if (auto solved = ball_of_thin_shell(points, sample, guess.support, rank))
      return std::move(*solved);
  Sphere<Exact> ball = ball_from_guess(points, sample, guess.support, {sample[0]});
  if (is_telling)
    sample.assign(ball.support().begin(), ball.support().end());
  return complete(points, std::move(ball), std::move(sample),
                  is_telling ? limit : std::numeric_limits<double>::infinity());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_ONE_PASS_H
