// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The smallest ball around the ranks' points.

#ifndef CGAL_PARALLEL_DISTRIBUTED_SMALLEST_ENCLOSING_BALL_H
#define CGAL_PARALLEL_DISTRIBUTED_SMALLEST_ENCLOSING_BALL_H

#include <CGAL/Parallel/Distributed/results.h>
#include <CGAL/Parallel/internal/distributed/jobs/ball.h>

#include <optional>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::Distributed {
/// \addtogroup distributed
/// @{

/// Gives every rank what `Parallel::smallest_enclosing_ball` gives for all the points, as a
/// `std::optional<Distributed::Enclosing_ball>`.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
auto smallest_enclosing_ball(MPI_Comm comm, const PointRange& points,
                             const NamedParameters& np = parameters::default_values()) {
  using Set = internal::Point_set<PointRange, NamedParameters>;
  using Number = typename Set::Number;
  using Center = std::conditional_t<internal::has_point_traits<typename Set::Point>,
                                    typename Set::Point, std::vector<Number>>;
  internal::Channel channel(comm);
  return channel.run([&] {
    const internal::Range_call_scope<PointRange, NamedParameters> scope;
    const Set set(points, np);
    const internal::Share<internal::Exact_value<Number>, internal::any_dimension> share(
        channel, set, internal::Checking::by_engine);
    std::optional<Enclosing_ball<Center, Number>> ball;
    if (share.total() > 0) {
      const auto found =
          internal::Distributed_ball<Number>(
              channel, share, internal::largest_coordinate<Number>(share.rows().dimension()),
              [&] { share.naming_positions([&] { set.check(); }); })
              .run();
      ball = {
          internal::Point_construction<Center>::make(internal::Span<const Number>(found.center)),
          found.squared_radius,
          {found.support.begin(), found.support.end()}};
    }
    return ball;
  });
}

/// @}
} // namespace CGAL::Parallel::Distributed

#endif // CGAL_PARALLEL_DISTRIBUTED_SMALLEST_ENCLOSING_BALL_H
