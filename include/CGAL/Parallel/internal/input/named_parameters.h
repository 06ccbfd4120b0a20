// SPDX-License-Identifier: GPL-3.0-or-later
//
// The named parameters that the functions on a range of points take.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_NAMED_PARAMETERS_H
#define CGAL_PARALLEL_INTERNAL_INPUT_NAMED_PARAMETERS_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/input_range.h>
#include <CGAL/Parallel/internal/runtime/progress.h>

#include <CGAL/Named_function_parameters.h>

#include <boost/property_map/property_map.hpp>

#include <iterator>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Parameters, class Tag>
inline constexpr bool has_parameter = !std::is_same_v<
    std::decay_t<decltype(parameters::get_parameter(std::declval<const Parameters&>(), Tag()))>,
    internal_np::Param_not_found>;

/// The points of `range`, through the `point_map` if there is one, as an `Input_range`.
template <class Range, class Parameters>
auto input_points(const Range& range, [[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, internal_np::point_t>) {
    using ::get; // For a plain pointer as the map.
    auto map = parameters::get_parameter(np, internal_np::point_map);
    using Point = std::decay_t<decltype(get(map, *std::begin(range)))>;
    Buffer<Point> points;
    for (auto&& element : range)
      points.push_back(get(map, element));
    return Input_range<Point>(std::move(points));
  } else {
    return Input_range<Range_value<Range>>(std::begin(range), std::end(range));
  }
}

template <class Range, class Parameters>
using Input_point =
    typename decltype(input_points(std::declval<const Range&>(), std::declval<const Parameters&>())
                          .values())::value_type;

/// The scope of a call on a range of points and its named parameters.
template <class Range, class Parameters>
using Range_call_scope =
    Call_scope<Input_point<Range, Parameters>,
               std::decay_t<decltype(parameters::get_parameter(std::declval<const Parameters&>(),
                                                               internal_np::geom_traits))>>;

template <class Parameters>
Progress::Callback callback_of([[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, internal_np::callback_t>)
    return parameters::get_parameter(np, internal_np::callback);
  else
    return nullptr;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_NAMED_PARAMETERS_H
