// SPDX-License-Identifier: GPL-3.0-or-later
//
// A second floating-point filter, for points that lie on a sphere within rounding. It computes
// their power, which is the squared distance less the squared radius, to about 70 bits.
//
// The centre is a node of a grid plus a small shift. A point's offset from that node is cut into a
// whole number of steps, whose squares add up exactly, and a small remainder.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_FINE_SPHERE_H
#define CGAL_PARALLEL_INTERNAL_BALL_FINE_SPHERE_H

#include <CGAL/Parallel/internal/ball/ball_points.h>
#include <CGAL/Parallel/internal/runtime/bits.h>

#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Fine_sphere {
public:
  /// Whether there can be one near this centre and radius.
  static bool fits(const Ball_rows& points, const Ball_center& center, double squared_radius) {
    bool is_near = points.slack == 0 && 0x1p-800 < squared_radius && squared_radius < 0x1p800;
    for (const double x : center)
      is_near &= x * x < 0x1p52 * squared_radius;
    return is_near;
  }

  /// The sphere through the point `on`.
  /// \param center_less `center_less(axis, x)` is the true centre's coordinate less `x`, within a
  ///   unit in the last place or 2^-80 of the radius.
  /// \pre `fits`
  template <class Center_less>
  Fine_sphere(const Ball_rows& points, const Ball_center& center, Index on,
              const Center_less& center_less)
      : rows_(points.rows), node_(center), shift_(center) {
    const double squared_radius = points.squared_distance(on, center);
    rounder_ = 0x1.8p52 * power_of_two(exponent_of(std::sqrt(squared_radius)) - 22);
    whole_square_ = square(to_steps(std::sqrt(squared_radius)));
    // A term of the remainder is below 7 steps times the radius r, and is off by 21 * 2^-53 of that
    // product. Each of the d sums is below 12 d of it. That makes less than 2^-71 d (d + 2) r^2,
    // for a point and again for `on`. The rounding of the shift adds less than 2^-71 d r^2.
    error_ = 0x1p-69 * squared_radius * double(center.size() * (center.size() + 8));
    for (std::size_t axis = 0; axis < center.size(); ++axis) {
      node_[axis] = to_steps(center[axis]);
      shift_[axis] = center_less(int(axis), node_[axis]);
    }
    level_ = power(on);
  }

  double power(Index i) const {
    const double *point = rows_[i], *node = node_.data(), *shift = shift_.data();
    double whole = -whole_square_, remainder = -level_;
    for (int axis = 0; axis < rows_.dimension(); ++axis) {
      const double steps = to_steps(point[axis] - node[axis]);
      const double part = (point[axis] - (node[axis] + steps)) - shift[axis];
      whole += steps * steps;
      remainder += part * (2 * steps + part);
    }
    return whole + remainder;
  }

  /// Bounds the error of a `power` within twice the radius, but for its own last rounding. Further
  /// out it is large or NaN.
  double error() const { return error_; }

private:
  double to_steps(double x) const { return (x + rounder_) - rounder_; }

  Rows<const double, any_dimension> rows_;
  Ball_center node_, shift_;
  double rounder_ = 0, whole_square_ = 0, level_ = 0, error_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_FINE_SPHERE_H
