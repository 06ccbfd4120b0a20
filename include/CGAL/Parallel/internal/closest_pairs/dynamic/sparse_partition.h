// SPDX-License-Identifier: GPL-3.0-or-later
//
// The closest pair of points at distinct locations, under batches of changes.
//
// Any two points within the sides of all the levels above a level are in it. So the heap, which is
// on a deep level and looks no further than that, has the closest pair if it has any.
//
// The paper makes a level anew when its random pivot changes, which updates that follow the answer
// could force at every step. Here a pivot only chooses the side. A level is made anew once it has
// changed by its own size, and the heap when it is empty or over its budget.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_SPARSE_PARTITION_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_SPARSE_PARTITION_H

#include <CGAL/Parallel/internal/closest_pairs/dual_tree_search.h>
#include <CGAL/Parallel/internal/closest_pairs/dynamic/pair_heap.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Sparse_partition {
  using Const_rows = Rows<const Number, D>;

public:
  explicit Sparse_partition(Lt_metric metric) : metric_(metric) {}

  std::optional<std::pair<Index, Index>> closest(Const_rows rows) const {
    return heap_ ? heap_->top(rows) : std::nullopt;
  }

  /// After an exception it is of no more use.
  void apply(Const_rows rows, Slot_changes changes) {
    for (std::size_t l = 0; changes.size() > 0; ++l) {
      if (heap_ && l == heap_level_ && !heap_->apply(rows, changes))
        heap_.reset();
      if (l == levels_.size() || levels_[l].is_outdated_by(changes) ||
          levels_[l].size() + changes.added.size() < changes.removed.size() + 2) {
        rebuild_from(l, rows, changed_members(l, changes));
        break;
      }
      changes = levels_[l].apply(rows, changes);
    }
    if (!closest(rows))
      rebuild_heap(rows);
  }

private:
  Buffer<Index> members(std::size_t level) const {
    Buffer<Index> slot_list = level == 0 ? lone_ : Buffer<Index>();
    for (std::size_t l = level; l < levels_.size(); ++l) {
      const Buffer<Index> sparse = levels_[l].sparse_points();
      slot_list.insert(slot_list.end(), sparse.begin(), sparse.end());
    }
    return slot_list;
  }

  Buffer<Index> changed_members(std::size_t level, Slot_changes& changes) const {
    sort_unique(changes.removed);
    Buffer<Index> slot_list = members(level);
    parallel_for(slot_list.size(), [&](std::size_t k) {
      if (std::binary_search(changes.removed.begin(), changes.removed.end(), slot_list[k]))
        slot_list[k] = no_index;
    });
    slot_list = present(slot_list);
    if (slot_list.empty())
      return std::move(changes.added);
    slot_list.insert(slot_list.end(), changes.added.begin(), changes.added.end());
    return slot_list;
  }

  void rebuild_from(std::size_t level, Const_rows rows, Buffer<Index> slot_list) {
    levels_.erase(levels_.begin() + std::ptrdiff_t(level), levels_.end());
    if (heap_level_ > level)
      heap_.reset();
    if (level == 0)
      lone_ = slot_list.size() == 1 ? slot_list : Buffer<Index>();
    while (slot_list.size() >= 2) {
      Partition_level<Number, D> next(rows, slot_list,
                                      levels_.empty() ? nullptr : &levels_.back().side());
      slot_list = next.apply(rows, {{}, std::move(slot_list)}).added;
      levels_.push_back(std::move(next));
    }
  }

  /// The reach of the closest pair of the last level, which bounds that of all the points.
  Number deepest_closest(Const_rows rows) const {
    const Row_tree<Number, D> tree(rows_at(rows, members(levels_.size() - 1)));
    return Dual_tree_search<Number, D>(tree, tree, false).run(metric_).reach();
  }

  void rebuild_heap(Const_rows rows) {
    // The further it looks, the longer it lasts while close pairs are erased.
    const Number further = heap_ ? Number(2 * heap_->squared_radius()) : Number(0);
    heap_.reset();
    if (levels_.empty())
      return;
    // Few points can be this near to one. The factor makes each heap that runs empty a step of
    // progress.
    const Number needed = deepest_closest(rows) * Number(1.5);
    const auto allows = [&](const Number& squared_radius) {
      return heap_level_ == 0 || !(levels_[heap_level_ - 1].side() < radius_for(squared_radius));
    };
    for (heap_level_ = levels_.size() - 1; !allows(needed);)
      --heap_level_;
    const Slot_changes all{{}, members(heap_level_)};
    const std::size_t budget = 64 * all.size() + 256;

    Number wanted = (std::max)(further, levels_[heap_level_].pivot_reach());
    if (!allows(wanted))
      wanted = levels_[heap_level_ - 1].side() * levels_[heap_level_ - 1].side() * Number(0.99);
    if (needed < wanted && allows(wanted)) {
      heap_.emplace(rows.dimension(), all.size(), wanted, metric_);
      heap_->set_budget(budget);
      if (!heap_->apply(rows, all))
        heap_.reset();
    }
    if (!heap_) {
      heap_.emplace(rows.dimension(), all.size(), needed, metric_);
      heap_->apply(rows, all);
    }
    heap_->set_budget(4 * heap_->spent() + 256);
  }

  Lt_metric metric_;
  std::vector<Partition_level<Number, D>> levels_; ///< Each has at least two points.
  Buffer<Index> lone_;                             ///< The point, if there is only one.
  std::optional<Pair_heap<Number, D>> heap_;
  std::size_t heap_level_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_SPARSE_PARTITION_H
