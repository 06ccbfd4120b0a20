// SPDX-License-Identifier: GPL-3.0-or-later
//
// Parallel partition in place.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PARTITION_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PARTITION_H

#include <CGAL/Parallel/internal/runtime/pack.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Lists the offsets in [0, size) that go first from the front of `offsets`, and the others from
/// its back. Returns how many go first.
template <class Goes_first>
std::size_t list_sides(std::size_t size, const Goes_first& goes_first, std::uint16_t* offsets) {
  std::size_t firsts = 0;
  for (std::size_t i = 0; i < size; ++i) {
    offsets[firsts] = offsets[size - 1 - i + firsts] = static_cast<std::uint16_t>(i);
    firsts += goes_first(i) ? 1 : 0;
  }
  return firsts;
}

/// Moves the elements for which `goes_first(i)` holds to the front by calling `swap(i, j)`, and
/// returns their number. The j-th misplaced element from the left changes places with the j-th from
/// the right, so the result is that of Hoare's sequential partition, at any thread count.
template <class Goes_first, class Swap>
std::size_t partition_by_swaps(std::size_t size, const Goes_first& goes_first, const Swap& swap) {
  constexpr std::size_t grain = default_grain;
  if (size <= grain) {
    std::array<std::uint16_t, grain> offsets;
    const std::size_t firsts = list_sides(size, goes_first, offsets.data());
    for (std::size_t j = 0; j < size - firsts && offsets[size - 1 - j] < firsts; ++j)
      swap(offsets[size - 1 - j], offsets[firsts - 1 - j]);
    return firsts;
  }

  Buffer<std::uint16_t> offsets(size);
  Buffer<std::size_t> before(block_count(size, grain) +
                             1); // Those that go first, before each block.
  before.back() = 0;
  for_each_block(size, grain, [&](std::size_t first, std::size_t last) {
    before[first / grain] = list_sides(
        last - first, [goes_first, first](std::size_t i) { return goes_first(first + i); },
        &offsets[first]);
  });
  const std::size_t firsts = counts_to_offsets(before);

  for_each_block(firsts, grain, [&](std::size_t first, std::size_t) {
    const std::size_t block = first / grain, last = std::min(size, first + grain);
    const std::size_t seconds = last - first - (before[block + 1] - before[block]);
    // One more than the rank, among those that go first, of this block's next partner.
    std::size_t partner = firsts - (first - before[block]);
    auto other =
        std::size_t(std::lower_bound(before.begin(), before.end(), partner) - before.begin());
    for (std::size_t j = 0; j < seconds && first + offsets[last - 1 - j] < firsts; ++j) {
      for (--partner; before[other] > partner;)
        --other;
      swap(first + offsets[last - 1 - j],
           other * grain + offsets[other * grain + partner - before[other]]);
    }
  });
  return firsts;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PARTITION_H
