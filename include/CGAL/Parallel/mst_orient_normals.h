// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Gives neighbouring normals consistent signs.

#ifndef CGAL_PARALLEL_MST_ORIENT_NORMALS_H
#define CGAL_PARALLEL_MST_ORIENT_NORMALS_H

#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/orientation/orientation.h>

#include <cstddef>
#include <functional>
#include <utility>

namespace CGAL::Parallel {
namespace internal {

template <class Range, class Parameters>
auto orient_normals(Range& points, unsigned int k, const std::optional<Vector3>& viewpoint,
                    const Parameters& np) {
  using ::get, ::put; // For plain pointers as maps.
  const Neighborhood_rule rule(k, radius_of(np));
  const Point_cloud<Range, Parameters> cloud(points, np);
  Spanning_forest::check_size(cloud.size());
  if (cloud.size() == 0)
    return points.end();
  auto normals = cloud.normal_map();
  Orientation_job job{rule, [&] { return cloud.points(); },
                      [&](Rows<double, 3> out) { cloud.read_normals(out); }, std::nullopt,
                      viewpoint};
  if constexpr (has_parameter<Parameters, internal::named::point_is_constrained>) {
    auto is_seed = internal::parameter<internal::named::point_is_constrained>(np);
    job.seeds.emplace();
    for (std::size_t i = 0; i < cloud.size(); ++i)
      if (get(is_seed, cloud.element(i)))
        job.seeds->push_back(Index(i));
  }
  const Buffer<Normal_sign> signs = Normal_orientation(job).run();
  for_each_access<decltype(normals), Sequential_tag>(cloud.size(), [&](std::size_t i) {
    if (signs[i] == Normal_sign::wrong)
      put(normals, cloud.element(i), -get(normals, cloud.element(i)));
  });
  return internal::move_to_front(cloud,
                                 [&](std::size_t i) { return signs[i] != Normal_sign::none; });
}

} // namespace internal

/// \addtogroup point_sets
/// @{

/// `CGAL::mst_orient_normals`, which here orients every normal. The signs spread from the seeds
/// along a minimum spanning tree of the neighbour graph, and what CGAL reaches gets CGAL's sign. Of
/// equally heavy edges, that between the lowest positions is the lighter. The other points are
/// reached over the edges that CGAL leaves out, and a part that is apart from the rest starts from
/// its own highest point.
///
/// \tparam PointRange a model of `Range`.
/// \param points is reordered: the oriented points and then those whose normal is zero, both in
///   their order.
/// \param k as for `remove_outliers`.
/// \param np `normal_map`, unless the range is a `Point_set_3`. Optional: `point_map`,
///   `geom_traits`, `neighbor_radius` as for `remove_outliers`, and `point_is_constrained_map`,
///   which tells the seeds. Without it the seed is the highest point, whose normal is turned
///   upwards.
/// \return the first point that is not oriented.
/// \pre The normals have unit length.
/// \throws std::invalid_argument as `pca_estimate_normals` does, or if a normal is not finite.
/// \throws std::length_error if `Index` cannot number twice the points.
/// \complexity About O(k n log n) work at worst, and 56 + 2k bytes a point.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters,
          class = std::enable_if_t<!internal::is_detected<internal::Member_z, NamedParameters>>>
typename PointRange::iterator
mst_orient_normals(PointRange& points, unsigned int k,
                   const NamedParameters& np = parameters::default_values()) {
  return internal::orient_normals(points, k, std::nullopt, np);
}

/// The same for a scan that was taken from `viewpoint`, a point in 3D. Each part without a seed
/// starts from its point nearest to that, whose normal is turned towards it. \throws
/// std::invalid_argument also if a coordinate of the viewpoint is NaN, infinite or too large.
template <class PointRange, class Point,
          class NamedParameters = parameters::Default_named_parameters,
          class = internal::Member_z<Point>>
typename PointRange::iterator
mst_orient_normals(PointRange& points, unsigned int k, const Point& viewpoint,
                   const NamedParameters& np = parameters::default_values()) {
  const internal::Vector3 place{internal::rounded(viewpoint.x()), internal::rounded(viewpoint.y()),
                                internal::rounded(viewpoint.z())};
  internal::require(internal::dot(place, place) < 1e306,
                    "the viewpoint has a coordinate that is NaN, infinite or too large");
  return internal::orient_normals(points, k, place, np);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_MST_ORIENT_NORMALS_H
