// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one heap of the simplified structure (Wang, Yu, Gu and Shun, 2021, section 6): for the points
// of one level, each one's closest pair within a fixed distance, as of when it came or last lost
// its partner. So the closest of all is in the heap, under the later of its points.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PAIR_HEAP_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PAIR_HEAP_H

#include <CGAL/Parallel/internal/closest_pairs/dynamic/partition_level.h>
#include <CGAL/Parallel/internal/runtime/containers/indexed_heap.h>

#include <cstddef>
#include <optional>

namespace CGAL::Parallel::internal {

/// Slots are in the order of the points' numbers, so they break ties.
template <class Number, int D>
class Pair_heap {
  using Const_rows = Rows<const Number, D>;

public:
  Pair_heap(int dimension, std::size_t expected_size, const Number& squared_radius,
            Lt_metric metric)
      : metric_(metric), squared_radius_(squared_radius), radius_(radius_for(squared_radius)),
        side_(side_for<Number>(radius_ * radius_, 2.01)),
        has_tree_(dimension >= least_tree_dimension),
        table_(dimension, has_tree_ ? 0 : expected_size) {}

  /// The closest pair of the points, if it is surely within the distance.
  std::optional<std::pair<Index, Index>> top(Const_rows rows) const {
    if (heap_.size() == 0)
      return std::nullopt;
    const Key& key = heap_.top(order(rows)).key;
    if (squared_radius_ < reach_of(pair_of(rows, key), rows.dimension(), metric_))
      return std::nullopt;
    return std::pair(key.first, key.second);
  }

  const Number& squared_radius() const { return squared_radius_; }
  /// The work so far that `set_budget` counts.
  std::size_t spent() const { return spent_; }

  /// Allows so many more changes, and distances beyond the usual few a point.
  void set_budget(std::size_t budget) { budget_ = spent_ + budget; }

  /// Gives up, and is then of no more use, if the budget runs out: the points have become too dense
  /// for the distance, or have changed so much that a new heap is paid for.
  bool apply(Const_rows rows, const Slot_changes& changes) {
    spend(changes.size());
    Buffer<Index> gone = own_numbers(rows, changes.removed);
    if (!remove(rows, changes.removed))
      return false;
    const std::size_t first_added = members_.size();
    add(rows, changes.added);
    const Kd_forest<Number, D> forest = has_tree_ ? tree_.forest() : Kd_forest<Number, D>();

    Buffer<Index> dirty = collect<Index>(
        gone.size(), grain, [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
          for (const Index slot : Span<const Index>(changes.removed).slice(first, last))
            for_each_near(rows, forest, slot, [&](Index member, const Number&) {
              if (heap_.contains(member) &&
                  (heap_.key(member).first == slot || heap_.key(member).second == slot))
                out.push_back(member);
            });
        });
    sort_unique(dirty); // A row can be found twice.
    const std::size_t widowed = dirty.size();
    dirty.resize(widowed + changes.added.size());
    parallel_for(changes.added.size(),
                 [&](std::size_t k) { dirty[widowed + k] = Index(first_added + k); });
    const auto less = order(rows);
    const auto pairs = tabulate(
        dirty.size(),
        [&](std::size_t k) {
          const Index slot = members_[dirty[k]].slot;
          Key best{Number(0), no_index, no_index};
          for_each_near(rows, forest, slot, [&](Index member, const Number& squared) {
            const Key key{squared, (std::min)(slot, members_[member].slot),
                          (std::max)(slot, members_[member].slot)};
            if (member != dirty[k] && (best.first == no_index || less(key, best)))
              best = key;
          });
          return Element{best, dirty[k]};
        },
        grain);
    if (is_overspent())
      return false;

    for (const Index k : indices_where(pairs.size(), [&](std::size_t i) {
           return pairs[i].key.first == no_index && heap_.contains(dirty[i]);
         }))
      gone.push_back(dirty[k]);
    gone.erase(std::remove_if(gone.begin(), gone.end(),
                              [&](Index member) { return !heap_.contains(member); }),
               gone.end());
    heap_.erase(gone, less);
    heap_.assign(flat_map<Element>(pairs.size(),
                                   [&](std::size_t k, const auto& output) {
                                     if (pairs[k].key.first != no_index)
                                       output(pairs[k]);
                                   }),
                 less);
    return true;
  }

private:
  struct Key {
    Number squared_distance;
    Index first, second;
  };
  using Element = typename Indexed_heap<Key>::Element;

