// SPDX-License-Identifier: GPL-3.0-or-later
//
// Median splits of rows that fit in the cache. Only a list of short row numbers is split, and the
// rows move once, at the end. A median is found by counting floats below a guess, which vectorises.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_CACHED_BLOCK_H
#define CGAL_PARALLEL_INTERNAL_SORTING_CACHED_BLOCK_H

#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/sorting/ranked_block.h>
#include <CGAL/Parallel/internal/sorting/row_splits.h>
#include <CGAL/Parallel/internal/sorting/wide_block.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <utility>
#include <variant>

namespace CGAL::Parallel::internal {

template <int D>
class Cached_block {
public:
  /// The rows and the lists should fit in the second-level cache.
  static constexpr std::size_t capacity = 8192;

  /// Sorts up to `capacity` rows from `state` on.
  static void sort(Rows<double, D> rows, const Curve_state& state, std::size_t limit) {
    Cached_block block(rows, limit);
    block.split({0, rows.size, state}, Ties::rare);
    block.move_rows();
  }

private:
  using Floats = Simd_vector<float>;
  static constexpr std::size_t step = 32; ///< The most keys in a round of a vector loop.
  static constexpr float infinity = std::numeric_limits<float>::infinity();

  Cached_block(Rows<double, D> rows, std::size_t limit) : rows_(rows), limit_(limit) {
    for (std::size_t i = 0; i < rows.size; ++i)
      order_[i] = std::uint16_t(i);
  }

  /// Splits keep the order within each half. So where ties are common a cell is sorted by id once,
  /// and below it ties go by place and copies need no split.
  enum class Ties { rare, common, in_order };

  void sort_by_id(Span<std::uint16_t> order) const {
    const auto id = [ids = rows_.ids](std::uint16_t row) { return ids[row]; };
    radix_sort(order, id, [id](std::uint16_t a, std::uint16_t b) { return id(a) < id(b); });
  }

  bool are_copies(Span<const std::uint16_t> order) const {
    const auto is_copy = [&](std::uint16_t row) { return rows_.has_at(row, rows_[order[0]]); };
    return is_copy(order.back()) && std::all_of(order.begin(), order.end(), is_copy);
  }

  void split(const Curve_cell& cell, Ties ties) {
    if (cell.is_final(limit_))
      return;
    std::uint16_t* order = order_.data() + cell.first;
    const std::size_t size = cell.size(), half = size / 2;
    if (ties == Ties::common) {
      sort_by_id({order, size});
      ties = Ties::in_order;
    }
    if (ties == Ties::in_order && are_copies({order, size}))
      return;
    if (size <= Ranked_block<D>::capacity)
      return sort_few({order, size}, cell.state, ties);
    partition({order, size}, find_pivot({order, size}, cell.state, ties));
    std::copy_n(spare_.data(), size - half, order + half);
    split({cell.first, cell.first + half, cell.state.half(0)}, ties);
    split({cell.first + half, cell.last, cell.state.half(1)}, ties);
  }

  void sort_few(Span<std::uint16_t> order, const Curve_state& state, Ties ties) {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
    if constexpr (has_wide_rows<double, D>)
      if (is_wide_)
        return few_.sort(rows_.read_only(), order, state, limit_);
#endif
    Ranked_block<D>(rows_.read_only(), order, ties == Ties::in_order).sort(state, limit_);
  }

  /// Keeps the rows whose keys are below `pivot` at the front, and lists the others in `spare_`.
  void partition(Span<std::uint16_t> order, float pivot) {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
    if (is_wide_)
      return partition_wide(order, pivot);
#endif
    const std::size_t size = order.size();
    for (std::size_t first = 0, firsts = 0, seconds = 0; first < size; first += 64) {
      const std::size_t length = std::min<std::size_t>(64, size - first);
      const std::uint64_t is_first =
          mask_of(first, length, [&](std::size_t i) { return keys_[i] < pivot; });
      for_each_bit(~is_first & low_bits(length),
                   [&](std::size_t bit) { spare_[seconds++] = order[first + bit]; });
      for_each_bit(is_first, [&](std::size_t bit) { order[firsts++] = order[first + bit]; });
    }
  }

#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
  /// A bit for each of 32 keys.
  CGAL_PARALLEL_WIDE unsigned keys_below(std::size_t first, float bound) const {
    return wide::less(wide::load(&keys_[first]), wide::all(bound)) |
           wide::less(wide::load(&keys_[first + 16]), wide::all(bound)) << 16;
  }

  CGAL_PARALLEL_WIDE void partition_wide(Span<std::uint16_t> order, float pivot) {
    for (std::size_t first = 0, firsts = 0, seconds = 0; first < order.size(); first += 32) {
      const auto present =
          unsigned(wide::first_lanes(std::min<std::size_t>(32, order.size() - first)));
      const unsigned is_first = keys_below(first, pivot) & present;
      const wide::Shorts rows = wide::load(&order[first], present);
      wide::store(&order[firsts], wide::compress(rows, is_first), present);
      wide::store(&spare_[seconds], wide::compress(rows, ~is_first));
      firsts += wide::count(is_first);
      seconds += wide::count(is_first ^ present);
    }
  }

  CGAL_PARALLEL_WIDE std::size_t count_below_wide(std::size_t size, float guess) const {
    std::size_t count = 0;
    for (std::size_t first = 0; first < size; first += 32)
      count += wide::count(keys_below(first, guess));
    return count;
  }

