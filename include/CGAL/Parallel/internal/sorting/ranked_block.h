// SPDX-License-Identifier: GPL-3.0-or-later
//
// Median splits of a few rows. Selection and partition would spend their time on mispredicted
// branches here, so each axis is ranked once, and a split is then a few operations on a bit set.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_RANKED_BLOCK_H
#define CGAL_PARALLEL_INTERNAL_SORTING_RANKED_BLOCK_H

#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/ranks.h>
#include <CGAL/Parallel/internal/sorting/curve.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

template <int D>
class Ranked_block {
public:
  static constexpr std::size_t capacity = 64;

  explicit Ranked_block(Rows<double, D> rows) : rows_(rows) {
    for (std::size_t i = 0; i < rows.size; ++i)
      order_[i] = std::uint8_t(i);
  }

  void sort(const Curve_state& state, std::size_t limit) {
    split({0, rows_.size, state}, limit);
    // Puts the rows in that order; `place` and `at` track the rows that have been swapped away.
    Bytes place, at;
    for (std::size_t i = 0; i < rows_.size; ++i)
      place[i] = at[i] = std::uint8_t(i);
    for (std::size_t i = 0; i < rows_.size; ++i) {
      const std::uint8_t from = place[order_[i]];
      rows_.swap(i, from);
      at[from] = at[i];
      place[at[i]] = from;
    }
  }

private:
  using Bytes = std::array<std::uint8_t, capacity>;

  void split(const Curve_cell& cell, std::size_t limit) {
    const Bytes& rank = ranks(cell.state.axis(), cell.state.descending());
    std::uint8_t* order = order_.data() + cell.first;
    const std::size_t size = cell.size(), half = size / 2;
    if (size == 2) {
      const std::array<std::uint8_t, 2> pair{order[0], order[1]};
      const bool in_order = rank[pair[0]] < rank[pair[1]];
      order[0] = pair[in_order ? 0 : 1];
      order[1] = pair[in_order ? 1 : 0];
      return;
    }
    Bytes members;
    std::uint64_t present = 0;
    for (std::size_t i = 0; i < size; ++i)
      present |= std::uint64_t(1) << rank[members[i] = order[i]];
    for (std::size_t i = 0; i < half; ++i)
      present &= present - 1;
    const int pivot = __builtin_ctzll(present);
    for (std::size_t i = 0, firsts = 0; i < size; ++i) {
      const std::size_t goes_first = rank[members[i]] < pivot ? 1 : 0;
      const std::size_t if_second = half + i - firsts;
      order[if_second ^ ((if_second ^ firsts) & (0 - goes_first))] = members[i];
      firsts += goes_first;
    }
    for (const unsigned side : {0U, 1U}) {
      const std::size_t first = cell.first + side * half,
                        last = side == 0 ? first + half : cell.last;
      if (last - first > 1)
        if (const Curve_cell part{first, last, cell.state.half(side)}; !part.is_final(limit))
          split(part, limit);
    }
  }

  const Bytes& ranks(int axis, bool descending) {
    if ((ranked_ >> axis & 1) == 0)
      rank_axis(axis);
    return ranks_[axis][descending ? 1 : 0];
  }

  template <class T, class Value_at>
  bool rank_by(const Value_at& value, Bytes& ranks) const {
    return count_ranks<T>(rows_.size, value, ranks);
  }

  void rank_axis(int axis) {
    ranked_ |= std::uint64_t(1) << axis;
    Bytes &up = ranks_[axis][0], &down = ranks_[axis][1];
    // Floats rank twice as fast, and rounding to them keeps the order unless it makes a tie.
    const auto offset = [&](std::size_t i) {
      return std::clamp(rows_[i][axis] - rows_[0][axis], -1e38, 1e38);
    };
    if (!had_ties_ && rank_by<float>(offset, up)) {
      for (std::size_t i = 0; i < rows_.size; ++i)
        down[i] = std::uint8_t(rows_.size - 1 - up[i]);
      return;
    }
    if (!had_ties_)
      rank_by<Index>([&](std::size_t i) { return rows_.ids[i]; }, id_ranks_);
    had_ties_ = true;
    Bytes tied;
    rank_by<double>([&](std::size_t i) { return rows_[i][axis]; }, tied);
    rank_by<std::int16_t>([&](std::size_t i) { return id_ranks_[i] + tied[i] * int(capacity); },
                          up);
    rank_by<std::int16_t>([&](std::size_t i) { return id_ranks_[i] - tied[i] * int(capacity); },
                          down);
  }

  Rows<double, D> rows_;
  Bytes order_;
  /// By axis: ascending and descending, with ties going to the lower id in both.
  std::array<std::array<Bytes, 2>, D == any_dimension ? Curve_state::most_axes : D> ranks_;
  std::uint64_t ranked_ = 0;
  Bytes id_ranks_;
  bool had_ties_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_RANKED_BLOCK_H
