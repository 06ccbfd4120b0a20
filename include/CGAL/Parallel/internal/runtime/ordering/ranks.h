// SPDX-License-Identifier: GPL-3.0-or-later
//
// Ranks a few numbers by comparing all pairs, in vector registers and without branches on the data.
// For some dozens of numbers that is several times faster than sorting.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_RANKS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_RANKS_H

#include <CGAL/Parallel/internal/runtime/platform/wide.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
/// Returns the sum of the ranks. Both arrays have room for whole vectors.
template <class T>
CGAL_PARALLEL_WIDE std::size_t count_ranks_wide(const T* values, std::size_t size,
                                                std::uint8_t* ranks) {
  using Counts = wide::Vector<std::conditional_t<sizeof(T) == 8, std::uint64_t, std::uint32_t>>;
  constexpr std::size_t lanes = wide::lanes<T>;
  Counts total{};
  for (std::size_t i = 0; i < size; i += 2 * lanes) {
    const std::uint64_t present = wide::first_lanes((std::min)(size - i, 2 * lanes));
    const wide::Vector<T> front = wide::load(values + i, present),
                          back = wide::load(values + i + lanes, present >> lanes);
    Counts in_front{}, in_back{};
    for (std::size_t j = 0; j < size; ++j) {
      const wide::Vector<T> value = wide::all(values[j]);
      in_front = wide::select(wide::less(value, front), in_front + 1, in_front);
      in_back = wide::select(wide::less(value, back), in_back + 1, in_back);
    }
    wide::store_bytes(ranks + i, in_front);
    wide::store_bytes(ranks + i + lanes, in_back);
    total += wide::select(unsigned(present), in_front, Counts{}) +
             wide::select(unsigned(present >> lanes), in_back, Counts{});
  }
  return std::size_t(wide::sum(total));
}
#endif

/// Sets `ranks[i]` to how many of the values are below `values[i]`. Returns whether all differ.
/// \pre `size <= 256`. There is room for eight more values, and for a multiple of 32 ranks.
template <class T>
bool count_ranks(T* values, std::size_t size, std::uint8_t* ranks) {
  constexpr std::size_t lanes = sizeof(Simd_vector<T>) / sizeof(T), step = 2 * lanes;
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
  if (best_instruction_set() == Instruction_set::wide)
    return 2 * count_ranks_wide(values, size, ranks) == size * (size - 1);
#endif
  for (std::size_t i = 0; i < step; ++i)
    values[size + i] = 0;
  for (std::size_t i = 0; i < size; i += step) {
    const Simd_vector<T> front = load_vector(&values[i]), back = load_vector(&values[i + lanes]);
    decltype(front < back) in_front{}, in_back{};
    for (std::size_t j = 0; j < size; ++j) {
      in_front -= values[j] < front;
      in_back -= values[j] < back;
    }
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      ranks[i + lane] = std::uint8_t(in_front[lane]);
      ranks[i + lanes + lane] = std::uint8_t(in_back[lane]);
    }
  }
  std::size_t total = 0;
  for (std::size_t i = 0; i < size; ++i)
    total += ranks[i];
  return 2 * total == size * (size - 1);
}

/// The same for `value(0)`, ..., `value(size - 1)`, converted to `T`.
template <class T, std::size_t Capacity, class Value_at>
bool count_ranks(std::size_t size, const Value_at& value,
                 std::array<std::uint8_t, Capacity>& ranks) {
  static_assert(Capacity % 32 == 0 && Capacity <= 256 && sizeof(T) >= 4);
  std::array<T, Capacity + 8> values;
  for (std::size_t i = 0; i < size; ++i)
    values[i] = static_cast<T>(value(i));
  return count_ranks(values.data(), size, ranks.data());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_RANKS_H
