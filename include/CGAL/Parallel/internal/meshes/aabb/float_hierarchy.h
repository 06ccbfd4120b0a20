// SPDX-License-Identifier: GPL-3.0-or-later
//
// The box search's hierarchy over float boxes, and a walk in its order. It knows
// primitives by their positions alone.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_FLOAT_HIERARCHY_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_FLOAT_HIERARCHY_H

#include <CGAL/Parallel/internal/boxes/box_hierarchy.h>
#include <CGAL/Parallel/internal/meshes/aabb/float_frame.h>
#include <CGAL/Parallel/internal/meshes/floating_shapes.h>

#include <algorithm>
#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Float_hierarchy {
public:
  static constexpr std::size_t most_levels = sizeof(Index) == 4 ? 11 : 15;

  /// \param shapes have an `enclosure`.
  /// \pre There is one, and all are finite.
  template <class Shape>
  explicit Float_hierarchy(Span<const Shape> shapes)
      : bounds_(fold(
            shapes.size(), [&](std::size_t i) { return enclosure(shapes[i]); },
            [](Enclosure& all, const Enclosure& box) { all.add(box); })),
        frame_(shapes.size(), [&](std::size_t i) { return enclosure(shapes[i]); }),
        store_(stored(shapes, frame_)), top_(top_level(shapes.size())),
        boxes_(store_, store_.set(0), top_) {
    for (int level = 0; level <= top_; ++level) {
      const std::size_t last = (boxes_.size(level) - 1) / group_size;
      levels_[std::size_t(level)] = {boxes_.box(level, 0), last, boxes_.members(level, last)};
    }
  }
  Float_hierarchy(const Float_hierarchy&) = delete;
  Float_hierarchy& operator=(const Float_hierarchy&) = delete;

  const Enclosure& bounds() const { return bounds_; }
  const Float_frame& frame() const { return frame_; }
  /// The level that is one group.
  int top() const { return top_; }
  std::size_t size(int level) const { return boxes_.size(level); }
  const float* group(int level, std::size_t g) const {
    return levels_[std::size_t(level)].groups + g * group_length;
  }
  Index position(std::size_t leaf) const { return store_.position(Index(leaf)); }

  /// A bit for each box that the group really has.
  unsigned members(int level, std::size_t g) const {
    const Level& own = levels_[std::size_t(level)];
    return choose(g == own.last_group, own.last_members, 0xffU);
  }

  CGAL_PARALLEL_FORCE_INLINE void prefetch_group(int level, std::size_t g) const {
    for (const int offset : {0, 16, 32, 47})
      prefetch(group(level, g) + offset);
  }
  CGAL_PARALLEL_FORCE_INLINE void prefetch_positions(std::size_t g) const {
    prefetch(store_.position_address(Index(g * group_size)));
  }

  Enclosure box(int level, std::size_t i) const {
    const float* const bound = boxes_.box(level, i);
    Enclosure found;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      found.low[axis] =
          (std::max)(frame_.coordinate(bound[2 * group_size * axis], axis), bounds_.low[axis]);
      found.high[axis] = (std::min)(
          frame_.coordinate(bound[2 * group_size * axis + group_size], axis), bounds_.high[axis]);
    }
    return found;
  }

  /// Visits positions in the tree's order until `visit` returns true, and tells whether it did.
  /// \param passing `passing(level, g, members)` keeps those bits whose boxes are to be entered.
  template <class Passing, class Visit>
  bool find(const Passing& passing, const Visit& visit) const {
    return find(top_, 0, passing, visit);
  }

private:
  static constexpr std::size_t group_length = 6 * group_size;

  struct Level {
    const float* groups;
    std::size_t last_group;
    unsigned last_members;
  };

  template <class Shape>
  struct Framed_boxes {
    using NT = float;
    struct Box {
      Enclosure box;
      const Float_frame& frame;
    };
    static constexpr int dimension() { return 3; }
    static float min_coord(const Box& b, int axis) { return b.frame.low(b.box, std::size_t(axis)); }
    static float max_coord(const Box& b, int axis) {
      return b.frame.high(b.box, std::size_t(axis));
    }

    Box operator()(std::size_t i) const { return {enclosure(shapes[i]), frame}; }
    const Shape* address(std::size_t i) const { return shapes + i; }

    const Shape* shapes;
    const Float_frame& frame;
  };

  template <class Shape>
  static Box_store<float> stored(Span<const Shape> shapes, const Float_frame& frame) {
    Box_store<float> store(3, shapes.size(), 0, true);
    store.arrange_for_queries(0, [&](std::size_t i) {
      const Enclosure box = enclosure(shapes[i]);
      std::array<float, 3> center;
      for (std::size_t axis = 0; axis < 3; ++axis)
        center[axis] = float(
            std::clamp(frame.place(unfused(box.low[axis] / 2) + unfused(box.high[axis] / 2), axis),
                       -Float_frame::horizon, Float_frame::horizon));
      return center;
    });
    store.fill<Framed_boxes<Shape>>(0, Framed_boxes<Shape>{shapes.data(), frame});
    return store;
  }

  static int top_level(std::size_t size) {
    int top = 0;
    for (; size > group_size; size = block_count(size, group_size))
      ++top;
    return top;
  }

  template <class Passing, class Visit>
  bool find(int level, std::size_t g, const Passing& passing, const Visit& visit) const {
    for (unsigned left = passing(level, g, members(level, g)); left != 0; left &= left - 1) {
      const std::size_t i = g * group_size + std::size_t(lowest_bit(left));
      if (level == 0 ? visit(position(i)) : find(level - 1, i, passing, visit))
        return true;
    }
    return false;
  }

  Enclosure bounds_;
  Float_frame frame_;
  Box_store<float> store_;
  int top_;
  Box_hierarchy<float> boxes_;
  std::array<Level, most_levels> levels_{}; ///< What a step of a walk needs of `boxes_`.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_FLOAT_HIERARCHY_H
