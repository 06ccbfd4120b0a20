// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one way from a user's elements and traits to a geometry policy.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_GATE_H
#define CGAL_PARALLEL_INTERNAL_INPUT_GATE_H

#include <CGAL/Parallel/internal/geometry/method_tags.h>
#include <CGAL/Parallel/internal/input/policies/coordinate_geometry.h>
#include <CGAL/Parallel/internal/input/policies/traits_geometry.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>

#include <cstddef>
#include <optional>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <int D>
using Coordinate_geometry =
    std::conditional_t<D == 2, Coordinate_geometry_2, Coordinate_geometry_3>;

template <int D, class Traits, class Points>
using Traits_geometry = std::conditional_t<D == 2, Traits_geometry_2<Traits, Points>,
                                           Traits_geometry_3<Traits, Points>>;

template <int D, class Axes, class Point>
Coordinates<D> read_axes(const Point& point) {
  Coordinates<D> coordinates;
  for (int d = 0; d < D; ++d)
    coordinates[d] = point.cartesian(Axes::axes[d]);
  return coordinates;
}

/// The coordinates of points of an exact kernel, if each is a double, as in data read from a file.
template <int D, class Axes, class Points>
std::optional<Buffer<Coordinates<D>>> as_doubles(std::size_t size, const Points& points) {
  Buffer<Coordinates<D>> coordinates(size);
  const std::size_t inexact = find_first(0, size, [&](std::size_t i) {
    const auto box = points(i).bbox();
    bool exact = true;
    for (int d = 0; d < D; ++d) {
      coordinates[i][d] = (box.min)(Axes::axes[d]);
      exact &= coordinates[i][d] == (box.max)(Axes::axes[d]);
    }
    return !exact;
  });
  if (inexact != size)
    return std::nullopt;
  return coordinates;
}

/// The points of a range of elements. A class and not a lambda, so that the traits policy has one
/// type whatever the calling function.
template <class Traits, class Element>
struct Element_points {
  const Traits* traits;
  const Element* elements;

  decltype(auto) operator()(std::size_t i) const {
    return Adapter<Traits>::point(*traits, elements[i]);
  }
};

/// Returns `use(source)` if the `Axes` of the kernel points `points(i)` are doubles, and
/// `otherwise(points)` if not.
/// \tparam Is_array whether the points are consecutive in memory.
template <int D, class Axes, bool Is_array, class Points, class Use, class Otherwise>
auto with_coordinates(std::size_t size, const Points& points, const Use& use,
                      [[maybe_unused]] const Otherwise& otherwise) {
  using Point = std::decay_t<decltype(points(0))>;
  using Number = typename Kernel_of<Point>::FT;
  if constexpr (Is_array && is_packed_point<D, Point>()) {
    return use(Coordinate_source<D>(
        size == 0 ? nullptr : reinterpret_cast<const double*>(&points(0)), size));
  } else if constexpr (is_one_of<Number, double, float>) {
    const auto read = [points](std::size_t i) { return read_axes<D, Axes>(points(i)); };
    return use(Coordinate_source<D>(size, &read));
  } else {
    if (const auto doubles = as_doubles<D, Axes>(size, points))
      return use(Coordinate_source<D>(*doubles));
    return otherwise(points); // Generic, so that it is compiled only here.
  }
}

/// Returns `engine(policy)`, with the coordinate policy wherever it gives the exact answer and the
/// traits policy elsewhere. The engine must check the input, which it can often do while reading
/// it.
template <int D, class Element, class Traits, class Engine>
auto with_geometry(Span<const Element> elements, const Traits& traits, const Engine& engine) {
  using Base = typename Adapter<Traits>::Base;
  const Element_points<Traits, Element> points{&traits, elements.data()};
  const auto ask_traits = [&](auto asked) {
    return engine(Traits_geometry<D, Base, decltype(asked)>(traits, asked, elements.size()));
  };
  if constexpr (has_cartesian_axes<D, Base>)
    return with_coordinates<D, Cartesian_axes<D, Base>, std::is_same_v<Base, Traits>>(
        elements.size(), points,
        [&](const Coordinate_source<D>& source) { return engine(Coordinate_geometry<D>(source)); },
        ask_traits);
  else
    return ask_traits(points);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_GATE_H
