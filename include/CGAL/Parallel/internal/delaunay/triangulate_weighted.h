// SPDX-License-Identifier: GPL-3.0-or-later
//
// From weighted points to their regular triangulation, as indices, and to the cell of each point
// that it hides. It is the insertion of triangulate.h with a power test (Edelsbrunner and Shah,
// Incremental topological flipping works for regular triangulations, 1996).

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_WEIGHTED_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_WEIGHTED_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/input/policies/weighted_predicates.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <int D, class Traits>
using Traits_power_predicates = Weighted_traits_predicates<D, Traits_predicates<D, Traits>>;

template <class Point>
using Member_weight = decltype(std::declval<const Point&>().weight());

template <int D>
struct Weighted_sites {
  Curve_sites<D>
      sites; ///< Of the points at one place, the first of the heaviest. It has no copies.
  Buffer<std::array<Index, 2>>
      lighter; ///< The first position of each other weight there, and the site.
};

/// The places of the weighted points `point(0)`, ..., `point(size - 1)`, which it checks.
template <int D, class Traits, class Points>
Curve_sites<D> center_sites(std::size_t size, const Points& point, const Traits& traits) {
  const Traits_power_predicates<D, Traits> predicates{{&traits}};
  const auto centers = tabulate(size, [&](std::size_t i) {
    if constexpr (std::is_floating_point_v<typename Traits::FT>)
      if (!std::isfinite(point(i).weight()))
        refuse_element("point", i, "has a NaN or infinite weight");
    return predicates.center(point(i));
  });
  return with_geometry<D, Asks::sphere_predicates>(
      Span<const typename decltype(centers)::value_type>(centers), traits,
      [](const auto& geometry) { return sites_of(geometry); });
}

/// Checks the points.
template <int D, class Traits, class Point>
Weighted_sites<D> weighted_sites(Span<const Point> points, const Traits& traits) {
  const Traits_power_predicates<D, Traits> predicates{{&traits}};
  const auto point = [points](std::size_t i) -> const Point& { return points[i]; };
  Weighted_sites<D> all{center_sites<D>(points.size(), point, traits), {}};

  const auto copies = std::move(all.sites.copies);
  Buffer<Index> group;
  for (std::size_t first = 0, site = 0; first < copies.size(); first += group.size() - 1) {
    group.assign(1, copies[first][0]);
    for (std::size_t c = first; c < copies.size() && copies[c][0] == group[0]; ++c)
      group.push_back(copies[c][1]);
    while (all.sites.positions[site] != group[0])
      ++site;
    const auto is_heavier = [&](Index i, Index j) {
      return i != j && predicates.in_sphere(points[i], points[j]) == POSITIVE;
    };
    sample_sort(Span<Index>(group),
                [&](Index i, Index j) { return i < j ? !is_heavier(j, i) : is_heavier(i, j); });
    all.sites.positions[site] = group[0];
    for (std::size_t k = 1; k < group.size(); ++k)
      if (is_heavier(group[k - 1], group[k]))
        all.lighter.push_back({group[k], Index(site)});
  }
  return all;
}

template <int D>
struct Weighted_triangulation : Index_triangulation<D> {
  /// From dimension 2 up, if asked for: the position of each hidden point, and a finite cell that
  /// has it.
  Buffer<std::array<Index, 2>> hidden;
};

