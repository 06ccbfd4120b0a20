// SPDX-License-Identifier: GPL-3.0-or-later
//
// Chooses between coordinates and the traits' own predicates for a Delaunay triangulation.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_DELAUNAY_GATE_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_DELAUNAY_GATE_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/input/gate.h>

#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// A function type made of the functors that `Traits_predicates` would call.
template <class Traits>
using Delaunay_functors_2 =
    void(decltype(std::declval<const Traits&>().compare_x_2_object()),
         decltype(std::declval<const Traits&>().compare_y_2_object()),
         decltype(std::declval<const Traits&>().side_of_oriented_circle_2_object()));
template <class Traits>
using Delaunay_functors_3 =
    void(decltype(std::declval<const Traits&>().compare_xyz_3_object()),
         decltype(std::declval<const Traits&>().orientation_3_object()),
         decltype(std::declval<const Traits&>().coplanar_orientation_3_object()),
         decltype(std::declval<const Traits&>().side_of_oriented_sphere_3_object()),
         decltype(std::declval<const Traits&>().coplanar_side_of_bounded_circle_3_object()));

/// Whether the coordinates alone decide the triangulation.
template <int D, class Traits>
constexpr bool has_kernel_spheres() {
  if constexpr (!has_cartesian_axes<D, Traits> || is_axis_projection<Traits>)
    return is_axis_projection<Traits>;
  else if constexpr (D == 2)
    return std::is_same_v<Delaunay_functors_2<Traits>,
                          Delaunay_functors_2<Kernel_of<typename Traits::Point_2>>>;
  else
    return std::is_same_v<Delaunay_functors_3<Traits>,
                          Delaunay_functors_3<Kernel_of<typename Traits::Point_3>>>;
}

/// Returns `use(source)` if the points' coordinates are doubles and decide, and else
/// `otherwise(traits_predicates)`.
template <int D, class Traits, class Point, class Use, class Otherwise>
auto with_delaunay_geometry(Span<const Point> points, const Traits& traits,
                            [[maybe_unused]] const Use& use, const Otherwise& otherwise) {
  const auto ask_traits = [&](const auto& asked) {
    return otherwise(Traits_predicates<D, Traits>{asked.traits});
  };
  const Element_points<Traits, Point> elements{&traits, points.data()};
  if constexpr (has_kernel_spheres<D, Traits>())
    return with_coordinates<D, Cartesian_axes<D, Traits>, true>(points.size(), elements, use,
                                                                ask_traits);
  else
    return ask_traits(elements);
}

template <int D, class Traits, class Point>
Index_triangulation<D> triangulate(Span<const Point> points, const Traits& traits,
                                   const Triangulation_hooks& hooks) {
  return with_delaunay_geometry<D>(
      points, traits,
      [&](const Coordinate_source<D>& source) { return triangulate(source, hooks); },
      [&](const auto& predicates) { return triangulate(predicates, points, hooks); });
}

template <int D, class Traits, class Point>
void check_sites(Span<const Point> points, const Traits& traits) {
  with_delaunay_geometry<D>(
      points, traits, [](const Coordinate_source<D>& source) { source.check_finite(); },
      [&](const auto& predicates) {
        check_sites(predicates, points.size(),
                    [points](std::size_t i) -> const Point& { return points[i]; });
      });
}

template <int D, class Traits, class Point>
Buffer<Index> site_positions(Span<const Point> points, const Traits& traits) {
  return with_delaunay_geometry<D>(
      points, traits, [](const Coordinate_source<D>& source) { return sites_of(source).positions; },
      [&](const auto& predicates) {
        return ranked_sites(predicates, points.size(),
                            [points](std::size_t i) -> const Point& { return points[i]; })
            .positions;
      });
}

/// The predicates for points that stay in a CGAL triangulation, and `read`, which gives a point as
/// they take it.
template <int D, class Traits, class Point, class = void>
struct In_place_geometry {
  static Traits_predicates<D, Traits> predicates(const Traits& traits) { return {&traits}; }
  static const Point& read(const Point& point) { return point; }
};

template <int D, class Traits, class Point>
constexpr bool has_floating_spheres() {
  if constexpr (has_kernel_spheres<D, Traits>())
    return is_one_of<typename Kernel_of<Point>::FT, double, float>;
  else
    return false;
}

template <int D, class Traits, class Point>
struct In_place_geometry<D, Traits, Point,
                         std::enable_if_t<has_floating_spheres<D, Traits, Point>()>> {
  static Coordinate_predicates<D> predicates(const Traits&) { return {}; }
  static decltype(auto) read(const Point& point) {
    if constexpr (is_packed_point<D, Point>())
      return *reinterpret_cast<const Coordinates<D>*>(&point);
    else
      return read_axes<D, Cartesian_axes<D, Traits>>(point);
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_DELAUNAY_GATE_H
