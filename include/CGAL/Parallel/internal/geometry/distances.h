// SPDX-License-Identifier: GPL-3.0-or-later
//
// Squared distances in the number type, summed over the axes in order as CGAL's searches do.
// Rounding is monotone, so the distance to a box is never more than that to a point in it.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_DISTANCES_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_DISTANCES_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/platform/wide.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <type_traits>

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

/// The bound of a ball's squared distances.
template <class Number>
struct Squared_radius {
  Number value;
  bool is_open = false; ///< Only for exact numbers. The others have a next lower value.

  bool excludes(const Number& squared) const {
    return !std::is_floating_point_v<Number> && is_open ? !bool(squared < value)
                                                        : bool(value < squared);
  }
};

/// It has its centre, even if the square underflows.
template <class Number>
Squared_radius<Number> open_ball(const Number& radius) {
  if constexpr (std::is_floating_point_v<Number>)
    return {std::nextafter(radius * radius, Number(0))};
  else
    return {radius * radius, true};
}

#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
CGAL_PARALLEL_SIMD inline simd::Doubles offsets_from(const double* point, std::size_t axis,
                                                     simd::Doubles x) {
  return x - simd::all(point[axis]);
}

template <int D>
CGAL_PARALLEL_SIMD simd::Doubles offsets_from(const Bounding_box<double, D>* box, std::size_t axis,
                                              simd::Doubles x) {
  return x - simd::clamp(x, simd::all(box->low[axis]), simd::all(box->high[axis]));
}

/// Writes the squared distances from `query`, a point or a box, to `count <= 32` rows, and returns
/// a bit for each that is at most `limit`. It works on four rows at a time, so up to three more are
/// read and written.
/// \pre `dimension >= 2`
template <int D, class Query>
CGAL_PARALLEL_SIMD std::uint32_t rows_within_simd(Query query, const double* rows,
                                                  std::size_t count, int dimension, double limit,
                                                  double* distances) {
  const auto d = static_cast<std::size_t>(D > 0 ? D : dimension);
  std::uint32_t within = 0;
  for (std::size_t i = 0; i < count; i += 4, rows += 4 * d) {
    simd::Doubles sum = simd::all(0);
    for (std::size_t axis = 0; axis < d; axis += 2) {
      // Two axes a step. An odd last axis is loaded with the one before it.
      const std::size_t pair = (std::min)(axis, d - 2);
      const simd::Doubles even = simd::load_pairs(rows + pair, rows + 2 * d + pair),
                          odd = simd::load_pairs(rows + d + pair, rows + 3 * d + pair);
      if (pair == axis)
        sum = sum + simd::unfused_square(offsets_from(query, pair, simd::pick<0, 0>(even, odd)));
      sum = sum + simd::unfused_square(offsets_from(query, pair + 1, simd::pick<1, 1>(even, odd)));
    }
    simd::store(distances + i, sum);
    within |= simd::signs(simd::less<true>(sum, simd::all(limit))) << i;
  }
  return within & std::uint32_t((std::uint64_t(1) << count) - 1);
}

/// A bit for each of the distances that `rows_within_simd` wrote that is below `limit`.
CGAL_PARALLEL_SIMD inline std::uint32_t values_below_simd(const double* distances,
                                                          std::size_t count, double limit) {
  std::uint32_t below = 0;
  for (std::size_t i = 0; i < count; i += 4)
    below |= simd::signs(simd::less(simd::load(distances + i), simd::all(limit))) << i;
  return below;
}

/// As `rows_within_simd`, for `0 < count <= 64` points that are stored by axis, `stride` apart, and
/// eight at a time.
template <int D>
CGAL_PARALLEL_SIMD std::uint64_t columns_within_simd(const double* CGAL_PARALLEL_RESTRICT query,
                                                     const double* columns, std::size_t stride,
                                                     std::size_t count, int dimension, double limit,
                                                     double* CGAL_PARALLEL_RESTRICT distances) {
  const auto d = static_cast<std::size_t>(D > 0 ? D : dimension);
  std::uint64_t within = 0;
  for (std::size_t i = 0; i < count; i += 8) {
    unsigned byte = 0;
    for (std::size_t half = 0; half < 8; half += 4) {
      const double* first = columns + i + half;
      simd::Doubles sum = simd::unfused_square(offsets_from(query, 0, simd::load(first)));
      for (std::size_t axis = 1; axis < d; ++axis)
        sum = sum +
              simd::unfused_square(offsets_from(query, axis, simd::load(first + axis * stride)));
      simd::store(distances + i + half, sum);
      byte |= simd::signs(simd::less<true>(sum, simd::all(limit))) << half;
    }
    within |= std::uint64_t(byte) << i;
  }
  return within & low_bits(count);
}
#endif

#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
CGAL_PARALLEL_WIDE inline wide::Doubles offsets_from(const double* point, std::size_t axis,
                                                     wide::Doubles x) {
  return x - wide::all(point[axis]);
}

template <int D>
CGAL_PARALLEL_WIDE wide::Doubles offsets_from(const Bounding_box<double, D>* box, std::size_t axis,
                                              wide::Doubles x) {
  return x - wide::lesser(wide::greater(x, wide::all(box->low[axis])), wide::all(box->high[axis]));
}

/// From `query`, a point or a box.
template <int D, class Query>
CGAL_PARALLEL_WIDE inline wide::Doubles squared_distances(Query query,
                                                          const wide::Eight_rows<D>& rows) {
  wide::Doubles sum = wide::unfused_square(offsets_from(query, 0, rows.axis(0)));
  CGAL_PARALLEL_UNROLL_8
  for (int axis = 1; axis < D; ++axis)
    sum += wide::unfused_square(offsets_from(query, std::size_t(axis), rows.axis(axis)));
  return sum;
}

#endif

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_DISTANCES_H
