// SPDX-License-Identifier: GPL-3.0-or-later
//
// Eight floats at a time, in one AVX2 register or in two vectors of 16 bytes, with the same
// results. A kernel is a template on the type, is marked `CGAL_PARALLEL_FORCE_INLINE`, and is run
// by `with_eight_floats`. Products are never fused; see `unfused`.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_EIGHT_FLOATS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_EIGHT_FLOATS_H

#include <CGAL/Parallel/internal/runtime/platform/simd.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

namespace CGAL::Parallel::internal {

/// An integer that compares as a float does, without its last `Bits` bits.
template <int Bits>
std::int32_t ordered_rank(float key) {
  std::int32_t bits = 0;
  std::memcpy(&bits, &key, sizeof bits);
  return (bits < 0 ? bits ^ 0x7fffffff : bits) & -(1 << Bits);
}

class Paired_floats {
public:
  Paired_floats() = default;
  Paired_floats(float all) : low_(broadcast(all)), high_(low_) {}
  static Paired_floats load(const float* from) {
    return {load_vector(from), load_vector(from + 4)};
  }
  void store(float* to) const {
    store_vector(to, low_);
    store_vector(to + 4, high_);
  }

  friend Paired_floats operator+(const Paired_floats& a, const Paired_floats& b) {
    return {a.low_ + b.low_, a.high_ + b.high_};
  }
  friend Paired_floats operator-(const Paired_floats& a, const Paired_floats& b) {
    return {a.low_ - b.low_, a.high_ - b.high_};
  }
  friend Paired_floats operator*(const Paired_floats& a, const Paired_floats& b) {
    return {lane_product(a.low_, b.low_), lane_product(a.high_, b.high_)};
  }
  friend Paired_floats operator/(const Paired_floats& a, const Paired_floats& b) {
    return {a.low_ / b.low_, a.high_ / b.high_};
  }
  /// `other` where either is NaN.
  Paired_floats at_most(const Paired_floats& other) const {
    return {lane_min(low_, other.low_), lane_min(high_, other.high_)};
  }
  Paired_floats at_least(const Paired_floats& other) const {
    return {lane_max(low_, other.low_), lane_max(high_, other.high_)};
  }
  Paired_floats root() const { return {lane_sqrt(low_), lane_sqrt(high_)}; }

  /// A bit for each lane in which this is less.
  unsigned below(const Paired_floats& other) const {
    return lanes_less(low_, other.low_) | lanes_less(high_, other.high_) << 4;
  }

  /// Zero in the lanes whose bit is not set.
  Paired_floats only(unsigned mask) const {
    std::array<float, 8> lanes;
    store(lanes.data());
    for (std::size_t i = 0; i < 8; ++i)
      lanes[i] = (mask >> i & 1) != 0 ? lanes[i] : 0;
    return load(lanes.data());
  }

  /// Writes `ordered_rank<Bits>(key) + tag + lane` for the lanes of `mask`, and returns their
  /// number.
  /// It may write eight in all. After `sort_ranks` they come first, from the largest down.
  template <int Bits>
  std::size_t store_ranks(unsigned mask, std::int32_t tag, std::int32_t* out) const {
    std::array<float, 8> keys;
    store(keys.data());
    std::size_t count = 0;
    for (; mask != 0; mask &= mask - 1) {
      const int lane = lowest_bit(mask);
      const std::int32_t entry = ordered_rank<Bits>(keys[std::size_t(lane)]) + tag + lane;
      std::size_t at = count++;
      for (; at > 0 && out[at - 1] < entry; --at)
        out[at] = out[at - 1];
      out[at] = entry;
    }
    return count;
  }
  static void sort_ranks(std::int32_t*) {}

private:
  Paired_floats(Floats low, Floats high) : low_(low), high_(high) {}

  Floats low_, high_;
};

#ifdef CGAL_PARALLEL_INTERNAL_AVX2

/// As `Paired_floats`. With a copy constructor of its own it is passed in memory, so code for a
/// baseline processor, which a kernel is until it is inlined, agrees with these members on how.
class Avx2_floats {
public:
  Avx2_floats() = default;
  CGAL_PARALLEL_SIMD Avx2_floats(const Avx2_floats& other) : lanes_(other.lanes_) {}
  Avx2_floats& operator=(const Avx2_floats&) = default;
  CGAL_PARALLEL_SIMD Avx2_floats(float all) : lanes_(_mm256_set1_ps(all)) {}
  CGAL_PARALLEL_SIMD static Avx2_floats load(const float* from) { return _mm256_loadu_ps(from); }
  CGAL_PARALLEL_SIMD void store(float* to) const { _mm256_storeu_ps(to, lanes_); }

