// SPDX-License-Identifier: GPL-3.0-or-later
//
// Median splits of a few rows. Selection and partition would spend their time on mispredicted
// branches here, so each axis is ranked once, and a split is then a few operations on a bit set.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_RANKED_BLOCK_H
#define CGAL_PARALLEL_INTERNAL_SORTING_RANKED_BLOCK_H

#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/ordering/ranks.h>
#include <CGAL/Parallel/internal/sorting/curve.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

template <int D>
class Ranked_block {
public:
  static constexpr std::size_t capacity = 32;

  /// `members` are numbers of rows, which `sort` reorders.
  /// \param expects_ties only if the members' ids ascend.
  Ranked_block(Rows<const double, D> rows, Span<std::uint16_t> members, bool expects_ties)
      : rows_(rows), members_(members), had_ties_(expects_ties) {
    for (std::size_t i = 0; i < capacity; ++i)
      by_id_[i] = order_[i] = std::uint8_t(i);
  }

  void sort(const Curve_state& state, std::size_t limit) {
    descend({0, members_.size(), state}, limit);
    std::array<std::uint16_t, capacity> sorted;
    for (std::size_t i = 0; i < members_.size(); ++i)
      sorted[i] = members_[order_[i]];
    std::copy_n(sorted.data(), members_.size(), members_.data());
  }

private:
  using Bytes = std::array<std::uint8_t, capacity>;

  struct Ranking {
    Bytes rank, member; ///< Each the inverse of the other.
  };

  void split(const Curve_cell& cell, std::size_t limit) {
    const Ranking& ranking = ranks(cell.state.axis(), cell.state.descending());
    std::uint8_t* order = order_.data() + cell.first;
    const std::size_t size = cell.size(), half = size / 2;
    // Reading the members' ranks back from a bit set sorts them.
    std::uint64_t present = 0;
    for (std::size_t i = 0; i < size; ++i)
      present |= std::uint64_t(1) << ranking.rank[order[i]];
    for (std::size_t i = 0; i < size; ++i, present &= present - 1)
      order[i] = ranking.member[static_cast<std::size_t>(lowest_bit(present))];
    if (half > 1)
      descend({cell.first, cell.first + half, cell.state.half(0)}, limit);
    descend({cell.first + half, cell.last, cell.state.half(1)}, limit);
  }

  CGAL_PARALLEL_FORCE_INLINE void descend(const Curve_cell& cell, std::size_t limit) {
    if (cell.is_final(limit))
      return;
    if (cell.size() == 2)
      order_pair(order_.data() + cell.first,
                 ranks(cell.state.axis(), cell.state.descending()).rank);
    else
      split(cell, limit);
  }

  static void order_pair(std::uint8_t* pair, const Bytes& rank) {
    const unsigned a = pair[0], b = pair[1],
                   exchange = (a ^ b) & (0U - unsigned(rank[b] < rank[a]));
    pair[0] = std::uint8_t(a ^ exchange);
    pair[1] = std::uint8_t(b ^ exchange);
  }

  const Ranking& ranks(int axis, bool descending) {
    if ((ranked_ >> axis & 1) == 0)
      prepare(axis);
    return ranks_[axis][descending ? 1 : 0];
  }

  template <class T, class Value_at>
  bool rank_by(const Value_at& value, Bytes& ranks) const {
    return count_ranks<T>(members_.size(), value, ranks);
  }

  CGAL_PARALLEL_NO_INLINE void prepare(int axis) {
    ranked_ |= std::uint64_t(1) << axis;
    rank_axis(axis, ranks_[axis][0].rank, ranks_[axis][1].rank);
    for (Ranking& ranking : ranks_[axis])
      for (std::size_t i = 0, size = members_.size(); i < size; ++i)
        ranking.member[ranking.rank[i]] = std::uint8_t(i);
  }

  void rank_axis(int axis, Bytes& up, Bytes& down) {
    // Floats rank twice as fast, and rounding to them keeps the order unless it makes a tie.
    const auto offset = [&](std::size_t i) {
      return rows_[members_[i]][axis] - rows_[members_[0]][axis];
    };
    if (!had_ties_ && rank_by<float>(offset, up)) {
      for (std::size_t i = 0; i < members_.size(); ++i)
        down[i] = std::uint8_t(members_.size() - 1 - up[i]);
      return;
    }
    const std::size_t size = members_.size();
    Bytes below, copies{};
    if (!std::exchange(had_ties_, true)) {
      rank_by<Index>([&](std::size_t i) { return rows_.ids[members_[i]]; }, below);
      for (std::size_t i = 0; i < size; ++i)
        by_id_[below[i]] = std::uint8_t(i);
    }
    rank_by<double>([&](std::size_t i) { return rows_[members_[i]][axis]; }, below);
    for (std::size_t k = 0; k < size; ++k) {
      const std::size_t i = by_id_[k];
      up[i] = std::uint8_t(below[i] + copies[below[i]]++);
    }
    for (std::size_t i = 0; i < size; ++i)
      down[i] = std::uint8_t(size - below[i] - copies[below[i]] + (up[i] - below[i]));
  }

  Rows<const double, D> rows_;
  Span<std::uint16_t> members_;
  Bytes order_;
  /// By axis: ascending and descending, with ties going to the lower id in both.
  std::array<std::array<Ranking, 2>, D == any_dimension ? Curve_state::most_axes : D> ranks_;
  std::uint64_t ranked_ = 0;
  Bytes by_id_; ///< The members in the order of their ids, once there have been ties.
  bool had_ties_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_RANKED_BLOCK_H
