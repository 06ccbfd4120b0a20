// SPDX-License-Identifier: GPL-3.0-or-later
//
// The coordinates of one or two ranges of boxes, each in a spatial order.

#ifndef CGAL_PARALLEL_INTERNAL_BOXES_BOX_STORE_H
#define CGAL_PARALLEL_INTERNAL_BOXES_BOX_STORE_H

#include <CGAL/Parallel/internal/boxes/box_groups.h>
#include <CGAL/Parallel/internal/boxes/box_order.h>
#include <CGAL/Parallel/internal/boxes/median_order.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <utility>

namespace CGAL::Parallel::internal {

/// The boxes `first` to `first + size` of a store. `first` begins a group.
struct Box_set {
  std::size_t first = 0, size = 0;
};

template <class Number>
class Box_store {
public:
  /// With `second_size` 0 the first set is searched against itself.
  Box_store(int dimension, std::size_t first_size, std::size_t second_size, bool is_closed)
      : dimension_(dimension), is_closed_(is_closed),
        sets_{{{0, first_size}, {block_count(first_size, group_size) * group_size, second_size}}} {
    const std::size_t slot_count =
        sets_[1].first + block_count(second_size, group_size) * group_size;
    check_indexable(slot_count, "boxes");
    positions_.resize(slot_count);
  }

  /// Orders set `which`. `boxes(i)` is what the traits take.
  template <class Traits, class Boxes>
  void arrange(int which, const Boxes& boxes) {
    const Span<Index> order = positions_of(which);
    if (order.size() <= 2 * group_size * group_size) { // Sorting so few costs more than it prunes.
      std::iota(order.begin(), order.end(), Index(0));
      return;
    }
    const auto center = [&](std::size_t i) { return box_center<Traits>(boxes(i)); };
    if (dimension_ <= 2)
      order_by_centers<2>(order, center);
    else
      order_by_centers<3>(order, center);
  }

  /// Orders it by medians, for a hierarchy that many queries will search.
  /// \param center gives three floats for a position.
  template <class Center>
  void arrange_for_queries(int which, const Center& center) {
    const Span<Index> order = positions_of(which);
    Buffer<float> coordinates(3 * order.size());
    const Rows<float, 3> rows{coordinates.data(), order.data(), order.size(), 3};
    parallel_for(order.size(), [&](std::size_t i) { rows.assign(i, center(i).data(), Index(i)); });
    order_by_medians(rows);
  }

  /// After both sets are arranged, so that the sort's memory is free again.
  template <class Traits, class Boxes>
  void fill(int which, const Boxes& boxes) {
    constexpr std::size_t lookahead = 8;
    const Span<Index> order = positions_of(which);
    values_.resize(positions_.size() / group_size *
                   Box_groups<Number>{nullptr, dimension_}.group_length());
    const Box_groups<Number> all{values_.data(), dimension_};
    // The last box also fills the rest of its group.
    parallel_for(block_count(order.size(), group_size) * group_size,
                 [&, first = sets_[which].first](std::size_t i) {
                   prefetch(boxes.address(order[(std::min)(i + lookahead, order.size() - 1)]));
                   const auto& box = boxes(order[(std::min)(i, order.size() - 1)]);
                   for (int axis = 0; axis < int(Traits::dimension()); ++axis) {
                     all.low(first + i, axis) = Traits::min_coord(box, axis);
                     all.high(first + i, axis) = Traits::max_coord(box, axis);
                   }
                 });
  }

  Box_groups<const Number> groups() const { return {values_.data(), dimension_}; }
  Box_set set(int which) const { return sets_[which]; }
  bool is_bipartite() const { return sets_[1].size > 0; }
  bool is_closed() const { return is_closed_; }
  /// The position of a box in its range.
  Index position(Index box) const { return positions_[box]; }
  const Index* position_address(Index box) const { return positions_.data() + box; }

private:
  Span<Index> positions_of(int which) {
    return {positions_.data() + sets_[which].first, sets_[which].size};
  }

  int dimension_;
  bool is_closed_;
  std::array<Box_set, 2> sets_;
  Buffer<Index> positions_;
  Buffer<Number> values_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BOXES_BOX_STORE_H
