// SPDX-License-Identifier: GPL-3.0-or-later
//
// From rows to the nodes of a kd-tree over them. The rows are split in place, in parallel from the
// root on (Batista, Millman, Pion and Singler, 2008, section 5).

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_KD_BUILD_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_KD_BUILD_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/recursion.h>
#include <CGAL/Parallel/internal/search/kd_nodes.h>
#include <CGAL/Parallel/internal/sorting/row_splits.h>

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

enum class Kd_split { spatial_median, object_median };

struct Kd_shape {
  Kd_split split = Kd_split::spatial_median;
  std::size_t bucket_size = 0; ///< Raised to what the number type needs.
};

template <class Number, int D>
class Kd_builder {
public:
  /// Reorders `rows`, of which there is at least one.
  Kd_builder(Rows<Number, D> rows, const Kd_shape& shape)
      : rows_(rows), split_(shape.split), largest_leaf_((std::max)(shape.bucket_size, usual_leaf)),
        smallest_leaf_(largest_leaf_ / 4) {
    if (rows.size <= largest_leaf_)
      return;
    forks_.resize(rows.size / smallest_leaf_ + 1);
    const int free_levels = 2 * bit_width(rows.size) + 16;
    split_recursively(std::vector<Cell>{{0, rows.size, &root_, free_levels, Known::tight_box,
                                         box_of(rows.read_only())}},
                      [this](const Cell& cell, const auto& output) { this->split(cell, output); });
  }

  /// `rows` are those that were reordered, perhaps with other ids.
  Kd_nodes<Number, D> nodes(Rows<const Number, D> rows) const { return {forks_, root_, rows}; }

private:
  /// Large leaves suit vector scans and keep the nodes' memory small; exact distances are too dear
  /// for them.
  static constexpr std::size_t usual_leaf = std::is_arithmetic_v<Number> ? 32 : 8;

  enum class Known { loose_box, tight_box, copies_in_order };

  struct Cell {
    std::size_t first, last;
    Index* link;
    /// Spatial medians can peel off a few points a level. After so many, object medians bound the
    /// depth.
    int free_levels;
    Known known;
    Bounding_box<Number, D> box;

    std::size_t size() const { return last - first; }
  };

  struct Cut {
    int axis;
    std::size_t count;
    Number value;
    bool parts_box; ///< Whether `value` bounds both sides.
  };

  Cut cut_at_middle(const Cell& cell, Rows<Number, D> rows) const {
    const int axis = widest_axis(cell.box);
    const Number middle = (cell.box.low[axis] + cell.box.high[axis]) / Number(2);
    return {axis, split_below(rows, axis, middle), middle, true};
  }

  /// The cell's box is halved for as long as that parts the rows fairly, which saves a pass a
  /// level.
  Cut choose_cut(Cell& cell) const {
    const Rows<Number, D> rows = rows_.slice(cell.first, cell.last);
    const bool by_space = split_ == Kd_split::spatial_median && cell.free_levels > 0;
    const auto smaller_side = [&](const Cut& cut) {
      return (std::min)(cut.count, rows.size - cut.count);
    };
    if (cell.known == Known::loose_box) {
      if (by_space)
        if (Cut cut = cut_at_middle(cell, rows);
            smaller_side(cut) >= (std::max)(smallest_leaf_, rows.size / 8))
          return cut;
      cell.box = box_of(rows.read_only());
    }
    Cut cut{widest_axis(cell.box), rows.size / 2, Number(0), false};
    const bool are_copies = !(cell.box.low[cut.axis] < cell.box.high[cut.axis]);
    if (cell.known == Known::copies_in_order ||
        (are_copies && std::is_sorted(rows.ids, rows.ids + rows.size))) {
      cell.known = Known::copies_in_order;
      return cut;
    }
    if (by_space && !are_copies) {
      Cut spatial = cut_at_middle(cell, rows);
      if (smaller_side(spatial) >= smallest_leaf_)
        return spatial;
      cut.count = std::clamp(spatial.count, smallest_leaf_, rows.size - smallest_leaf_);
    }
    split_at_rank(rows, cut.axis, false, cut.count);
    return cut;
  }

  template <class Emit>
  void split(Cell cell, const Emit& output) {
    const Cut cut = choose_cut(cell);
    const std::size_t middle = cell.first + cut.count;
    // Cuts are a smallest leaf apart, so each has an entry of its own, and nothing is allocated.
    Kd_fork& fork = forks_[*cell.link = Index(middle / smallest_leaf_)];
    fork = {Index(cell.first), Index(middle), Index(cell.last), {no_index, no_index}, cut.axis};
    for (const int side : {1, 0}) {
      if ((side == 0 ? cut.count : cell.size() - cut.count) <= largest_leaf_)
        continue;
      Cell half = cell;
      (side == 0 ? half.last : half.first) = middle;
      half.link = &fork.children[side];
      --half.free_levels;
      if (half.known == Known::tight_box)
        half.known = Known::loose_box;
      if (cut.parts_box)
        (side == 0 ? half.box.high : half.box.low)[cut.axis] = cut.value;
      output(std::move(half));
    }
  }

  Rows<Number, D> rows_;
  Kd_split split_;
  std::size_t largest_leaf_, smallest_leaf_;
  Buffer<Kd_fork> forks_;
  Index root_ = no_index;
};

/// The one owner of a kd-tree's nodes, and mostly of its rows too. A tree that is not the default
/// one has at least one row.
template <class Number, int D>
class Row_tree {
public:
  Row_tree() = default;

  /// \param rename is given the rows in the tree's order, and may change their ids.
  explicit Row_tree(
      Row_store<Number, D> store, const Kd_shape& shape = {},
      Function_ref<void(Rows<Number, D>)> rename = [](Rows<Number, D>) {})
      : store_(std::move(store)) {
    const Kd_builder<Number, D> builder(store_.rows(), shape);
    rename(store_.rows());
    nodes_ = builder.nodes(rows());
  }

  /// Over rows that stay where they are, and outlive it.
  Row_tree(Rows<Number, D> borrowed, const Kd_shape& shape)
      : borrowed_(borrowed), nodes_(Kd_builder<Number, D>(borrowed, shape).nodes(rows())) {}

  /// With the erased rows.
  std::size_t size() const { return rows().size; }
  Rows<const Number, D> rows() const {
    return borrowed_.size > 0 ? borrowed_.read_only() : store_.rows();
  }
  const Kd_nodes<Number, D>& nodes() const { return nodes_; }
  Kd_view<Number, D> view() const { return {&nodes_, rows()}; }

  /// As `Kd_nodes::erase`.
  void erase(Span<const Index> slot_list, bool shrink_boxes) {
    nodes_.erase(borrowed_.size > 0 ? borrowed_ : store_.rows(), slot_list, shrink_boxes);
  }

  Row_store<Number, D> release() && { return std::move(store_); }

private:
  Row_store<Number, D> store_;
  Rows<Number, D> borrowed_{};
  Kd_nodes<Number, D> nodes_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_KD_BUILD_H
