// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The Delaunay triangulation of the ranks' 2D or 3D points.

#ifndef CGAL_PARALLEL_DISTRIBUTED_DELAUNAY_SIMPLICES_H
#define CGAL_PARALLEL_DISTRIBUTED_DELAUNAY_SIMPLICES_H

#include <CGAL/Parallel/internal/delaunay/triangulate_range.h>
#include <CGAL/Parallel/internal/distributed/jobs/simplices.h>
#include <CGAL/Parallel/internal/distributed/jobs/triangulated_axes.h>

#include <cstddef>

namespace CGAL::Parallel::Distributed {
/// \addtogroup distributed
/// @{

/// The simplices that `Parallel::delaunay_simplices` gives for all the points, each on exactly one
/// rank, as a `Distributed::Simplex_mesh`. `geom_traits` may be a kernel or projection traits.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
auto delaunay_simplices(MPI_Comm comm, const PointRange& points,
                        const NamedParameters& np = parameters::default_values()) {
  using Point = internal::Input_point<PointRange, NamedParameters>;
  constexpr int D = internal::triangulated_dimension<Point, NamedParameters>();
  static_assert(D == 2 || D == 3,
                "CGAL::Parallel: Delaunay triangulations are for 2D and 3D points");
  using Site = typename internal::Triangulated_site<Point, D>::type;
  internal::require_no_callback<NamedParameters>();
  internal::Channel channel(comm);
  return channel.run([&] {
    const internal::Range_call_scope<PointRange, NamedParameters> scope;
    const auto input = internal::input_points(points, np);
    const auto axes = internal::triangulated_axes<D, Point>(np);
    const internal::Share<internal::Site_number<Site>, D> share(
        channel,
        internal::Point_gate(input.values(), axes, "point", D, internal::Magnitudes::any_finite));
    return internal::Distributed_triangulation<Site, D>(channel, share).run();
  });
}

/// @}
} // namespace CGAL::Parallel::Distributed

#endif // CGAL_PARALLEL_DISTRIBUTED_DELAUNAY_SIMPLICES_H
