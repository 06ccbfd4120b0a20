// SPDX-License-Identifier: GPL-3.0-or-later
//
// The points of a dynamic closest pair, and the answer. The stored rows are the truth. All else
// is made from it, and made again after many changes, which also frees what erased points took.

#ifndef CGAL_PARALLEL_INTERNAL_PROXIMITY_DYNAMIC_PAIR_SET_H
#define CGAL_PARALLEL_INTERNAL_PROXIMITY_DYNAMIC_PAIR_SET_H

#include <CGAL/Parallel/internal/proximity/closest_pair.h>
#include <CGAL/Parallel/internal/proximity/sparse_partition.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Dynamic_pair_set {
public:
  using Store = Row_store<Number, D>;

  std::size_t size() const { return live_; }
  int dimension() const { return live_ > 0 ? dimension_ : 0; }

  /// The numbers of the closest pair, and its two rows.
  std::optional<std::pair<Id_pair, Store>> closest() const {
    if (live_ < 2)
      return std::nullopt;
    Id_pair pair;
    if (!index_) { // Memory ran out in the last batch.
      const Buffer<Index> positions = live_slots();
      Store live = rows_at(rows(), positions);
      std::copy(positions.begin(), positions.end(), live.rows().ids);
      pair = closest_ids<Default_tag>(std::move(live));
    } else if (index_->copies.size() > 0) {
      pair.first = index_->copies.top(std::less<>()).handle;
      pair.second = index_->next_copy[pair.first];
    } else {
      pair = *index_->partition.closest(rows());
    }
    const std::array<Index, 2> both{pair.first, pair.second};
    Store two = rows_at(rows(), both);
    magnify(two.rows(), -exponent_);
    return std::pair(Id_pair(ids_[pair.first], ids_[pair.second]), std::move(two));
  }

  /// Returns the number of the first. If it throws, no point has been added.
  Index insert(Store batch) {
    const auto first_id = Index(next_id_);
    if (batch.size() == 0)
      return first_id;
    check_indexable(std::uintmax_t(next_id_) + batch.size(), "points");
    const Rows<Number, D> added = batch.rows();
    const int room = headroom(added.read_only(), magnified_exponent);
    if (!index_ || batch.size() > allowance_ || exponent_ > (std::max)(room, 0) || live_ == 0)
      compact(added.dimension(), room, added.size);
    const std::size_t first = ids_.size();
    try {
      magnify(added, exponent_);
      coordinates_.resize((first + added.size) * std::size_t(dimension_));
      ids_.resize(first + added.size);
      parallel_for(added.size, [&, to = writable_rows()](std::size_t i) {
        to.assign(first + i, added[i], Index(first_id + i));
      });
      index_from(index_ ? first : 0);
    } catch (...) {
      index_.reset();
      ids_.resize(first);
      throw;
    }
    allowance_ -= added.size;
    live_ += added.size;
    next_id_ += added.size;
    return first_id;
  }

  /// Erases the lowest-numbered copy for each row. If it throws, all of them are erased or none.
  std::size_t erase(Store batch) {
    if (batch.size() == 0 || live_ == 0)
      return 0;
    try {
      if (!index_)
        index_from(0);
      magnify(batch.rows(), exponent_);
      return erase_indexed(batch.rows().read_only());
    } catch (...) {
      index_.reset();
      throw;
    }
  }

