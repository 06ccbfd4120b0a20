// SPDX-License-Identifier: GPL-3.0-or-later
//
// Doubles of any magnitude as integer multiples of one power of two.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_COMMON_UNIT_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_COMMON_UNIT_H

#include <CGAL/Parallel/internal/geometry/exact/wide_integer.h>
#include <CGAL/Parallel/internal/runtime/bits.h>

#include <algorithm>
#include <cstdint>

#ifdef CGAL_PARALLEL_INTERNAL_HAS_DOUBLE_WORD

namespace CGAL::Parallel::internal {

class Common_unit {
public:
  void include(double x) {
    const Parts parts(x);
    if (parts.digits != 0) {
      lowest_ = (std::min)(lowest_, parts.exponent);
      highest_ = (std::max)(highest_, parts.exponent + bit_width(parts.digits));
    }
  }

  /// Each number that was included is less than 2^`bits()` units in magnitude.
  int bits() const { return highest_ - lowest_; }

  /// \pre `x` was included, and `bits() < 128`.
  Wide_integer<2> multiple(double x) const {
    const Parts parts(x);
    const Double_word size = Double_word(parts.digits) << ((parts.exponent - lowest_) & 127);
    const Double_word value = x < 0 ? 0 - size : size;
    return {{std::uint64_t(value), std::uint64_t(value >> 64)}};
  }

private:
  /// The magnitude is `digits`, odd or 0, times 2^(`exponent` - 1075).
  struct Parts {
    explicit Parts(double x)
        : digits(bits_of(x) & low_bits(52)), exponent(int(bits_of(x) >> 52 & 0x7ff)) {
      digits |= std::uint64_t(exponent != 0) << 52;
      const int zeros = lowest_bit(digits | sign_bit);
      digits >>= zeros;
      exponent = (std::max)(exponent, 1) + zeros;
    }

    std::uint64_t digits;
    int exponent;
  };

  int lowest_ = 4096, highest_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_COMMON_UNIT_H
