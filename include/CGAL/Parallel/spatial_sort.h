// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Sorting points for incremental algorithms: a biased randomized insertion order.

#ifndef CGAL_PARALLEL_SPATIAL_SORT_H
#define CGAL_PARALLEL_SPATIAL_SORT_H

#include <CGAL/Parallel/hilbert_sort.h>

namespace CGAL::Parallel {
/// \addtogroup sorting
/// @{

/// `spatial_sort(first, last [, traits] [, policy] [, threshold_hilbert [, threshold_multiscale [,
/// ratio]]])` shuffles the range, cuts it into rounds, and sorts each round as `hilbert_sort` does.
///
/// While at least `threshold_multiscale` points are left, their first `ratio` make the earlier
/// rounds. Cells of at most `threshold_hilbert` points are left unsorted. A zero stands for CGAL's
/// default: 4, 16 and 0.25 in 2D; 8, 64 and 0.125 in 3D; 10, 500 and 0.05 in d dimensions.
///
/// The shuffle is the same in every run, but it is not CGAL's.
///
/// \param first, last a random-access range of points.
/// \param arguments those above, each optional.
/// \throws std::invalid_argument as `hilbert_sort` does, and for a negative threshold or a ratio
///   outside [0, 1).
/// \complexity That of `hilbert_sort`.
template <class ConcurrencyTag = Parallel_tag, class RandomAccessIterator, class... Arguments>
void spatial_sort(RandomAccessIterator first, RandomAccessIterator last,
                  const Arguments&... arguments) {
  internal::Curve_sort_call<ConcurrencyTag, Hilbert_sort_median_policy, RandomAccessIterator>(
      first, last, internal::Curve_kind::hilbert, true)(arguments...);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_SPATIAL_SORT_H
