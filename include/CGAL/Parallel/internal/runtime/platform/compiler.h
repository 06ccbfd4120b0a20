// SPDX-License-Identifier: GPL-3.0-or-later
//
// What compilers offer beyond C++17. Nothing outside this folder names a builtin, an attribute or a
// system call, and everything here has a standard fallback, which `CGAL_PARALLEL_STANDARD_CPP`
// forces.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_COMPILER_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_COMPILER_H

#include <cstdint>

#if defined(__GNUC__) && !defined(CGAL_PARALLEL_STANDARD_CPP)
#define CGAL_PARALLEL_INTERNAL_GNU
#define CGAL_PARALLEL_FORCE_INLINE [[gnu::always_inline]] inline
#define CGAL_PARALLEL_NO_INLINE [[gnu::noinline]]
#define CGAL_PARALLEL_RESTRICT __restrict
#define CGAL_PARALLEL_UNROLL_8 _Pragma("GCC unroll 8")
#define CGAL_PARALLEL_LIKELY(condition) __builtin_expect(bool(condition), 1)
#else
#define CGAL_PARALLEL_FORCE_INLINE inline
#define CGAL_PARALLEL_NO_INLINE
#define CGAL_PARALLEL_RESTRICT
#define CGAL_PARALLEL_UNROLL_8
#define CGAL_PARALLEL_LIKELY(condition) bool(condition)
#endif

namespace CGAL::Parallel::internal {

#if defined(CGAL_PARALLEL_INTERNAL_GNU) && defined(__SIZEOF_INT128__)
#define CGAL_PARALLEL_INTERNAL_HAS_DOUBLE_WORD
__extension__ using Double_word = unsigned __int128;
#endif

template <bool For_writing = false>
CGAL_PARALLEL_FORCE_INLINE void prefetch([[maybe_unused]] const void* address) {
#ifdef CGAL_PARALLEL_INTERNAL_GNU
  __builtin_prefetch(address, For_writing ? 1 : 0);
  // Else g++ takes a function that only prefetches for one without effect, and drops its calls.
  __asm__ volatile("");
#endif
}

/// For an object that spans at most two cache lines.
template <bool For_writing = false, class T>
CGAL_PARALLEL_FORCE_INLINE void prefetch_whole(const T& object) {
  prefetch<For_writing>(&object);
  prefetch<For_writing>(reinterpret_cast<const char*>(&object) + sizeof(T) - 1);
}

/// The number of bits needed to write `value`.
inline int bit_width(std::uint64_t value) {
#ifdef CGAL_PARALLEL_INTERNAL_GNU
  return value == 0 ? 0 : 64 - __builtin_clzll(value);
#else
  int width = 0;
  for (int step = 32; step > 0; step /= 2)
    width += (value >> width >> step) != 0 ? step : 0;
  return width + int(value != 0);
#endif
}

/// \pre `value != 0`
CGAL_PARALLEL_FORCE_INLINE int lowest_bit(std::uint64_t value) {
#ifdef CGAL_PARALLEL_INTERNAL_GNU
  return __builtin_ctzll(value);
#else
  return bit_width(value & (0 - value)) - 1;
#endif
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_COMPILER_H
