// SPDX-License-Identifier: GPL-3.0-or-later
//
// Exact power tests on weighted points of finite doubles, filtered as in sphere_predicates.h. Each
// is positive if `p` conflicts with a simplex: if, lifted to its squared length less its weight, it
// is below the plane of the lifted simplex.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_POWER_PREDICATES_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_POWER_PREDICATES_H

#include <CGAL/Parallel/internal/geometry/sphere_predicates.h>

#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

template <int D>
struct Weighted_coordinates : Coordinates<D> {
  double weight;
};

template <class Point>
inline constexpr bool has_weight = false;
template <int D>
inline constexpr bool has_weight<Weighted_coordinates<D>> = true;

/// The differences of the coordinates, and then of the weights.
template <class Number, int D>
std::array<Number, D + 1> weighted_offset(const Weighted_coordinates<D>& p,
                                          const Weighted_coordinates<D>& q) {
  std::array<Number, D + 1> row;
  for (int axis = 0; axis <= D; ++axis) {
    const double to = axis < D ? q[axis] : q.weight, from = axis < D ? p[axis] : p.weight;
    if constexpr (std::is_same_v<Number, Rounded_value>)
      row[axis] = Rounded_value(to - from);
    else
      row[axis] = Number(to) - Number(from);
  }
  return row;
}

/// For a positive simplex.
template <int D, class... Points>
CGAL_PARALLEL_NO_INLINE Sign power_test(const Weighted_coordinates<D>& p,
                                        const Points&... simplex) {
  if (((simplex.weight == p.weight) && ...))
    return in_sphere<D>(p, static_cast<const Coordinates<D>&>(simplex)...);
  const Rounded_value determinant =
      Lifted_determinant()(std::array{weighted_offset<Rounded_value>(p, simplex)...});
  if (std::abs(determinant.value) > (D == 2 ? 14 : 20) * 0x1p-53 * determinant.magnitude)
    return determinant.value > 0 ? POSITIVE : NEGATIVE;
  return exact_sign([&](auto zero) -> decltype(zero) {
    return Lifted_determinant()(std::array{weighted_offset<decltype(zero)>(p, simplex)...});
  });
}

/// `power_test` behind the filter of `in_circle`, whose bound holds with each lift raised by the
/// magnitude of its weight.
CGAL_PARALLEL_FORCE_INLINE Sign power_test_2(const Weighted_coordinates<2>& p,
                                             const Weighted_coordinates<2>& a,
                                             const Weighted_coordinates<2>& b,
                                             const Weighted_coordinates<2>& c) {
  const auto row = [&p](const Weighted_coordinates<2>& q) {
    const double x = q[0] - p[0], y = q[1] - p[1], weight = q.weight - p.weight,
                 length = x * x + y * y;
    return std::array{x, y, length - weight, length + std::abs(weight)};
  };
  const auto [ax, ay, al, am] = row(a);
  const auto [bx, by, bl, bm] = row(b);
  const auto [cx, cy, cl, cm] = row(c);
  const double determinant =
      al * (bx * cy - by * cx) + (ax * (by * cl - bl * cy) + ay * (bl * cx - bx * cl));
  constexpr double least = 0x1p-400;
  const double error = 0x1p-49 * ((am + least) * (bm + cm + least) + bm * cm);
  if (determinant > 0)
    return CGAL_PARALLEL_LIKELY(determinant > error) ? POSITIVE : power_test(p, a, b, c);
  return CGAL_PARALLEL_LIKELY(-determinant > error) ? NEGATIVE : power_test(p, a, b, c);
}

template <class Number, std::size_t Width>
Number weighted_lift(const std::array<Number, Width>& row) {
  Number lift = -row[Width - 1];
  for (std::size_t axis = 0; axis + 1 < Width; ++axis)
    lift = lift + row[axis] * row[axis];
  return lift;
}

/// For a triangle in whose plane `p` is. The lifts are those of space, over a shadow of the plane.
inline Sign coplanar_power_test(const Weighted_coordinates<3>& p, const Weighted_coordinates<3>& a,
                                const Weighted_coordinates<3>& b,
                                const Weighted_coordinates<3>& c) {
  const Shadow shadow(a, b, c);
  const std::size_t x = shadow.axis == 0 ? 1 : 0, y = shadow.axis == 2 ? 1 : 2;
  return shadow.orientation * exact_sign([&](auto zero) -> decltype(zero) {
           using Number = decltype(zero);
           const auto u = weighted_offset<Number>(p, a), v = weighted_offset<Number>(p, b),
                      w = weighted_offset<Number>(p, c);
           return weighted_lift(u) * (v[x] * w[y] - v[y] * w[x]) +
                  weighted_lift(v) * (w[x] * u[y] - w[y] * u[x]) +
                  weighted_lift(w) * (u[x] * v[y] - u[y] * v[x]);
         });
}

/// For a segment on whose line `p` is.
template <int D>
Sign collinear_power_test(const Weighted_coordinates<D>& p, const Weighted_coordinates<D>& a,
                          const Weighted_coordinates<D>& b) {
  std::size_t x = 0;
  while (a[x] == b[x])
    ++x;
  return (a[x] < b[x] ? POSITIVE : NEGATIVE) * exact_sign([&](auto zero) -> decltype(zero) {
           const auto u = weighted_offset<decltype(zero)>(p, a),
                      v = weighted_offset<decltype(zero)>(p, b);
           return weighted_lift(u) * v[x] - weighted_lift(v) * u[x];
         });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_POWER_PREDICATES_H
