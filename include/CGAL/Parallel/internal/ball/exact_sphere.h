// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest sphere through a few of the points, in exact arithmetic.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_EXACT_SPHERE_H
#define CGAL_PARALLEL_INTERNAL_BALL_EXACT_SPHERE_H

#include <CGAL/Parallel/internal/ball/ball_points.h>
#include <CGAL/Parallel/internal/ball/circumcenter.h>

#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Exact>
class Exact_sphere {
public:
  Exact_sphere(const Ball_points<Exact>& points, Span<const Index> support) : points_(points) {
    Circumcenter<Exact> solution;
    solution.solve(support.size(), points.dimension(),
                   [&](std::size_t i, int axis) { return points.exact(support[i], axis); });
    is_basis_ = solution.is_basis();
    denominator_ = solution.denominator();
    for (int axis = 0; axis < points.dimension(); ++axis) {
      origin_.push_back(points.exact(support[0], axis));
      offset_.push_back(solution.offset(axis));
    }
  }

  bool is_basis() const { return is_basis_; }

  /// The centre less the first point.
  Exact offset(int axis) const { return offset_[axis] / denominator_; }
  Exact center(int axis) const { return origin_[axis] + offset(axis); }

  Exact squared_radius() const {
    Exact sum(0);
    for (const Exact& x : offset_)
      sum += x * x;
    return sum / (denominator_ * denominator_);
  }

  /// The squared distance less the squared radius, times `denominator()`, which is positive.
  Exact power(Index i) const {
    Exact length(0), along(0);
    for (int axis = 0; axis < points_.dimension(); ++axis) {
      const Exact v = points_.exact(i, axis) - origin_[axis];
      length += v * v;
      along += v * offset_[axis];
    }
    return length * denominator_ - 2 * along;
  }

  const Exact& denominator() const { return denominator_; }

private:
  const Ball_points<Exact>& points_;
  bool is_basis_;
  std::vector<Exact> origin_, offset_;
  Exact denominator_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_EXACT_SPHERE_H