  CGAL_PARALLEL_SIMD Avx2_floats operator+(const Avx2_floats& b) const { return lanes_ + b.lanes_; }
  CGAL_PARALLEL_SIMD Avx2_floats operator-(const Avx2_floats& b) const { return lanes_ - b.lanes_; }
  CGAL_PARALLEL_SIMD Avx2_floats operator*(const Avx2_floats& b) const {
    __m256 product = lanes_ * b.lanes_;
    __asm__("" : "+x"(product));
    return product;
  }
  CGAL_PARALLEL_SIMD Avx2_floats operator/(const Avx2_floats& b) const { return lanes_ / b.lanes_; }
  CGAL_PARALLEL_SIMD Avx2_floats at_most(const Avx2_floats& other) const {
    return _mm256_min_ps(lanes_, other.lanes_);
  }
  CGAL_PARALLEL_SIMD Avx2_floats at_least(const Avx2_floats& other) const {
    return _mm256_max_ps(lanes_, other.lanes_);
  }
  CGAL_PARALLEL_SIMD Avx2_floats root() const { return _mm256_sqrt_ps(lanes_); }

  CGAL_PARALLEL_SIMD unsigned below(const Avx2_floats& other) const {
    return unsigned(_mm256_movemask_ps(_mm256_cmp_ps(lanes_, other.lanes_, _CMP_LT_OQ)));
  }

  CGAL_PARALLEL_SIMD Avx2_floats only(unsigned mask) const {
    return __m256(Integers(lanes_) & lanes_of(mask));
  }

  template <int Bits>
  CGAL_PARALLEL_SIMD std::size_t store_ranks(unsigned mask, std::int32_t tag,
                                             std::int32_t* out) const {
    const auto bits = Integers(lanes_);
    const Integers kept = lanes_of(mask), lane{0, 1, 2, 3, 4, 5, 6, 7};
    const Integers ranks = ((bits ^ (bits >> 31 & 0x7fffffff)) & -(1 << Bits)) + (lane + tag);
    const Integers all = (ranks & kept) | (~kept & (std::numeric_limits<std::int32_t>::min)());
    std::memcpy(out, &all, sizeof all);
    return std::size_t(__builtin_popcount(mask));
  }

  /// By a bitonic network, which has no branch to mispredict.
  CGAL_PARALLEL_SIMD static void sort_ranks(std::int32_t* ranks) {
    __m256i x;
    std::memcpy(&x, ranks, sizeof x);
    x = ordered<0xaa>(x, _mm256_shuffle_epi32(x, 0xb1));
    x = ordered<0xcc>(x, _mm256_shuffle_epi32(x, 0x1b));
    x = ordered<0xaa>(x, _mm256_shuffle_epi32(x, 0xb1));
    x = ordered<0xf0>(x, _mm256_permutevar8x32_epi32(x, _mm256_set_epi32(0, 1, 2, 3, 4, 5, 6, 7)));
    x = ordered<0xcc>(x, _mm256_shuffle_epi32(x, 0x4e));
    x = ordered<0xaa>(x, _mm256_shuffle_epi32(x, 0xb1));
    std::memcpy(ranks, &x, sizeof x);
  }

private:
  using Integers [[gnu::vector_size(32)]] = std::int32_t;

  CGAL_PARALLEL_SIMD Avx2_floats(__m256 lanes) : lanes_(lanes) {}

  CGAL_PARALLEL_SIMD static Integers lanes_of(unsigned mask) {
    const Integers bits{1, 2, 4, 8, 16, 32, 64, 128};
    return (bits & std::int32_t(mask)) == bits;
  }

  /// The lanes of `Later` get the lesser of themselves and their partners.
  template <int Later>
  CGAL_PARALLEL_SIMD static __m256i ordered(__m256i x, __m256i partners) {
    return _mm256_blend_epi32(_mm256_max_epi32(x, partners), _mm256_min_epi32(x, partners), Later);
  }

  __m256 lanes_;
};

template <class Kernel>
[[gnu::flatten]] CGAL_PARALLEL_SIMD auto with_avx2_floats(Kernel kernel) {
  return kernel(Avx2_floats(0));
}

#endif

/// Returns `kernel(zeros)`, in the widest of the types that `instructions` allow.
template <class Kernel>
auto with_eight_floats([[maybe_unused]] Instruction_set instructions, Kernel kernel) {
#ifdef CGAL_PARALLEL_INTERNAL_AVX2
  if (instructions >= Instruction_set::simd)
    return with_avx2_floats(kernel);
#endif
  return kernel(Paired_floats(0));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_EIGHT_FLOATS_H
