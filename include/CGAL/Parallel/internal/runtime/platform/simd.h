// SPDX-License-Identifier: GPL-3.0-or-later
//
// Four doubles at a time, for the vector kernels, which are written once against these names.
//
// On x86-64 they are one AVX2 register. Users compile for a baseline processor, so a kernel is
// marked `CGAL_PARALLEL_SIMD` and called only if `best_instruction_set()` allows. On AArch64 they
// are two NEON registers, and with g++ on Windows two of SSE2: it does not align its stack for
// wider values. Elsewhere `CGAL_PARALLEL_INTERNAL_HAS_SIMD` is not defined, and each kernel's
// scalar twin runs.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_SIMD_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_SIMD_H

#include <CGAL/Parallel/internal/runtime/platform/rounding.h>
#include <CGAL/Parallel/internal/runtime/platform/vector.h>

#ifdef CGAL_PARALLEL_INTERNAL_GNU
#if defined(__x86_64__) && (defined(__clang__) || !defined(_WIN32))
#include <immintrin.h>
#define CGAL_PARALLEL_INTERNAL_HAS_SIMD
#define CGAL_PARALLEL_INTERNAL_AVX2
// Without FMA, so that a kernel rounds as its scalar twin does.
#define CGAL_PARALLEL_SIMD __attribute__((target("avx2")))
#ifndef CGAL_PARALLEL_NO_AVX512
#define CGAL_PARALLEL_INTERNAL_HAS_WIDE
#define CGAL_PARALLEL_WIDE                                                                         \
  __attribute__((                                                                                  \
      target("avx512f,avx512vl,avx512bw,avx512dq,avx512vbmi2,avx512vpopcntdq,bmi,bmi2,popcnt")))
#endif
#elif defined(__x86_64__) || defined(__AARCH64EL__)
#define CGAL_PARALLEL_INTERNAL_HAS_SIMD
#define CGAL_PARALLEL_SIMD
#endif
#endif

namespace CGAL::Parallel::internal {

/// Each has those before it. `wide` is the AVX-512 of Ice Lake, Zen 4 and later; see wide.h.
enum class Instruction_set { scalar, simd, wide };

inline Instruction_set best_instruction_set() {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
  if (__builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vpopcntdq") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("bmi2"))
    return Instruction_set::wide;
#endif
#if defined(CGAL_PARALLEL_INTERNAL_AVX2)
  return __builtin_cpu_supports("avx2") ? Instruction_set::simd : Instruction_set::scalar;
#elif defined(CGAL_PARALLEL_INTERNAL_HAS_SIMD)
  return Instruction_set::simd;
#else
  return Instruction_set::scalar;
#endif
}

/// The lanes are two pairs. A comparison sets all bits of the lanes in which it holds.
namespace simd {

#if defined(CGAL_PARALLEL_INTERNAL_AVX2)

using Doubles = __m256d;

CGAL_PARALLEL_SIMD inline Doubles all(double x) {
  return _mm256_set1_pd(x);
}
CGAL_PARALLEL_SIMD inline Doubles load(const double* from) {
  return _mm256_loadu_pd(from);
}
CGAL_PARALLEL_SIMD inline void store(double* to, Doubles x) {
  _mm256_storeu_pd(to, x);
}

CGAL_PARALLEL_SIMD inline Doubles load_pairs(const double* low, const double* high) {
  return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(low)), _mm_loadu_pd(high), 1);
}

/// In each pair, lane `A` of `a` and lane `B` of `b`.
template <int A, int B>
CGAL_PARALLEL_SIMD Doubles pick(Doubles a, Doubles b) {
  if constexpr (A == 0 && B == 1)
    return _mm256_blend_pd(a, b, 10);
  else
    return _mm256_shuffle_pd(a, b, 5 * A + 10 * B);
}

CGAL_PARALLEL_SIMD inline Doubles swap_pairs(Doubles x) {
  return _mm256_permute2f128_pd(x, x, 1);
}

/// `b` if either is NaN.
CGAL_PARALLEL_SIMD inline Doubles greater(Doubles a, Doubles b) {
  return _mm256_max_pd(a, b);
}

/// `low` for NaN.
CGAL_PARALLEL_SIMD inline Doubles clamp(Doubles x, Doubles low, Doubles high) {
  return _mm256_min_pd(_mm256_max_pd(x, low), high);
}

template <bool Or_equal = false>
CGAL_PARALLEL_SIMD Doubles less(Doubles a, Doubles b) {
  return _mm256_cmp_pd(a, b, Or_equal ? _CMP_LE_OQ : _CMP_LT_OQ);
}

CGAL_PARALLEL_SIMD inline Doubles both(Doubles a, Doubles b) {
  return _mm256_and_pd(a, b);
}

/// A bit a lane.
CGAL_PARALLEL_SIMD inline unsigned signs(Doubles x) {
  return unsigned(_mm256_movemask_pd(x));
}

CGAL_PARALLEL_SIMD inline Simd_vector<std::int32_t> truncated(Doubles x) {
  return Simd_vector<std::int32_t>(_mm256_cvttpd_epi32(x));
}

/// See `unfused`.
CGAL_PARALLEL_SIMD inline Doubles unfused_square(Doubles x) {
  Doubles product = x * x;
  __asm__("" : "+x"(product));
  return product;
}

#elif defined(CGAL_PARALLEL_INTERNAL_HAS_SIMD)

using Pair = Simd_vector<double>;
using Pair_bits = Simd_vector<std::uint64_t>;

struct Doubles {
  Pair low, high;

