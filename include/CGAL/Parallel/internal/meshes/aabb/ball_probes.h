// SPDX-License-Identifier: GPL-3.0-or-later
//
// A ball around a query, which shrinks to the closest point found, tested against a group of eight
// boxes at once.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_BALL_PROBES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_BALL_PROBES_H

#include <CGAL/Parallel/internal/meshes/aabb/cylinders.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Keys are squared distances.
class Ball_probe {
public:
  /// \param cylinders may be null.
  Ball_probe(const Float_hierarchy& hierarchy, const Cylinders* cylinders, const Enclosure& query)
      : hierarchy_(hierarchy), query_(query) {
    const auto [place, error] = hierarchy.frame().locate(query);
    const double shift = (error + largest_component(place) * 0x1p-23) * (1 + 0x1p-20);
    cylinders_ = shift < Float_frame::horizon * 0x1p-23 ? cylinders : nullptr;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      low_[axis] = hierarchy.frame().low(query, axis);
      high_[axis] = hierarchy.frame().high(query, axis);
      if (cylinders_ != nullptr)
        center_ = {{float(place[0]), float(place[1]), float(place[2])}, float(shift)};
    }
  }

  const Enclosure& query() const { return query_; }
  float limit() const { return limit_; }

  /// \param radius in the frame.
  void shrink_to(double radius) {
    if (radius < 4 * Float_frame::horizon)
      limit_ = (std::min)(limit_, float(radius * radius * (1 + 0x1p-16) + 0x1p-100));
  }
  void shrink_to(const Enclosure& point) {
    Vector3 gap;
    for (std::size_t axis = 0; axis < 3; ++axis)
      gap[axis] = hierarchy_.frame().length(
          (std::max)(point.high[axis] - query_.low[axis], query_.high[axis] - point.low[axis]));
    shrink_to(std::sqrt(dot(gap, gap)));
  }

  /// Whether the rounding of so large a radius is more than the size of a primitive.
  bool is_blurred() const { return limit_ > 0x1p32F; }

  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE unsigned measure(int level, std::size_t g, Lanes& keys) const {
    const float* const group = hierarchy_.group(level, g);
    CGAL_PARALLEL_UNROLL_8
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const Lanes lows = Lanes::load(group + 2 * group_size * axis),
                  highs = Lanes::load(group + 2 * group_size * axis + group_size);
      const Lanes gap = (lows - high_[axis]).at_least(Lanes(low_[axis]) - highs).at_least(0);
      keys = axis == 0 ? gap * gap : keys + gap * gap;
    }
    if (cylinders_ != nullptr)
      keys = cylinders_->squared_distances<Lanes>(level, g, center_).at_least(keys);
    return 0xff ^ Lanes(limit_).below(keys);
  }

  CGAL_PARALLEL_FORCE_INLINE void prefetch(int level, std::size_t g) const {
    hierarchy_.prefetch_group(level, g);
    if (cylinders_ != nullptr)
      cylinders_->prefetch_group(level, g);
  }

private:
  const Float_hierarchy& hierarchy_;
  const Cylinders* cylinders_;
  std::array<float, 3> low_, high_;
  Cylinders::Ball center_{};
  float limit_ = unlimited;
  Enclosure query_;
};

/// For a query so far away that floats cannot tell its distances apart. The key of a point is its
/// squared distance less that of an anchor near the closest point, so its rounding depends on how
/// far it is from the anchor alone. With `y` and `g` the offsets of the point and the query from
/// the anchor, that is `y * (y - 2g)`. It is divided by the largest component of `g`.
class Distant_ball_probe {
public:
  Distant_ball_probe(const Float_hierarchy& hierarchy, const Enclosure& query,
                     const Enclosure& closest)
      : hierarchy_(hierarchy) {
    const Float_frame& frame = hierarchy.frame();
    Vector3 offset, error;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double low = frame.place(query.low[axis], axis);
      anchor_[axis] = rounded_to_float(std::clamp(frame.place(closest.low[axis], axis),
                                                  -Float_frame::horizon, Float_frame::horizon));
      offset[axis] = low - anchor_[axis];
      error[axis] = frame.place(query.high[axis], axis) - low + std::abs(low) * 0x1p-50;
    }
    const double distance = largest_component(offset);
    prunes_ = 1 < distance && error[0] + error[1] + error[2] < distance;
    curvature_ = prunes_ && distance < 0x1p100 ? float((1 - 0x1p-20) / distance) : 0;
    for (std::size_t axis = 0; axis < 3 && prunes_; ++axis) {
      offset_[axis] = std::abs(offset[axis]) < 0x1p120 ? float(offset[axis])
                      : offset[axis] < 0               ? -unlimited
                                                       : unlimited;
      slope_[axis] = float(2 * offset[axis] / distance);
      slack_[axis] =
          float((std::abs(offset[axis]) * 0x1p-19 + 4 * error[axis]) / distance + 0x1p-100);
    }
    inverse_distance_ = 1 / distance;
    shrink_to(closest);
  }

  float limit() const { return limit_; }

  void shrink_to(const Enclosure& point) {
    const auto [place, error] = hierarchy_.frame().locate(point);
    double key = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double y = place[axis] - anchor_[axis], most = std::abs(y) + error;
      key += most * (most * inverse_distance_ * (1 + 0x1p-20) + slack_[axis]) - y * slope_[axis] +
             2 * error;
    }
    if (prunes_ && !std::isnan(key))
      limit_ = (std::min)(limit_, Float_frame::above(key));
  }

  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE unsigned measure(int level, std::size_t g, Lanes& keys) const {
    const float* const group = hierarchy_.group(level, g);
    keys = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const Lanes lows = Lanes::load(group + 2 * group_size * axis) - anchor_[axis],
                  highs = Lanes::load(group + 2 * group_size * axis + group_size) - anchor_[axis];
      const Lanes y = lows.at_least(offset_[axis]).at_most(highs);
      keys = keys + y * (y * curvature_ - slope_[axis]) - y.at_least(Lanes(0) - y) * slack_[axis];
    }
    keys = keys.at_least(-unlimited); // An infinite box may have given a NaN.
    return 0xff ^ Lanes(limit_).below(keys);
  }

  static void prefetch(int, std::size_t) {}

private:
  const Float_hierarchy& hierarchy_;
  std::array<float, 3> anchor_, offset_{}, slope_{}, slack_{};
  float curvature_, limit_ = unlimited;
  double inverse_distance_;
  bool prunes_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_BALL_PROBES_H
