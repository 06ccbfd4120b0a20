// SPDX-License-Identifier: GPL-3.0-or-later
//
// Signed integers of a few machine words, for exact predicates without allocation.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_WIDE_INTEGER_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_WIDE_INTEGER_H

#include <CGAL/Parallel/internal/runtime/platform/compiler.h>
#include <CGAL/enum.h>

#include <array>
#include <cstdint>

#ifdef CGAL_PARALLEL_INTERNAL_HAS_DOUBLE_WORD

namespace CGAL::Parallel::internal {

/// Two's complement, least significant word first. A product has the words of both factors; the
/// caller sees to it that sums do not overflow.
template <int Words>
struct Wide_integer {
  std::array<std::uint64_t, Words> words;

  /// All ones if the value is negative.
  std::uint64_t sign_mask() const { return 0 - (words[Words - 1] >> 63); }

  Sign sign() const {
    std::uint64_t any = 0;
    for (const std::uint64_t word : words)
      any |= word;
    return sign_mask() != 0 ? NEGATIVE : any != 0 ? POSITIVE : ZERO;
  }

  /// Subtracts `other & mask`, shifted up to end at the last word.
  template <int Other_words>
  CGAL_PARALLEL_FORCE_INLINE void subtract_at_top(const Wide_integer<Other_words>& other,
                                                  std::uint64_t mask) {
    std::uint64_t borrow = 0;
    for (int i = 0; i < Other_words; ++i) {
      std::uint64_t& word = words[Words - Other_words + i];
      const Double_word difference = Double_word(word) - (other.words[i] & mask) - borrow;
      word = std::uint64_t(difference);
      borrow = std::uint64_t(difference >> 64) & 1;
    }
  }

  friend Wide_integer operator+(Wide_integer a, const Wide_integer& b) {
    Double_word carry = 0;
    for (int i = 0; i < Words; ++i, carry >>= 64)
      a.words[i] = std::uint64_t(carry += Double_word(a.words[i]) + b.words[i]);
    return a;
  }

  friend Wide_integer operator-(Wide_integer a, const Wide_integer& b) {
    a.subtract_at_top(b, ~std::uint64_t(0));
    return a;
  }

  template <int Other_words>
  CGAL_PARALLEL_FORCE_INLINE Wide_integer<Words + Other_words>
  operator*(const Wide_integer<Other_words>& other) const {
    if constexpr (Words + Other_words <= 5)
      return times(other);
    else
      return long_times(other);
  }

private:
  template <int Other_words>
  CGAL_PARALLEL_NO_INLINE auto long_times(const Wide_integer<Other_words>& other) const {
    return times(other);
  }

  template <int Other_words>
  CGAL_PARALLEL_FORCE_INLINE auto times(const Wide_integer<Other_words>& other) const {
    Wide_integer<Words + Other_words> product{};
    for (int i = 0; i < Words; ++i) {
      Double_word carry = 0;
      for (int j = 0; j < Other_words; ++j, carry >>= 64)
        product.words[i + j] =
            std::uint64_t(carry += Double_word(words[i]) * other.words[j] + product.words[i + j]);
      product.words[i + Other_words] = std::uint64_t(carry);
    }
    // Read as unsigned, a negative factor was too large by 2 to the number of its bits.
    product.subtract_at_top(other, sign_mask());
    product.subtract_at_top(*this, other.sign_mask());
    return product;
  }
};

} // namespace CGAL::Parallel::internal

#endif

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_WIDE_INTEGER_H
