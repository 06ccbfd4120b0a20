// SPDX-License-Identifier: GPL-3.0-or-later
//
// The searches among so few boxes that a hierarchy would not pay.

#ifndef CGAL_PARALLEL_INTERNAL_BOXES_FEW_BOXES_H
#define CGAL_PARALLEL_INTERNAL_BOXES_FEW_BOXES_H

#include <CGAL/Parallel/internal/boxes/pair_report.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Up to this many in both ranges, testing all pairs takes less time than storing the boxes.
inline constexpr std::size_t few_boxes = 64;

/// Up to this many in one range, a sweep is faster than a hierarchy, unless it prunes nothing.
inline constexpr std::size_t most_swept_boxes = 640;

template <class Traits, class First, class Second, class Visit>
void for_each_meeting(const First& first, const Second& second, bool is_self, bool is_closed,
                      const Visit& visit) {
  for (Index a = 0; a < first.size(); ++a) {
    for (Index b = is_self ? a + 1 : 0; b < second.size(); ++b) {
      bool meet = true;
      for (int axis = 0; axis < int(Traits::dimension()) && meet; ++axis)
        meet = begins_in_time<typename Traits::NT>(is_closed, Traits::min_coord(first(a), axis),
                                                   Traits::max_coord(second(b), axis)) &&
               begins_in_time<typename Traits::NT>(is_closed, Traits::min_coord(second(b), axis),
                                                   Traits::max_coord(first(a), axis));
      if (meet)
        visit(Box_pair{a, b});
    }
  }
}

/// Sweeps one range along the last axis, a group of boxes at a time. It names first the box that
/// begins later, as CGAL does.
template <class Traits, class Boxes, class Callback>
void sweep_boxes(const Boxes& boxes, bool is_closed, Callback& callback) {
  using Number = typename Traits::NT;
  const int dimension = int(Traits::dimension());
  const std::size_t size = boxes.size();
  Box_store<Number> store(dimension, size, 0, is_closed);
  store.arrange_by(0, [&](Index a, Index b) { return begins_earlier<Traits>(boxes, a, b); });
  store.template fill<Traits>(0, boxes);
  const Box_groups<const Number> groups = store.groups();
  const Overlap_kernel<Number> overlaps = overlap_kernel<Number>(is_closed);
  for (Index a = 0; a + 1 < size; ++a) {
    auto& box = boxes(store.position(a));
    const auto is_reached = [&, end = groups.high(a, dimension - 1)](std::size_t b) {
      return b < size && !bool(end < groups.low(b, dimension - 1));
    };
    std::size_t b = (a + 1) / group_size * group_size;
    for (std::size_t skipped = (a + 1) % group_size; is_reached(b); skipped = 0) {
      const std::size_t first = b;
      std::uint64_t mask = 0;
      for (; b < first + 64 && is_reached(b); b += group_size)
        mask |= std::uint64_t(overlaps(groups.box(a), groups.box(b), dimension)) << (b - first);
      mask &= low_bits((std::min)(b, size) - first) >> skipped << skipped;
      for_each_bit(mask, [&](std::size_t bit) {
        auto& other = boxes(store.position(Index(first + bit)));
        if (!(Traits::id(other) == Traits::id(box)))
          callback(other, box);
      });
    }
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BOXES_FEW_BOXES_H
