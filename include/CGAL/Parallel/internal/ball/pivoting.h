// SPDX-License-Identifier: GPL-3.0-or-later
//
// The ball of a list of the points, by pivoting on the furthest: in floating point for as long as
// that makes progress, and then exactly.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_PIVOTING_H
#define CGAL_PARALLEL_INTERNAL_BALL_PIVOTING_H

#include <CGAL/Parallel/internal/ball/fine_sphere.h>
#include <CGAL/Parallel/internal/ball/sphere.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// The centre of a basis, rounded.
inline Ball_center center_of(const Ball_rows& points, const Active_set<double>& basis) {
  Ball_center center{std::size_t(points.dimension())};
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
template <class List>
Rounded_ball rounded_ball(const Ball_rows& points, const List& list, std::vector<Index> start) {
  const int dimension = points.dimension();
  const auto coordinate = [&](Index i, int axis) { return points.rows[i][axis]; };
  Active_set<double> basis;
  basis.assign(std::move(start), dimension, coordinate);
  double previous = -1;
  for (int step = 0;; ++step) {
    Ball_center center = center_of(points, basis);
    const double squared_radius = points.squared_distance(basis.support()[0], center);
    const Highest_row furthest = highest(points.rows, list, Distance_from{center.data()});
    if (!(furthest.value > squared_radius * (1 + 0x1p-48) && squared_radius > previous) ||
        step == most_pivots(dimension))
      return {std::move(basis).support(), std::move(center), furthest.value};
    previous = squared_radius;
    basis.add(furthest.position, dimension, coordinate);
  }
}

/// Goes on from such a guess with the points that rounding hides from it, and returns about the
/// sphere of the last guess. Each centre is corrected once, by the excesses of its own points.
inline std::optional<Fine_sphere> refine_support(const Ball_rows& points, Span<const Index> list,
                                                 std::vector<Index>& guess) {
  const int dimension = points.dimension();
  const auto coordinate = [&](Index i, int axis) { return points.rows[i][axis]; };
  Active_set<double> basis;
  basis.assign(guess, dimension, coordinate);
  Circumcenter<double> correction;
  for (int step = 0;; ++step) {
    guess = basis.support();
    const Ball_center center = center_of(points, basis);
    if (!Fine_sphere::fits(points, center, points.squared_distance(guess[0], center)))
      return std::nullopt;
    Fine_sphere fine(points, center, guess[0]);
    correction.solve(
        guess.size(), dimension,
        [&](std::size_t i, int axis) { return coordinate(guess[i], axis); },
        [&](std::size_t i) { return fine.excess(guess[i + 1]); });
    for (int axis = 0; axis < dimension; ++axis)
      if (!fine.move(std::size_t(axis), correction.offset(axis)))
        return std::nullopt;
    fine.pass_through(guess[0]);
    const Highest_row furthest = highest(points.rows, list, fine);
    if (!(furthest.value > fine.error()) || step == most_pivots(dimension) ||
        std::find(guess.begin(), guess.end(), furthest.position) != guess.end())
      return fine;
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
        return std::pair(verdict.side == POSITIVE ? verdict.excess : -1, k);
      },
      [](const auto& a, const auto& b) { return a.first > b.first; });
  return worst.first < 0 ? std::nullopt : std::optional(worst.second);
}

/// \param start a basis among the points, for the case that `guess` is none.
/// \pre The list is checked, and not empty.
template <class Exact>
Sphere<Exact> ball_from_guess(const Ball_points<Exact>& points, Span<const Index> list,
                              std::vector<Index> guess, const std::vector<Index>& start) {
  const auto ball_of_guess = [&] {
    std::sort(guess.begin(),
              guess.end()); // As in the result, which then need not be computed again.
    Sphere<Exact> ball(points, guess);
    return ball.is_basis() ? std::move(ball) : Sphere<Exact>(points, start);
  };
  Sphere<Exact> ball = ball_of_guess();
  auto worst = furthest_outside(ball, list);
  if (worst && refine_support(points, list, guess)) {
    ball = ball_of_guess();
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
