// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The two closest of the ranks' points.

#ifndef CGAL_PARALLEL_DISTRIBUTED_CLOSEST_PAIR_H
#define CGAL_PARALLEL_DISTRIBUTED_CLOSEST_PAIR_H

#include <CGAL/Parallel/Distributed/results.h>
#include <CGAL/Parallel/internal/distributed/jobs/pair.h>
#include <CGAL/Parallel/metrics.h>

#include <optional>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel {
namespace internal {

/// \param length takes two rows in the user's number type, and the dimension.
template <template <class> class Pair, class Range, class Parameters, class Length>
auto distributed_pair_of(MPI_Comm comm, const Range& points, const Parameters& np, Lt_metric metric,
                         const Length& length) {
  using Number = typename Point_set<Range, Parameters>::Number;
  Channel channel(comm);
  return channel.run([&] {
    return with_share<Exact_value<Number>>(channel, points, np, [&](const auto& share) {
      const auto two = distributed_pair(channel, share, metric);
      std::optional<Pair<Number>> pair;
      if (two.size() == 2) {
        const int dimension = two.rows().dimension();
        const std::vector<Number> both(two.rows()[0], two.rows()[2]);
        pair = {two.positions[0], two.positions[1],
                length(both.data(), both.data() + dimension, dimension)};
      }
      return pair;
    });
  });
}

} // namespace internal

namespace Distributed {
/// \addtogroup distributed
/// @{

/// Gives every rank what `Parallel::closest_pair` gives for all the points, as a
/// `std::optional<Distributed::Point_pair>`.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters,
          std::enable_if_t<!internal::is_lt_metric<NamedParameters>, int> = 0>
auto closest_pair(MPI_Comm comm, const PointRange& points,
                  const NamedParameters& np = parameters::default_values()) {
  return internal::distributed_pair_of<Point_pair>(
      comm, points, np, {}, [](const auto* p, const auto* q, int dimension) {
        return internal::squared_distance(p, q, dimension);
      });
}

/// The same in an L_t metric, as a `std::optional<Distributed::Metric_pair>`.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
auto closest_pair(MPI_Comm comm, const PointRange& points, const Minkowski& metric,
                  const NamedParameters& np = parameters::default_values()) {
  const internal::Lt_metric own{metric.exponent()};
  return internal::distributed_pair_of<Metric_pair>(
      comm, points, np, own,
      [own](const auto* p, const auto* q, int dimension) { return own.length(p, q, dimension); });
}

/// @}
} // namespace Distributed
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_DISTRIBUTED_CLOSEST_PAIR_H
