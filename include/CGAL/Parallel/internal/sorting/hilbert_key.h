// SPDX-License-Identifier: GPL-3.0-or-later
//
// The position of a grid cell along the Hilbert curve in 2D and 3D, after Hamilton (Compact Hilbert
// indices, 2006).

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_KEY_H
#define CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_KEY_H

#include <array>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// The levels of the curve in one look-up: as many as leave the table in the first-level cache.
template <int D>
inline constexpr int hilbert_levels = D == 2 ? 4 : 2;

/// A state is the corner at which the curve enters a cube, plus 2^D times the axis along which its
/// exit lies. An index is a state and then the levels' bits of each coordinate, from the last axis
/// down. Its entry is the next state and then as many bits of key.
template <int D>
constexpr auto make_hilbert_steps() {
  constexpr unsigned levels = hilbert_levels<D>, bits = D * levels, corners = (1 << D) - 1;
  // For the children in the order of the Gray code. A square has the first three, and then the
  // last turn.
  constexpr std::array<unsigned, 8> entry_corners{0, 0, 0, 3, 3, 6, 6, 5},
      turns{0, 1, 1, 2, 2, 1, 1, 0};
  const auto rotate = [](unsigned corner, unsigned left) {
    return (corner << left | corner >> (D - left)) & corners;
  };
  std::array<std::uint16_t, D << (D + bits)> steps{};
  for (unsigned index = 0; index < steps.size(); ++index) {
    unsigned entry = index >> bits & corners, axis = index >> (D + bits), key = 0;
    for (unsigned level = levels; level-- > 0;) {
      unsigned child = 0;
      for (unsigned d = 0; d < D; ++d)
        child |= (index >> (d * levels + level) & 1) << d;
      const unsigned gray = rotate(child ^ entry, D - 1 - axis),
                     rank = gray ^ gray >> 1 ^ gray >> 2;
      key = key << D | rank;
      entry ^= rotate(entry_corners[rank], axis + 1);
      axis = (axis + turns[rank] + 1) % D;
    }
    steps[index] = static_cast<std::uint16_t>((axis << D | entry) << bits | key);
  }
  return steps;
}

/// \pre The coordinates are below `2^Bits`.
template <int Bits, int D>
std::uint64_t hilbert_key(const std::array<std::uint32_t, D>& cell) {
  constexpr int levels = hilbert_levels<D>;
  static_assert(Bits % levels == 0 && Bits * D <= 64, "the table takes several levels a step");
  constexpr unsigned key_mask = (1U << D * levels) - 1;
  static constexpr auto steps = make_hilbert_steps<D>();
  std::uint64_t key = 0;
  unsigned step = 0;
  for (int shift = Bits - levels; shift >= 0; shift -= levels) {
    unsigned digits = 0;
    for (int d = 0; d < D; ++d)
      digits |= (cell[d] >> shift & ((1U << levels) - 1)) << d * levels;
    step = steps[(step & ~key_mask) | digits];
    key = key << D * levels | (step & key_mask);
  }
  return key;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_KEY_H
