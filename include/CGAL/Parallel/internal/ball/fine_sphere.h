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
#include <CGAL/Parallel/internal/geometry/exact/exact_sign.h>
#include <CGAL/Parallel/internal/runtime/bits.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>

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
  /// \param center_less `center_less(axis, x)` encloses the true centre's coordinate less `x`, to a
  ///   unit in the last place or 2^-71 of the radius.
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
    // for a point and again for `on`. The error of the shift adds less than 2^-68 d r^2.
    error_ = 0x1p-69 * squared_radius * double(center.size() * (center.size() + 8));
    for (std::size_t axis = 0; axis < center.size(); ++axis) {
      node_[axis] = to_steps(center[axis]);
      const Interval shift = center_less(int(axis), node_[axis]);
      shift_[axis] = shift.inf();
      is_on_grid_ &= shift.inf() == 0 && shift.sup() == 0;
    }
    is_on_grid_ = is_exact(on);
    level_ = power(on);
  }

  /// Whether `power` does not round, since the point and the centre are nodes, as integers are.
  bool is_exact(Index i) const {
    bool is = is_on_grid_;
    for (int axis = 0; is && axis < rows_.dimension(); ++axis)
      is = rows_[i][axis] == node_[axis] + to_steps(rows_[i][axis] - node_[axis]);
    return is;
  }

  double power(Index i) const {
    return power<double>(rows_.dimension(), [row = rows_[i]](int axis) { return row[axis]; });
  }

  /// The positions of all rows whose power may reach `level`, or is NaN. It takes two at a time.
  Buffer<Index> reaching(double level) const {
    return collect<Index>(
        rows_.size, 4 * default_grain,
        [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
          const auto scan = [&, limit = level - error_](auto dimension) {
            for (std::size_t i = first; i < last; i += 2) {
              const double *a = rows_[i], *b = rows_[(std::min)(i + 1, last - 1)];
              const auto two = power<Simd_vector<double>>(dimension, [=](int axis) {
                return load_vector(std::array{a[axis], b[axis]}.data());
              });
              for (std::size_t k = 0; k < 2; ++k)
                if (!(two[k] < limit) && i + k < last)
                  out.push_back(Index(i + k));
            }
          };
          rows_.dimension() == 3 ? scan(std::integral_constant<int, 3>()) : scan(rows_.dimension());
        });
  }

  /// Bounds the error of a `power` within twice the radius, but for its own last rounding. Further
  /// out it is large or NaN.
  double error() const { return error_; }

private:
  template <class Number, class Coordinate>
  CGAL_PARALLEL_FORCE_INLINE Number power(int dimension, const Coordinate& coordinate) const {
    Number whole = Number{} - whole_square_, remainder = Number{} - level_;
    for (int axis = 0; axis < dimension; ++axis) {
      const Number x = coordinate(axis), steps = to_steps(x - node_[axis]);
      const Number part = (x - (steps + node_[axis])) - shift_[axis];
      whole = whole + steps * steps;
      remainder = remainder + part * (steps + steps + part);
    }
    return whole + remainder;
  }

  template <class Number>
  Number to_steps(Number x) const {
    return (x + rounder_) - rounder_;
  }

  Rows<const double, any_dimension> rows_;
  Ball_center node_, shift_;
  double rounder_ = 0, whole_square_ = 0, level_ = 0, error_ = 0;
  bool is_on_grid_ = true;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_FINE_SPHERE_H
