// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The connected components of the points that are less than a radius apart.

#ifndef CGAL_PARALLEL_CLUSTER_POINT_SET_H
#define CGAL_PARALLEL_CLUSTER_POINT_SET_H

#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/radius_clusters.h>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup point_sets
/// @{

/// `CGAL::cluster_point_set`, in any dimension. Clusters are numbered in the order of their lowest
/// positions, and distances are compared in the points' number type.
///
/// \tparam PointRange a model of `Range`.
/// \tparam ClusterMap a model of `WritablePropertyMap` with integer values.
/// \param points the elements.
/// \param cluster_map receives each element's cluster.
/// \param np optional: those of `compute_average_spacing`; `neighbor_radius`, by default or if
///   negative a hundredth of the bounding box's diagonal, and with which 0 joins nothing, not even
///   copies; and `adjacencies`, an output iterator for the sorted pairs of clusters that come
///   closer than `attraction_factor` (2) times the radius.
/// \return the number of clusters; if cancelled, 0, and every element has the cluster -1.
/// \throws std::invalid_argument if the radius is NaN, if the factor is negative or NaN, or for a
///   coordinate as `compute_average_spacing` does.
/// \complexity As `dbscan`.
template <class PointRange, class ClusterMap,
          class NamedParameters = parameters::Default_named_parameters>
std::size_t cluster_point_set(PointRange& points, ClusterMap cluster_map,
                              const NamedParameters& np = parameters::default_values()) {

  constexpr bool wants_pairs =
      internal::has_parameter<NamedParameters, internal::named::adjacencies>;
  const internal::Point_cloud<PointRange, NamedParameters> cloud(points, np);
  using FT = typename decltype(cloud)::FT;
  internal::require(!std::isnan(internal::radius_of(np)), "neighbor_radius must not be NaN");
  internal::require(internal::number_parameter<internal::named::attraction_factor>(np, 2) >= 0,
                    "attraction_factor must not be negative or NaN");
  if (cloud.size() == 0)
    return 0;

  const internal::Slot_tree tree(internal::computed_rows(
      internal::Point_set(points, parameters::point_map(cloud.point_map()))));
  FT radius = FT(internal::parameter_or<internal::named::neighbor_radius>(np, FT(-1)));
  if (radius < 0)
    radius = FT(0.01 * std::sqrt(internal::rounded(tree.span(tree.root(), tree.root()))));
  const FT reach =
      radius * FT(internal::parameter_or<internal::named::attraction_factor>(np, FT(2)));
  const auto clusters =
      internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
        return internal::radius_clusters(tree, internal::computed_value(radius),
                                         internal::computed_value(wants_pairs ? reach : FT(0)),
                                         progress);
      });

  internal::for_each_access<ClusterMap, Sequential_tag>(cloud.size(), [&](std::size_t i) {
    using ::put; // For a plain pointer as the map.
    put(cluster_map, cloud.element(i),
        typename boost::property_traits<ClusterMap>::value_type(
            clusters.count == 0 ? -1 : clusters.labels[i]));
  });
  if constexpr (wants_pairs) {
    auto out = internal::parameter<internal::named::adjacencies>(np);
    for (const Edge pair : clusters.adjacent)
      *out++ = std::pair<std::size_t, std::size_t>(pair.source, pair.target);
  }
  return clusters.count;
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_CLUSTER_POINT_SET_H
