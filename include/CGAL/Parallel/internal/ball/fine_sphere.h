// SPDX-License-Identifier: GPL-3.0-or-later
//
// A sphere against which points that lie on it within rounding can still be told apart, in doubles.
//
// The centre is a node of a grid plus a small shift. A point's offset from that node is cut into a
// whole number of steps, whose squares add up exactly, and a small rest.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_FINE_SPHERE_H
#define CGAL_PARALLEL_INTERNAL_BALL_FINE_SPHERE_H

#include <CGAL/Parallel/internal/ball/ball_points.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// It is the measure of its excesses.
class Fine_sphere {
public:
  static constexpr int usual_width = 3;

  /// Whether there can be one near this centre and radius.
  static bool fits(const Ball_rows& points, const Ball_center& center, double squared_radius) {
    bool is_near = points.slack == 0 && 0x1p-800 < squared_radius && squared_radius < 0x1p800;
    for (std::size_t axis = 0; axis < center.size(); ++axis)
      is_near &= center[axis] * center[axis] < 0x1p52 * squared_radius;
    return is_near;
  }

  /// Through the point `on`.
  /// \pre `fits`
  Fine_sphere(const Ball_rows& points, const Ball_center& center, Index on)
      : rows_(points.rows), node_(center), shift_(center.size()) {
    const double squared_radius = points.squared_distance(on, center);
    const double step = power_of_two(exponent_of(std::sqrt(squared_radius)) - 22);
    rounder_ = 0x1.8p52 * step;
    whole_square_ = square(to_steps(std::sqrt(squared_radius)));
    // A term of the rest is below 7 steps times the radius, and is off by 21 * 2^-53 of that
    // product. Each of the d sums is below 12 d of it. That makes less than 2^-71 d (d + 2) r^2.
    error_ = 0x1p-70 * squared_radius * double(center.size() * (center.size() + 8));
    for (std::size_t axis = 0; axis < center.size(); ++axis) {
      node_[axis] = to_steps(center[axis]);
      shift_[axis] = center[axis] - node_[axis];
    }
    pass_through(on);
  }

  /// The centre is exactly the sum of the two.
  const Ball_center& node() const { return node_; }
  const Ball_center& shift() const { return shift_; }

  /// Tells whether the shift is still within a step. If not, `error()` does not hold.
  bool move(std::size_t axis, double distance) {
    return std::abs(shift_[axis] += distance) * 0x1.8p52 <= rounder_;
  }

  void pass_through(Index on) {
    level_ = 0;
    level_ = excess(on);
  }

  /// The squared distance from the centre, less a constant that is about the squared radius.
  double excess(Index i) const {
    const int dimension = rows_.dimension();
    return dimension == 3 ? (*this)(rows_[i], 3) : (*this)(rows_[i], dimension);
  }

  /// Bounds the error of an `excess` within twice the radius, but for its own last rounding.
  /// Further out it is large or NaN.
  double error() const { return error_; }

  CGAL_PARALLEL_FORCE_INLINE double operator()(const double* point, int dimension) const {
    const double *node = node_.data(), *shift = shift_.data();
    double whole = -whole_square_, rest = -level_;
    for (int axis = 0; axis < dimension; ++axis) {
      const double steps = to_steps(point[axis] - node[axis]);
      const double part = (point[axis] - (node[axis] + steps)) - shift[axis];
      whole += steps * steps;
      rest += part * (2 * steps + part);
    }
    return whole + rest;
  }

#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
  CGAL_PARALLEL_SIMD Measure_sums start() const {
    return {simd::all(-whole_square_), simd::all(-level_)};
  }
  CGAL_PARALLEL_SIMD void add(Measure_sums& sums, std::size_t axis, bool, simd::Doubles x) const {
    const simd::Doubles node = simd::all(node_[axis]), rounder = simd::all(rounder_);
    const simd::Doubles steps = ((x - node) + rounder) - rounder;
    const simd::Doubles part = (x - (node + steps)) - simd::all(shift_[axis]);
    sums = {sums.first + steps * steps, sums.second + part * (steps + steps + part)};
  }
  CGAL_PARALLEL_SIMD static simd::Doubles total(const Measure_sums& sums) {
    return sums.first + sums.second;
  }
#endif

private:
  double to_steps(double x) const {
    return (x + rounder_) - rounder_;
  }

  Rows<const double, any_dimension> rows_;
  Ball_center node_, shift_;
  double rounder_ = 0, whole_square_ = 0, level_ = 0, error_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_FINE_SPHERE_H
