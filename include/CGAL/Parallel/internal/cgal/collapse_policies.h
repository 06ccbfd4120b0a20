// SPDX-License-Identifier: GPL-3.0-or-later
//
// What is assumed of CGAL's policies for `edge_collapse` beyond its manual: how an `Edge_profile`
// is made, that Garland-Heckbert policies ask to be kept up to date, and which policies only read.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_COLLAPSE_POLICIES_H
#define CGAL_PARALLEL_INTERNAL_CGAL_COLLAPSE_POLICIES_H

#include <CGAL/Parallel/internal/cgal/property_maps.h>
#include <CGAL/Parallel/internal/runtime/detect.h>

#include <CGAL/Surface_mesh_simplification/Policies/Edge_collapse/Constrained_placement.h>
#include <CGAL/Surface_mesh_simplification/Policies/Edge_collapse/Edge_length_cost.h>
#include <CGAL/Surface_mesh_simplification/Policies/Edge_collapse/Midpoint_placement.h>
#include <CGAL/Surface_mesh_simplification/edge_collapse.h>

#include <array>
#include <cstring>
#include <type_traits>
#include <utility>

namespace CGAL::Surface_mesh_simplification {
template <class GetPlacement>
class Bounded_normal_change_placement; // The header is deprecated in CGAL 6.2.
} // namespace CGAL::Surface_mesh_simplification

namespace CGAL::Parallel::internal {

namespace sms = ::CGAL::Surface_mesh_simplification;

template <class Mesh, class Map, class Traits>
sms::Edge_profile<Mesh, Map, Traits>
edge_profile(typename boost::graph_traits<Mesh>::halfedge_descriptor h, Mesh& graph,
             const Map& points, const Traits& traits, bool has_border) {
  return {h, graph, traits, nullptr, points, nullptr, has_border};
}

/// It then has `initialize` and `update_after_collapse`.
template <class Cost>
using If_updated = std::enable_if_t<Cost::Update_tag::value>;

/// A class that a user derives from one has another `Get_cost`.
template <class Policy>
using If_garland_heckbert =
    decltype(std::enable_if_t<std::is_same_v<typename Policy::Get_cost, Policy>, int>(),
             std::declval<const Policy&>().vcm());

/// Whether several threads may call it at once.
template <class Policy>
inline constexpr bool is_shareable_policy = is_detected<If_garland_heckbert, Policy>;
template <class Mesh>
inline constexpr bool is_shareable_policy<sms::LindstromTurk_cost<Mesh>> = true;
template <class Mesh>
inline constexpr bool is_shareable_policy<sms::LindstromTurk_placement<Mesh>> = true;
template <class Mesh>
inline constexpr bool is_shareable_policy<sms::Edge_length_cost<Mesh>> = true;
template <class Mesh>
inline constexpr bool is_shareable_policy<sms::Midpoint_placement<Mesh>> = true;
template <class Base>
inline constexpr bool is_shareable_policy<sms::Bounded_normal_change_placement<Base>> =
    is_shareable_policy<Base>;
template <class Base, class Map>
inline constexpr bool is_shareable_policy<sms::Constrained_placement<Base, Map>> =
    is_shareable_policy<Base>&& is_plain_map<Map>;

/// Whether it is the `Usual` Lindstrom-Turk policy, with the default weights. Those are private,
/// and all that it holds.
template <class Usual, class Policy>
bool has_default_weights([[maybe_unused]] const Policy& policy) {
  if constexpr (std::is_same_v<Policy, Usual>) {
    std::array<double, 3> weights;
    static_assert(sizeof policy == sizeof weights && std::is_trivially_copyable_v<Policy>);
    std::memcpy(weights.data(), &policy, sizeof weights);
    return weights == std::array{0.5, 0.5, 0.0};
  } else {
    return false;
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_COLLAPSE_POLICIES_H
