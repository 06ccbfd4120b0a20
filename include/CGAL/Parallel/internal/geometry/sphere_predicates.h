// SPDX-License-Identifier: GPL-3.0-or-later
//
// Exact in-circle and in-sphere tests on finite doubles, filtered as in predicates.h.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_SPHERE_PREDICATES_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_SPHERE_PREDICATES_H

#include <CGAL/Parallel/internal/geometry/predicates.h>

#include <cmath>

namespace CGAL::Parallel::internal {

/// A polynomial's value in floating point, beside the sum of its monomials' magnitudes. If each
/// monomial has passed through at most k roundings, the error is below (k + 1) u `magnitude`.
struct Rounded_value {
  double value, magnitude;

  Rounded_value() = default;
  Rounded_value(double rounded, double bound) : value(rounded), magnitude(bound) {}

  /// A difference of coordinates. The allowance keeps every magnitude up to degree 5 far above what
  /// a product can lose by underflow.
  explicit Rounded_value(double difference)
      : value(difference), magnitude(std::abs(difference) + 0x1p-190) {}

  friend Rounded_value operator+(Rounded_value a, Rounded_value b) {
    return {a.value + b.value, a.magnitude + b.magnitude};
  }
  friend Rounded_value operator-(Rounded_value a, Rounded_value b) {
    return {a.value - b.value, a.magnitude + b.magnitude};
  }
  friend Rounded_value operator*(Rounded_value a, Rounded_value b) {
    return {a.value * b.value, a.magnitude * b.magnitude};
  }
};

/// The determinant of vectors that are each followed by their squared length, signed so that it is
/// positive if the origin is inside the sphere of a positively oriented simplex.
/// A row may have one more entry, a difference of weights, by which its length is lowered. That is
/// one more rounding.
struct Lifted_determinant {
  /// A monomial passes through 11 roundings.
  template <class Number, std::size_t Width>
  CGAL_PARALLEL_FORCE_INLINE auto
  operator()(const std::array<std::array<Number, Width>, 3>& rows) const {
    const auto &a = rows[0], &b = rows[1], &c = rows[2];
    const auto lift = [](const auto& p) {
      if constexpr (Width == 2)
        return p[0] * p[0] + p[1] * p[1];
      else
        return p[0] * p[0] + p[1] * p[1] - p[2];
    };
    return lift(a) * (b[0] * c[1] - b[1] * c[0]) + lift(b) * (c[0] * a[1] - c[1] * a[0]) +
           lift(c) * (a[0] * b[1] - a[1] * b[0]);
  }

