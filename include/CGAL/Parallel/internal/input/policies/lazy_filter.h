// SPDX-License-Identifier: GPL-3.0-or-later
//
// A floating-point filter before the predicates of a lazy exact kernel. CGAL's own serves only
// points that are doubles, and takes interval arithmetic for constructed ones.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_LAZY_FILTER_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_LAZY_FILTER_H

#include <CGAL/Parallel/internal/geometry/sphere_predicates.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>

#include <array>
#include <cmath>

namespace CGAL::Parallel::internal {

template <class Point>
using Interval_coordinates = decltype(std::declval<const Point&>().approx().cartesian(0).inf());

/// Each test gives `ZERO` where it cannot tell, and always for other traits.
template <int D, Asks What, class Traits, class Point>
class Lazy_filter {
public:
  using Vector = std::array<Rounded_value, D>;

  /// `NEGATIVE` if `p` is lower along the axis.
  static Sign compare([[maybe_unused]] int axis, [[maybe_unused]] const Point& p,
                      [[maybe_unused]] const Point& q) {
    if constexpr (applies()) {
      const auto a = interval(p, axis), b = interval(q, axis);
      return a.sup() < b.inf() ? NEGATIVE : b.sup() < a.inf() ? POSITIVE : ZERO;
    } else {
      return ZERO;
    }
  }

  template <class... Points>
  static Sign orientation(const Point& origin, const Points&... others) {
    const auto determinant = [](const auto& rows) {
      const auto &u = rows[0], &v = rows[1];
      if constexpr (D == 2)
        return u[0] * v[1] - u[1] * v[0];
      else
        return product(cross_product(u, v), rows[2]);
    };
    return sign_of(determinant, origin, others...);
  }

  template <class... Points>
  static Sign in_sphere(const Point& p, const Points&... simplex) {
    return sign_of(Lifted_determinant(), p, simplex...);
  }

  /// Of the plane through three points in space, towards its positive side.
  static Vector normal([[maybe_unused]] const Point& a, [[maybe_unused]] const Point& b,
                       [[maybe_unused]] const Point& c) {
    if constexpr (applies())
      return cross_product(offset(a, b), offset(a, c));
    else
      return {};
  }

  /// `POSITIVE` if `q` is further than `p` along such a normal.
  static Sign compare_along(const Vector& normal, const Point& p, const Point& q) {
    return sign_of([&](const auto& rows) { return product(normal, rows[0]); }, p, q);
  }

private:
  static Vector cross_product(const Vector& u, const Vector& v) {
    return {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
  }

  static Rounded_value product(const Vector& u, const Vector& v) {
    return v[0] * u[0] + v[1] * u[1] + v[2] * u[2];
  }

  static constexpr bool applies() {
    if constexpr (is_detected<Interval_coordinates, Point>)
      return coordinates_decide<D, What, Traits>();
    else
      return false;
  }

  static auto interval(const Point& p, int axis) {
    return p.approx().cartesian(Cartesian_axes<D, Traits>::axes[axis]);
  }

  /// A magnitude is raised so that the true difference is within 2^-29 of it from the computed one.
  static Vector offset(const Point& origin, const Point& p) {
    Vector row;
    for (int axis = 0; axis < D; ++axis) {
      const auto a = interval(origin, axis), b = interval(p, axis);
      row[axis] = Rounded_value(b.inf() - a.inf());
      row[axis].magnitude += 0x1p30 * ((a.sup() - a.inf()) + (b.sup() - b.inf()));
    }
    return row;
  }

  /// In degree 5 the offsets' errors are five times as much of the polynomial's magnitude, and
  /// 2^-26 covers the roundings too.
  template <class Polynomial, class... Points>
  static Sign sign_of([[maybe_unused]] const Polynomial& polynomial,
                      [[maybe_unused]] const Point& origin,
                      [[maybe_unused]] const Points&... others) {
    if constexpr (applies()) {
      const Rounded_value result =
          polynomial(std::array<Vector, sizeof...(Points)>{offset(origin, others)...});
      if (std::abs(result.value) > 0x1p-26 * result.magnitude)
        return result.value > 0 ? POSITIVE : NEGATIVE;
    }
    return ZERO;
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_LAZY_FILTER_H
