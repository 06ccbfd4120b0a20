// SPDX-License-Identifier: GPL-3.0-or-later
//
// The closest pair of some of the stored rows, under batches of changes. Copies are found here, and
// only the lowest-numbered point at each location goes on to the sparse partition.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PAIR_INDEX_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PAIR_INDEX_H

#include <CGAL/Parallel/internal/closest_pairs/closest_pair.h>
#include <CGAL/Parallel/internal/closest_pairs/dynamic/sparse_partition.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

/// The closest pair of two or more of the rows, by their slots.
template <class Number, int D>
Id_pair closest_slots(Rows<const Number, D> rows, const Buffer<Index>& slot_list,
                      Lt_metric metric) {
  Row_store<Number, D> chosen = rows_at(rows, slot_list);
  parallel_copy<Index>(slot_list, {chosen.rows().ids, slot_list.size()});
  return closest_ids<Default_tag>(std::move(chosen), metric);
}

/// Points are named by their slots. After an exception it is of no more use.
template <class Number, int D>
class Pair_index {
  using Const_rows = Rows<const Number, D>;

public:
  Pair_index(int dimension, std::size_t expected_size, Lt_metric metric)
      : metric_(metric), locations_(dimension, expected_size) {}

  std::optional<Id_pair> closest(Const_rows rows) const {
    if (copies_.size() == 0)
      return partition_ ? partition_->closest(rows) : searched_;
    const Index first = copies_.top(std::less<>()).handle;
    return Id_pair(first, next_copy_[first]);
  }

  /// \pre The slots ascend, and are above those of their copies that are here.
  void add(Const_rows rows, const Buffer<Index>& slot_list) {
    next_copy_.resize(rows.size);
    is_first_.resize(rows.size);
    Buffer<Index> founders(slot_list.size()), doubled(slot_list.size());
    locations_.edit(rows_at(rows, slot_list).rows().read_only(), [&](std::size_t i,
                                                                     Cell_entry& entry) {
      const Index slot = slot_list[i];
      is_first_[slot] = entry.count == 0;
      founders[i] = entry.count == 0 ? slot : no_index;
      doubled[i] = entry.count == 1 ? entry.value : no_index;
      next_copy_[slot] = entry.count++ == 0 ? slot : std::exchange(next_copy_[entry.value], slot);
      entry.value = slot;
    });
    add_copies(present(doubled));
    apply(rows, {{}, present(founders)});
  }

  struct Erasure {
    Buffer<Index> victims, next_copies;
  };

  /// Finds the lowest-numbered copy for each row. The caller marks them as erased, and then calls
  /// `end_erasure`.
  Erasure begin_erasure(Const_rows batch) {
    Buffer<Index> victims(batch.size), next_copies(batch.size);
    locations_.edit(batch, [&](std::size_t i, Cell_entry& entry) {
      victims[i] = entry.count > 0 ? next_copy_[entry.value] : no_index;
      next_copies[i] = entry.count > 0 && --entry.count > 0
                           ? next_copy_[entry.value] = next_copy_[victims[i]]
                           : no_index;
    });
    return {present(victims), std::move(next_copies)};
  }

  void end_erasure(Const_rows rows, const Erasure& erasure) {
    const auto select = [](const Buffer<Index>& slot_list, const auto& test) {
      return filter_indices(slot_list, [&](Index slot) { return slot != no_index && test(slot); });
    };
    Slot_changes changes{
        select(erasure.victims, [&](Index slot) { return is_first_[slot] != 0; }),
        select(erasure.next_copies, [&](Index slot) { return rows.ids[slot] != no_index; })};
    parallel_for(changes.added.size(), [&](std::size_t k) { is_first_[changes.added[k]] = 1; });
    const Buffer<Index> parted =
        select(changes.removed, [&](Index slot) { return copies_.contains(slot); });
    copies_.erase(parted, std::less<>());
    add_copies(select(changes.added, [&](Index slot) { return next_copy_[slot] != slot; }));
    apply(rows, std::move(changes));
  }

private:
  /// A change to the partition costs about as much as so many points in a static search.
  static constexpr std::size_t change_cost = 10;

  void add_copies(const Buffer<Index>& firsts) {
    using Copy = Indexed_heap<Index>::Element;
    copies_.assign(tabulate(firsts.size(),
                            [&](std::size_t k) {
                              return Copy{firsts[k], firsts[k]};
                            }),
                   std::less<>());
  }

  Buffer<Index> first_points() const {
    const Buffer<Index> lasts = locations_.values_where([](const Cell_entry&) { return true; });
    return tabulate(lasts.size(), [&](std::size_t k) { return next_copy_[lasts[k]]; });
  }

  /// A large batch is answered by a static search, and the next small one makes the partition
  /// again.
  void apply(Const_rows rows, Slot_changes changes) {
    if (changes.size() == 0 &&
        (partition_ || searched_ || copies_.size() > 0 || location_count_ < 2))
      return;
    location_count_ = location_count_ + changes.added.size() - changes.removed.size();
    searched_.reset();
    if (changes.size() > least_searched && change_cost * changes.size() > location_count_) {
      partition_.reset();
      if (location_count_ >= 2 && copies_.size() == 0)
        searched_ = closest_slots(rows, first_points(), metric_);
    } else if (partition_) {
      partition_->apply(rows, std::move(changes));
    } else {
      partition_.emplace(metric_).apply(rows, {{}, first_points()});
    }
  }

  /// Up to this, either way takes microseconds.
  static constexpr std::size_t least_searched = 16;

  Lt_metric metric_;
  Cell_table<Number, D> locations_; ///< The value is the last copy.
  std::size_t location_count_ = 0;
  Buffer<Index> next_copy_; ///< A ring at each location.
  Buffer<std::uint8_t> is_first_;
  Indexed_heap<Index> copies_; ///< The first points of the locations that have several.
  std::optional<Sparse_partition<Number, D>> partition_;
  std::optional<Id_pair> searched_; ///< The answer while there is no partition and no copy.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_PAIR_INDEX_H
