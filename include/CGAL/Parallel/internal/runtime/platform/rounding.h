// SPDX-License-Identifier: GPL-3.0-or-later
//
// Keeps floating-point results the same whatever processor the user compiles for.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ROUNDING_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ROUNDING_H

#include <type_traits>

namespace CGAL::Parallel::internal {

/// Returns a product after rounding it, so that the compiler cannot fuse it with a later addition.
template <class Number>
Number unfused(Number product) {
  if constexpr (!std::is_same_v<Number, long double>) {
#if defined(__x86_64__)
    asm("" : "+x"(product));
#elif defined(__aarch64__)
    asm("" : "+w"(product));
#else
    asm("" : "+m"(product));
#endif
  }
  return product;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ROUNDING_H
