// SPDX-License-Identifier: GPL-3.0-or-later
//
// Boxes, planes and triangles in a tree's float frame, each tested against a group of eight boxes
// at once. A probe never rejects a box that its query meets; float_frame.h has the margins.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_VOLUME_PROBES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_VOLUME_PROBES_H

#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>
#include <CGAL/Parallel/internal/meshes/aabb/float_hierarchy.h>
#include <CGAL/Parallel/internal/runtime/platform/vector.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// \param rejected takes the first of four lanes, and gives a bit for each that is out.
template <class Rejected>
CGAL_PARALLEL_FORCE_INLINE unsigned passing_lanes(const Rejected& rejected) {
  unsigned passing = 0xff;
  for (std::size_t lane = 0; lane < group_size; lane += 4)
    passing ^= rejected(lane) << lane;
  return passing;
}

inline Floats lows_of(const float* lanes, std::size_t axis) {
  return load_vector(lanes + 2 * group_size * axis);
}
inline Floats highs_of(const float* lanes, std::size_t axis) {
  return load_vector(lanes + 2 * group_size * axis + group_size);
}

/// Within a share of 2^-30, unless it is beyond the doubles' range.
template <class Number>
double nearby_double(const Number& x) {
  if constexpr (is_one_of<Number, double, float>) {
    return x;
  } else {
    const auto [low, high] = CGAL::to_interval(x);
    return high - low <= std::abs(low) * 0x1p-30 ? low : tight_interval(x).second;
  }
}

/// Stands in for a smaller component of a direction, so that no infinite bound meets a zero. Within
/// the horizon the direction then strays by less than the boxes' least margin.
inline constexpr float least_component = 0x1p-110F;

/// A direction, with its largest component scaled to 1 or -1.
struct Unit_direction {
  template <class Vector>
  explicit Unit_direction(const Vector& v) {
    for (int k = 0; k < Vector::Ambient_dimension::value; ++k) {
      components[std::size_t(k)] = nearby_double(v[k]);
    }
    length = largest_component(components);
    axis = std::size_t(std::abs(components[0]) < length) *
           (1 + std::size_t(std::abs(components[1]) < length));
    is_known = 0x1p-800 < length && length < HUGE_VAL;
    if (is_known)
      components = scaled(components, 1 / length);
  }

  Vector3 components{};
  std::size_t axis = 0; ///< Of the largest.
  double length;        ///< Along that axis.
  bool is_known;
};

class Box_probe {
public:
  Box_probe(const Float_frame& frame, const Enclosure& box) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      low_[axis] = broadcast(frame.low(box, axis));
      high_[axis] = broadcast(frame.high(box, axis));
    }
  }

  CGAL_PARALLEL_FORCE_INLINE unsigned operator()(const float* group) const {
    return passing_lanes([&](std::size_t lane) {
      const auto gap = [&](std::size_t axis) {
        return lane_max(lows_of(group + lane, axis) - high_[axis],
                        low_[axis] - highs_of(group + lane, axis));
      };
      return lanes_less(broadcast(0), lane_max(lane_max(gap(0), gap(1)), gap(2)));
    });
  }

private:
  std::array<Floats, 3> low_, high_;
};

/// For what lies between two parallel planes.
class Slab_probe {
public:
  /// Lets all pass.
  Slab_probe() { normal_.fill(broadcast(1)); }

  /// Around the plane of the points `p` with `normal * p + offset = 0`.
  Slab_probe(const Float_frame& frame, const Unit_direction& normal, double offset) : Slab_probe() {
    if (!normal.is_known)
      return;
    // At the frame's origin. The error covers that of `nearby_double` in each term.
    double height = offset / normal.length, size = std::abs(height);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      height += normal.components[axis] * frame.origin(axis);
      size += std::abs(normal.components[axis] * frame.origin(axis));
    }
    set(frame, normal.components, frame.length(-height), frame.length(-height),
        frame.length(size * 0x1p-29));
  }

  /// Around three points in the frame, across any direction.
  Slab_probe(const Float_frame& frame, const Vector3& across, const std::array<Vector3, 3>& places,
             double error)
      : Slab_probe() {
    const double length =
        (std::max)({std::abs(across[0]), std::abs(across[1]), std::abs(across[2])});
    if (!(0x1p-800 < length && length < HUGE_VAL))
      return;
    const Vector3 normal = scaled(across, 1 / length);
    const auto [from, to] =
        std::minmax({dot(normal, places[0]), dot(normal, places[1]), dot(normal, places[2])});
    set(frame, normal, from, to, error);
  }

  CGAL_PARALLEL_FORCE_INLINE unsigned operator()(const float* group) const {
    return passing_lanes([&](std::size_t lane) {
      Floats least = least_, most = most_;
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const Floats one = lows_of(group + lane, axis) * normal_[axis],
                     other = highs_of(group + lane, axis) * normal_[axis];
        least = least + lane_min(one, other);
        most = most + lane_max(one, other);
      }
      return lanes_less(broadcast(0), least) | lanes_less(most, broadcast(0));
    });
  }

private:
  void set(const Float_frame& frame, const Vector3& normal, double from, double to, double error) {
    if (!(error < Float_frame::horizon))
      return;
    least_ = broadcast(frame.below(-to - error));
    most_ = broadcast(frame.above(error - from));
    for (std::size_t axis = 0; axis < 3; ++axis)
      normal_[axis] = broadcast(std::abs(normal[axis]) > least_component ? float(normal[axis])
                                                                         : least_component);
  }

  Floats least_ = broadcast(-unlimited), most_ = broadcast(unlimited);
  std::array<Floats, 3> normal_;
};

/// A triangle's box, its plane, and a slab across each of its edges.
class Triangle_probe {
public:
  template <class Triangle>
  Triangle_probe(const Float_frame& frame, const Triangle& triangle)
      : box_(frame, enclosure(triangle)) {
    std::array<Vector3, 3> places, edges;
    double error = 0;
    for (std::size_t k = 0; k < 3; ++k) {
      const auto [place, off] = frame.locate(enclosure(triangle[int(k)]));
      places[k] = place;
      error += off;
    }
    for (std::size_t k = 0; k < 3; ++k)
      edges[k] = difference(places[(k + 1) % 3], places[k]);
    const Vector3 normal = cross(edges[0], edges[1]);
    for (std::size_t k = 0; k < slabs_.size(); ++k)
      slabs_[k] = Slab_probe(frame, k == 0 ? normal : cross(normal, edges[k - 1]), places, error);
  }

  unsigned operator()(const float* group) const {
    unsigned passing = box_(group);
    for (std::size_t k = 0; k < slabs_.size() && passing != 0; ++k)
      passing &= slabs_[k](group);
    return passing;
  }

private:
  Box_probe box_;
  std::array<Slab_probe, 4> slabs_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_VOLUME_PROBES_H
