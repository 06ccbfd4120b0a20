// SPDX-License-Identifier: GPL-3.0-or-later
//
// The position of a grid cell along the 2D Hilbert curve.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_KEY_H
#define CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_KEY_H

#include <array>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Four levels of the curve in one look-up. The index is the curve's symmetry (bit 0: axes swapped,
/// bit 1: both reversed), four bits of x and four of y; the entry is the next symmetry and 8 bits
/// of key.
constexpr std::array<std::uint16_t, 1024> make_hilbert_steps() {
  std::array<std::uint16_t, 1024> steps{};
  for (unsigned index = 0; index < steps.size(); ++index) {
    unsigned symmetry = index >> 8;
    unsigned key = 0;
    for (int level = 3; level >= 0; --level) {
      const unsigned x = ((index >> (4 + level)) ^ (symmetry >> 1)) & 1;
      const unsigned y = ((index >> level) ^ (symmetry >> 1)) & 1;
      const unsigned right = (symmetry & 1) != 0 ? y : x;
      const unsigned top = (symmetry & 1) != 0 ? x : y;
      key = key << 2 | right << 1 | (right ^ top);
      if (top == 0)
        symmetry ^= 1 | right << 1;
    }
    steps[index] = static_cast<std::uint16_t>(symmetry << 8 | key);
  }
  return steps;
}

inline constexpr std::array<std::uint16_t, 1024> hilbert_steps = make_hilbert_steps();

/// \pre `x` and `y` are below `2^Bits`.
template <int Bits>
std::uint64_t hilbert_key(std::uint32_t x, std::uint32_t y) {
  static_assert(Bits % 4 == 0 && Bits <= 32, "the table takes four levels a step");
  std::uint64_t key = 0;
  unsigned step = 0;
  for (int shift = Bits - 4; shift >= 0; shift -= 4) {
    step = hilbert_steps[(step & 0x300) | ((x >> shift) & 15) << 4 | ((y >> shift) & 15)];
    key = key << 8 | (step & 255);
  }
  return key;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_KEY_H