  /// A monomial passes through 16 roundings.
  template <class Number, std::size_t Width>
  auto operator()(const std::array<std::array<Number, Width>, 4>& rows) const {
    const auto &a = rows[0], &b = rows[1], &c = rows[2], &d = rows[3];
    const auto lift = [](const auto& p) {
      if constexpr (Width == 3)
        return p[0] * p[0] + p[1] * p[1] + p[2] * p[2];
      else
        return p[0] * p[0] + p[1] * p[1] + p[2] * p[2] - p[3];
    };
    const auto shadow = [](const auto& p, const auto& q) { return p[0] * q[1] - p[1] * q[0]; };
    const auto ab = shadow(a, b), ac = shadow(a, c), ad = shadow(a, d), bc = shadow(b, c),
               bd = shadow(b, d), cd = shadow(c, d);
    return (lift(a) * (b[2] * cd - c[2] * bd + d[2] * bc) -
            lift(b) * (a[2] * cd - c[2] * ad + d[2] * ac)) +
           (lift(c) * (a[2] * bd - b[2] * ad + d[2] * ab) -
            lift(d) * (a[2] * bc - b[2] * ac + c[2] * ab));
  }
};

template <int D, class... Points>
CGAL_PARALLEL_NO_INLINE Sign exact_in_sphere(const Coordinates<D>& p, const Points&... simplex) {
  return exact_sign_from<D, D + 1, D + 2>(p, {simplex...}, Lifted_determinant());
}

/// Positive if `p` is inside the sphere through a positively oriented simplex.
template <int D, class... Points>
CGAL_PARALLEL_FORCE_INLINE Sign in_sphere(const Coordinates<D>& p, const Points&... simplex) {
  const auto from_p = [&](const Coordinates<D>& q) {
    std::array<Rounded_value, D> row;
    for (int axis = 0; axis < D; ++axis)
      row[axis] = Rounded_value(q[axis] - p[axis]);
    return row;
  };
  const Rounded_value determinant = Lifted_determinant()(std::array{from_p(simplex)...});
  constexpr double relative_error = (D == 2 ? 12 : 18) * 0x1p-53;
  if (std::abs(determinant.value) > relative_error * determinant.magnitude)
    return determinant.value > 0 ? POSITIVE : NEGATIVE;
  return exact_in_sphere<D>(p, simplex...);
}

CGAL_PARALLEL_NO_INLINE inline Sign in_circle_carefully(const Coordinates<2>& p,
                                                        const Coordinates<2>& a,
                                                        const Coordinates<2>& b,
                                                        const Coordinates<2>& c) {
  return in_sphere<2>(p, a, b, c);
}

/// `in_sphere<2>`, behind a filter that is coarser and costs half as much. As 2 |b| |c| is at most
/// |b|^2 + |c|^2, the monomials' magnitudes sum to at most that of the products of two lifts.
CGAL_PARALLEL_FORCE_INLINE Sign in_circle(const Coordinates<2>& p, const Coordinates<2>& a,
                                          const Coordinates<2>& b, const Coordinates<2>& c) {
  const double ax = a[0] - p[0], ay = a[1] - p[1], bx = b[0] - p[0], by = b[1] - p[1],
               cx = c[0] - p[0], cy = c[1] - p[1];
  const double al = ax * ax + ay * ay, bl = bx * bx + by * by, cl = cx * cx + cy * cy;
  const double determinant =
      al * (bx * cy - by * cx) + (ax * (by * cl - bl * cy) + ay * (bl * cx - bx * cl));
  // The allowance covers a lift that underflows times one that is large.
  constexpr double least = 0x1p-400;
  const double error = 0x1p-49 * ((al + least) * (bl + cl + least) + bl * cl);
  // The sign comes first: it is the branch that cannot be predicted, and it is known sooner.
  if (determinant > 0)
    return CGAL_PARALLEL_LIKELY(determinant > error) ? POSITIVE : in_circle_carefully(p, a, b, c);
  return CGAL_PARALLEL_LIKELY(-determinant > error) ? NEGATIVE : in_circle_carefully(p, a, b, c);
}

/// Positive if `p`, which is in the plane of a triangle, is inside its circumcircle. That circle is
/// where the plane meets the sphere through the triangle and any further point.
inline Sign in_coplanar_circle(const Coordinates<3>& p, const Coordinates<3>& a,
                               const Coordinates<3>& b, const Coordinates<3>& c) {
  const Shadow shadow(a, b, c);
  // A step as long as an edge suits the filter. It goes towards zero, so it cannot overflow.
  const double start = a[shadow.axis];
  double step = 0;
  for (int axis = 0; axis < 3; ++axis)
    step = (std::max)(step, std::abs(b[axis] - a[axis]));
  Coordinates<3> apex = a;
  double& end = apex[shadow.axis];
  end = start - std::copysign(step, start);
  if (end == start || !std::isfinite(end))
    end = start == 0 ? 1 : 0;
  // The axes x, z, y are left-handed.
  const bool is_positive =
      (shadow.orientation == POSITIVE) == ((end > start) == (shadow.axis != 1));
  return is_positive ? in_sphere<3>(p, a, b, c, apex) : in_sphere<3>(p, b, a, c, apex);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_SPHERE_PREDICATES_H
