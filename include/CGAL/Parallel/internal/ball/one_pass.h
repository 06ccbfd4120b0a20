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

/// The value that `rank` of the sample reach.
template <class Value>
double value_at_rank(const Buffer<Index>& sample, std::size_t rank, const Value& value) {
  auto values = tabulate(sample.size(), [&](std::size_t k) { return value(sample[k]); });
  return quickselect(values.data(), values.size(), values.size() - (std::min)(rank, values.size()),
                     std::less<>())
      .value;
}

/// For points that lie on one sphere within rounding, so that computed distances tell nothing.
/// These passes go by the finer filter, and the first also keeps the outermost of the points
/// inside.
/// \pre `ball` is that of `working`, and has that filter.
template <class Exact>
Solved_ball<Exact> ball_of_shell(const Ball_points<Exact>& points, Sphere<Exact> ball,
                                 Buffer<Index> working, std::size_t rank) {
  double depth = value_at_rank(working, rank, [&](Index i) { return ball.fine()->power(i); });
  for (working.assign(ball.support().begin(), ball.support().end()); ball.fine(); depth = 0) {
    const Buffer<Index> kept = ball.fine()->reaching((std::min)(depth, 0.0));
    points.check(kept);
    if (const Contact contact = ball.not_inside(kept); !contact.has_outsider)
      return {canonical_ball(points, std::move(ball), contact.points), std::nullopt};
    working.insert(working.end(), kept.begin(), kept.end());
    ball = ball_of_list(points, working, ball.support());
  }
  return complete(points, std::move(ball), std::move(working));
}

/// Solves a sample, and guesses from it how deep the points that matter can lie.
template <class Exact>
Solved_ball<Exact> ball_by_one_pass(const Ball_points<Exact>& points) {
  const std::size_t size = points.size(), rank = ball_shell_rank(points.dimension());
  const std::size_t count = (std::min)(size, std::size_t(std::sqrt(double(size * rank))));
  Buffer<Index> sample = sample_positions(size, count);
  points.check(sample);
  Sphere<Exact> ball = ball_of_list(points, sample, {sample[0]});
  const double limit = value_at_rank(
      sample, rank, [&](Index i) { return points.squared_distance(i, ball.center()); });
  if (limit > ball.inner_limit() && ball.is_basis() && ball.fine())
    return ball_of_shell(points, std::move(ball), std::move(sample), rank);
  sample.assign(ball.support().begin(), ball.support().end());
  return complete(points, std::move(ball), std::move(sample), limit);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_ONE_PASS_H
