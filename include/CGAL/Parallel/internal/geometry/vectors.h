// SPDX-License-Identifier: GPL-3.0-or-later
//
// Rounded arithmetic on vectors of three doubles, with the same result on every processor.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_VECTORS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_VECTORS_H

#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace CGAL::Parallel::internal {

using Vector3 = std::array<double, 3>;

inline double times(double a, double b) {
  return unfused(a * b);
}

inline Vector3 scaled(const Vector3& a, double factor) {
  return {times(a[0], factor), times(a[1], factor), times(a[2], factor)};
}

/// `a + factor * b`
inline Vector3 moved(const Vector3& a, double factor, const Vector3& b) {
  return {a[0] + times(factor, b[0]), a[1] + times(factor, b[1]), a[2] + times(factor, b[2])};
}

inline Vector3 rounded_to_floats(const Vector3& v) {
  return {rounded_to_float(v[0]), rounded_to_float(v[1]), rounded_to_float(v[2])};
}

inline Vector3 vector_at(const double* row) {
  return {row[0], row[1], row[2]};
}

inline Vector3 difference(const Vector3& a, const Vector3& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

inline double dot(const Vector3& a, const Vector3& b) {
  return times(a[0], b[0]) + times(a[1], b[1]) + times(a[2], b[2]);
}

inline Vector3 cross(const Vector3& a, const Vector3& b) {
  return {times(a[1], b[2]) - times(a[2], b[1]), times(a[2], b[0]) - times(a[0], b[2]),
          times(a[0], b[1]) - times(a[1], b[0])};
}

inline double largest_component(const Vector3& a) {
  return (std::max)((std::max)(std::abs(a[0]), std::abs(a[1])), std::abs(a[2]));
}

/// \pre The squared length is a normal number.
inline Vector3 unit_vector(const Vector3& a) {
  return scaled(a, 1 / std::sqrt(dot(a, a)));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_VECTORS_H
