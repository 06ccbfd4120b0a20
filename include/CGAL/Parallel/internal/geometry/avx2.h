// SPDX-License-Identifier: GPL-3.0-or-later
//
// What the AVX2 kernels share. Include it only where `CGAL_PARALLEL_INTERNAL_HAS_AVX2` is defined.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_AVX2_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_AVX2_H

#include <CGAL/Parallel/internal/runtime/instruction_set.h>

#include <immintrin.h>

namespace CGAL::Parallel::internal {

CGAL_PARALLEL_INTERNAL_AVX2 inline __m256d load_pairs(const double* low, const double* high) {
  return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(low)), _mm_loadu_pd(high), 1);
}

/// See `unfused`.
CGAL_PARALLEL_INTERNAL_AVX2 inline __m256d unfused_square(__m256d x) {
  __m256d product = x * x;
  asm("" : "+x"(product));
  return product;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_AVX2_H
