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
        return rows[2][0] * (u[1] * v[2] - u[2] * v[1]) + rows[2][1] * (u[2] * v[0] - u[0] * v[2]) +
               rows[2][2] * (u[0] * v[1] - u[1] * v[0]);
    };
    return sign_of(determinant, origin, others...);
  }

  template <class... Points>
  static Sign in_sphere(const Point& p, const Points&... simplex) {
    return sign_of(Lifted_determinant(), p, simplex...);
  }

private:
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
  /// In degree 5 that is five times as much of the polynomial's, and 2^-26 covers the roundings
  /// too.
  template <class Polynomial, class... Points>
  static Sign sign_of([[maybe_unused]] const Polynomial& polynomial,
                      [[maybe_unused]] const Point& origin,
                      [[maybe_unused]] const Points&... others) {
    if constexpr (applies()) {
      const auto from_origin = [&](const Point& p) {
        std::array<Rounded_value, D> row;
        for (int axis = 0; axis < D; ++axis) {
          const auto a = interval(origin, axis), b = interval(p, axis);
          row[axis] = Rounded_value(b.inf() - a.inf());
          row[axis].magnitude += 0x1p30 * ((a.sup() - a.inf()) + (b.sup() - b.inf()));
        }
        return row;
      };
      const Rounded_value result = polynomial(std::array{from_origin(others)...});
      if (std::abs(result.value) > 0x1p-26 * result.magnitude)
        return result.value > 0 ? POSITIVE : NEGATIVE;
    }
    return ZERO;
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_LAZY_FILTER_H
