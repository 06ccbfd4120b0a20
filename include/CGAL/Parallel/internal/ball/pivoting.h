// SPDX-License-Identifier: GPL-3.0-or-later
//
// The ball of a list of the points, by pivoting on the furthest: in floating point for as long as
// that makes progress, and then exactly.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_PIVOTING_H
#define CGAL_PARALLEL_INTERNAL_BALL_PIVOTING_H

#include <CGAL/Parallel/internal/ball/sphere.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// The centre of a basis, rounded.
inline Ball_center center_of(const Ball_rows& points, const Active_set<double>& basis) {
  Ball_center center(static_cast<std::size_t>(points.dimension()));
  for (int axis = 0; axis < points.dimension(); ++axis)
    center[axis] = points.rows[basis.support()[0]][axis] + basis.center().offset(axis);
  return center;
}

inline int most_pivots(int dimension) {
  return 50 + 20 * dimension;
}

struct Rounded_ball {
  std::vector<Index> support;
  Ball_center center;
  double reach; ///< The greatest computed squared distance from the centre.
};

/// A guess at the ball, from at most a fixed number of steps.
inline Rounded_ball rounded_ball(const Ball_rows& points, Span<const Index> list,
                                 std::vector<Index> start) {
  const int dimension = points.dimension();
  const auto coordinate = [&](Index i, int axis) { return points.rows[i][axis]; };
  Active_set<double> basis;
  basis.assign(std::move(start), dimension, coordinate);
  double previous = -1;
  for (int step = 0;; ++step) {
    Ball_center center = center_of(points, basis);
    const double squared_radius = points.squared_distance(basis.support()[0], center);
    const Far_row furthest =
        furthest_of(list, [&](Index i) { return points.squared_distance(i, center); });
    if (!(furthest.distance > squared_radius * (1 + 0x1p-48) && squared_radius > previous) ||
        step == most_pivots(dimension))
      return {std::move(basis).support(), std::move(center), furthest.distance};
    previous = squared_radius;
    basis.add(furthest.position, dimension, coordinate);
  }
}

/// The place in `list` of a point that is outside, and about the furthest.
template <class Exact>
std::optional<std::size_t> furthest_outside(const Sphere<Exact>& ball, Span<const Index> list) {
  const auto worst = best_of(
      list.size(),
      [&](std::size_t k) {
        const auto verdict = ball.test(list[k]);
        return std::pair(verdict.side == POSITIVE ? verdict.power : -1, k);
      },
      [](const auto& a, const auto& b) { return a.first > b.first; });
  return worst.first < 0 ? std::nullopt : std::optional(worst.second);
}

/// \param start a basis among the points, for the case that `guess` is none.
/// \pre The list is checked, and not empty.
template <class Exact>
Sphere<Exact> ball_from_guess(const Ball_points<Exact>& points, Span<const Index> list,
                              std::vector<Index> guess, const std::vector<Index>& start) {
  // In the order of the result, which then need not be computed again.
  const auto ball_of = [&](std::vector<Index> support) {
    std::sort(support.begin(), support.end());
    return Sphere<Exact>(points, std::move(support));
  };
  Sphere<Exact> ball = ball_of(std::move(guess));
  if (!ball.is_basis())
    ball = Sphere<Exact>(points, start);
  auto worst = furthest_outside(ball, list);
  // Rounding may hide from the guess which points are outside, and yet not spoil a step to one.
  const auto coordinate = [&](Index i, int axis) { return points.rows[i][axis]; };
  for (int step = 0; worst && step < most_pivots(points.dimension()); ++step) {
    Active_set<double> basis;
    basis.assign(ball.support(), points.dimension(), coordinate);
    basis.add(list[*worst], points.dimension(), coordinate);
    Sphere<Exact> next = ball_of(basis.support());
    if (!next.is_basis() || next.support() == ball.support())
      break;
    ball = std::move(next);
    worst = furthest_outside(ball, list);
  }
  for (Active_set<Exact> basis; worst; worst = furthest_outside(ball, list)) {
    if (basis.support().empty())
      basis.assign(ball.support(), points.dimension(), points.exact);
    basis.add(list[*worst], points.dimension(), points.exact);
    ball = Sphere<Exact>(points, basis.support());
  }
  return ball;
}

template <class Exact>
Sphere<Exact> ball_of_list(const Ball_points<Exact>& points, Span<const Index> list,
                           const std::vector<Index>& start) {
  return ball_from_guess(points, list, rounded_ball(points, list, start).support, start);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_PIVOTING_H
