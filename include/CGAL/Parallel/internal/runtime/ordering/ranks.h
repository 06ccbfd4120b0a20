// SPDX-License-Identifier: GPL-3.0-or-later
//
// Ranks a few numbers by comparing all pairs, in vector registers and without branches on the data.
// For some dozens of numbers that is several times faster than sorting.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_RANKS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_RANKS_H

#include <CGAL/Parallel/internal/runtime/platform/vector.h>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Sets `ranks[i]` to how many of `value(0)`, ..., `value(size - 1)`, converted to `T`, are below
/// `value(i)`. Returns whether all differ.
template <class T, std::size_t Capacity, class Value_at>
bool count_ranks(std::size_t size, const Value_at& value,
                 std::array<std::uint8_t, Capacity>& ranks) {
  constexpr std::size_t lanes = sizeof(Simd_vector<T>) / sizeof(T), step = 2 * lanes;
  static_assert(Capacity % step == 0 && Capacity <= 256);
  std::array<T, Capacity + step> values;
  for (std::size_t i = 0; i < size; ++i)
    values[i] = static_cast<T>(value(i));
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

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_RANKS_H
