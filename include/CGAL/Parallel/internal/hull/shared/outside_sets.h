// SPDX-License-Identifier: GPL-3.0-or-later
//
// Hands each point to one facet that it sees.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_SHARED_OUTSIDE_SETS_H
#define CGAL_PARALLEL_INTERNAL_HULL_SHARED_OUTSIDE_SETS_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// The first of `planes` that `point` is above, or their number.
template <class Geometry>
Index first_seen(const Geometry& geometry, const std::vector<typename Geometry::Plane>& planes,
                 Index point) {
  Index j = 0;
  while (j < planes.size() && !geometry.above(planes[j], point))
    ++j;
  return j;
}

/// Finds a facet that a point sees on a convex cone of many, in logarithmic time. Seen from the
/// apex the cone is a convex polygon, which the diagonals from one corner cut into triangles.
template <class Geometry>
class Cone_search {
  using Plane = typename Geometry::Plane;

public:
  /// `planes[j]` is that of the facet `vertices(j)`, which is (from, to, apex). They go round in
  /// order.
  template <class Vertices>
  Cone_search(const Geometry& geometry, const std::vector<Plane>& planes, const Vertices& vertices)
      : geometry_(geometry), planes_(planes) {
    for (std::size_t j = 0; j < planes.size(); ++j) {
      const auto [from, to, apex] = vertices(j);
      if (geometry.coplanar(from, to, apex, vertices((j + planes.size() - 1) % planes.size())[0]))
        continue; // Whoever sees this facet sees the one before.
      if (!sides_.empty())
        diagonals_.push_back(geometry.plane({from, vertices(sides_[0])[0], apex}));
      sides_.push_back(Index(j));
    }
  }

  /// The number of a facet that `point` sees, or the number of facets.
  Index operator()(Index point) const {
    for (const Index j : {sides_.front(), sides_.back()})
      if (geometry_.above(planes_[j], point))
        return j;
    const auto beyond = std::partition_point(
        diagonals_.begin() + 1, diagonals_.end() - 1,
        [&](const Plane& diagonal) { return geometry_.above(diagonal, point); });
    const Index j = sides_[std::size_t(beyond - diagonals_.begin())];
    return geometry_.above(planes_[j], point) ? j : Index(planes_.size());
  }

  /// False only if the predicates contradict each other.
  bool is_proper() const { return sides_.size() >= 3; }

private:
  const Geometry& geometry_;
  const std::vector<Plane>& planes_;
  std::vector<Index> sides_;     ///< The facets that start at a corner of the polygon.
  std::vector<Plane> diagonals_; ///< From the first corner to each later one, facing the last.
};

/// Groups `points` by `facet_of(point)`, and drops those for which that is `count`. Their order is
/// kept and copies go together, so the first of a point's copies stays first in whatever set it
/// reaches.
template <class Facet_of>
std::vector<Buffer<Index>> group_by_facet(Span<const Index> points, std::size_t count,
                                          const Facet_of& facet_of) {
  const auto seen = tabulate(points.size(), [&](std::size_t i) { return facet_of(points[i]); });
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

/// For each of `planes`, the points that are above it and above none before it.
template <class Geometry>
std::vector<Buffer<Index>> outside_sets(const Geometry& geometry, Span<const Index> points,
                                        const std::vector<typename Geometry::Plane>& planes) {
  return group_by_facet(points, planes.size(),
                        [&](Index point) { return first_seen(geometry, planes, point); });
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

#endif // CGAL_PARALLEL_INTERNAL_HULL_SHARED_OUTSIDE_SETS_H
