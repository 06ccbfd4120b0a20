// SPDX-License-Identifier: GPL-3.0-or-later
//
// Whether a box may have a point that conflicts with a cell of a Delaunay triangulation.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CONFLICT_ZONE_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CONFLICT_ZONE_H

#include <CGAL/Parallel/internal/ball/circumcenter.h>
#include <CGAL/Parallel/internal/distributed/jobs/row_sites.h>
#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/geometry/sphere_predicates.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// A ball around the closed circumscribed ball of a positive simplex. Where rounding leaves that
/// one in doubt, it is all of space.
template <int D>
class Circumball {
public:
  explicit Circumball(const std::array<Coordinates<D>, D + 1>& simplex) : origin_(simplex[0]) {
    using Vector = std::array<Rounded_value, D>;
    std::array<Vector, D> edges, normals;
    Vector lengths;
    for (int i = 0; i < D; ++i) {
      for (int axis = 0; axis < D; ++axis)
        edges[i][axis] = Rounded_value(simplex[i + 1][axis] - origin_[axis]);
      lengths[i] = dot_of(edges[i], edges[i]);
    }
    // Row `i` of the adjugate is normal to the other edges.
    for (int i = 0; i < D; ++i) {
      const Vector &u = edges[(i + 1) % D], &v = edges[(i + 2) % D];
      for (int axis = 0; axis < D; ++axis) {
        const int j = (axis + 1) % D, k = (axis + 2) % D;
        if constexpr (D == 2)
          normals[axis][i] = {i == axis ? u[j].value : -u[j].value, u[j].magnitude};
        else
          normals[axis][i] = u[j] * v[k] - u[k] * v[j];
      }
    }
    constexpr double relative_error = 0x1p-48; // No monomial passes through 31 roundings.
    const Rounded_value volume = dot_of(normals[0], column(edges));
    const double doubt = relative_error * volume.magnitude, half = 0.5 / volume.value;
    double squared = 0, error = 0;
    for (int axis = 0; axis < D; ++axis) {
      const Rounded_value numerator = dot_of(normals[axis], lengths);
      center_[axis] = numerator.value * half;
      squared += center_[axis] * center_[axis];
      error += relative_error * numerator.magnitude + 2 * std::abs(center_[axis]) * doubt;
    }
    // The true volume is over half of the computed one, so the centre is off by at most this.
    error *= 2 * half;
    const double radius = (std::sqrt(squared) + 2 * error) * (1 + 0x1p-40);
    limit_ = volume.value > 2 * doubt ? radius * radius + 0x1p-900 : HUGE_VAL;
  }

  bool operator()(const Bounding_box<double, D>& box) const {
    double squared = 0;
    for (int axis = 0; axis < D; ++axis) {
      const double gap = (std::max)({0.0, (box.low[axis] - origin_[axis]) - center_[axis],
                                     center_[axis] - (box.high[axis] - origin_[axis])});
      squared += gap * gap;
    }
    return !(squared > limit_);
  }

private:
  static Rounded_value dot_of(const std::array<Rounded_value, D>& a,
                              const std::array<Rounded_value, D>& b) {
    Rounded_value sum = a[0] * b[0];
    for (int axis = 1; axis < D; ++axis)
      sum = sum + a[axis] * b[axis];
    return sum;
  }

  static std::array<Rounded_value, D>
  column(const std::array<std::array<Rounded_value, D>, D>& rows) {
    std::array<Rounded_value, D> first;
    for (int i = 0; i < D; ++i)
      first[i] = rows[i][0];
    return first;
  }

  Coordinates<D> origin_, center_; ///< The centre is an offset from the origin.
  double limit_;
};

/// The same for the points of an exact kernel, from intervals around their coordinates.
template <int D>
class Interval_circumball {
public:
  template <class Site>
  explicit Interval_circumball(const std::array<Site, D + 1>& simplex) {
    std::array<std::array<Interval, D>, D + 1> corners;
    for (int i = 0; i <= D; ++i)
      for (int axis = 0; axis < D; ++axis)
        corners[i][axis] = CGAL::to_interval(simplex[i].cartesian(axis));
    const Interval::Protector upward_rounding;
    Circumcenter<Interval> solution;
    solution.solve(D + 1, D, [&](std::size_t i, int axis) { return corners[i][axis]; });
    Interval squared(0);
    for (int axis = 0; axis < D; ++axis) {
      const Interval offset = solution.offset(axis);
      center_[axis] = corners[0][axis] + offset;
      squared += CGAL::square(offset);
    }
    limit_ = solution.is_independent() ? squared.sup() : HUGE_VAL;
  }

  template <class Number>
  bool operator()(const Bounding_box<Number, D>& box) const {
    std::array<Interval, D> sides;
    for (int axis = 0; axis < D; ++axis)
      sides[axis] = {CGAL::to_interval(box.low[axis]).first,
                     CGAL::to_interval(box.high[axis]).second};
    const Interval::Protector upward_rounding;
    Interval squared(0);
    for (int axis = 0; axis < D; ++axis)
      squared += CGAL::square(sides[axis] - center_[axis]);
    return !(squared.inf() > limit_);
  }

private:
  std::array<Interval, D> center_;
  double limit_;
};

/// The open half-space beyond a hull facet. What conflicts in its plane is in the ball of the cell
/// behind it.
template <class Site, int D>
struct Outer_side {
  std::array<Site, D + 1> simplex;
  int infinite_vertex;

  bool operator()(const Bounding_box<Site_number<Site>, D>& box) const {
    const auto orientation_of = [](const auto&... p) -> Sign {
      if constexpr (std::is_same_v<Site, Coordinates<D>>)
        return internal::orientation(p...);
      else
        return CGAL::orientation(p...);
    };
    auto with_corner = simplex;
    auto row = box.low;
    for (unsigned corner = 0; corner < 1U << D; ++corner) {
      for (int axis = 0; axis < D; ++axis)
        row[axis] = ((corner >> axis & 1) != 0 ? box.high : box.low)[axis];
      with_corner[infinite_vertex] = site_at<Site>(row.data());
      if (std::apply(orientation_of, with_corner) == POSITIVE)
        return true;
    }
    return false;
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CONFLICT_ZONE_H
