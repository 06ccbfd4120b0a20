// SPDX-License-Identifier: GPL-3.0-or-later
//
// From spheres of different radii to their smallest ball, by Clarkson's iteration as in
// completion.h. A parallel pass keeps the spheres that are not certainly inside a sample's ball.
// Pivoting on the furthest solves those, in floating point and then exactly. Intervals usually
// prove the first result, and then nothing exact is computed.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_SPHERES_BALL_OF_SPHERES_H
#define CGAL_PARALLEL_INTERNAL_BALL_SPHERES_BALL_OF_SPHERES_H

#include <CGAL/Parallel/internal/ball/sphere.h>
#include <CGAL/Parallel/internal/ball/spheres/tangent_ball.h>
#include <CGAL/Parallel/internal/geometry/distances.h>
#include <CGAL/Parallel/internal/runtime/ordering/sample.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Exact>
class Ball_of_spheres {
public:
  /// \param rows the checked centres, each with its radius as one more axis. There is one.
  /// \param slack no number of a row is further than this from the true one.
  Ball_of_spheres(Rows<const double, any_dimension> rows, double slack,
                  std::function<Exact(Index, std::size_t)> exact)
      : rows_(rows), dimension_(std::size_t(rows.dimension() - 1)),
        slack_(slack), exact_{dimension_, std::move(exact)},
        rounded_{dimension_, [rows](Index i, std::size_t axis) { return rows[i][axis]; }} {}

  Ball_of_spheres(const Ball_of_spheres&) = delete;
  Ball_of_spheres& operator=(const Ball_of_spheres&) = delete;

  /// A basis, with what a test in floating point needs.
  struct Ball {
    std::vector<Index> members;
    std::vector<double> rounded; ///< The centre, and then the radius.
    double margin;               ///< Bounds the error of a computed `reach` near the radius.
  };

  Tangent_ball<Exact> exact(const Ball& ball) const {
    return Tangent_ball<Exact>::of(exact_, ball.members).value();
  }

  Ball solve() const {

    constexpr std::size_t sample_factor = 8; // A larger sample, against more for the pass to keep.
    Buffer<Index> working = sample_positions(
        rows_.size,
        (std::min)(rows_.size, sample_factor * std::size_t(std::sqrt(double(rows_.size)))));
    for (;;) {
      Ball ball = ball_of(working);
      const Buffer<Index> kept = not_inside(ball);
      // From all that touch it, so that the support has the first of any copies.
      if (!furthest_outside(ball, kept))
        return kept.size() == ball.members.size() ? std::move(ball) : ball_of(kept);
      working.insert(working.end(), kept.begin(), kept.end());
      sort_unique(working);
    }
  }

  /// Whether the ascending `support` is a basis whose ball has all the spheres.
  bool is_support(const std::vector<Index>& support) const {
    const std::optional<Ball> ball = ball_if_basis(support);
    return ball && !furthest_outside(*ball, not_inside(*ball));
  }

  /// The radius, raised so that it is no less than any distance from `center` plus a radius.
  double covering_radius(const Ball& ball, const std::vector<double>& center,
                         double rounding) const {
    Ball wider = ball;
    wider.margin += rounding * size_of(ball.rounded);
    const Buffer<Index> kept = not_inside(wider);
    return (std::max)(ball.rounded.back(), furthest(center, kept).distance);
  }

private:
  /// How far from `center` a sphere extends.
  double reach(const std::vector<double>& center, Index i) const {
    return std::sqrt(squared_distance(rows_[i], center.data(), int(dimension_))) +
           rows_[i][dimension_];
  }

  Far_row furthest(const std::vector<double>& center, const Buffer<Index>& list) const {
    return furthest_of(list, [&](Index i) { return reach(center, i); });
  }

  static double size_of(const std::vector<double>& values) {
    double sum = 0;
    for (const double x : values)
      sum += std::abs(x);
    return sum;
  }

  /// \param error bounds the sum of the values' errors.
  Ball with_margin(std::vector<Index> members, std::vector<double> rounded, double error) const {
    // A reach is off by (d + 4) 2^-53 of itself. The last term covers squares that underflow.
    const double margin =
        error + unfused(double(dimension_ + 1) * (unfused(0x1p-51 * rounded.back()) + slack_)) +
        0x1p-500;
    return {std::move(members), std::move(rounded), margin};
  }

  Ball rounded_from(const Tangent_ball<Exact>& ball) const {
    std::vector<double> rounded;
    for (std::size_t axis = 0; axis <= dimension_; ++axis)
      rounded.push_back(rounded_surd(ball.value(axis)));
    return with_margin(ball.members(), rounded, unfused(0x1p-49 * size_of(rounded)));
  }

