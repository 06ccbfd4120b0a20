// SPDX-License-Identifier: GPL-3.0-or-later
//
// From points to their Delaunay triangulation, as indices: order the distinct points along a curve,
// find a first simplex, and insert the others in parallel (Batista, Millman, Pion and Singler,
// 2008, section 7).

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_H

#include <CGAL/Parallel/internal/delaunay/canonical_order.h>
#include <CGAL/Parallel/internal/delaunay/index_mesh.h>
#include <CGAL/Parallel/internal/delaunay/insertion/bulk_insertion.h>
#include <CGAL/Parallel/internal/delaunay/sites.h>
#include <CGAL/Parallel/internal/geometry/scaling.h>

#include <array>
#include <cstddef>
#include <functional>
#include <utility>

namespace CGAL::Parallel::internal {

/// Vertex `v` is the input's point `positions[v]`.
template <int D>
struct Index_triangulation {
  Index_mesh<D> full; ///< If `dimension == D`.
  Index_mesh<2> flat; ///< If it is 2 and `D` is 3.
  int dimension = -1; ///< That of the points' affine hull. Up to 1, `positions` are lexicographic.
  Buffer<Index> positions;
  Buffer<std::array<Index, 2>> copies; ///< As in `Curve_sites`.
};

struct Triangulation_hooks {
  Progress progress;
  /// As in `Round_hooks`, with the sites' positions.
  std::function<void(Span<const Index>)> meanwhile;
  std::size_t most_cells = no_index; ///< As in `Index_mesh`.
  bool needs_order = true;           ///< If not, the order of the cells may depend on the schedule.
};

template <class Predicates, class Points, std::size_t N>
auto mesh_around(std::array<Index, N> simplex, const Predicates& predicates, const Points& points,
                 Span<const Index> positions, const Triangulation_hooks& hooks) {
  using Mesh = Index_mesh<Predicates::dimension>;
  using Tests = Cell_tests<Index, Predicates, Points>;
  if (std::apply([&](auto... v) { return predicates.orientation(points(v)...); }, simplex) ==
      NEGATIVE)
    std::swap(simplex[0], simplex[1]);
  Mesh mesh(positions.size(), simplex, hooks.most_cells);
  const Tests tests(predicates, points, Mesh::infinite());
  Round_hooks inner{hooks.progress, {}};
  if (hooks.meanwhile)
    inner.meanwhile = [&] { hooks.meanwhile(positions); };
  Bulk_insertion<Mesh, Tests>(mesh, tests).run(inner);
  mesh.compact();
  if constexpr (Mesh::has_locks)
    if (hooks.needs_order)
      return Canonical_order::of(std::move(mesh));
  return mesh;
}

/// \param points a function from a vertex to its point, which may view the sites.
template <class Predicates, class Points, int D>
Index_triangulation<D> triangulate_sites(Curve_sites<D>& sites, const Predicates& predicates,
                                         const Points& points, const Triangulation_hooks& hooks) {
  const std::size_t size = sites.positions.size();
  check_indexable(std::uintmax_t(size) + 1, "vertices");
  Index_triangulation<D> result;
  result.positions = std::move(sites.positions);
  result.copies = std::move(sites.copies);
  const auto planar = [&] {
    if constexpr (D == 2)
      return predicates;
    else
      return predicates.flat();
  }();
  const auto third = Index(size <= 2 ? size : find_first(2, size, [&](std::size_t v) {
    return planar.orientation(points(0), points(1), points(Index(v))) != ZERO;
  }));
  if (third == size) {
    Buffer<Index> order = iota<Index>(size);
    sample_sort(Span<Index>(order),
                [&](Index v, Index w) { return v != w && planar.is_less(points(v), points(w)); });
    result.positions = tabulate(size, [&](std::size_t i) { return result.positions[order[i]]; });
    result.dimension = int(std::min<std::size_t>(size, 2)) - 1;
    return result;
  }
  result.dimension = D;
  if constexpr (D == 2) {
    result.full =
        mesh_around(std::array<Index, 3>{0, 1, third}, predicates, points, result.positions, hooks);
  } else {
    const auto fourth = Index(find_first(third + std::size_t(1), size, [&](std::size_t v) {
      return predicates.orientation(points(0), points(1), points(third), points(Index(v))) != ZERO;
    }));
    if (fourth < size) {
      result.full = mesh_around(std::array<Index, 4>{0, 1, third, fourth}, predicates, points,
                                result.positions, hooks);
    } else {
      result.flat =
          mesh_around(std::array<Index, 3>{0, 1, third}, planar, points, result.positions, hooks);
      result.dimension = 2;
    }
  }
  return result;
}

template <class Point>
struct Site_coordinates {
  const Point* coordinates;

  const Point& operator()(Index v) const { return coordinates[v]; }
};

template <class Point>
struct Site_points {
  const Point* points;
  const Index* positions;
  const Point& operator()(Index v) const { return points[positions[v]]; }
};

/// Checks the points.
template <int D>
Index_triangulation<D> triangulate(const Coordinate_source<D>& source,
                                   const Triangulation_hooks& hooks) {
  Curve_sites<D> sites = sites_of(of_ordinary_size(source));
  return triangulate_sites(sites, Coordinate_predicates<D>(),
                           Site_coordinates<Coordinates<D>>{sites.coordinates.data()}, hooks);
}

template <int D, class Traits, class Point>
Index_triangulation<D> triangulate(Span<const Point> points, const Traits& traits,
                                   const Triangulation_hooks& hooks) {
  return with_geometry<D, Asks::sphere_predicates>(points, traits, [&](const auto& geometry) {
    if constexpr (has_coordinates<std::decay_t<decltype(geometry)>>) {
      return triangulate(geometry.points(), hooks);
    } else {
      Curve_sites<D> sites = sites_of(geometry);
      return triangulate_sites(sites, geometry.predicates(),
                               Site_points<Point>{points.data(), sites.positions.data()}, hooks);
    }
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TRIANGULATE_H
