// SPDX-License-Identifier: GPL-3.0-or-later
//
// The signed solid angle that a triangle covers as seen from a point. It is positive from behind
// the triangle, and zero from within its plane.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SOLID_ANGLE_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SOLID_ANGLE_H

#include <CGAL/Parallel/internal/geometry/simplices/simplex.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

inline constexpr double half_turn = 3.141592653589793;

/// By Girard's theorem, from the angles between the three planes through the point and an edge.
/// \pre The point is not in the triangle's plane.
CGAL_PARALLEL_NO_INLINE inline double spherical_excess(const Corners& corners,
                                                       const Vector3& point) {
  const auto to = vectors_from<Exact_ring, 3, 3>(point, corners);
  const Exact_ring volume = dot(to[0], cross(to[1], to[2]));
  double excess = -half_turn;
  for (std::size_t k = 0; k < 3; ++k) {
    const Exact_ring x = dot(cross(to[k], to[(k + 1) % 3]), cross(to[k], to[(k + 2) % 3])),
                     yy = dot(to[k], to[k]) * volume * volume, squares = x * x + yy;
    excess += std::atan2(std::sqrt(rounded_quotient(yy, squares)),
                         std::sqrt(rounded_quotient(x * x, squares)) * int(CGAL::sign(x)));
  }
  return excess;
}

/// Off by less than 1e-6, by the formula of Van Oosterom and Strackee (1983) where that allows.
inline double solid_angle(const Corners& corners, const Vector3& point) {
  const Sign side = orientation(corners[0], corners[1], corners[2], point);
  if (side == ZERO)
    return 0;
  std::array<Vector3, 3> to;
  for (std::size_t k = 0; k < 3; ++k) {
    const Vector3 way = difference(corners[k], point);
    to[k] = unit_vector(scaled(way, 1 / largest_component(way)));
  }
  const double y = std::abs(dot(to[0], cross(to[1], to[2]))),
               x = 1 + dot(to[0], to[1]) + dot(to[1], to[2]) + dot(to[2], to[0]);
  // Both vanish on an edge. After an overflow they are NaN.
  return -int(side) *
         (y + std::abs(x) > 0x1p-26 ? 2 * std::atan2(y, x) : spherical_excess(corners, point));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SOLID_ANGLE_H
