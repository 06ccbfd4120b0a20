// SPDX-License-Identifier: GPL-3.0-or-later
//
// The rows that may be among the few nearest to one query. Keeping the best in order would
// mispredict a branch for each row. So rows are only listed, and now and then ranked all at once.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_SHORTLIST_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_SHORTLIST_H

#include <CGAL/Parallel/internal/search/queries/kd_queries.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Shortlist {
public:
  /// The list then has room for as many again, and a leaf.
  static constexpr std::size_t most_wanted = 40;

  /// \pre `0 < k <= most_wanted`
  Shortlist(Rows<const Number, D> rows, const Number* query, std::size_t k, bool has_erased)
      : rows_(rows), query_(query), k_(k), has_erased_(has_erased) {}

  /// No row beyond this is among the nearest.
  Number limit() const { return limit_; }
  bool has_limit() const { return limit_ < std::numeric_limits<Number>::infinity(); }

  /// Whether a subtree may have one of the nearest. Without a branch.
  bool admits(Number bound, Index lowest_id) const {
    return (int(bound < limit_) & int(lowest_id != no_index)) |
           (int(bound == limit_) & int(lowest_id < last_id_));
  }

  void add(const Kd_node& leaf) {
    for (Kd_node part = leaf; part.first < leaf.last; part.first = part.last) {
      part.last = part.first + std::min<Index>(most_added, leaf.last - part.first);
      append(part);
      if (size_ >= (has_limit() ? 2 * k_ + 16 : k_))
        tighten();
    }
  }

  /// Cuts the list to its `k` best, in order, if it has so many. That lowers the limit.
  void tighten() {
    if (size_ < k_ || size_ == ranked_size_)
      return;
    if (k_ == 1)
      return keep_nearest();
    std::array<std::uint8_t, most_ranked> ranks;
    const bool has_ties = !count_ranks(distances_.data(), size_, ranks.data());
    if (has_ties) {
      std::array<double, capacity> keys;
      for (std::size_t i = 0; i < size_; ++i)
        keys[i] = ranks[i] * 0x1p46 + double(rows_.ids[slots_[i]]);
      count_ranks(keys.data(), size_, ranks.data());
    }
    std::array<std::uint8_t, most_ranked> by_rank;
    for (std::size_t i = 0; i < size_; ++i)
      by_rank[ranks[i]] = std::uint8_t(i);
    std::array<Neighbor<Number>, most_wanted> best;
    for (std::size_t i = 0; i < k_; ++i)
      best[i] = {slots_[by_rank[i]], distances_[by_rank[i]]};
    for (std::size_t i = 0; i < k_; ++i) {
      slots_[i] = best[i].index;
      distances_[i] = best[i].squared_distance;
    }
    size_ = ranked_size_ = k_;
    limit_ = distances_[k_ - 1];
    last_id_ = has_ties ? rows_.ids[slots_[k_ - 1]] : no_index;
  }

  /// Calls `visit(slot, squared_distance)` for the `k` nearest, by distance and then by id.
  /// \pre `k` rows have been added.
  template <class Visit>
  void for_each_nearest(const Visit& visit) {
    tighten();

    for (std::size_t i = 0; i < k_; ++i)
      visit(slots_[i], distances_[i]);
  }

private:
  static constexpr Index most_added = 32;
  static constexpr bool has_wide_kernels = has_wide_rows<Number, D> && sizeof(Index) == 4;

  void keep_nearest() {
    Number least = distances_[0];
    for (std::size_t i = 1; i < size_; ++i)
      least = (std::min)(least, distances_[i]);
    std::size_t ties = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      slots_[ties] = slots_[i];
      ties += std::size_t(distances_[i] == least);
    }
    const Index* ids = rows_.ids;
    slots_[0] = *std::min_element(slots_.data(), slots_.data() + ties,
                                  [ids](Index a, Index b) { return ids[a] < ids[b]; });
    size_ = ranked_size_ = 1;
    limit_ = distances_[0] = least;
    last_id_ = ties > 1 ? ids[slots_[0]] : no_index;
  }

  void append(const Kd_node& part) {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
    if constexpr (has_wide_kernels)
      if (instructions_ == Instruction_set::wide && !has_erased_)
        return append_wide(part.first, part.size());
#endif
    std::size_t size = size_;
    const Number limit = limit_;
    scan_leaf(rows_, part, query_, &limit, instructions_,
              [&, ids = has_erased_ ? rows_.ids : nullptr](Index slot, Number distance) {
                slots_[size] = slot;
                distances_[size] = distance;
                size += distance <= limit && (ids == nullptr || ids[slot] != no_index) ? 1 : 0;
              });
    size_ = size;
  }

#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
  CGAL_PARALLEL_WIDE void append_wide(Index first, std::size_t count) {

    wide::Doubles sums[most_added / 8];
    unsigned within = 0;
    CGAL_PARALLEL_UNROLL_8
    for (std::size_t i = 0; i < most_added; i += 8) {
      // Rows past the leaf are read, and masked, unless they are past the tree too.
      const std::size_t row = (std::min)(first + i, rows_.size);
      const wide::Eight_rows<D> eight(rows_[row], rows_.size - row);
      wide::Doubles sum = wide::unfused_square(eight.axis(0) - query_[0]);
      CGAL_PARALLEL_UNROLL_8
      for (int axis = 1; axis < D; ++axis)
        sum += wide::unfused_square(eight.axis(axis) - query_[axis]);
      sums[i / 8] = sum;
      within |= wide::less<true>(sum, wide::all(limit_)) << i;
    }
    within &= unsigned(wide::first_lanes(count));
    CGAL_PARALLEL_UNROLL_8
    for (std::size_t i = 0; i < most_added; i += 8)
      wide::store(distances_.data() + size_ + wide::count(within & wide::first_lanes(i)),
                  wide::compress(sums[i / 8], within >> i));
    const wide::Words own = wide::iota<Index>() + first;
    wide::store(slots_.data() + size_, wide::compress(own, within));
    wide::store(slots_.data() + size_ + wide::count(within & 0xffff),
                wide::compress(own + 16, within >> 16));
    size_ += wide::count(within);
  }

#endif

  static constexpr std::size_t capacity = most_ranked + 32; ///< Whole vectors are written.

  Rows<const Number, D> rows_;
  const Number* query_;
  std::size_t k_, size_ = 0, ranked_size_ = 0;
  Instruction_set instructions_ = best_instruction_set();
  bool has_erased_;
  Number limit_ = std::numeric_limits<Number>::infinity();
  Index last_id_ = no_index; ///< A row at the limit needs a lower id.
  std::array<Number, capacity> distances_;
  std::array<Index, capacity> slots_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_SHORTLIST_H
