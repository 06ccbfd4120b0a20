// SPDX-License-Identifier: GPL-3.0-or-later
//
// From the pairs that a search finds to the arguments of the user's callback, in CGAL's order.

#ifndef CGAL_PARALLEL_INTERNAL_BOXES_PAIR_REPORT_H
#define CGAL_PARALLEL_INTERNAL_BOXES_PAIR_REPORT_H

#include <CGAL/Parallel/internal/boxes/box_store.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Tells whether CGAL reports two boxes that meet, and puts their positions in its order. In the
/// complete case it names first the box that begins later on the last axis, or has the higher id.
/// Each outcome is a coin toss, so nothing here branches on the boxes.
template <class Traits, class First, class Second>
CGAL_PARALLEL_FORCE_INLINE bool orient(Box_pair& pair, const First& first, const Second& second,
                                       bool is_self, bool is_complete) {
  auto& a = first(pair.first);
  auto& b = second(pair.second);
  const auto id_a = Traits::id(a);
  const auto id_b = Traits::id(b);
  if (!is_complete)
    return !(id_a == id_b);
  const int last_axis = int(Traits::dimension()) - 1;
  const typename Traits::NT x = Traits::min_coord(a, last_axis),
                            y = Traits::min_coord(b, last_axis);
  const Index begins_later = Index(bool(y < x)) | (Index(!bool(x < y)) & Index(id_b < id_a));
  if (!is_self)
    return (begins_later & Index(!(id_a == id_b))) != 0;
  const Index exchange = (pair.first ^ pair.second) & (begins_later - 1);
  pair = {pair.first ^ exchange, pair.second ^ exchange};
  return !(id_a == id_b);
}

/// The order behind that, of two positions in one range.
template <class Traits, class Boxes>
bool begins_earlier(const Boxes& boxes, Index a, Index b) {
  const int last_axis = int(Traits::dimension()) - 1;
  const typename Traits::NT x = Traits::min_coord(boxes(a), last_axis),
                            y = Traits::min_coord(boxes(b), last_axis);
  if (bool(x < y) || bool(y < x))
    return bool(x < y);
  const auto id_a = Traits::id(boxes(a)), id_b = Traits::id(boxes(b));
  return id_a == id_b ? a < b : bool(id_a < id_b);
}

/// Orients the pairs of boxes that have many each, by a rank a box: the higher is named first.
class Box_ranks {
public:
  /// \pre The search is within one range, or else not complete.
  template <class Traits, class First>
  static Box_ranks of(const Box_store<typename Traits::NT>& store, const First& first) {
    const std::size_t count =
        store.is_bipartite() ? store.set(1).first + store.set(1).size : store.set(0).size;
    Buffer<Index> order = tabulate(count, [&](std::size_t k) { return Index(count - 1 - k); });
    const auto groups = store.groups();
    if (!store.is_bipartite())
      sample_sort(Span<Index>(order), [&](Index a, Index b) {
        const auto &x = groups.low(a, groups.dimension - 1),
                   &y = groups.low(b, groups.dimension - 1);
        return bool(x < y) || (!bool(y < x) &&
                               begins_earlier<Traits>(first, store.position(a), store.position(b)));
      });
    Box_ranks result;
    result.boxes_.resize(count);
    parallel_for(count, [&](std::size_t k) {
      if (order[k] < store.set(0).size || order[k] >= store.set(1).first)
        result.boxes_[order[k]] = {Index(k), store.position(order[k])};
    });
    return result;
  }

  /// Calls `visit` with the positions of each pair.
  template <class Visit>
  CGAL_PARALLEL_FORCE_INLINE void for_each_pair(Box_tile tile, const Visit& visit) const {
    const Ranked *own = &boxes_[tile.corner.first], *others = &boxes_[tile.corner.second];
    const auto report = [&](Ranked a, Ranked b) {
      const Index higher = choose(a.rank < b.rank, b.position, a.position);
      visit(higher, a.position ^ b.position ^ higher);
    };
    if (~tile.pairs != 0)
      return for_each_bit(tile.pairs, [&](std::size_t bit) {
        report(own[bit / group_size], others[bit % group_size]);
      });
    for (std::size_t i = 0; i < group_size; ++i) {
      const Ranked a = own[i];
      CGAL_PARALLEL_UNROLL_8
      for (std::size_t j = 0; j < group_size; ++j)
        report(a, others[j]);
    }
  }

private:
  struct Ranked {
    Index rank, position;
  };

  Buffer<Ranked> boxes_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BOXES_PAIR_REPORT_H
