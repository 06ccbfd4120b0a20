// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a user's points to the ball's engine, and from its sphere to the user's number type.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_ENCLOSING_BALL_H
#define CGAL_PARALLEL_INTERNAL_BALL_ENCLOSING_BALL_H

#include <CGAL/Parallel/internal/ball/one_pass.h>
#include <CGAL/Parallel/internal/ball/orthant_scan.h>
#include <CGAL/Parallel/internal/ball/welzl.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>
#include <CGAL/Parallel/internal/geometry/scaling.h>
#include <CGAL/Parallel/internal/input/coordinates.h>
#include <CGAL/Parallel/internal/input/gate.h>
#include <CGAL/Parallel/internal/input/point_construction.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/tags.h>

#include <CGAL/Exact_rational.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

/// What a published method finds by itself.
template <class Method, class Exact>
Sphere<Exact> ball_of_method(const Ball_points<Exact>& points) {
  if constexpr (std::is_same_v<Method, Sampling_tag>)
    return ball_by_orthant_scans(points, ball_by_sampling(points));
  else if constexpr (std::is_same_v<Method, Orthant_scan_tag>)
    return ball_by_orthant_scans(points, ball_of_first(points));
  else
    return Welzl<Exact>(points, std::is_same_v<Method, Welzl_tag> ? Welzl_variant::plain
                                : std::is_same_v<Method, Welzl_pivoting_tag>
                                    ? Welzl_variant::pivoting
                                    : Welzl_variant::move_to_front)
        .run();
}

template <class Method, class Exact>
Solved_ball<Exact> solve_ball(const Ball_points<Exact>& points) {
  if constexpr (std::is_same_v<Method, Default_tag>) {
    return ball_by_one_pass(points);
  } else {
    Sphere<Exact> ball = ball_of_method<Method>(points);
    Buffer<Index> support(ball.support().begin(), ball.support().end());
    return complete(points, std::move(ball), std::move(support));
  }
}

/// Where squares would underflow, the support is found among a scaled copy.
template <class Method>
Solved_ball<Exact_rational> solve_scaled(const Ball_points<Exact_rational>& points) {
  const Buffer<double> scaled = copy_if_extreme(
      points.size(), points.dimension(),
      [&](std::size_t i, std::size_t axis) { return points.rows[i][axis]; }, points.check_all);
  if (scaled.empty())
    return solve_ball<Method>(points);
  Ball_points<Exact_rational> copy = points;
  copy.rows.coordinates = scaled.data();
  copy.exact = [&copy](Index i, int axis) { return Exact_rational(copy.rows[i][axis]); };
  return {Sphere<Exact_rational>(points, solve_ball<Method>(copy).sphere.support()), std::nullopt};
}

/// At least the squared distance from the centre to each of `list`, or of all rows: the true one,
/// and the one that `Number` computes. It is the true one where that needs no rounding.
template <class Number>
Number covering_squared_radius(const Ball_rows& points, const Ball_center& center,
                               const std::optional<Buffer<Index>>& list) {
  const std::size_t size = list ? list->size() : points.size();
  std::uint64_t most = 0; // Doubles that are not negative compare as their bits do.
  for_each_block(size, default_grain, [&](std::size_t first, std::size_t last) {
    const Interval::Protector upward_rounding; // It is monotone here, as nothing is negative.
    // The volatile variables keep the arithmetic between the changes of the rounding mode.
    const double* const volatile held = center.data();
    const double* const from = held;
    Number own = 0;
    for (const int dimension = points.dimension(); first < last; ++first) {
      const double* row = points.rows[list ? (*list)[first] : first];
      Number sum = 0;
      for (int axis = 0; axis < dimension; ++axis) {
        const auto x = Number(row[axis]), c = Number(from[axis]);
        sum += internal::square(std::max<Number>(x - c, c - x));
      }
      own = (std::max)(own, sum);
    }
    const volatile double result = own;
    write_max(most, bits_of(result));
  });
  return Number(from_bits(most));
}

/// A double for a number, after raising `slack`, the bits of a double, to twice their distance. For
/// a number whose square could overflow the slack is infinite, which makes every test exact.
template <class Number>
double rounded_with_slack(const Number& x, [[maybe_unused]] std::uint64_t& slack) {
  if constexpr (std::is_floating_point_v<Number>) {
    return x;
  } else {
    const auto [low, high] = CGAL::to_interval(x);
    const bool fits = std::abs(low) < largest_moderate && std::abs(high) < largest_moderate;
    write_max(slack,
              bits_of(fits ? 2 * std::abs(high - low) : std::numeric_limits<double>::infinity()));
    return fits ? low : 0;
  }
}

template <class Number>
struct Ball_numbers {
  Short_array<Number> center;
  Number squared_radius;
  std::vector<Index> support;
};

/// \pre There is a point.
template <class Method, class Set, class Number = typename Set::Number>
Ball_numbers<Number> enclosing_ball(const Set& set) {
  const int dimension = set.dimension();
  const std::size_t row_length = std::size_t(dimension);
  Buffer<double> copy;
  Ball_numbers<Number> result{Short_array<Number>(row_length), Number(0), {}};

  if constexpr (is_one_of<Number, double, float>) {
    const Rows<const double, any_dimension> rows{set.array(copy, Checking::by_engine), nullptr,
                                                 set.size(), dimension};
    const Ball_points<Exact_rational> points{
        {rows, 0, std::is_same_v<Number, float>, set.largest(), [&] { set.check(); }},
        [&rows](Index i, int axis) { return Exact_rational(rows[i][axis]); }};
    const auto ball = solve_scaled<Method>(points);
    std::copy_n(ball.sphere.center().data(), dimension, result.center.data());
    result.squared_radius =
        covering_squared_radius<Number>(points, ball.sphere.center(), ball.outermost);
    result.support = ball.sphere.support();
  } else {
    static_assert(!std::is_floating_point_v<Number>,
                  "CGAL::Parallel: a ball takes doubles, floats or exact numbers");
    std::uint64_t slack = 0;
    copy.resize(set.size() * row_length);
    const Rows<const double, any_dimension> rows{copy.data(), nullptr, set.size(), dimension};
    set.for_each_coordinate([&](std::size_t i, int axis, const Number& x) {
      copy[i * row_length + std::size_t(axis)] = rounded_with_slack(x, slack);
    });
    const Ball_points<Exact_value<Number>> points{
        {rows, from_bits(slack), false, largest_moderate, [] {}},
        [&set](Index i, int axis) { return exact_value(set.coordinate(i, axis)); }};
    const auto ball = solve_ball<Method>(points);
    for (int axis = 0; axis < dimension; ++axis)
      result.center[std::size_t(axis)] = Number(ball.sphere.exact().center(axis));
    result.squared_radius = Number(ball.sphere.exact().squared_radius());
    result.support = ball.sphere.support();
  }
  return result;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_ENCLOSING_BALL_H
