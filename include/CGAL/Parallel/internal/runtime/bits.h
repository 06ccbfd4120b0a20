// SPDX-License-Identifier: GPL-3.0-or-later
//
// Operations on the bits of integers and doubles.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_BITS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_BITS_H

#include <CGAL/Parallel/internal/runtime/platform/compiler.h>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

namespace CGAL::Parallel::internal {

inline std::size_t count_bits(std::uint64_t x) {
  // Spelled out, because for a baseline processor the builtin is a library call.
  x -= x >> 1 & 0x5555555555555555;
  x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
  return static_cast<std::size_t>(((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

/// \pre `0 < count <= 64`
inline std::uint64_t low_bits(std::size_t count) {
  return ~std::uint64_t(0) >> (64 - count);
}

/// Bit `i` tells whether `test(first + i)` holds, for `i < count <= 64`. Filtering through such a
/// mask is several times faster than a branch, or than storing every element and advancing by the
/// test.
template <class Test>
CGAL_PARALLEL_FORCE_INLINE std::uint64_t mask_of(std::size_t first, std::size_t count,
                                                 const Test& test) {
  std::uint64_t mask = 0;
  std::size_t i = 0;
  for (; i + 8 <= count; i += 8) {
    unsigned byte = 0;
    CGAL_PARALLEL_UNROLL_8
    for (unsigned bit = 0; bit < 8; ++bit)
      byte |= static_cast<unsigned>(test(first + i + bit)) << bit;
    mask |= std::uint64_t(byte) << i;
  }
  for (; i < count; ++i)
    mask |= static_cast<std::uint64_t>(test(first + i)) << i;
  return mask;
}

/// Calls `visit(i)` for each set bit, from the lowest.
template <class Visit>
CGAL_PARALLEL_FORCE_INLINE void for_each_bit(std::uint64_t mask, const Visit& visit) {
  for (; mask != 0; mask &= mask - 1)
    visit(static_cast<std::size_t>(lowest_bit(mask)));
}

/// Calls `visit(i)` for each `i` in [0, size) for which `test(i)` holds.
template <class Test, class Visit>
CGAL_PARALLEL_FORCE_INLINE void for_each_passing(std::size_t size, const Test& test,
                                                 const Visit& visit) {
  for (std::size_t first = 0; first < size; first += 64)
    for_each_bit(mask_of(first, size - first < 64 ? size - first : 64, test),
                 [&](std::size_t bit) { visit(first + bit); });
}

/// `condition ? a : b` for a value of at most a word, in a form that compilers leave without a
/// branch.
template <class T>
CGAL_PARALLEL_FORCE_INLINE T choose(bool condition, T a, T b) {
  static_assert(std::is_trivially_copyable_v<T> && sizeof(T) <= sizeof(std::uint64_t));
  using Word = std::conditional_t<sizeof(T) <= 4, std::uint32_t, std::uint64_t>;
  Word x = 0, y = 0;
  std::memcpy(&x, &a, sizeof(T));
  std::memcpy(&y, &b, sizeof(T));
  y ^= (x ^ y) & (Word(0) - Word(condition));
  std::memcpy(static_cast<void*>(&b), &y, sizeof(T));
  return b;
}

inline std::uint64_t bits_of(double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

inline double from_bits(std::uint64_t bits) {
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

/// The largest `e` such that 2^e is at most `value`, which is positive and normal.
inline int exponent_of(double value) {
  return int(bits_of(value) >> 52) - 1023;
}

/// \pre `-1022 <= exponent <= 1023`
inline double power_of_two(int exponent) {
  return from_bits(std::uint64_t(exponent + 1023) << 52);
}

inline constexpr std::uint64_t sign_bit = std::uint64_t(1) << 63;

/// An integer that compares as `value` does, for any double but NaN. Both zeros give the same.
inline std::uint64_t ordered_bits(double value) {
  const std::uint64_t bits = bits_of(value);
  const std::uint64_t negative = 0 - (bits >> 63);
  return sign_bit + (((bits & ~sign_bit) ^ negative) - negative);
}

inline double from_ordered_bits(std::uint64_t key) {
  return from_bits(key >= sign_bit ? key - sign_bit : (sign_bit - key) | sign_bit);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_BITS_H
