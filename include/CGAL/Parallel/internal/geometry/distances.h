// SPDX-License-Identifier: GPL-3.0-or-later
//
// Squared distances in the number type, summed over the axes in order as CGAL's searches do.
// Rounding is monotone, so the distance to a box is never more than that to a point in it.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_DISTANCES_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_DISTANCES_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/instruction_set.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#ifdef CGAL_PARALLEL_INTERNAL_HAS_AVX2
#include <CGAL/Parallel/internal/geometry/avx2.h>
#endif

namespace CGAL::Parallel::internal {

template <class Number>
Number square(const Number& x) {
  if constexpr (std::is_floating_point_v<Number>)
    return unfused(x * x);
  else
    return x * x;
}

template <class Number>
Number squared_distance(const Number* p, const Number* q, int dimension) {
  Number sum = internal::square<Number>(p[0] - q[0]);
  for (int axis = 1; axis < dimension; ++axis)
    sum += internal::square<Number>(p[axis] - q[axis]);
  return sum;
}

template <class Number>
Number squared_distance_to_box(const Number* p, const Number* low, const Number* high,
                               int dimension) {
  Number sum(0);
  for (int axis = 0; axis < dimension; ++axis) {
    if constexpr (std::is_arithmetic_v<Number>)
      sum += internal::square<Number>((std::min)((std::max)(p[axis], low[axis]), high[axis]) -
                                      p[axis]);
    else if (p[axis] < low[axis])
      sum += internal::square<Number>(low[axis] - p[axis]);
    else if (high[axis] < p[axis])
      sum += internal::square<Number>(p[axis] - high[axis]);
  }
  return sum;
}

template <class Number>
Number squared_distance_between_boxes(const Number* low, const Number* high,
                                      const Number* other_low, const Number* other_high,
                                      int dimension) {
  Number sum(0);
  for (int axis = 0; axis < dimension; ++axis) {
    if constexpr (std::is_arithmetic_v<Number>)
      sum += internal::square<Number>((std::max)(low[axis], other_low[axis]) -
                                      (std::min)((std::max)(low[axis], other_low[axis]),
                                                 (std::min)(high[axis], other_high[axis])));
    else if (high[axis] < other_low[axis])
      sum += internal::square<Number>(other_low[axis] - high[axis]);
    else if (other_high[axis] < low[axis])
      sum += internal::square<Number>(low[axis] - other_high[axis]);
  }
  return sum;
}

/// No two points of the boxes are further apart.
template <class Number>
Number squared_span_of_boxes(const Number* low, const Number* high, const Number* other_low,
                             const Number* other_high, int dimension) {
  Number sum(0);
  for (int axis = 0; axis < dimension; ++axis)
    sum += internal::square<Number>(
        std::max<Number>(high[axis] - other_low[axis], other_high[axis] - low[axis]));
  return sum;
}

#ifdef CGAL_PARALLEL_INTERNAL_HAS_AVX2
CGAL_PARALLEL_INTERNAL_AVX2 inline __m256d offsets_from(const double* point, std::size_t axis,
                                                        __m256d x) {
  return x - _mm256_set1_pd(point[axis]);
}

struct Box_corners {
  const double *low, *high;
};

CGAL_PARALLEL_INTERNAL_AVX2 inline __m256d offsets_from(Box_corners box, std::size_t axis,
                                                        __m256d x) {
  return x - _mm256_min_pd(_mm256_max_pd(x, _mm256_set1_pd(box.low[axis])),
                           _mm256_set1_pd(box.high[axis]));
}

/// Writes the squared distances from `query`, a point or a box, to `count <= 32` rows, and returns
/// a bit for each that is at most `limit`. It works on four rows at a time, so up to three more are
/// read and written.
/// \pre `dimension >= 2`
template <int D, class Query>
CGAL_PARALLEL_INTERNAL_AVX2 std::uint32_t rows_within_avx2(Query query, const double* rows,
                                                           std::size_t count, int dimension,
                                                           double limit, double* distances) {
  const auto d = static_cast<std::size_t>(D > 0 ? D : dimension);
  std::uint32_t within = 0;
  for (std::size_t i = 0; i < count; i += 4, rows += 4 * d) {
    __m256d sum = _mm256_setzero_pd();
    for (std::size_t axis = 0; axis < d; axis += 2) {
      // Two axes a step. An odd last axis is loaded with the one before it.
      const std::size_t pair = (std::min)(axis, d - 2);
      const __m256d even = load_pairs(rows + pair, rows + 2 * d + pair),
                    odd = load_pairs(rows + d + pair, rows + 3 * d + pair);
      if (pair == axis)
        sum += unfused_square(offsets_from(query, pair, _mm256_unpacklo_pd(even, odd)));
      sum += unfused_square(offsets_from(query, pair + 1, _mm256_unpackhi_pd(even, odd)));
    }
    _mm256_storeu_pd(distances + i, sum);
    within |=
        std::uint32_t(_mm256_movemask_pd(_mm256_cmp_pd(sum, _mm256_set1_pd(limit), _CMP_LE_OQ)))
        << i;
  }
  return within & std::uint32_t((std::uint64_t(1) << count) - 1);
}

/// A bit for each of the distances that `rows_within_avx2` wrote that is below `limit`.
CGAL_PARALLEL_INTERNAL_AVX2 inline std::uint32_t
values_below_avx2(const double* distances, std::size_t count, double limit) {
  std::uint32_t below = 0;
  for (std::size_t i = 0; i < count; i += 4)
    below |= std::uint32_t(_mm256_movemask_pd(
                 _mm256_cmp_pd(_mm256_loadu_pd(distances + i), _mm256_set1_pd(limit), _CMP_LT_OQ)))
             << i;
  return below;
}

/// As `rows_within_avx2`, for `0 < count <= 64` points that are stored by axis, `stride` apart, and
/// eight at a time.
template <int D>
CGAL_PARALLEL_INTERNAL_AVX2 std::uint64_t
columns_within_avx2(const double* __restrict query, const double* columns, std::size_t stride,
                    std::size_t count, int dimension, double limit, double* __restrict distances) {
  const auto d = static_cast<std::size_t>(D > 0 ? D : dimension);
  std::uint64_t within = 0;
  for (std::size_t i = 0; i < count; i += 8) {
    unsigned byte = 0;
    for (std::size_t half = 0; half < 8; half += 4) {
      const double* first = columns + i + half;
      __m256d sum = unfused_square(offsets_from(query, 0, _mm256_loadu_pd(first)));
      for (std::size_t axis = 1; axis < d; ++axis)
        sum += unfused_square(offsets_from(query, axis, _mm256_loadu_pd(first + axis * stride)));
      _mm256_storeu_pd(distances + i + half, sum);
      byte |= unsigned(_mm256_movemask_pd(_mm256_cmp_pd(sum, _mm256_set1_pd(limit), _CMP_LE_OQ)))
              << half;
    }
    within |= std::uint64_t(byte) << i;
  }
  return within & low_bits(count);
}
#endif

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_DISTANCES_H
