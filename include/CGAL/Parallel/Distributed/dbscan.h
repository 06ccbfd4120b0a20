// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Clusters of the ranks' points.

#ifndef CGAL_PARALLEL_DISTRIBUTED_DBSCAN_H
#define CGAL_PARALLEL_DISTRIBUTED_DBSCAN_H

#include <CGAL/Parallel/internal/distributed/jobs/clusters.h>

#include <cstddef>

namespace CGAL::Parallel::Distributed {
/// \addtogroup distributed
/// @{

/// This rank's part of what `Parallel::dbscan` gives for all the points. `radius` and `min_points`
/// must be the same on every rank.
template <class PointRange, class Radius, class Integer,
          class NamedParameters = parameters::Default_named_parameters>
Dbscan_result dbscan(MPI_Comm comm, const PointRange& points, const Radius& radius,
                     Integer min_points, const NamedParameters& np = parameters::default_values()) {
  using Set = internal::Point_set<PointRange, NamedParameters>;
  using Number = typename Set::Number;
  using Value = internal::Computed_value<Number>;
  internal::Channel channel(comm);
  return channel.run([&] {
    const auto limit = internal::checked_squared_radius<Number>(radius);
    const std::size_t least = internal::checked_count(min_points, 1, "min_points");
    channel.require_same(Number(radius), "radius");
    channel.require_same(least, "min_points");
    return internal::with_share<Value>(channel, points, np, [&](const auto& share) {
      return internal::Distributed_clusters<Value, Set::D>(channel, share, limit, least).run();
    });
  });
}

/// @}
} // namespace CGAL::Parallel::Distributed

#endif // CGAL_PARALLEL_DISTRIBUTED_DBSCAN_H
