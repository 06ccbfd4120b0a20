// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a neighbourhood to the normal of its least-squares plane: the eigenvector of its covariance
// matrix that has the least eigenvalue. Offsets are taken from the point itself, so nothing is lost
// far from the origin.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_PLANE_FITTING_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_PLANE_FITTING_H

#include <CGAL/Parallel/internal/point_sets/neighborhoods.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

using Symmetric_matrix = std::array<Vector3, 3>;

/// A neighbourhood, moved to its point and scaled by a power of two to a radius of about 1.
class Local_points {
public:
  Local_points(Rows<const double, 3> rows, Index slot, Neighbors neighbors)
      : rows_(rows), origin_(vector_at(rows[slot])), neighbors_(neighbors),
        scale_(power_of_two(-exponent_of((std::max)(neighbors.back().squared_distance, 0x1p-1022)) /
                            2)) {}

  std::size_t size() const { return neighbors_.size(); }
  double scale() const { return scale_; }
  Vector3 origin() const { return origin_; }
  Vector3 operator[](std::size_t i) const {
    return scaled(difference(vector_at(rows_[neighbors_[i].index]), origin_), scale_);
  }

  /// With the trace 1, or else zero.
  Symmetric_matrix covariance() const {
    double x = 0, y = 0, z = 0, xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      const Vector3 p = (*this)[i];
      x += p[0];
      y += p[1];
      z += p[2];
      xx += times(p[0], p[0]);
      xy += times(p[0], p[1]);
      xz += times(p[0], p[2]);
      yy += times(p[1], p[1]);
      yz += times(p[1], p[2]);
      zz += times(p[2], p[2]);
    }
    const double share = 1 / double(size());
    xx -= times(x * x, share);
    xy -= times(x * y, share);
    xz -= times(x * z, share);
    yy -= times(y * y, share);
    yz -= times(y * z, share);
    zz -= times(z * z, share);
    const double trace = xx + yy + zz, factor = trace > 0x1p-900 ? 1 / trace : 0;
    return {scaled({xx, xy, xz}, factor), scaled({xy, yy, yz}, factor),
            scaled({xz, yz, zz}, factor)};
  }

private:
  Rows<const double, 3> rows_;
  Vector3 origin_;
  Neighbors neighbors_;
  double scale_;
};

/// The first of several.
inline std::size_t largest_on_diagonal(const Symmetric_matrix& m) {
  const std::size_t larger = m[1][1] > m[0][0] ? 1 : 0;
  return m[2][2] > m[larger][larger] ? 2 : larger;
}

/// The cosine and sine of the rotation that makes the matrix (a b; b c) diagonal, by at most 45
/// degrees.
inline std::pair<double, double> diagonalizing_rotation(double a, double b, double c) {
  if (std::abs(b) < 0x1p-200)
    return {1, 0};
  const double half = times(a - c, 0.5), root = std::sqrt(times(half, half) + times(b, b));
  const double tangent = b / (half + std::copysign(root, half)),
               cosine = 1 / std::sqrt(1 + times(tangent, tangent));
  return {cosine, tangent * cosine};
}

/// Jacobi's method, which stays accurate where eigenvalues are close.
CGAL_PARALLEL_NO_INLINE inline Vector3 least_eigenvector_by_rotations(Symmetric_matrix m) {
  constexpr int most_sweeps = 8; // It converges quadratically.
  std::array<Vector3, 3> basis{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  for (int step = 0; step < 3 * most_sweeps &&
                     std::abs(m[0][1]) + std::abs(m[0][2]) + std::abs(m[1][2]) > 0x1p-60;
       ++step) {
    const std::size_t p = std::size_t(step) % 3, q = (p + 1) % 3;
    const auto rotate = [&, angle = diagonalizing_rotation(m[p][p], m[p][q], m[q][q])](
                            std::array<Vector3, 3>& rows) {
      const Vector3 first = rows[p];
      rows[p] = moved(scaled(first, angle.first), angle.second, rows[q]);
      rows[q] = moved(scaled(rows[q], angle.first), -angle.second, first);
    };
    rotate(basis);
    rotate(m);
    for (std::size_t i = 0; i < 3; ++i)
      std::swap(m[i][(i + 1) % 3], m[(i + 1) % 3][i]);
    rotate(m);
    m[p][q] = m[q][p] = 0;
  }
  std::size_t least = 2;
  for (const std::size_t i : {1, 0})
    least = m[i][i] < m[least][least] ? i : least;
  return basis[least];
}

/// Newton's method on the characteristic polynomial, which from 0 rises to the least root.
/// \pre `m` is a covariance of `Local_points`.
inline Vector3 least_eigenvector(Symmetric_matrix m) {
  // The slope is the product of the gaps to the other eigenvalues. The vector's error is about the
  // rounding error over its square.
  constexpr double least_slope = 1e-4;
  const Vector3 cofactors = cross(m[1], m[2]);
  const double determinant = dot(m[0], cofactors);
  const double minors = cofactors[0] + (times(m[0][0], m[1][1] + m[2][2]) -
                                        times(m[0][1], m[0][1]) - times(m[0][2], m[0][2]));
  double value = 0;
  for (double step = 1, slope = 0; step > times(1e-6, slope); value += step) {
    slope = minors + times(value, times(3, value) - 2);
    if (slope < least_slope)
      return least_eigenvector_by_rotations(m);
    step = (determinant - times(value, minors + times(value, value - 1))) / slope;
  }
  for (std::size_t i = 0; i < 3; ++i)
    m[i][i] -= value;
  // Each column of the adjugate is a multiple of the vector, the longest where its diagonal is.
  const Symmetric_matrix adjugate{cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])};
  return unit_vector(adjugate[largest_on_diagonal(adjugate)]);
}

/// A unit vector. Its sign means nothing, but is the one that CGAL gets from Eigen 3.4's direct
/// solver: after the axis of the largest variance, the next coordinate is negative or the one after
/// it positive, whichever is the larger.
inline Vector3 plane_normal(const Symmetric_matrix& covariance) {
  const Vector3 normal = least_eigenvector(covariance);
  const std::size_t widest = largest_on_diagonal(covariance);
  const double next = normal[(widest + 1) % 3], after = normal[(widest + 2) % 3];
  return scaled(normal, std::copysign(1.0, std::abs(after) > std::abs(next) ? after : -next));
}

/// By slot.
inline Buffer<Vector3> plane_normals(const Cloud_tree& tree, const Neighborhood_rule& rule,
                                     const Progress& progress) {
  return Neighborhood_pass(tree, rule)
      .map_locations(progress, [rows = tree.rows()](Index slot, Neighbors neighbors) {
        return plane_normal(Local_points(rows, slot, neighbors).covariance());
      });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_PLANE_FITTING_H
