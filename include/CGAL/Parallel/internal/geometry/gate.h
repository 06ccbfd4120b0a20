// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one way from a user's elements and traits to a geometry policy.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_GATE_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_GATE_H

#include <CGAL/Parallel/internal/geometry/coordinate_geometry.h>
#include <CGAL/Parallel/internal/geometry/traits_geometry.h>
#include <CGAL/Parallel/internal/geometry/traits_inspection.h>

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

/// The coordinates of points of an exact kernel, if each is a double, as in data read from a file.
template <int D, class Axes, class Points>
std::optional<Buffer<Coordinates<D>>> as_doubles(std::size_t size, const Points& points) {
  Buffer<Coordinates<D>> coordinates(size);
  const std::size_t inexact = find_first(0, size, [&](std::size_t i) {
    const auto box = points(i).bbox();
    bool exact = true;
    for (int d = 0; d < D; ++d) {
      coordinates[i][d] = box.min(Axes::axes[d]);
      exact &= coordinates[i][d] == box.max(Axes::axes[d]);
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

/// Returns `engine(policy)`, with the coordinate policy wherever it gives the exact answer and the
/// traits policy elsewhere. The engine must check the input, which it can often do while reading
/// it.
template <int D, class Element, class Traits, class Engine>
auto with_geometry(Span<const Element> elements, const Traits& traits, const Engine& engine) {
  using Base = typename Adapter<Traits>::Base;
  using Points = Element_points<Traits, Element>;
  const Points points{&traits, elements.data()};
  const std::size_t size = elements.size();
  const auto run_on = [&](const Coordinate_source<D>& source) {
    return engine(Coordinate_geometry<D>(source));
  };

  if constexpr (!has_cartesian_axes<D, Base>) {
    return engine(Traits_geometry<D, Base, Points>(traits, points, size));
  } else {
    using Axes = Cartesian_axes<D, Base>;
    using Point = std::decay_t<decltype(points(0))>;
    using Number = typename Kernel_of<Point>::FT;
    if constexpr (std::is_same_v<Base, Traits> && is_packed_point<D, Point>()) {
      return run_on({reinterpret_cast<const double*>(elements.data()), size});
    } else if constexpr (std::is_same_v<Number, double> || std::is_same_v<Number, float>) {
      const auto read = [points](std::size_t i) {
        const auto& point = points(i);
        Coordinates<D> coordinates;
        for (int d = 0; d < D; ++d)
          coordinates[d] = point.cartesian(Axes::axes[d]);
        return coordinates;
      };
      return run_on({size, &read});
    } else {
      if (const auto doubles = as_doubles<D, Axes>(size, points))
        return run_on(Coordinate_source<D>(*doubles));
      return engine(Traits_geometry<D, Base, Points>(traits, points, size));
    }
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_GATE_H
