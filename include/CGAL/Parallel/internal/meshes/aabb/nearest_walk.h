// SPDX-License-Identifier: GPL-3.0-or-later
//
// Walks a hierarchy depth first, taking in each group the box of lowest key first.
//
// One walk is a chain of cache misses and of branches that cannot be predicted. So a step has no
// branch and asks for the memory of the next, and in a batch the steps of many walks take turns.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_NEAREST_WALK_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_NEAREST_WALK_H

#include <CGAL/Parallel/internal/meshes/aabb/float_hierarchy.h>
#include <CGAL/Parallel/internal/runtime/platform/eight_floats.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>

namespace CGAL::Parallel::internal {

/// So many walks take turns: more hide more waiting, but their stacks fill the cache.
inline constexpr std::size_t most_walks = 128;

/// \tparam Probe has `measure(level, g, keys)`, which gives a bit for each box whose key is within
///   its `limit()`, and `prefetch(level, g)`.
template <class Probe>
class Nearest_walk {
public:
  template <class... Arguments>
  explicit Nearest_walk(const Float_hierarchy& hierarchy, const Arguments&... arguments)
      : probe(hierarchy, arguments...), hierarchy_(hierarchy) {
    ranks_[0] = (std::numeric_limits<std::int32_t>::min)();
    ranks_[1] = ranks_[0] + tag_of(hierarchy.top() + 1);
    groups_[0] = groups_[1] = 0;
  }

  /// Takes each walk to its next primitive, or to its end. Changes the array.
  CGAL_PARALLEL_NO_INLINE static void descend(Nearest_walk** walks, std::size_t count) {
    with_eight_floats(best_instruction_set(), [walks, count](const auto& zeros) mutable {
      // A loop for each stage, as a core overlaps short chains of instructions better than long.
      for (;;) {
        const std::size_t turns = std::exchange(count, 0);
        for (std::size_t i = 0; i < turns; ++i) {
          Nearest_walk* const walk = walks[count] = walks[i];
          count += std::size_t(walk->level() >= 0);
        }
        if (count == 0)
          return;
        for (std::size_t i = 0; i < count; ++i)
          walks[i]->prefetch_children();
        std::array<std::int32_t*, most_walks> children;
        for (std::size_t i = 0; i < count; ++i)
          children[i] = walks[i]->open(zeros);
        for (std::size_t i = 0; i < count; ++i)
          zeros.sort_ranks(children[i]);
      }
    });
  }

  bool has_ended() const { return top_ == 0; }
  void end() { top_ = 0; }

  /// The position of the primitive that it has reached.
  Index take() {
    const Index position = hierarchy_.position(node());
    --top_;
    return position;
  }

  /// After the probe's limit has fallen.
  void drop_beyond_limit() {
    const std::int32_t last = ordered_rank<low_bits>(probe.limit()) | ((1 << low_bits) - 1);
    std::size_t kept = 1;
    for (std::size_t i = 1; i <= top_; ++i) {
      const std::int32_t rank = ranks_[kept] = ranks_[i];
      groups_[kept] = groups_[i];
      kept += std::size_t(rank <= last);
    }
    top_ = kept - 1;
  }

  Probe probe;

private:
  /// An entry's rank is its key, rounded down to make room for its level and its place in its
  /// group.
  static constexpr int low_bits = 7;
  static constexpr std::size_t capacity = (group_size - 1) * Float_hierarchy::most_levels + 2;

  static std::int32_t tag_of(int level) { return level * int(group_size); }

  /// Of the children of the box on top. Negative for a primitive, and at the end.
  int level() const { return (ranks_[top_] >> 3 & 15) - 1; }
  std::size_t node() const { return groups_[top_] * group_size + std::size_t(ranks_[top_] & 7); }

  CGAL_PARALLEL_FORCE_INLINE void prefetch_children() const {
    probe.prefetch(level(), node());
    hierarchy_.prefetch_positions(node() * std::size_t(level() == 0));
  }

  /// Replaces the box on top by its children, and returns their ranks, which are still to be
  /// sorted.
  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE std::int32_t* open(const Lanes& zeros) {
    const int below = level();
    const std::size_t g = node(), top = top_;
    Lanes keys = zeros;
    const unsigned passing = probe.measure(below, g, keys) & hierarchy_.members(below, g);
    std::fill_n(groups_.data() + top, group_size, Index(g));
    top_ =
        top - 1 + keys.template store_ranks<low_bits>(passing, tag_of(below), ranks_.data() + top);
    return ranks_.data() + top;
  }

  const Float_hierarchy& hierarchy_;
  std::size_t top_ = 1;
  std::array<std::int32_t, capacity> ranks_;
  std::array<Index, capacity> groups_;
};

/// Runs searches to their ends. A search has a `walk`, and is shown each primitive that this
/// reaches: first to `prefetch(position)`, and then to `test(position)`.
/// \pre `count <= most_walks`
template <class Search>
void search_in_turns(Search** searches, std::size_t count) {
  using Walk = decltype(Search::walk);
  std::array<Walk*, most_walks> walks;
  std::array<Index, most_walks> positions;
  while (count > 0) {
    for (std::size_t i = 0; i < count; ++i)
      walks[i] = &searches[i]->walk;
    Walk::descend(walks.data(), count);
    const std::size_t turns = std::exchange(count, 0);
    for (std::size_t i = 0; i < turns; ++i) {
      searches[count] = searches[i];
      count += std::size_t(!searches[i]->walk.has_ended());
    }
    for (std::size_t i = 0; i < count; ++i)
      searches[i]->prefetch(positions[i] = searches[i]->walk.take());
    for (std::size_t i = 0; i < count; ++i)
      searches[i]->test(positions[i]);
  }
}

template <class Search>
void search_alone(Search& search) {
  Search* only = &search;
  search_in_turns(&only, 1);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_NEAREST_WALK_H
