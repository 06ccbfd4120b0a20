// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Gives neighbouring normals consistent signs.

#ifndef CGAL_PARALLEL_MST_ORIENT_NORMALS_H
#define CGAL_PARALLEL_MST_ORIENT_NORMALS_H

#include <CGAL/Parallel/internal/point_sets/orientation.h>
#include <CGAL/Parallel/internal/point_sets/point_cloud.h>

#include <cstddef>
#include <functional>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::mst_orient_normals`. The signs spread from the seeds along a minimum spanning tree of the
/// neighbour graph. Of equally heavy edges, that between the lowest positions is the lighter.
///
/// \tparam PointRange a model of `Range`.
/// \param points is reordered: the oriented points and then the others, both in their order. Those
///   are the points that no seed reaches but across perpendicular normals, and their normals stay.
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
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
typename PointRange::iterator
mst_orient_normals(PointRange& points, unsigned int k,
                   const NamedParameters& np = parameters::default_values()) {
  using ::get, ::put; // For plain pointers as maps.
  using internal::Normal_sign;
  const internal::Neighborhood_rule rule(k, internal::radius_of(np));
  const internal::Point_cloud<PointRange, NamedParameters> cloud(points, np);
  internal::Sign_propagation::check_size(cloud.size());
  if (cloud.size() == 0)
    return points.end();
  const auto normals = cloud.normal_map();
  auto rows = cloud.points();

  internal::Buffer<Index> seeds;
  bool is_seed_wrong = false;
  if constexpr (internal::has_parameter<NamedParameters, internal_np::point_is_constrained_t>) {
    const auto is_seed = parameters::get_parameter(np, internal_np::point_is_constrained);

    for (std::size_t i = 0; i < cloud.size(); ++i)
      if (get(is_seed, cloud.element(i)))
        seeds.push_back(Index(i));
  } else {
    seeds.push_back(internal::highest_row(std::as_const(rows).rows()));
    is_seed_wrong = get(normals, cloud.element(seeds[0])).z() < 0;
  }
  const auto signs =
      internal::signs_of_normals(std::move(rows), rule, seeds,
                                 [&](internal::Rows<double, 3> out) { cloud.read_normals(out); });

  const Normal_sign flipped = is_seed_wrong ? Normal_sign::right : Normal_sign::wrong;
  internal::for_each_access<std::decay_t<decltype(normals)>, Sequential_tag>(
      cloud.size(), [&](std::size_t i) {
        if (signs[i] == flipped)
          put(normals, cloud.element(i), -get(normals, cloud.element(i)));
      });
  return cloud.move_to_front([&](std::size_t i) { return signs[i] != Normal_sign::unknown; });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_MST_ORIENT_NORMALS_H
