// SPDX-License-Identifier: GPL-3.0-or-later
//
// The slab test of Kay and Kajiya (1986), for a line, a ray or a segment against a group of eight
// boxes. The parameter is the distance along the direction's main axis, from an anchor on the line.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_LINE_PROBE_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_LINE_PROBE_H

#include <CGAL/Parallel/internal/meshes/aabb/volume_probes.h>
#include <CGAL/Parallel/internal/meshes/floating_shapes.h>
#include <CGAL/Parallel/internal/runtime/platform/eight_floats.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Line_probe {
public:
  template <class Query>
  Line_probe(const Float_hierarchy& hierarchy, const Query& query) : hierarchy_(hierarchy) {
    const Float_frame& frame = hierarchy.frame();
    const Unit_direction direction(query.to_vector());
    const Enclosure source = enclosure(origin_of(query));
    axis_ = direction.axis;
    descends_ = direction.components[axis_] < 0;
    prunes_ = direction.is_known;
    const bool is_moved = prunes_ && comes_from_afar(frame.place(source.low), direction);
    aim(is_moved ? enclosure_with(query, axis_, frame.origin(axis_)) : source, direction);
    if constexpr (is_spatial_line<Query>)
      start_ = -unlimited;
    else if (is_moved)
      start_ = descends_ ? ahead_[axis_] - frame.high(source, axis_)
                         : frame.low(source, axis_) - ahead_[axis_];
    if constexpr (is_segment<Query>)
      end_at(enclosure(query.target()));
  }

  std::size_t axis() const { return axis_; }
  bool descends() const { return descends_; }
  float limit() const { return limit_; }

  /// Drops what lies beyond a point of the line, whose coordinate on `axis()` has these bounds.
  void end_at(Bounds coordinate) {
    const double sign = 1 - 2 * int(descends_),
                 end = choose(descends_, coordinate.low, coordinate.high);
    if (prunes_)
      limit_ = Float_frame::above(sign * hierarchy_.frame().place(end, axis_)) -
               float(sign) * behind_[axis_];
  }
  void end_at(const Enclosure& point) { end_at(Bounds(point.low[axis_], point.high[axis_])); }

  /// \param keys gets where each box is entered.
  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE unsigned measure(const float* group, Lanes& keys) const {
    Lanes enter(start_), leave(limit_);
    CGAL_PARALLEL_UNROLL_8
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const Lanes first = Lanes::load(group + entry_[axis]),
                  last = Lanes::load(group + exit_[axis]);
      enter = ((first - ahead_[axis]) * inverse_[axis]).at_least(enter);
      leave = ((last - behind_[axis]) * inverse_[axis]).at_most(leave);
    }
    // Past the horizon `least_component` is felt, so all places there count as one.
    constexpr auto past = float(4 * Float_frame::horizon);
    keys = enter.at_most(past);
    return 0xff ^ leave.at_least(-past).below(keys);
  }

  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE unsigned measure(int level, std::size_t g, Lanes& keys) const {
    return measure(hierarchy_.group(level, g), keys);
  }
  CGAL_PARALLEL_FORCE_INLINE void prefetch(int level, std::size_t g) const {
    hierarchy_.prefetch_group(level, g);
  }

  CGAL_PARALLEL_FORCE_INLINE unsigned operator()(const float* group) const {
    Paired_floats keys;
    return measure(group, keys);
  }

private:
  /// The anchor's rounding widens every box. So it is the source, unless that is far off and the
  /// line passes much nearer to the frame's origin.
  static bool comes_from_afar(const Vector3& source, const Unit_direction& direction) {
    constexpr double harmless = 0x1p14; // Its margin is then under 1% of a primitive.
    const double distance = largest_component(source), along = source[direction.axis];
    return distance > harmless &&
           !(16 * largest_component(moved(source, -along * direction.components[direction.axis],
                                          direction.components)) >
             distance);
  }

  /// Without a known direction the inverses are zero, and every box is entered and left at 0.
  void aim(const Enclosure& anchor, const Unit_direction& direction) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double component = direction.components[axis];
      const auto is_back = std::size_t(component < 0);
      const std::array ends{hierarchy_.frame().low(anchor, axis),
                            hierarchy_.frame().high(anchor, axis)};
      const double size = (std::max)(std::abs(component), double(least_component));
      inverse_[axis] = prunes_ ? float((1 - 2 * int(is_back)) / size) : 0;
      ahead_[axis] = ends[1 - is_back];
      behind_[axis] = ends[is_back];
      entry_[axis] = unsigned(group_size * (2 * axis + is_back));
      exit_[axis] = entry_[axis] ^ unsigned(group_size);
    }
  }

  const Float_hierarchy& hierarchy_;
  float start_ = 0, limit_ = unlimited;
  std::array<float, 3> inverse_, ahead_, behind_; ///< The last two are corners of the anchor's box.
  std::array<unsigned, 3> entry_, exit_;          ///< Where a group has the sides that are met.
  std::size_t axis_;
  bool descends_, prunes_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_LINE_PROBE_H
