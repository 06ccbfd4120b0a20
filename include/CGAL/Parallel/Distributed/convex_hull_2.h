// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The convex hull of the ranks' points in the plane.

#ifndef CGAL_PARALLEL_DISTRIBUTED_CONVEX_HULL_2_H
#define CGAL_PARALLEL_DISTRIBUTED_CONVEX_HULL_2_H

#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/internal/distributed/jobs/hull_vertices.h>

#include <iterator>

namespace CGAL::Parallel::Distributed {
/// \addtogroup distributed
/// @{

/// Writes on every rank what `Parallel::convex_hull_2` writes for all the points.
template <class InputIterator, class OutputIterator, class Traits>
OutputIterator convex_hull_2(MPI_Comm comm, InputIterator first, InputIterator last,
                             OutputIterator result, const Traits& traits) {
  using Point = typename Traits::Point_2;
  const auto extreme = [&](internal::Span<const Point> points) {
    auto places =
        internal::with_geometry<2>(points, traits, internal::Hull_2_engine<Default_tag>());
    internal::radix_sort(places);
    return places;
  };
  internal::Channel channel(comm);
  return channel.run([&] {
    const auto all = internal::gather_hull_candidates<Point>(channel, first, last, extreme);
    return Parallel::convex_hull_2(all.data(), all.data() + all.size(), result, traits);
  });
}

/// The same with the points' kernel as traits.
template <class InputIterator, class OutputIterator>
OutputIterator convex_hull_2(MPI_Comm comm, InputIterator first, InputIterator last,
                             OutputIterator result) {
  using Kernel = internal::Kernel_of<typename std::iterator_traits<InputIterator>::value_type>;
  return Distributed::convex_hull_2(comm, first, last, result, Kernel());
}

/// @}
} // namespace CGAL::Parallel::Distributed

#endif // CGAL_PARALLEL_DISTRIBUTED_CONVEX_HULL_2_H
