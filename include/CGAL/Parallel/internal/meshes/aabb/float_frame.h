// SPDX-License-Identifier: GPL-3.0-or-later
//
// The coordinates in which a tree keeps its boxes as floats. The origin is among the primitives, so
// that survey coordinates keep their detail, and the unit is about the size of a primitive. Both
// come from a sample, so a stray primitive changes neither.
//
// Every bound is moved outward by 8u of its own size, with u = 2^-24. The probes lose at most 6u of
// each term to rounding, its conversion included, so they need no margin of their own.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_FLOAT_FRAME_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_FLOAT_FRAME_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/meshes/shapes.h>
#include <CGAL/Parallel/internal/runtime/bits.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>

namespace CGAL::Parallel::internal {

inline constexpr float unlimited = std::numeric_limits<float>::infinity();

class Float_frame {
public:
  /// Squares stay in range within this. A bound beyond it moves outward: to it, or to infinity.
  static constexpr double horizon = 0x1p60;

  /// \param box gives the `Enclosure` at each position below `size`.
  template <class Box>
  Float_frame(std::size_t size, const Box& box) {
    std::array<Enclosure, sample_size> sample;
    for (std::size_t k = 0; k < sample_size; ++k)
      sample[k] = box(std::size_t(std::uint64_t(k) * size / sample_size));
    for (std::size_t axis = 0; axis < 3; ++axis)
      origin_[axis] = ranked(sample, sample_size / 2, [&](auto& b) { return b.low[axis] / 2; });
    // Points have no size, so their distances from the origin count instead.
    double unit = ranked(sample, sample_size / 4, [](auto& b) { return half_gap(b.low, b.high); });
    if (unit == 0)
      unit = ranked(sample, sample_size * 3 / 4,
                    [&](auto& b) { return half_gap(scaled(origin_, 2), b.high) * 0x1p-8; });
    scale_ = unit == 0 ? 1 : power_of_two(-exponent_of(std::clamp(unit, 0x1p-900, 0x1p900)));
  }

  /// Halves are subtracted, which cannot overflow.
  double place(double x, std::size_t axis) const {
    return times(unfused(x * 0.5) - origin_[axis], scale_);
  }
  Vector3 place(const Vector3& p) const { return {place(p[0], 0), place(p[1], 1), place(p[2], 2)}; }
  double origin(std::size_t axis) const { return 2 * origin_[axis]; }
  double length(double x) const { return x * 0.5 * scale_; }

  static float below(double place) {
    const double x = (std::min)(place, horizon);
    return x < -horizon ? -unlimited : float(x - std::abs(x) * 0x1p-21 - least_margin);
  }
  static float above(double place) { return -below(-place); }

  float low(const Enclosure& box, std::size_t axis) const {
    return below(place(box.low[axis], axis));
  }
  float high(const Enclosure& box, std::size_t axis) const {
    return above(place(box.high[axis], axis));
  }

  /// The user's coordinate of a bound. As rounding is monotone, it still bounds the doubles that it
  /// was made from.
  double coordinate(float bound, std::size_t axis) const {
    return (double(bound) / scale_ + origin_[axis]) * 2;
  }

  /// The middle of a point's box, and a bound on how far the point is from it.
  std::pair<Vector3, double> locate(const Enclosure& point) const {
    std::pair<Vector3, double> found{{}, least_margin};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double from = place(point.low[axis], axis), to = place(point.high[axis], axis);
      found.first[axis] = from / 2 + to / 2;
      found.second += to - from + std::abs(from) * 0x1p-50;
    }
    return found;
  }

private:
  static constexpr std::size_t sample_size = 31;
  static constexpr double least_margin = 0x1p-40;

  template <class Measure>
  static double ranked(const std::array<Enclosure, sample_size>& sample, std::size_t rank,
                       const Measure& measure) {
    std::array<double, sample_size> values;
    std::transform(sample.begin(), sample.end(), values.begin(), measure);
    std::nth_element(values.begin(), values.begin() + rank, values.end());
    return values[rank];
  }

  static double half_gap(const Vector3& a, const Vector3& b) {
    return largest_component(difference(scaled(a, 0.5), scaled(b, 0.5)));
  }

  Vector3 origin_; ///< Halved.
  double scale_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_FLOAT_FRAME_H
