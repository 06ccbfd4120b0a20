// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The convex hull of the ranks' points in space.

#ifndef CGAL_PARALLEL_DISTRIBUTED_CONVEX_HULL_3_H
#define CGAL_PARALLEL_DISTRIBUTED_CONVEX_HULL_3_H

#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/internal/distributed/jobs/hull_vertices.h>

#include <tuple>
#include <type_traits>

namespace CGAL::Parallel::Distributed {
/// \addtogroup distributed
/// @{

/// Gives every rank what `Parallel::convex_hull_3` gives for all the points. After the range come
/// that function's arguments: a mesh, a `CGAL::Object`, or vertices and faces; and optionally
/// traits.
template <class InputIterator, class Output, class... Others>
void convex_hull_3(MPI_Comm comm, InputIterator first, InputIterator last, Output& output,
                   Others&&... others) {
  const auto traits = [&] {
    using Last =
        std::decay_t<std::tuple_element_t<sizeof...(Others), std::tuple<void*, Others...>>>;
    if constexpr (internal::is_detected<internal::Member_point_3, Last>)
      return std::get<sizeof...(Others) - 1>(std::tie(others...));
    else
      return typename internal::Default_hull_3_traits<InputIterator>::type();
  };
  using Point = typename decltype(traits())::Point_3;
  const auto extreme = [&](internal::Span<const Point> points) {
    return internal::with_geometry<3>(points, traits(), internal::Hull_3_engine<Default_tag>())
        .vertices;
  };
  internal::Channel channel(comm);
  channel.run([&] {
    const auto all = internal::gather_hull_candidates<Point>(channel, first, last, extreme);
    Parallel::convex_hull_3(all.data(), all.data() + all.size(), output, others...);
  });
}

/// @}
} // namespace CGAL::Parallel::Distributed

#endif // CGAL_PARALLEL_DISTRIBUTED_CONVEX_HULL_3_H
