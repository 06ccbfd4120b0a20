// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The smallest ball around points in any dimension.

#ifndef CGAL_PARALLEL_SMALLEST_ENCLOSING_BALL_H
#define CGAL_PARALLEL_SMALLEST_ENCLOSING_BALL_H

#include <CGAL/Parallel/internal/ball/enclosing_ball.h>
#include <CGAL/Parallel/tags.h>

#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup balls
/// @{

/// What `smallest_enclosing_ball` returns.
template <class Point, class FT>
struct Enclosing_ball {
  Point center;
  FT squared_radius;
  /// The ascending positions of at most d + 1 points that have the same smallest ball, and none of
  /// which can be left out.
  std::vector<Index> support;
};

/// The smallest ball that contains `points`.
///
/// The support is exact. With exact numbers so are the centre and the squared radius. With doubles
/// or floats the centre is rounded, and the squared radius is rounded up so that the ball has every
/// point.
///
/// \tparam Method `Default_tag`, `Sampling_tag`, `Orthant_scan_tag`, `Welzl_tag`,
///   `Welzl_move_to_front_tag` or `Welzl_pivoting_tag`. All give the same result.
/// \tparam PointRange a model of `ConstRange`.
/// \param points a range of points in any dimension.
/// \param np optional: `point_map`, and search traits as `geom_traits`. For points that are neither
///   a kernel's nor arrays, the centre is a `std::vector` of numbers.
/// \return a `std::optional<Enclosing_ball>`; none for no points.
/// \throws std::invalid_argument if a coordinate is NaN, infinite or so large that squared
///   distances would overflow, or if the dimensions differ.
/// \throws std::length_error if `Index` cannot number the points.
/// \complexity The default usually reads the points once. Welzl's methods take time exponential in
///   the dimension.
template <class Method = Default_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
auto smallest_enclosing_ball(const PointRange& points,
                             const NamedParameters& np = parameters::default_values()) {
  static_assert(
      internal::is_one_of<Method, Default_tag, Sampling_tag, Orthant_scan_tag, Welzl_tag,
                          Welzl_move_to_front_tag, Welzl_pivoting_tag>,
      "CGAL::Parallel: a ball's method is Default_tag, Sampling_tag, Orthant_scan_tag, Welzl_tag, "
      "Welzl_move_to_front_tag or Welzl_pivoting_tag");
  using Set = internal::Point_set<PointRange, NamedParameters>;
  using Number = typename Set::Number;
  using Center = std::conditional_t<internal::has_point_traits<typename Set::Point>,
                                    typename Set::Point, std::vector<Number>>;
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  const Set set(points, np);
  std::optional<Enclosing_ball<Center, Number>> ball;
  if (set.size() > 0) {
    auto numbers = internal::enclosing_ball<Method>(set);
    ball = {internal::Point_construction<Center>::make(internal::Span<Number>(numbers.center)),
            numbers.squared_radius, std::move(numbers.support)};
  }
  return ball;
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_SMALLEST_ENCLOSING_BALL_H
