// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads CGAL's named parameters. CGAL documents how to pass them, and not how to read them. This
// assumes that each has an enumerator in `internal_np`.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_NAMED_PARAMETERS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_NAMED_PARAMETERS_H

#include <CGAL/Named_function_parameters.h>

#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

namespace named {
using internal_np::adjacencies, internal_np::attraction_factor, internal_np::callback,
    internal_np::degree_fitting, internal_np::degree_monge, internal_np::geom_traits,
    internal_np::maximum_number, internal_np::min_points_per_cell, internal_np::neighbor_radius,
    internal_np::normal_map, internal_np::overlap_test, internal_np::point_is_constrained,
    internal_np::point_map, internal_np::sharpness_angle, internal_np::threshold_distance,
    internal_np::threshold_percent, internal_np::vertex_point;
} // namespace named

template <auto Name, class Parameters>
auto parameter(const Parameters& np) {
  return parameters::get_parameter(np, Name);
}

template <auto Name, class Parameters>
using Parameter = decltype(parameter<Name>(std::declval<const Parameters&>()));

template <class Parameters, auto Name>
inline constexpr bool has_parameter =
    !std::is_same_v<Parameter<Name, Parameters>, internal_np::Param_not_found>;

static_assert(has_parameter<decltype(parameters::point_map(0)), named::point_map> &&
              !has_parameter<parameters::Default_named_parameters, named::point_map>);

/// Tells named parameters from another argument in their place.
template <class Parameters>
using If_named_parameters = decltype(std::declval<const Parameters&>().point_map(0));

template <auto Name, class Parameters, class Default>
auto parameter_or(const Parameters& np, const Default& usual) {
  return parameters::choose_parameter(parameter<Name>(np), usual);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_NAMED_PARAMETERS_H