template <class Mesh, class Predicates, class Points>
Buffer<std::array<Index, 2>> locate_hidden(const Mesh& mesh, const Predicates& predicates,
                                           const Points& points, Span<const Index> positions,
                                           Span<const std::array<Index, 2>> lighter) {
  const Cell_tests<Index, Predicates, Points> tests(predicates, points, Mesh::infinite());
  const Buffer<Index> sites =
      indices_where(positions.size(), [&](std::size_t v) { return mesh.is_hidden(Index(v)); });
  const Buffer<Index> visible =
      indices_where(positions.size(), [&](std::size_t v) { return !mesh.is_hidden(Index(v)); });
  Buffer<std::array<Index, 2>> hidden(sites.size() + lighter.size());
  for_each_block(
      hidden.size(), fine_grain(hidden.size()), [&](std::size_t first, std::size_t last) {
        Index previous = no_index;
        for (std::size_t h = first; h < last; ++h) {
          const auto [position, site] = h < sites.size() ? std::array{positions[sites[h]], sites[h]}
                                                         : lighter[h - sites.size()];
          // From the last site before it on the curve that has a cell.
          const Index start = *(std::upper_bound(visible.begin() + 1, visible.end(), site) - 1);
          const Index cell =
              start < previous && previous < site ? hidden[h - 1][1] : mesh.anchor(start);
          previous = site;
          hidden[h] = {position,
                       walk(mesh, tests, cell, site, [](Index, Index) { return true; })->cell};
        }
      });
  return hidden;
}

/// Whether the traits' power test is that of the points' kernel, on doubles or floats.
template <int D, class Traits, class Point>
constexpr bool has_floating_powers() {
  using Kernel = Kernel_of<Point>;
  if constexpr (!has_floating_spheres<D, Traits, Point>() || is_axis_projection<Traits>)
    return false;
  else if constexpr (D == 2)
    return std::is_same_v<typename Traits::Power_side_of_oriented_power_circle_2,
                          typename Kernel::Power_side_of_oriented_power_circle_2>;
  else
    return std::is_same_v<typename Traits::Power_side_of_oriented_power_sphere_3,
                          typename Kernel::Power_side_of_oriented_power_sphere_3>;
}

template <int D, class Traits, class Point>
struct In_place_powers {
  static constexpr bool by_coordinates = has_floating_powers<D, Traits, Point>();

  static auto predicates([[maybe_unused]] const Traits& traits) {
    if constexpr (by_coordinates)
      return Weighted_predicates<D>();
    else
      return Traits_power_predicates<D, Traits>{{&traits}};
  }

  template <class Points>
  static Curve_sites<D> sites(std::size_t size, const Points& point, const Traits& traits) {
    return center_sites<D>(size, point, traits);
  }

  static decltype(auto) read(const Point& point) {
    if constexpr (by_coordinates)
      return Weighted_coordinates<D>{read_axes<D, Cartesian_axes<D, Traits>>(point),
                                     point.weight()};
    else
      return point;
  }
};

/// \param all of `points`.
template <int D, class Traits, class Point>
Weighted_triangulation<D> triangulate_weighted(Span<const Point> points, Weighted_sites<D> all,
                                               const Traits& traits, const Progress& progress,
                                               bool locates_hidden) {
  Curve_sites<D>& sites = all.sites;
  check_indexable(2 * std::uintmax_t(sites.positions.size()), "weighted vertices, counted twice,");
  const auto run = [&](const auto& predicates, const auto& point_of) {
    Weighted_triangulation<D> result{
        triangulate_sites(sites, predicates, point_of, {progress, nullptr}), {}};
    if (locates_hidden && result.dimension == D)
      result.hidden =
          locate_hidden(result.full, predicates, point_of, result.positions, all.lighter);
    if constexpr (D == 3)
      if (locates_hidden && result.dimension == 2)
        result.hidden =
            locate_hidden(result.flat, predicates.flat(), point_of, result.positions, all.lighter);
    return result;
  };
  if constexpr (has_floating_powers<D, Traits, Point>()) {
    const auto weighted = tabulate(sites.positions.size(), [&](std::size_t v) {
      return Weighted_coordinates<D>{sites.coordinates[v], points[sites.positions[v]].weight()};
    });
    sites.coordinates = Buffer<Coordinates<D>>();
    return run(Weighted_predicates<D>(),
               Site_coordinates<Weighted_coordinates<D>>{weighted.data()});
  } else {
    return run(Traits_power_predicates<D, Traits>{{&traits}},
               Site_points<Point>{points.data(), sites.positions.data()});
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_WEIGHTED_H
