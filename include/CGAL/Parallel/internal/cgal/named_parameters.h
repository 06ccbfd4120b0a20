// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads CGAL's named parameters. CGAL documents how to pass them, and not how to read them. This
// assumes that each has an enumerator in `internal_np`.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_NAMED_PARAMETERS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_NAMED_PARAMETERS_H

#include <CGAL/Named_function_parameters.h>

#include <type_traits>
#include <utility>

/// The parameters that only some releases have. Where CGAL lacks one, its name finds this stand-in,
/// which no user can pass: a qualified name looks here only if its own namespace has no such
/// member.
namespace CGAL::internal_np {
namespace parallel_stand_ins {
enum Stand_in {
  allow_move_functor,
  apply_iterative_snap_rounding,
  erase_policy,
  point_to_vertex_map,
  point_to_vertex_output_iterator,
  polygon_to_face_map,
  polygon_to_face_output_iterator,
  snap_grid_size
};
} // namespace parallel_stand_ins
using namespace parallel_stand_ins;
} // namespace CGAL::internal_np

namespace CGAL::Parallel::internal {

namespace named = ::CGAL::internal_np;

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

/// A copy of the `visitor`, or a reference to it if it was passed through `std::ref`, or else a
/// `Default`. Keep it in an `auto&&`.
template <class Default, class Parameters>
decltype(auto) visitor_of([[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, named::visitor>)
    return parameters::get_parameter_reference(np, named::visitor);
  else
    return Default();
}

/// Tells named parameters from another argument in their place.
template <class Parameters>
using If_named_parameters = decltype(std::declval<const Parameters&>().point_map(0));

template <auto Name, class Parameters, class Default>
auto parameter_or(const Parameters& np, const Default& usual) {
  return parameters::choose_parameter(parameter<Name>(np), usual);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_NAMED_PARAMETERS_H