  CGAL_PARALLEL_WIDE std::pair<float, float> key_range_wide(std::size_t size) const {
    wide::Vector<float> least = wide::load(keys_.data()), most = least;
    for (std::size_t first = 16; first < size; first += 16) {
      least = wide::lesser(wide::load(&keys_[first]), least);
      most = wide::greater(wide::load(&keys_[first]), most);
    }
    return {wide::least(least), -wide::least(-most)};
  }
#endif

  Floats keys_at(std::size_t i) const {
    return load_vector(&keys_[i]);
  }

  std::size_t count_below(std::size_t size, float guess) const {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
    if (is_wide_)
      return count_below_wide(size, guess);
#endif
    decltype(Floats() < Floats()) front{}, back{};
    for (std::size_t i = 0; i < size; i += 8) {
      front -= keys_at(i) < guess;
      back -= keys_at(i + 4) < guess;
    }
    front = front + back;
    const int count = front[0] + front[1] + front[2] + front[3];
    return static_cast<std::size_t>(count);
  }

  std::pair<float, float> key_range(std::size_t size) const {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
    if (is_wide_)
      return key_range_wide(size);
#endif
    Floats least = keys_at(0), most = least;
    for (std::size_t i = 4; i < size; i += 4) {
      const Floats keys = keys_at(i);
      least = lane_min(keys, least);
      most = lane_max(keys, most);
    }
    return {(std::min)({least[0], least[1], least[2], least[3]}),
            (std::max)({most[0], most[1], most[2], most[3]})};
  }

  /// Fills `keys_`, and returns a value that just the first half of them are below.
  float find_pivot(Span<const std::uint16_t> order, const Curve_state& state, Ties& ties) {
    const std::size_t size = order.size(), half = size / 2;
    const int axis = state.axis();
    const double origin = rows_[order[0]][axis], sign = state.descending() ? -1 : 1;
    const Rows<double, D> rows = rows_;
    for (std::size_t i = 0; i < size; ++i)
      keys_[i] =
          float((rows[order[i]][axis] - origin) * sign); // Monotone, though it may overflow or tie.
    std::fill_n(&keys_[size], step, 0);
    auto [low, high] = key_range(size);
    std::fill_n(&keys_[size], step, infinity);

    // Interpolates between two values with known counts, until it hits or stops gaining.
    std::size_t below_low = 0, below_high = size;
    for (int tries = 0, stalls = 0; tries < 12 && stalls < 3; ++tries) {
      const float guess =
          low + (high - low) * (float(int(half - below_low)) / float(int(below_high - below_low)));
      if (!(low < guess && guess < high))
        break;
      const std::size_t below = count_below(size, guess);
      if (below == half)
        return guess;
      stalls += below == below_low || below == below_high ? 1 : 0;
      (below < half ? low : high) = guess;
      (below < half ? below_low : below_high) = below;
    }
    return settle_exactly(order, state, low, high, half - below_low, ties);
  }

  /// Chooses the `wanted` first of the rows with keys from `low` to `high`, by coordinate and id,
  /// and rewrites the keys to say on which side each row is.
  float settle_exactly(Span<const std::uint16_t> order, const Curve_state& state, float low,
                       float high, std::size_t wanted, Ties& ties) {
    std::size_t open = 0;
    for_each_passing(
        order.size(), [&](std::size_t i) { return int(low <= keys_[i]) & int(keys_[i] <= high); },
        [&](std::size_t i) { spare_[open++] = std::uint16_t(i); });
    for (std::size_t i = 0; i < order.size(); ++i)
      keys_[i] = keys_[i] < low ? 0 : 1;
    const auto key = [&, axis = state.axis(), sign = state.descending() ? -1.0 : 1.0](
                         std::size_t k) { return sign * rows_[order[spare_[k]]][axis]; };
    if (ties == Ties::in_order) {
      const Selection<double> pivot = select_nth(open, key, wanted, std::less<>());
      for (std::size_t k = 0, room = wanted - pivot.below; k < open; ++k) {
        const bool takes_room = int(key(k) == pivot.value) & int(room > 0);
        room -= std::size_t(takes_room);
        keys_[spare_[k]] = float(int(!takes_room) & int(key(k) >= pivot.value));
      }
      return 1;
    }
    if (open > order.size() / 16 + 4)
      ties = Ties::common;
    const auto id = [&](std::size_t k) { return rows_.ids[order[spare_[k]]]; };
    const Rank_cut<double> cut(open, key, id, wanted);
    for (std::size_t k = 0; k < open; ++k)
      keys_[spare_[k]] = float(int(!cut.goes_first(key(k), id, k)));
    return 1;
  }

  /// Follows each cycle of the permutation, and marks its places as done on the way.
  void move_rows() {
    auto held = per_axis<double, D>(rows_.dimension());
    for (std::size_t start = 0; start < rows_.size; ++start) {
      if (order_[start] == start)
        continue;
      std::copy_n(rows_[start], held.size(), held.data());
      const Index held_id = rows_.ids[start];
      std::size_t to = start;
      for (std::size_t from = 0; (from = std::exchange(order_[to], std::uint16_t(to))) != start;
           to = from)
        rows_.assign(to, rows_[from], rows_.ids[from]);
      rows_.assign(to, held.data(), held_id);
    }
  }

  Rows<double, D> rows_;
  std::size_t limit_;
  std::array<std::uint16_t, capacity + step> order_, spare_;
  alignas(cache_line_bytes) std::array<float, capacity + step> keys_;
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
  bool is_wide_ = best_instruction_set() == Instruction_set::wide;
  std::conditional_t<has_wide_rows<double, D>, Wide_block_sorter<D>, std::monostate> few_;
#endif
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_CACHED_BLOCK_H
