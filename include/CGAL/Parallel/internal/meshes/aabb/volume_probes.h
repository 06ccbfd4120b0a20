// SPDX-License-Identifier: GPL-3.0-or-later
//
// Queries in a tree's float frame, each tested against a group of eight boxes at once. A probe
// never rejects a box that its query meets; float_frame.h has the margins.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_PROBES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_PROBES_H

#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>
#include <CGAL/Parallel/internal/meshes/aabb/float_hierarchy.h>
#include <CGAL/Parallel/internal/runtime/platform/vector.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>

namespace CGAL::Parallel::internal {

inline constexpr float unlimited = std::numeric_limits<float>::infinity();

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
  const auto [low, high] = CGAL::to_interval(x);
  return high - low <= std::abs(low) * 0x1p-30 ? low : tight_interval(x).second;
}

/// A direction, with its largest component scaled to 1 or -1.
struct Unit_direction {
  template <class Vector>
  explicit Unit_direction(const Vector& v) {
    for (int k = 0; k < Vector::Ambient_dimension::value; ++k) {
      components[std::size_t(k)] = nearby_double(v[k]);
      if (std::abs(components[std::size_t(k)]) > std::abs(components[axis]))
        axis = std::size_t(k);
    }
    length = std::abs(components[axis]);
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

/// The slab test of Kay and Kajiya (1986), for a line, a ray or a segment. The parameter is the
/// distance from the origin along the direction's main axis.
class Line_probe {
public:
  Line_probe(const Float_frame& frame, const Enclosure& origin, const Unit_direction& direction,
             float start)
      : frame_(frame), axis_(direction.axis), descends_(direction.components[axis_] < 0),
        prunes_(direction.is_known), start_(broadcast(start)) {
    // Within the horizon, a smaller component strays by less than the boxes' margin.
    constexpr double least = 0x1p-110;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double component = direction.components[axis];
      const bool is_back = component < 0;
      const float low = frame.low(origin, axis), high = frame.high(origin, axis);
      prunes_ = prunes_ && -Float_frame::horizon < low && high < Float_frame::horizon;
      const auto inverse = float(1 / (std::max)(std::abs(component), least));
      inverse_[axis] = broadcast(is_back ? -inverse : inverse);
      ahead_[axis] = broadcast(is_back ? low : high);
      behind_[axis] = broadcast(is_back ? high : low);
      entry_[axis] = 2 * group_size * axis + (is_back ? group_size : 0);
    }
    if (!prunes_) { // Every box is then entered and left at 0.
      inverse_.fill(broadcast(0));
      start_ = broadcast(0);
    }
  }

  std::size_t axis() const { return axis_; }
  bool descends() const { return descends_; }
  float limit() const { return limit_; }

  /// Drops what lies beyond a point of the line.
  void end_at(const Enclosure& point) {
    const float origin = behind_[axis_][0];
    const float reach =
        descends_ ? origin - frame_.low(point, axis_) : frame_.high(point, axis_) - origin;
    // Not where the point is beyond the horizon or a NaN.
    if (prunes_ && std::abs(reach + (descends_ ? -origin : origin)) < Float_frame::horizon / 2)
      limit_ = (std::max)(reach, 0.F);
  }

  /// \param keys gets where each box is entered.
  CGAL_PARALLEL_FORCE_INLINE unsigned measure(const float* group, Group_keys& keys) const {
    return passing_lanes([&](std::size_t lane) {
      Floats enter = start_, leave = broadcast(limit_);
      CGAL_PARALLEL_UNROLL_8
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const Floats first = load_vector(group + lane + entry_[axis]),
                     last = load_vector(group + lane + (entry_[axis] ^ group_size));
        enter = lane_max(enter, (first - ahead_[axis]) * inverse_[axis]);
        leave = lane_min(leave, (last - behind_[axis]) * inverse_[axis]);
      }
      store_vector(keys.data() + lane, enter);
      return lanes_less(leave, enter);
    });
  }

  CGAL_PARALLEL_FORCE_INLINE unsigned operator()(const float* group) const {
    Group_keys keys;
    return measure(group, keys);
  }

private:
  const Float_frame& frame_;
  std::size_t axis_;
  bool descends_, prunes_;
  float limit_ = unlimited;
  Floats start_;
  std::array<Floats, 3> inverse_, ahead_,
      behind_;                       ///< The last two are corners of the origin's box.
  std::array<std::size_t, 3> entry_; ///< The side of a box that is met first.
};

/// For what lies between two parallel planes.
class Slab_probe {
public:
  /// Lets all pass.
  Slab_probe() { normal_.fill(least_); }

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
      normal_[axis] = broadcast(float(normal[axis]));
  }

  Floats least_ = broadcast(0), most_ = least_;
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

template <class Ray>
Line_probe ray_probe(const Float_frame& frame, const Ray& ray) {
  return {frame, enclosure(ray.source()), Unit_direction(ray.to_vector()), 0};
}

/// The probe for a kernel's shape, or for its box. That of any other query lets all pass.
template <class Query>
auto probe_of([[maybe_unused]] const Float_frame& frame, [[maybe_unused]] const Query& query) {
  if constexpr (is_ray<Query>) {
    return ray_probe(frame, query);
  } else if constexpr (is_segment<Query>) {
    Line_probe line = ray_probe(frame, query);
    line.end_at(enclosure(query.target()));
    // The box prunes for a segment that has no direction.
    return [line, box = Box_probe(frame, enclosure(query)), is_line = line.limit() < unlimited](
               const float* group) { return is_line ? line(group) : line(group) & box(group); };
  } else if constexpr (is_spatial_line<Query>) {
    return Line_probe(frame, enclosure(query.point()), Unit_direction(query.to_vector()),
                      -unlimited);
  } else if constexpr (is_either<Query, Plane_3, Plane_3>) {
    return Slab_probe(frame, Unit_direction(query.orthogonal_vector()), nearby_double(query.d()));
  } else if constexpr (is_hyperplane<Query>) {
    return Slab_probe(frame, Unit_direction(typename Query::R::Vector_2(query.a(), query.b())),
                      nearby_double(query.c()));
  } else if constexpr (is_triangle<Query>) {
    return Triangle_probe(frame, query);
  } else if constexpr (is_bounded<Query>) {
    return Box_probe(frame, enclosure(query));
  } else {
    return [](const float*) { return 0xffU; };
  }
}

/// Whether `probe_of` is as sharp as a test of the query itself against a box.
template <class Query>
inline constexpr bool has_sharp_probe = is_box_like<Query> || is_segment<Query> ||
                                        is_triangle<Query> ||
                                        (is_kernel_shape<Query> && !is_bounded<Query>);

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_PROBES_H