  friend Doubles operator+(Doubles a, Doubles b) { return {a.low + b.low, a.high + b.high}; }
  friend Doubles operator-(Doubles a, Doubles b) { return {a.low - b.low, a.high - b.high}; }
  friend Doubles operator*(Doubles a, Doubles b) { return {a.low * b.low, a.high * b.high}; }
};

inline Doubles all(double x) {
  return {Pair{x, x}, Pair{x, x}};
}
inline Doubles load_pairs(const double* low, const double* high) {
  return {load_vector(low), load_vector(high)};
}
inline Doubles load(const double* from) {
  return load_pairs(from, from + 2);
}
inline void store(double* to, Doubles x) {
  std::memcpy(to, &x, sizeof x);
}

template <int A, int B>
Doubles pick(Doubles a, Doubles b) {
  return {Pair{a.low[A], b.low[B]}, Pair{a.high[A], b.high[B]}};
}

inline Doubles swap_pairs(Doubles x) {
  return {x.high, x.low};
}

inline Doubles greater(Doubles a, Doubles b) {
  return {lane_max(a.low, b.low), lane_max(a.high, b.high)};
}

inline Doubles clamp(Doubles x, Doubles low, Doubles high) {
  return {lane_min(lane_max(x.low, low.low), high.low),
          lane_min(lane_max(x.high, low.high), high.high)};
}

template <bool Or_equal = false>
Doubles less(Doubles a, Doubles b) {
  return Or_equal ? Doubles{Pair(a.low <= b.low), Pair(a.high <= b.high)}
                  : Doubles{Pair(a.low < b.low), Pair(a.high < b.high)};
}

inline Doubles both(Doubles a, Doubles b) {
  return {Pair(Pair_bits(a.low) & Pair_bits(b.low)), Pair(Pair_bits(a.high) & Pair_bits(b.high))};
}

inline unsigned signs(Doubles x) {
  const Pair_bits bits = Pair_bits(x.low) >> 63 | Pair_bits(x.high) >> 63 << 2;
  return unsigned(bits[0] | bits[1] << 1);
}

inline Simd_vector<std::int32_t> truncated(Doubles x) {
  return Simd_vector<std::int32_t>{int(x.low[0]), int(x.low[1]), int(x.high[0]), int(x.high[1])};
}

inline Doubles unfused_square(Doubles x) {
  return {unfused(x.low * x.low), unfused(x.high * x.high)};
}

#endif

} // namespace simd

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_SIMD_H
