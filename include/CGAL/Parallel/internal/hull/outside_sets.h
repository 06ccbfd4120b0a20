// SPDX-License-Identifier: GPL-3.0-or-later
//
// Hands each point to one facet that it sees.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_OUTSIDE_SETS_H
#define CGAL_PARALLEL_INTERNAL_HULL_OUTSIDE_SETS_H

#include <CGAL/Parallel/internal/runtime/distribute.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// For each of `planes`, the points that are above it and above none before it. Their order is kept
/// and copies go together, so the first of a point's copies stays first in whatever set it reaches.
template <class Geometry>
std::vector<Buffer<Index>> outside_sets(const Geometry& geometry, Span<const Index> points,
                                        const std::vector<typename Geometry::Plane>& planes) {
  const std::size_t count = planes.size();
  const auto seen = tabulate(points.size(), [&](std::size_t i) {
    Index j = 0;
    while (j < count && !geometry.above(planes[j], points[i]))
      ++j;
    return j;
  });
  Buffer<Index> grouped(points.size());
  const auto bounds = distribute(
      points.size(), count + 1, [&](std::size_t i) { return seen[i]; },
      [&](std::size_t i, std::size_t slot) { grouped[slot] = points[i]; });

  std::vector<Buffer<Index>> sets(count);
  for (std::size_t j = 0; j < count; ++j)
    if (bounds[j] != bounds[j + 1])
      sets[j] = tabulate(bounds[j + 1] - bounds[j],
                         [&](std::size_t i) { return grouped[bounds[j] + i]; });
  return sets;
}

/// \pre `points` is not empty.
template <class Geometry>
Index furthest_point(const Geometry& geometry, const typename Geometry::Plane& plane,
                     Span<const Index> points) {
  return best_of(
      points.size(), [&](std::size_t i) { return points[i]; },
      [&](Index i, Index j) { return geometry.further(plane, i, j); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_OUTSIDE_SETS_H
