// SPDX-License-Identifier: GPL-3.0-or-later
//
// Keeps floating-point results the same whatever processor the user compiles for.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ROUNDING_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ROUNDING_H

#include <CGAL/Parallel/internal/runtime/platform/compiler.h>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Returns a product after rounding it, so that the compiler cannot fuse it with a later addition.
template <class Number>
Number unfused(Number product) {
#ifndef CGAL_PARALLEL_INTERNAL_GNU
  const volatile Number stored = product;
  product = stored;
#else
  if constexpr (!std::is_same_v<Number, long double>) {
#if defined(__x86_64__)
    __asm__("" : "+x"(product));
#elif defined(__aarch64__)
    __asm__("" : "+w"(product));
#else
    __asm__("" : "+m"(product));
#endif
  }
#endif
  return product;
}

/// For a float that is widened again. Where g++ 12 vectorizes a pair of plain conversions, it drops
/// them.
inline float rounded_to_float(double x) {
  return unfused(float(x));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ROUNDING_H
