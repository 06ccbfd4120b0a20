// SPDX-License-Identifier: GPL-3.0-or-later
//
// The gate for the range of points and the named parameters of a function that CGAL lacks.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POINT_SET_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POINT_SET_H

#include <CGAL/Parallel/internal/input/gate.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>

#include <tuple>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Traits>
using Member_kernel_tag = typename Traits::Kernel_tag;

/// The `geom_traits` if they are search traits. A kernel says no more than its points do.
template <class Point, class Parameters>
auto search_traits_of([[maybe_unused]] const Parameters& np) {
  using Given = Parameter<named::geom_traits, Parameters>;
  if constexpr (is_detected<Coordinate_reader, Given>) {
    return parameter<named::geom_traits>(np);
  } else {
    static_assert(
        !has_parameter<Parameters, named::geom_traits> || is_detected<Member_kernel_tag, Given>,
        "CGAL::Parallel: geom_traits are a kernel, or search traits such as Search_traits_3");
    return Point_traits<Point>();
  }
}

/// What the gate of a `Point_set` views.
template <class Range, class Parameters, class Point = Input_point<Range, Parameters>>
struct Held_points {
  Held_points(const Range& range, const Parameters& np)
      : input(input_points(range, np)), traits(search_traits_of<Point>(np)) {}

  Input_range<Point> input;
  decltype(search_traits_of<Point>(std::declval<const Parameters&>())) traits;
  using Gate = Point_gate<decltype(traits), Point>;
};

template <class Range, class Parameters>
class Point_set : Held_points<Range, Parameters>, public Held_points<Range, Parameters>::Gate {
  using Held = Held_points<Range, Parameters>;
  static_assert(
      !std::is_integral_v<typename Held::Gate::Number>,
      "CGAL::Parallel: coordinates are floating-point or exact numbers; integers would overflow");

public:
  Point_set(const Range& range, const Parameters& np, const char* noun = "point",
            Magnitudes magnitudes = Magnitudes::squarable)
      : Held(range, np), Held::Gate(this->input.values(), this->traits, noun, 0, magnitudes) {}
};

/// The rows on which distances are compared in the user's number type: floats stay floats.
template <class Set>
auto computed_rows(const Set& set) {
  return set.template read<Computed_value<typename Set::Number>>();
}

/// Returns `engine(stores...)`: of doubles wherever those are exact, and else of exact numbers.
template <class Engine, class Set, class... Others>
auto with_exact_rows(const Engine& engine, const Set& set, const Others&... others) {
  if constexpr (!std::is_floating_point_v<typename Set::Number>) {
    auto stores = std::tuple{set.read_if_doubles(largest_moderate),
                             others.read_if_doubles(largest_moderate)...};
    if (std::apply([](const auto&... store) { return (store.has_value() && ...); }, stores))
      return std::apply([&](auto&... store) { return engine(std::move(*store)...); }, stores);
  }
  // Braces read them in order, so that the first fault is the one named.
  auto stores = std::tuple{set.read_exact(), others.read_exact()...};
  return std::apply([&](auto&... store) { return engine(std::move(store)...); }, stores);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POINT_SET_H
