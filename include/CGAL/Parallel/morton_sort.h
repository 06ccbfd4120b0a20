// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Sorting points along the Morton (Z) curve.

#ifndef CGAL_PARALLEL_MORTON_SORT_H
#define CGAL_PARALLEL_MORTON_SORT_H

#include <CGAL/Parallel/internal/sorting/curve_sort.h>

namespace CGAL::Parallel {
/// \addtogroup sorting
/// @{

/// `morton_sort(first, last [, traits] [, policy])` sorts along the Z curve, on which x varies
/// fastest. Arguments and errors are those of `hilbert_sort`. Copies stay in input order.
///
/// `Hilbert_sort_middle_policy()` gives the usual order of interleaved bits over the bounding box,
/// by a radix sort. It is the default if the traits can compute coordinates.
/// `Hilbert_sort_median_policy()` splits at medians instead, and needs only comparisons.
///
/// \param first, last a random-access range of points.
/// \param arguments the traits and the policy, each optional.
/// \complexity The expected work is O(n log n), and about O(n) for the radix sort.
template <class ConcurrencyTag = Parallel_tag, class RandomAccessIterator, class... Arguments>
void morton_sort(RandomAccessIterator first, RandomAccessIterator last,
                 const Arguments&... arguments) {
  static_assert((!std::is_arithmetic_v<Arguments> && ...),
                "CGAL::Parallel: morton_sort takes only traits and a policy");
  internal::Curve_sort_call<ConcurrencyTag, internal::Fastest_policy, RandomAccessIterator>(
      first, last, internal::Curve_kind::morton, false)(arguments...);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_MORTON_SORT_H
