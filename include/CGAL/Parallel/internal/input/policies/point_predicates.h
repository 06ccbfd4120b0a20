// SPDX-License-Identifier: GPL-3.0-or-later
//
// A geometry policy's `predicates()`. They take points and not positions, so they also serve points
// that stay in a CGAL triangulation. They have
//   dimension,
//   is_less(p, q)            the lexicographic order,
//   is_less_on(axis, p, q)   unless the points are plain coordinates,
//   orientation(simplex...),
//   in_sphere(p, simplex...) positive if `p` is inside the sphere of a positive simplex,
// and in 3D flat(), the 2D predicates for points in one plane, oriented as CGAL orients them.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_POINT_PREDICATES_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_POINT_PREDICATES_H

#include <CGAL/Parallel/internal/input/policies/lazy_filter.h>
#include <CGAL/Parallel/internal/runtime/detect.h>

#include <CGAL/enum.h>

namespace CGAL::Parallel::internal {

template <class Predicates>
using Member_weighted = typename Predicates::Weighted;

/// Whether they are among those of weighted_predicates.h.
template <class Predicates>
inline constexpr bool are_weighted = is_detected<Member_weighted, Predicates>;

struct Flat_coordinate_predicates {
  static constexpr int dimension = 2;
  using Point = Coordinates<3>;

  static bool is_less(const Point& p, const Point& q) { return p < q; }
  static Sign orientation(const Point& a, const Point& b, const Point& c) {
    return Shadow(a, b, c).orientation;
  }
  static Sign in_sphere(const Point& p, const Point& a, const Point& b, const Point& c) {
    return in_coplanar_circle(p, a, b, c);
  }
};

template <int D>
struct Coordinate_predicates {
  static constexpr int dimension = D;
  using Point = Coordinates<D>;

  static bool is_less(const Point& p, const Point& q) { return p < q; }
  template <class... Points>
  CGAL_PARALLEL_FORCE_INLINE static Sign orientation(const Points&... simplex) {
    return internal::orientation(simplex...);
  }
  template <class... Points>
  CGAL_PARALLEL_FORCE_INLINE static Sign in_sphere(const Point& p, const Points&... simplex) {
    if constexpr (D == 2)
      return in_circle(p, simplex...);
    else
      return internal::in_sphere<D>(p, simplex...);
  }
  static Flat_coordinate_predicates flat() { return {}; }
};

template <int D, class Traits>
struct Traits_predicates;

template <class Traits>
struct Flat_traits_predicates {
  static constexpr int dimension = 2;
  using Point = typename Traits::Point_3;

  const Traits* traits;

  bool is_less(const Point& p, const Point& q) const {
    return traits->compare_xyz_3_object()(p, q) == SMALLER;
  }
  bool is_less_on(int axis, const Point& p, const Point& q) const {
    return Traits_predicates<3, Traits>{traits}.is_less_on(axis, p, q);
  }
  Sign orientation(const Point& a, const Point& b, const Point& c) const {
    return traits->coplanar_orientation_3_object()(a, b, c);
  }
  Sign in_sphere(const Point& p, const Point& a, const Point& b, const Point& c) const {
    return Sign(Bounded_side(traits->coplanar_side_of_bounded_circle_3_object()(a, b, c, p)));
  }
};

template <class Traits>
struct Traits_predicates<2, Traits> {
  static constexpr int dimension = 2;
  using Point = typename Traits::Point_2;
  using Filter = Lazy_filter<2, Asks::sphere_predicates, Traits, Point>;

  const Traits* traits;

  bool is_less_on(int axis, const Point& p, const Point& q) const {
    if (const Sign sign = Filter::compare(axis, p, q); sign != ZERO)
      return sign == NEGATIVE;
    return (axis == 0 ? traits->compare_x_2_object()(p, q) : traits->compare_y_2_object()(p, q)) ==
           SMALLER;
  }
  bool is_less(const Point& p, const Point& q) const {
    const Comparison_result by_x = traits->compare_x_2_object()(p, q);
    return by_x == EQUAL ? is_less_on(1, p, q) : by_x == SMALLER;
  }
  Sign orientation(const Point& a, const Point& b, const Point& c) const {
    if (const Sign sign = Filter::orientation(a, b, c); sign != ZERO)
      return sign;
    return traits->orientation_2_object()(a, b, c);
  }
  Sign in_sphere(const Point& p, const Point& a, const Point& b, const Point& c) const {
    if (const Sign sign = Filter::in_sphere(p, a, b, c); sign != ZERO)
      return sign;
    return traits->side_of_oriented_circle_2_object()(a, b, c, p);
  }
};

template <class Traits>
struct Traits_predicates<3, Traits> {
  static constexpr int dimension = 3;
  using Point = typename Traits::Point_3;
  using Filter = Lazy_filter<3, Asks::sphere_predicates, Traits, Point>;

  const Traits* traits;

  bool is_less_on(int axis, const Point& p, const Point& q) const {
    if (const Sign sign = Filter::compare(axis, p, q); sign != ZERO)
      return sign == NEGATIVE;
    if (axis == 0)
      return traits->less_x_3_object()(p, q);
    return axis == 1 ? bool(traits->less_y_3_object()(p, q))
                     : bool(traits->less_z_3_object()(p, q));
  }
  bool is_less(const Point& p, const Point& q) const { return flat().is_less(p, q); }
  Sign orientation(const Point& a, const Point& b, const Point& c, const Point& d) const {
    if (const Sign sign = Filter::orientation(a, b, c, d); sign != ZERO)
      return sign;
    return traits->orientation_3_object()(a, b, c, d);
  }
  Sign in_sphere(const Point& p, const Point& a, const Point& b, const Point& c,
                 const Point& d) const {
    if (const Sign sign = Filter::in_sphere(p, a, b, c, d); sign != ZERO)
      return sign;
    return traits->side_of_oriented_sphere_3_object()(a, b, c, d, p);
  }
  Flat_traits_predicates<Traits> flat() const { return {traits}; }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_POINT_PREDICATES_H
