// SPDX-License-Identifier: GPL-3.0-or-later
//
// The way from a user's elements and traits to a geometry policy, for the engines of 2D and 3D.
// Those of any dimension take rows instead, from input/gate.h.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_CHOICE_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_CHOICE_H

#include <CGAL/Parallel/internal/input/coordinates.h>
#include <CGAL/Parallel/internal/input/policies/coordinate_geometry.h>
#include <CGAL/Parallel/internal/input/policies/traits_geometry.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>
#include <CGAL/Parallel/tags.h>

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

/// The coordinates of points of an exact kernel, if each is a double.
template <int D, class Axes, class Points>
std::optional<Buffer<Coordinates<D>>> as_doubles(std::size_t size, const Points& points) {
  Buffer<Coordinates<D>> coordinates(size);
  const std::size_t inexact = find_first(0, size, [&](std::size_t i) {
    const auto box = points(i).bbox();
    bool exact = true;
    for (int d = 0; d < D; ++d)
      exact &= take_double({(box.min)(Axes::axes[d]), (box.max)(Axes::axes[d])}, coordinates[i][d]);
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

/// Returns `engine(policy)`, with the coordinate policy wherever it gives the exact answer and the
/// traits policy elsewhere. The engine must check the input, which it can often do while reading
/// it.
template <int D, Asks What = Asks::hull_predicates, class Element, class Traits, class Engine>
auto with_geometry(Span<const Element> elements, const Traits& traits, const Engine& engine) {
  using Base = typename Adapter<Traits>::Base;
  using Points = Element_points<Traits, Element>;
  const Points points{&traits, elements.data()};
  const std::size_t size = elements.size();
  if constexpr (!coordinates_decide<D, What, Base>()) {
    return engine(Traits_geometry<D, Base, Points>(traits, points, size));
  } else {
    using Axes = Cartesian_axes<D, Base>;
    using Point = std::decay_t<decltype(points(0))>;
    if constexpr (std::is_same_v<Base, Traits> && is_packed_point<D, Point>()) {
      return engine(Coordinate_geometry<D>(
          Coordinate_source<D>(reinterpret_cast<const double*>(elements.data()), size)));
    } else if constexpr (is_one_of<typename Kernel_of<Point>::FT, double, float>) {
      const auto read = [points](std::size_t i) { return read_axes<D, Axes>(points(i)); };
      return engine(Coordinate_geometry<D>(Coordinate_source<D>(size, &read)));
    } else {
      if (const auto doubles = as_doubles<D, Axes>(size, points))
        return engine(Coordinate_geometry<D>(Coordinate_source<D>(*doubles)));
      return engine(Traits_geometry<D, Base, Points>(traits, points, size));
    }
  }
}

template <int D, class Traits, class Point>
constexpr bool has_floating_spheres() {
  if constexpr (coordinates_decide<D, Asks::sphere_predicates, Traits>())
    return is_one_of<typename Kernel_of<Point>::FT, double, float>;
  else
    return false;
}

/// The same choice for points that stay in a CGAL triangulation: their predicates, and `read`,
/// which gives a point as those take it.
template <int D, class Traits, class Point>
struct In_place_geometry {
  static constexpr bool by_coordinates = has_floating_spheres<D, Traits, Point>();

  static auto predicates([[maybe_unused]] const Traits& traits) {
    if constexpr (by_coordinates)
      return Coordinate_predicates<D>();
    else
      return Traits_predicates<D, Traits>{&traits};
  }

  static decltype(auto) read(const Point& point) {
    if constexpr (!by_coordinates)
      return point;
    else if constexpr (is_packed_point<D, Point>())
      return *reinterpret_cast<const Coordinates<D>*>(&point);
    else
      return read_axes<D, Cartesian_axes<D, Traits>>(point);
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_CHOICE_H
