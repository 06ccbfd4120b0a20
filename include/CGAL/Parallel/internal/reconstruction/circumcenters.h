// SPDX-License-Identifier: GPL-3.0-or-later
//
// Rounded circumcentres in space, for reconstructions.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_CIRCUMCENTERS_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_CIRCUMCENTERS_H

#include <CGAL/Parallel/internal/geometry/exact/formulas.h>
#include <CGAL/Parallel/internal/geometry/vectors.h>

#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// From the first corner of a tetrahedron.
template <class Number>
Displacement<Number, 3> to_circumcenter(const std::array<Vector3, 4>& p) {
  const Triple<Number> a = between<Number>(p[0], p[1]), b = between<Number>(p[0], p[2]),
                       c = between<Number>(p[0], p[3]), bc = cross(b, c), ca = cross(c, a),
                       ab = cross(a, b);
  const auto along = [&](std::size_t k) -> Number {
    return dot(a, a) * bc[k] + dot(b, b) * ca[k] + dot(c, c) * ab[k];
  };
  return {{along(0), along(1), along(2)}, {Number(0.5), dot(a, bc)}};
}

/// Right to about seven digits of the radius, however flat the tetrahedron is.
inline Vector3 tetrahedron_center(const std::array<Vector3, 4>& p) {
  const Vector3 a = difference(p[1], p[0]), b = difference(p[2], p[0]), c = difference(p[3], p[0]),
                bc = cross(b, c);
  const double volume = dot(a, bc), aa = dot(a, a), bb = dot(b, b), cc = dot(c, c);
  if (volume * volume < 1e-16 * aa * bb * cc)
    return accurately_moved(p[0], [&](auto zero) { return to_circumcenter<decltype(zero)>(p); });
  return moved(p[0], 0.5 / volume, moved(moved(scaled(bc, aa), bb, cross(c, a)), cc, cross(a, b)));
}

/// From a corner of a triangle to its circumcentre, given the two sides there.
inline Vector3 to_triangle_center(const Vector3& a, const Vector3& b) {
  const Vector3 normal = cross(a, b);
  return scaled(cross(moved(scaled(b, dot(a, a)), -dot(b, b), a), normal),
                0.5 / dot(normal, normal));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_CIRCUMCENTERS_H
