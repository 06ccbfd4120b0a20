// SPDX-License-Identifier: GPL-3.0-or-later
//
// One level of the sparse partition of Golin, Raman, Schwarz and Smid (1998), updated in batches as
// in Wang, Yu, Gu and Shun (2021, section 4).
//
// The level's points lie in a grid. A point is *crowded* if another is in its cell or one that
// touches it, and the crowded points are the next level. So two points within a side of each other
// are both there.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PARTITION_LEVEL_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PARTITION_LEVEL_H

#include <CGAL/Parallel/internal/closest_pairs/dynamic/cell_table.h>
#include <CGAL/Parallel/internal/closest_pairs/dynamic/row_forest.h>
#include <CGAL/Parallel/internal/closest_pairs/pair_order.h>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Slots that leave a set, and then slots that join it.
struct Slot_changes {
  Buffer<Index> removed, added;

  std::size_t size() const { return removed.size() + added.size(); }
};

/// An entry has the number of points in its cell and the exclusive or of their slots, which names a
/// point that is alone. Its flag says that they are crowded.
template <class Number, int D>
class Partition_level {
public:
  /// An empty level for `members`, of which there are at least two, all at distinct locations.
  /// \param largest_side unless it is null, a bound on the side.
  Partition_level(Rows<const Number, D> rows, const Buffer<Index>& members,
                  const Number* largest_side)
      : table_(rows.dimension(), members.size()), allowance_(2 * members.size() + 8),
        has_tree_(rows.dimension() >= least_tree_dimension) {
    // Few points are nearer to a neighbour than all of these pivots are.
    constexpr std::size_t pivots = 4;
    const Row_store<Number, D> own = rows_at(rows, members);
    Random_stream random(members.size(), members[0]);
    Closest<Number, D> best = nearest_to(own.rows(), random.bits() % members.size());
    for (std::size_t k = 1; k < (std::min)(pivots, members.size() - 1); ++k)
      best.absorb(nearest_to(own.rows(), random.bits() % members.size()));
    pivot_reach_ = best.reach();
    // A crowded point then has a neighbour within a third of the pivot's distance.
    side_ = side_for(best.pair().squared_distance, 1 / (6 * std::sqrt(double(rows.dimension()))));
    if (largest_side != nullptr)
      side_ = (std::min)(side_, Number(*largest_side / 2));
  }

  const Number& side() const { return side_; }
  /// The reach of a pair that was here when the level was made.
  const Number& pivot_reach() const { return pivot_reach_; }
  std::size_t size() const { return size_; }

  /// Whether the level would have changed by more than its size, so that its side may no longer
  /// suit it.
  bool is_outdated_by(const Slot_changes& changes) const { return changes.size() > allowance_; }

  /// The points that are not crowded.
  Buffer<Index> sparse_points() const {
    return table_.values_where([](const Cell_entry& entry) { return !entry.flag; });
  }

  /// Returns the changes to the next level.
  Slot_changes apply(Rows<const Number, D> rows, const Slot_changes& changes) {

    allowance_ -= (std::min)(allowance_, changes.size());
    size_ = size_ + changes.added.size() - changes.removed.size();
    const Row_store<Number, D> left = cells_of<Number, D>(rows, changes.removed, side_),
                               joined = cells_of<Number, D>(rows, changes.added, side_);
    Buffer<Index> leaving(left.size()), emptied(left.size()), entering(2 * joined.size()),
        founded(joined.size());
    table_.edit(left.rows(), [&](std::size_t i, Cell_entry& entry) {
      entry.value ^= changes.removed[i];
      leaving[i] = entry.flag ? Index(i) : no_index;
      emptied[i] = --entry.count == 0 ? Index(i) : no_index;
    });
    table_.edit(joined.rows(), [&](std::size_t i, Cell_entry& entry) {
      const bool is_shared = entry.count++ > 0;
      entering[2 * i] = is_shared && !std::exchange(entry.flag, true) ? entry.value : no_index;
      entering[2 * i + 1] = is_shared ? changes.added[i] : no_index;
      founded[i] = is_shared ? no_index : Index(i);
      entry.value ^= changes.added[i];
    });
    leaving = present(leaving);
    founded = present(founded);
    if constexpr (may_need_tree<D>) {
      if (has_tree_) {
        tree_.erase_rows(rows_at(left.rows(), present(emptied)).rows().read_only());
        tree_.insert_rows(rows_at(joined.rows(), founded).rows().read_only());
        forest_ = tree_.forest();
      }
    }
    Slot_changes next{demote_around(left.rows(), leaving), promote_around(joined.rows(), founded)};
    for (const Index i : leaving)
      next.removed.push_back(changes.removed[i]);
    entering = present(entering);
    next.added.insert(next.added.end(), entering.begin(), entering.end());
    forest_ = {};
    return next;
  }

private:
  static constexpr std::size_t grain = 128;

