// SPDX-License-Identifier: GPL-3.0-or-later
//
// The predicates of point_predicates.h for weighted points. `in_sphere` is the power test, and
// those of dimension 2 also have `in_segment(p, a, b)`, the power test on a line.
// `weigh_the_same(p, q)` is for points at one place.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_WEIGHTED_PREDICATES_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_WEIGHTED_PREDICATES_H

#include <CGAL/Parallel/internal/geometry/power_predicates.h>
#include <CGAL/Parallel/internal/input/policies/point_predicates.h>

namespace CGAL::Parallel::internal {

struct Flat_weighted_predicates : Flat_coordinate_predicates {
  using Weighted = Weighted_coordinates<3>;

  static Sign in_sphere(const Weighted& p, const Weighted& a, const Weighted& b,
                        const Weighted& c) {
    return coplanar_power_test(p, a, b, c);
  }
  static Sign in_segment(const Weighted& p, const Weighted& a, const Weighted& b) {
    return collinear_power_test(p, a, b);
  }
  static bool weigh_the_same(const Weighted& p, const Weighted& q) { return p.weight == q.weight; }
};

template <int D>
struct Weighted_predicates : Coordinate_predicates<D> {
  using Weighted = Weighted_coordinates<D>;

  template <class... Points>
  CGAL_PARALLEL_FORCE_INLINE static Sign in_sphere(const Weighted& p, const Points&... simplex) {
    if constexpr (D == 2)
      return power_test_2(p, simplex...);
    else
      return power_test(p, simplex...);
  }
  static Sign in_segment(const Weighted& p, const Weighted& a, const Weighted& b) {
    return collinear_power_test(p, a, b);
  }
  static bool weigh_the_same(const Weighted& p, const Weighted& q) { return p.weight == q.weight; }
  static Flat_weighted_predicates flat() { return {}; }
};

/// \tparam Space the dimension of the points.
/// \tparam Bare the predicates of their bare points.
template <int Space, class Bare>
struct Weighted_traits_predicates {
  static constexpr int dimension = Bare::dimension;
  using Weighted = void;

  Bare bare;

  template <class Point>
  decltype(auto) center(const Point& p) const {
    if constexpr (Space == 2)
      return bare.traits->construct_point_2_object()(p);
    else
      return bare.traits->construct_point_3_object()(p);
  }

  template <class Point>
  bool is_less(const Point& p, const Point& q) const {
    return bare.is_less(center(p), center(q));
  }

  template <class Point>
  bool is_less_on(int axis, const Point& p, const Point& q) const {
    return bare.is_less_on(axis, center(p), center(q));
  }
  template <class... Points>
  Sign orientation(const Points&... simplex) const {
    return bare.orientation(center(simplex)...);
  }

  /// For a simplex of any dimension. With one point, at the place of `p`: whether `p` is heavier.
  template <class Point, class... Points>
  Sign in_sphere(const Point& p, const Points&... simplex) const {
    if constexpr (Space == 2)
      return bare.traits->power_side_of_oriented_power_circle_2_object()(simplex..., p);
    else
      return bare.traits->power_side_of_oriented_power_sphere_3_object()(simplex..., p);
  }

  template <class Point>
  Sign in_segment(const Point& p, const Point& a, const Point& b) const {
    return in_sphere(p, a, b);
  }

  template <class Point>
  bool weigh_the_same(const Point& p, const Point& q) const {
    return in_sphere(p, q) == ZERO;
  }

  auto flat() const {
    return Weighted_traits_predicates<Space, decltype(bare.flat())>{bare.flat()};
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_WEIGHTED_PREDICATES_H
