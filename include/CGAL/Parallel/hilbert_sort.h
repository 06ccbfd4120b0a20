// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Sorting points along a Hilbert curve.

#ifndef CGAL_PARALLEL_HILBERT_SORT_H
#define CGAL_PARALLEL_HILBERT_SORT_H

#include <CGAL/Parallel/internal/sorting/curve_sort.h>

namespace CGAL::Parallel {
/// \addtogroup sorting
/// @{

/// `hilbert_sort(first, last [, traits] [, policy])` sorts a random-access range of 2D, 3D or
/// d-dimensional points, or of `std::array`s, along a Hilbert curve.
///
/// `policy` is `Hilbert_sort_median_policy()`, the default, or `Hilbert_sort_middle_policy()`.
/// Where no coordinates tie, the order is that of `CGAL::hilbert_sort`. Copies stay in input order.
///
/// `traits` is a model of CGAL's `SpatialSortingTraits_2`, `_3` or `_d`, by default the points'
/// kernel. Its functors and any point map are called from several threads at once.
///
/// \tparam ConcurrencyTag is accepted as in CGAL, and changes nothing: the sort is always parallel.
/// \param first, last a random-access range of points.
/// \param arguments the traits and the policy, each optional.
/// \throws std::invalid_argument for a NaN or infinite coordinate or mixed dimensions, and
///   `std::length_error` if `Index` cannot number the points. The range is then unchanged.
/// \complexity The expected work is O(n log n).
template <class ConcurrencyTag = Parallel_tag, class RandomAccessIterator, class... Arguments>
void hilbert_sort(RandomAccessIterator first, RandomAccessIterator last,
                  const Arguments&... arguments) {
  static_assert((!std::is_arithmetic_v<Arguments> && ...),
                "CGAL::Parallel: hilbert_sort takes only traits and a policy");
  internal::Curve_sort_call<ConcurrencyTag, Hilbert_sort_median_policy, RandomAccessIterator>(
      first, last, internal::Curve_kind::hilbert, false)(arguments...);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_HILBERT_SORT_H
