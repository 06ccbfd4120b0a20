// SPDX-License-Identifier: GPL-3.0-or-later
//
// Operations on the bits of integers and doubles.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_BITS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_BITS_H

#include <cstdint>
#include <cstring>

namespace CGAL::Parallel::internal {

/// The number of bits needed to write `value`.
inline int bit_width(std::uint64_t value) {
  return value == 0 ? 0 : 64 - __builtin_clzll(value);
}

inline std::uint64_t bits_of(double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

inline constexpr std::uint64_t sign_bit = std::uint64_t(1) << 63;

/// An integer that compares as `value` does, for any double but NaN. Both zeros give the same.
inline std::uint64_t ordered_bits(double value) {
  const std::uint64_t bits = bits_of(value);
  const std::uint64_t negative = 0 - (bits >> 63);
  return sign_bit + (((bits & ~sign_bit) ^ negative) - negative);
}

inline double from_ordered_bits(std::uint64_t key) {
  const std::uint64_t bits = key >= sign_bit ? key - sign_bit : (sign_bit - key) | sign_bit;
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_BITS_H
