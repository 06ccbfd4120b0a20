// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a user's range of plain or weighted points to its alpha complex.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_COMPLEX_OF_RANGE_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_COMPLEX_OF_RANGE_H

#include <CGAL/Parallel/internal/alpha_shapes/filtration.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_range.h>

#include <cstddef>
#include <optional>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Sites as doubles, in the order of the mesh's vertices.
template <int D, class Site>
struct Site_balls {
  template <class Mesh>
  auto on(const Mesh& mesh) const {
    const auto read = [&mesh, at = sites.data()](Index cell, int i) -> const Site& {
      return at[mesh.vertex(cell, i)];
    };
    return Coordinate_balls<D, decltype(read)>{read};
  }

  Buffer<Site> sites;
};

template <int D, class Traits, class Point>
struct Point_balls {
  template <class Mesh>
  auto on(const Mesh& mesh) const {
    const auto read = [&mesh, at = points](Index cell, int i) -> const Point& {
      return at(mesh.vertex(cell, i));
    };
    return Traits_balls<D, is_detected<Member_weight, Point>, Traits, decltype(read)>{&traits,
                                                                                      read};
  }

  Traits traits;
  Site_points<Point> points;
};

template <class Point, class Parameters>
class Complex_of_range {
  static constexpr bool is_weighted = is_detected<Member_weight, Point>;
  static constexpr bool is_array =
      !has_parameter<Parameters, named::geom_traits> && !is_detected<Member_x, Point>;

  static constexpr int D = [] {
    if constexpr (is_weighted)
      return Ambient_dimension<Point>::value;
    else
      return triangulated_dimension<Point, Parameters>();
  }();

  static auto traits_of([[maybe_unused]] const Parameters& np) {
    if constexpr (is_array)
      return Point_traits<Point>();
    else
      return geom_traits_of<Point>(np);
  }
  using Traits = decltype(traits_of(std::declval<const Parameters&>()));

  static constexpr bool by_coordinates = [] {
    if constexpr (is_array)
      return true;
    else
      return has_floating_balls<D, Traits, Point>();
  }();

public:
  using FT = std::conditional_t<by_coordinates, double, typename Traits::FT>;

  static Alpha_filtration<FT> make(Span<const Point> points, const std::optional<FT>& largest,
                                   const Parameters& np, const Progress& progress) {
    if constexpr (by_coordinates)
      parallel_for(points.size(),
                   [&](std::size_t i) { check_site<double, D>(site(points[i]), i); });
    Index_triangulation<D> triangulation = triangulated(points, np, progress.part(0, 0.3));
    const Buffer<Index>& positions = triangulation.positions;
    const auto filter = [&](const auto& balls) {
      return Filtration<std::decay_t<decltype(balls)>, FT, is_weighted>(balls, positions, largest,
                                                                        progress.part(0.3, 0.99))
          .of(triangulation);
    };
    if constexpr (by_coordinates)
      return filter(Site_balls<D, decltype(site(points[0]))>{
          tabulate(positions.size(), [&](std::size_t v) { return site(points[positions[v]]); })});
    else
      return filter(
          Point_balls<D, Traits, Point>{traits_of(np), {points.data(), positions.data()}});
  }

private:
  static auto site(const Point& point) {
    if constexpr (is_array) {
      Coordinates<D> coordinates;
      std::copy_n(Traits()(point), D, coordinates.begin());
      return coordinates;
    } else {
      return site_of<D, Cartesian_axes<D, Traits>>(point);
    }
  }

  static Index_triangulation<D> triangulated(Span<const Point> points, const Parameters& np,
                                             const Progress& progress) {
    if constexpr (is_weighted) {
      const Traits traits = traits_of(np);
      return triangulate_weighted<D>(points, weighted_sites<D>(points, traits), traits, progress,
                                     false);
    } else {
      return triangulate_range<D>(points, np, {progress, nullptr});
    }
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_COMPLEX_OF_RANGE_H
