// SPDX-License-Identifier: GPL-3.0-or-later
//
// The named parameters that the functions on a range of points take.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_NAMED_PARAMETERS_H
#define CGAL_PARALLEL_INTERNAL_INPUT_NAMED_PARAMETERS_H

#include <CGAL/Parallel/internal/cgal/named_parameters.h>
#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/runtime/progress.h>

#include <CGAL/Kernel_traits.h>

#include <boost/property_map/property_map.hpp>

#include <iterator>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// The points of `range`, through the `point_map` if there is one, as an `Input_range`.
template <class Range, class Parameters>
auto input_points(const Range& range, [[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, named::point_map>) {
    using ::get; // For a plain pointer as the map.
    auto map = parameter<named::point_map>(np);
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
    Call_scope<Input_point<Range, Parameters>, Parameter<named::geom_traits, Parameters>>;

/// The `geom_traits`, or else the kernel of `Point`.
template <class Point, class Parameters>
auto geom_traits_of([[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, named::geom_traits>)
    return parameter<named::geom_traits>(np);
  else
    return typename Kernel_traits<Point>::Kernel();
}

template <class Parameters>
Progress::Callback callback_of(const Parameters& np) {
  return parameter_or<named::callback>(np, nullptr);
}

/// A named parameter that is a number.
template <auto Name, class Parameters>
double number_parameter(const Parameters& np, double usual) {
  return internal::rounded(parameter_or<Name>(np, usual));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_NAMED_PARAMETERS_H