private:
  /// Only the lowest-numbered point at each location is in the partition.
  struct Derived {
    Cell_table<Number, D> locations; ///< The value is the last copy.
    Buffer<Index> next_copy;         ///< A ring at each location.
    Buffer<std::uint8_t> is_first;
    Indexed_heap<Index> copies; ///< The first points of the locations that have several.
    Sparse_partition<Number, D> partition;
  };
  using Copy = Indexed_heap<Index>::Element;

  static constexpr int most_room = magnified_exponent + 1000;

  Rows<const Number, D> rows() const {
    return {coordinates_.data(), ids_.data(), ids_.size(), dimension_};
  }
  Rows<Number, D> writable_rows() {
    return {coordinates_.data(), ids_.data(), ids_.size(), dimension_};
  }
  Buffer<Index> live_slots() const {
    return indices_where(ids_.size(), [&](std::size_t s) { return ids_[s] != no_index; });
  }

  /// Drops the erased rows and the index. The new scale leaves room for points that are much
  /// larger.
  void compact(int dimension, int room, std::size_t coming) {
    constexpr int spare_exponent = 200;
    index_.reset();
    Store live = rows_at(rows(), live_slots());
    if (live.size() > 0)
      room = (std::min)(room, exponent_ + headroom(std::as_const(live).rows(), magnified_exponent));
    const int exponent = (std::max)(0, room - spare_exponent);
    magnify(live.rows(), exponent - exponent_);
    exponent_ = exponent;
    coordinates_ = live.take_coordinates();
    ids_ = live.take_ids();
    dimension_ = dimension;
    allowance_ = 2 * coming + live_ + 16;
  }

  /// Adds the slots from `first` on to the index.
  void index_from(std::size_t first) {
    if (!index_)
      index_.emplace().locations = {dimension_, ids_.size()};
    Derived& index = *index_;
    const std::size_t count = ids_.size() - first;

    index.next_copy.resize(ids_.size());
    index.is_first.resize(ids_.size());
    Buffer<Index> founders(count), doubled(count);
    index.locations.edit(rows().slice(first, ids_.size()), [&](std::size_t i, Cell_entry& entry) {
      const auto slot = Index(first + i);
      const bool is_live = ids_[slot] != no_index;
      index.is_first[slot] = is_live && entry.count == 0;
      founders[i] = index.is_first[slot] ? slot : no_index;
      doubled[i] = is_live && entry.count == 1 ? entry.value : no_index;
      if (!is_live)
        return;
      index.next_copy[slot] =
          entry.count++ == 0 ? slot : std::exchange(index.next_copy[entry.value], slot);
      entry.value = slot;
    });
    add_copies(present(doubled));
    index.partition.apply(rows(), {{}, present(founders)});
  }

  void add_copies(const Buffer<Index>& firsts) {
    index_->copies.assign(tabulate(firsts.size(),
                                   [&](std::size_t k) {
                                     return Copy{firsts[k], firsts[k]};
                                   }),
                          std::less<>());
  }

  std::size_t erase_indexed(Rows<const Number, D> batch) {
    Derived& index = *index_;
    Buffer<Index> victims(batch.size), next_copies(batch.size);
    index.locations.edit(batch, [&](std::size_t i, Cell_entry& entry) {
      victims[i] = entry.count > 0 ? index.next_copy[entry.value] : no_index;
      next_copies[i] = entry.count > 0 && --entry.count > 0
                           ? index.next_copy[entry.value] = index.next_copy[victims[i]]
                           : no_index;
    });
    victims = present(victims);
    parallel_for(victims.size(), [&](std::size_t k) { ids_[victims[k]] = no_index; });
    live_ -= victims.size();
    if (victims.size() > allowance_ || 2 * live_ + 16 < ids_.size()) {
      compact(dimension_, most_room, 0);
      index_from(0);
      return victims.size();
    }
    allowance_ -= victims.size();
    const auto select = [](const Buffer<Index>& slot_list, const auto& test) {
      return flat_map<Index>(slot_list.size(), [&](std::size_t k, const auto& output) {
        if (slot_list[k] != no_index && test(slot_list[k]))
          output(slot_list[k]);
      });
    };
    Slot_changes changes{select(victims, [&](Index slot) { return index.is_first[slot] != 0; }),
                         select(next_copies, [&](Index slot) { return ids_[slot] != no_index; })};
    parallel_for(changes.added.size(),
                 [&](std::size_t k) { index.is_first[changes.added[k]] = 1; });
    const Buffer<Index> parted =
        select(changes.removed, [&](Index slot) { return index.copies.contains(slot); });
    index.copies.erase(parted, std::less<>());
    add_copies(select(changes.added, [&](Index slot) { return index.next_copy[slot] != slot; }));
    index.partition.apply(rows(), std::move(changes));
    return victims.size();
  }

  Buffer<Number> coordinates_; ///< Times 2^`exponent_`.
  Buffer<Index> ids_;          ///< Ascending, but `no_index` where erased.
  int dimension_ = D, exponent_ = 0;
  std::size_t live_ = 0, next_id_ = 0;
  std::size_t allowance_ = 0; ///< The changes until everything is made again.
  std::optional<Derived> index_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_PROXIMITY_DYNAMIC_PAIR_SET_H