  /// A point under a number of the heap's own, which is not used again.
  struct Member {
    Index slot;
    Index next; ///< In its cell.
  };

  static constexpr std::size_t grain = 128;

  static Row_pair<Number> pair_of(Const_rows rows, const Key& key) {
    return {key.squared_distance, key.first, key.second, rows[key.first], rows[key.second]};
  }

  auto order(Const_rows rows) const {
    return [rows, metric = metric_](const Key& a, const Key& b) {
      return is_closer(pair_of(rows, a), pair_of(rows, b), rows.dimension(), metric);
    };
  }

  void spend(std::size_t work) const { fetch_add(spent_, work); }
  bool is_overspent() const { return load_relaxed(spent_) > budget_; }

  /// Calls `visit(member, squared_distance)`, also for the point itself.
  template <class Visit>
  void for_each_near(Const_rows rows, [[maybe_unused]] const Kd_forest<Number, D>& forest,
                     Index slot, const Visit& visit) const {
    constexpr std::size_t usual_work = 32; // Not counted, so that the counter stays cool.
    if (is_overspent())
      return;
    std::size_t work = 0;
    if constexpr (may_need_tree<D>)
      for (const Kd_view<Number, D>& tree : forest.trees)
        search_ball(Euclidean_metric<Number, D>{tree, rows[slot], forest.instructions},
                    tree.nodes->root(), squared_radius_, [&](Index member, const Number& squared) {
                      ++work;
                      visit(member, squared);
                      return true;
                    });
    if (!has_tree_)
      Cell_block<Number, D>::around_point(rows[slot], rows.dimension(), side_, radius_)
          .for_each([&](const Number* cell, std::uint64_t hash) {
            const Cell_entry* entry = table_.find(cell, hash);
            for (Index member = entry != nullptr ? entry->value : no_index; member != no_index;
                 member = members_[member].next, ++work)
              if (const Number squared = internal::squared_distance(
                      rows[slot], rows[members_[member].slot], rows.dimension());
                  !(squared_radius_ < squared))
                visit(member, squared);
            return true;
          });
    if (work > usual_work)
      spend(work - usual_work);
  }

  Buffer<Index> own_numbers(Const_rows rows, const Buffer<Index>& slot_list) const {
    const Kd_forest<Number, D> forest = has_tree_ ? tree_.forest() : Kd_forest<Number, D>();
    return tabulate(
        slot_list.size(),
        [&](std::size_t k) {
          Index found = no_index;
          for_each_near(rows, forest, slot_list[k], [&](Index member, const Number&) {
            found = members_[member].slot == slot_list[k] ? member : found;
          });
          return found;
        },
        grain);
  }

  bool remove(Const_rows rows, const Buffer<Index>& slot_list) {
    if (is_overspent())
      return false;
    if (!has_tree_)
      table_.edit(cells_of<Number, D>(rows, slot_list, side_).rows().read_only(),
                  [&](std::size_t k, Cell_entry& entry) {
                    Index* link = &entry.value;
                    while (members_[*link].slot != slot_list[k])
                      link = &members_[*link].next;
                    *link = members_[*link].next;
                    --entry.count;
                  });
    else if constexpr (may_need_tree<D>)
      tree_.erase_rows(rows_at(rows, slot_list).rows().read_only());
    return true;
  }

  void add(Const_rows rows, const Buffer<Index>& slot_list) {
    const std::size_t first = members_.size();
    check_indexable(std::uintmax_t(first) + slot_list.size(), "points");
    members_.resize(first + slot_list.size());
    parallel_for(slot_list.size(), [&](std::size_t k) {
      members_[first + k] = {slot_list[k], no_index};
    });
    if (!has_tree_)
      table_.edit(cells_of<Number, D>(rows, slot_list, side_).rows().read_only(),
                  [&](std::size_t k, Cell_entry& entry) {
                    members_[first + k].next = entry.count++ == 0 ? no_index : entry.value;
                    entry.value = Index(first + k);
                  });
    else if constexpr (may_need_tree<D>)
      tree_.insert_rows(rows_at(rows, slot_list).rows().read_only());
  }

  Lt_metric metric_;
  Number squared_radius_, radius_, side_;
  bool has_tree_;
  Cell_table<Number, D> table_;
  Row_forest<Number, D> tree_;
  Buffer<Member> members_;
  Indexed_heap<Key> heap_;
  std::size_t budget_ = std::size_t(-1);
  mutable std::size_t spent_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PAIR_HEAP_H
