// SPDX-License-Identifier: GPL-3.0-or-later
//
// The position of a grid cell along the Hilbert curve in 2D and 3D.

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

/// Two levels of the 3D curve in one look-up, after Hamilton (Compact Hilbert indices, 2006). A
/// state is the corner at which the curve enters a cube, plus 8 times the axis along which its exit
/// lies. The index is the state and two bits each of z, y and x; the entry is the next state and 6
/// bits of key.
constexpr std::array<std::uint16_t, 1536> make_hilbert_steps_3() {
  // For the octants in the order of the Gray code.
  constexpr std::array<unsigned, 8> entry_corners{0, 0, 0, 3, 3, 6, 6, 5},
      turns{0, 1, 1, 2, 2, 1, 1, 0};
  const auto rotate = [](unsigned corner, unsigned left) {
    return (corner << left | corner >> (3 - left)) & 7;
  };
  std::array<std::uint16_t, 1536> steps{};
  for (unsigned index = 0; index < steps.size(); ++index) {
    unsigned entry = index >> 6 & 7, axis = index >> 9, key = 0;
    for (int level = 1; level >= 0; --level) {
      const unsigned octant =
          (index >> level & 1) | (index >> (level + 1) & 2) | (index >> (level + 2) & 4);
      const unsigned gray = rotate(octant ^ entry, 2 - axis), rank = gray ^ gray >> 1 ^ gray >> 2;
      key = key << 3 | rank;
      entry ^= rotate(entry_corners[rank], axis + 1);
      axis = (axis + turns[rank] + 1) % 3;
    }
    steps[index] = static_cast<std::uint16_t>(axis << 9 | entry << 6 | key);
  }
  return steps;
}

template <int Bits>
std::uint64_t hilbert_key(std::uint32_t x, std::uint32_t y, std::uint32_t z) {
  static_assert(Bits % 2 == 0 && Bits <= 20, "the table takes two levels a step");
  static constexpr auto steps = make_hilbert_steps_3();
  std::uint64_t key = 0;
  unsigned step = 0;
  for (int shift = Bits - 2; shift >= 0; shift -= 2) {
    step = steps[(step & ~63U) | (z >> shift & 3) << 4 | (y >> shift & 3) << 2 | (x >> shift & 3)];
    key = key << 6 | (step & 63);
  }
  return key;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_KEY_H