  /// Calls `visit(corner, entry)` for the occupied cells that touch a cell or are it, until it
  /// returns false.
  template <class Visit>
  void for_each_around(const Number* corner, int dimension, const Visit& visit) const {
    if constexpr (may_need_tree<D>)
      if (has_tree_)
        return for_each_in_tree(corner, dimension, visit);
    Cell_block<Number, D>::around_cell(corner, dimension, side_)
        .for_each([&](const Number* cell, std::uint64_t hash) {
          const Cell_entry* entry = table_.find(cell, hash);
          return entry == nullptr || visit(cell, *entry);
        });
  }

  template <class Visit>
  void for_each_in_tree(const Number* corner, int dimension, const Visit& visit) const {
    const auto touches = [&](const Number* low, const Number* high) {
      for (int axis = 0; axis < dimension; ++axis)
        if (low[axis] - corner[axis] > side_ || corner[axis] - high[axis] > side_)
          return false;
      return true;
    };
    for (const Kd_view<Number, D>& tree : forest_.trees)
      if (!search_region(
              tree, tree.nodes->root(),
              [&](const Kd_node& node) {
                return touches(tree.nodes->low(node), tree.nodes->high(node)) ? Overlap::part
                                                                              : Overlap::none;
              },
              [&](Index slot) { return touches(tree.rows[slot], tree.rows[slot]); },
              [&](Index slot) { return visit(tree.rows[slot], *table_.find(tree.rows[slot])); }))
        return;
  }

  /// Of the threads that find a cell, one changes its flag and reports its point.
  static void set_flag(const Cell_entry& entry, bool flag, Buffer<Index>& out) {
    if (bool expected = !flag;
        load_relaxed(entry.flag) != flag && compare_and_swap(entry.flag, expected, flag))
      out.push_back(entry.value);
  }

  /// A new cell crowds those around it, and they it.
  Buffer<Index> promote_around(Rows<const Number, D> cells, const Buffer<Index>& which) const {
    return collect<Index>(
        which.size(), grain, [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
          for (std::size_t k = first; k < last; ++k) {
            const Cell_entry* other = nullptr;
            for_each_around(cells[which[k]], cells.dimension(),
                            [&](const Number*, const Cell_entry& entry) {
                              if (const Cell_entry* before = std::exchange(other, &entry)) {
                                set_flag(*before, true, out);
                                set_flag(entry, true, out);
                              }
                              return true;
                            });
          }
        });
  }

  /// A crowded point that leaves may have been the only one around another.
  Buffer<Index> demote_around(Rows<const Number, D> cells, const Buffer<Index>& which) const {
    return collect<Index>(
        which.size(), grain, [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
          for (std::size_t k = first; k < last; ++k) {
            for_each_around(cells[which[k]], cells.dimension(),
                            [&](const Number* corner, const Cell_entry& entry) {
                              if (entry.count > 1)
                                return true;
                              int occupied = 0;
                              for_each_around(
                                  corner, cells.dimension(),
                                  [&](const Number*, const Cell_entry&) { return ++occupied < 2; });
                              if (occupied < 2)
                                set_flag(entry, false, out);
                              return true;
                            });
          }
        });
  }

  Cell_table<Number, D> table_;
  Number side_, pivot_reach_;
  std::size_t size_ = 0, allowance_;
  bool has_tree_;
  Row_forest<Number, D> tree_;
  Kd_forest<Number, D> forest_; ///< A view of the tree, during `apply`.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PARTITION_LEVEL_H
