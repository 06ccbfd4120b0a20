// SPDX-License-Identifier: GPL-3.0-or-later
//
// The default method for points that lie on one sphere within rounding, as those of a generated or
// a polished ball do. It is the same pass, by excesses that are far finer than the rounding.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_THIN_SHELL_H
#define CGAL_PARALLEL_INTERNAL_BALL_THIN_SHELL_H

#include <CGAL/Parallel/internal/ball/completion.h>
#include <CGAL/Parallel/internal/runtime/ordering/select.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// At least the squared distance between the two centres.
template <class Exact>
double squared_drift(const Ball_rows& points, const Sphere<Exact>& ball, const Fine_sphere& fine) {
  const std::vector<Index>& support = ball.support();
  const int dimension = points.dimension();
  double sum = 0;
  const auto add = [&](const Interval& gap) { sum += square((std::max)(-gap.inf(), gap.sup())); };
  // The excesses of a whole simplex tell where its centre is.
  Short_array<double> excesses(support.size());
  bool are_telling = support.size() > std::size_t(dimension);
  for (std::size_t i = 0; i < support.size(); ++i)
    are_telling &= std::abs(excesses[i] = fine.excess(support[i])) < 0x1p40 * fine.error();
  if (are_telling) {
    const Interval::Protector upward_rounding;
    const Interval error(-2.01 * fine.error(), 2.01 * fine.error());
    Circumcenter<Interval> drift;
    drift.solve(
        support.size(), dimension,
        [&](std::size_t i, int axis) { return Interval(points.rows[support[i]][axis]); },
        [&](std::size_t i) { return Interval(excesses[i + 1]) - excesses[0] + error; });
    for (int axis = 0; axis < dimension; ++axis)
      add(drift.offset(axis));
    if (drift.is_independent() && sum < 0x1p-112 * ball.outer_limit())
      return sum;
  }
  sum = 0;
  for (std::size_t axis = 0; axis < fine.node().size(); ++axis)
    add(ball.center_less(int(axis), fine.node()[axis], fine.shift()[axis]));
  return sum;
}

/// A row whose excess is at most this is strictly inside the ball.
template <class Exact>
double inner_excess(const Ball_rows& points, const Sphere<Exact>& ball, const Fine_sphere& fine) {
  // Moving the fine centre changes the difference between the excesses of a row and of a point of
  // the support by at most twice the drift times their distance: a diameter, or a little more.
  const double drift = squared_drift(points, ball, fine);
  if (!(drift < 0x1p-40 * ball.outer_limit()))
    return -std::numeric_limits<double>::infinity();
  return fine.excess(ball.support()[0]) - 2.01 * fine.error() -
         4.01 * std::sqrt(drift) * std::sqrt(ball.outer_limit());
}

template <class Exact>
struct Ball_and_boundary {
  Sphere<Exact> ball;
  Buffer<Index> boundary;
};

/// The ball of points that may be within rounding of it.
/// \param list checked, ascending, and with the `guess`.
template <class Exact>
Ball_and_boundary<Exact> ball_of_shell(const Ball_points<Exact>& points, const Buffer<Index>& list,
                                       std::vector<Index> guess) {
  const bool has_others = list.size() > guess.size();
  const auto fine = has_others ? refine_support(points, list, guess) : std::nullopt;
  std::sort(guess.begin(), guess.end());
  Sphere<Exact> ball(points, guess);
  if (ball.is_basis()) {
    if (!has_others)
      return {std::move(ball), list};
    Contact contact = fine ? ball.not_inside(rows_above(points.rows, list, *fine,
                                                        inner_excess(points, ball, *fine)))
                           : ball.not_inside(list);
    if (!contact.has_outsider)
      return {std::move(ball), std::move(contact.points)};
  }
  ball = ball_from_guess(points, list, guess, {list[0]});
  Buffer<Index> boundary = ball.not_inside(list).points;
  return {std::move(ball), std::move(boundary)};
}

/// Adds the few that the ascending list lacks.
inline void include_in(Buffer<Index>& list, const std::vector<Index>& few) {
  for (const Index i : few)
    if (const auto place = std::lower_bound(list.begin(), list.end(), i);
        place == list.end() || *place != i)
      list.insert(place, i);
}

template <class Exact>
Fine_sphere fine_sphere_of(const Ball_points<Exact>& points, const Sphere<Exact>& ball) {
  Ball_center center = ball.center();
  for (std::size_t axis = 0; axis < center.size(); ++axis)
    center[axis] = ball.center_less(int(axis), 0, 0).sup();
  Fine_sphere fine(points, center, ball.support()[0]);
  for (std::size_t axis = 0; axis < center.size(); ++axis)
    fine.move(axis, ball.center_less(int(axis), center[axis], 0).sup());
  fine.pass_through(ball.support()[0]);
  return fine;
}

/// Nothing if the points turn out not to be so close to the sample's ball.
/// \param guess at the support of the checked `sample`.
/// \param rank so many of the sample lie in the layer that the pass keeps.
template <class Exact>
std::optional<Solved_ball<Exact>> ball_of_thin_shell(const Ball_points<Exact>& points,
                                                     const Buffer<Index>& sample,
                                                     std::vector<Index> guess, std::size_t rank) {
  std::optional<Fine_sphere> fine = refine_support(points, sample, guess);
  if (!fine)
    return std::nullopt;
  auto excesses = tabulate(sample.size(), [&](std::size_t k) { return fine->excess(sample[k]); });
  double limit = quickselect(excesses.data(), sample.size(),
                             sample.size() - (std::min)(rank, sample.size()), std::less<>())
                     .value -
                 4 * fine->error();
  constexpr int most_passes = 3;
  for (int pass = 0; pass < most_passes; ++pass) {
    Buffer<Index> kept = rows_above(points.rows, All_positions{points.size()}, *fine, limit);
    points.check(kept);
    include_in(kept, guess);
    auto [ball, boundary] = ball_of_shell(points, kept, guess);
    if (kept.size() == points.size() || limit <= inner_excess(points, ball, *fine))
      return Solved_ball<Exact>{canonical_ball(points, std::move(ball), boundary), std::nullopt};
    if (!Fine_sphere::fits(points, ball.center(), ball.inner_limit()))
      break;
    guess = ball.support();
    fine = fine_sphere_of(points, ball);
    limit = limit / 4 - 4 * fine->error();
  }
  return std::nullopt;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_THIN_SHELL_H