  /// None unless intervals prove a basis, and give its ball closely.
  std::optional<Ball> enclosed_ball(const std::vector<Index>& members) const try {
    std::vector<double> rounded;
    double width = 0;
    {
      const Interval::Protector upward_rounding;
      const Sphere_source<Interval> source{dimension_, [this](Index i, std::size_t axis) {
                                             return Interval(rows_[i][axis]) +
                                                    Interval(-slack_, slack_);
                                           }};
      const auto ball = Tangent_ball<Interval>::of(source, members);
      if (!ball)
        return std::nullopt;
      for (std::size_t axis = 0; axis <= dimension_; ++axis) {
        const Interval value = ball->value(axis).a;
        rounded.push_back(roundest(value.inf(), value.sup()));
        width = (Interval(value.sup()) - value.inf() + width).sup();
      }
    }
    return width <= unfused(0x1p-41 * rounded.back()) + unfused(0x1p-50 * size_of(rounded))
               ? std::optional(with_margin(members, rounded, 2 * width))
               : std::nullopt;
  } catch (const Uncertain_conversion_exception&) {
    return std::nullopt;
  }

  std::optional<Ball> ball_if_basis(const std::vector<Index>& members) const {
    if (auto ball = std::isfinite(slack_) ? enclosed_ball(members) : std::nullopt)
      return ball;
    const auto ball = Tangent_ball<Exact>::of(exact_, members);
    return ball ? std::optional(rounded_from(*ball)) : std::nullopt;
  }

  auto may_be_outside(const Ball& ball) const {
    return [this, &ball, limit = std::nextafter(ball.rounded.back() - ball.margin, -HUGE_VAL)](
               std::size_t i) { return !(reach(ball.rounded, Index(i)) <= limit); };
  }
  Buffer<Index> not_inside(const Ball& ball) const {
    return indices_where(rows_.size, may_be_outside(ball));
  }

  /// Positive for a sphere that is certainly not contained, and zero if that needs an exact test.
  Sign rough_side(const Ball& ball, Index i, double reached) const {
    if (std::abs(reached - ball.rounded.back()) > ball.margin)
      return reached > ball.rounded.back() ? POSITIVE : NEGATIVE;
    const auto is_copy = [&](Index m) {
      return m == i || (slack_ == 0 && rows_.has_at(i, rows_[m]));
    };
    return std::any_of(ball.members.begin(), ball.members.end(), is_copy) ? NEGATIVE : ZERO;
  }

  /// \param list has the ball's members.
  std::optional<Index> furthest_outside(const Ball& ball, const Buffer<Index>& list) const {
    const Buffer<Index> outer = filter_indices(list, may_be_outside(ball));
    if (const auto [reached, i] = furthest(ball.rounded, outer);
        rough_side(ball, i, reached) == POSITIVE)
      return i;
    const Buffer<Index> open = filter_indices(
        outer, [&](Index i) { return rough_side(ball, i, reach(ball.rounded, i)) == ZERO; });
    if (open.empty())
      return std::nullopt;
    const std::size_t first = find_first(0, open.size(), [&, tangent = exact(ball)](std::size_t k) {
      return !tangent.contains(open[k]);
    });
    return first < open.size() ? std::optional(open[first]) : std::nullopt;
  }

  /// A guess at the support, from at most a fixed number of steps.
  std::vector<Index> rounded_support(const Buffer<Index>& list) const {
    auto ball = Tangent_ball<double>::of(rounded_, {list[0]});
    std::vector<Index> support{list[0]};
    std::vector<double> center(dimension_ + 1);
    for (std::size_t step = 0; ball && step < 50 + 20 * dimension_; ++step) {
      support = ball->members();
      for (std::size_t axis = 0; axis <= dimension_; ++axis)
        center[axis] = ball->value(axis).a;
      const auto [reached, outermost] = furthest(center, list);
      if (!(reached > center.back() + unfused(0x1p-48 * size_of(center))))
        break;
      ball = ball->grown(outermost);
    }
    return support;
  }

  Ball ball_of(const Buffer<Index>& list) const {
    std::optional<Ball> guess = ball_if_basis(rounded_support(list));
    Ball ball = guess ? std::move(*guess) : ball_if_basis({list[0]}).value();
    while (const std::optional<Index> outsider = furthest_outside(ball, list))
      ball = rounded_from(exact(ball).grown(*outsider).value());
    return ball;
  }

  Rows<const double, any_dimension> rows_;
  std::size_t dimension_;
  double slack_;
  Sphere_source<Exact> exact_;
  Sphere_source<double> rounded_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_SPHERES_BALL_OF_SPHERES_H
