// SPDX-License-Identifier: GPL-3.0-or-later
//
// The predicates and the mesh with which a CGAL triangulation is changed in place.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_GEOMETRY_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_GEOMETRY_H

#include <CGAL/Parallel/internal/cgal/tds_access.h>
#include <CGAL/Parallel/internal/delaunay/insertion/cell_tests.h>
#include <CGAL/Parallel/internal/delaunay/sites.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_mesh.h>
#include <CGAL/Parallel/internal/input/policies/choice.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>

#include <array>
#include <cstddef>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// `In_place_geometry` for weighted points. It is in triangulate_weighted.h.
template <int D, class Traits, class Point>
struct In_place_powers;

/// \tparam D the dimension of the points.
template <int D, class Triangulation>
class Tds_geometry {
  using Access = Tds_access<D, Triangulation>;
  using Traits = typename Triangulation::Geom_traits;
  using Vertex = typename Triangulation::Vertex_handle;
  using Point = typename Triangulation::Vertex::Point;
  using Policy =
      std::conditional_t<Triangulation::Weighted_tag::value, In_place_powers<D, Traits, Point>,
                         In_place_geometry<D, Traits, Point>>;

  struct Vertex_points {
    decltype(auto) operator()(Vertex v) const { return Policy::read(v->point()); }
  };

public:
  /// Calls `edit(mesh, tests)`. The other arguments are those of `Tds_mesh`.
  /// \pre `t.dimension() >= 2`
  template <class Edit>
  static void with_mesh(Triangulation& t, Span<Vertex> sites, std::size_t steps, const Edit& edit) {
    const auto run = [&](const auto& predicates) {
      using Predicates = std::decay_t<decltype(predicates)>;
      Tds_mesh<Predicates::dimension, Triangulation, Access> mesh(t, sites, steps);
      const Cell_tests<Vertex, Predicates, Vertex_points> tests(predicates, {}, mesh.infinite());
      run_and_clean_up([&] { edit(mesh, tests); }, [&] { mesh.erase_replaced_cells(); });
    };
    const auto predicates = Policy::predicates(t.geom_traits());
    if constexpr (D == 3)
      if (t.dimension() == 2)
        return run(predicates.flat());
    run(predicates);
  }

  /// The places of `point(0)`, ..., `point(size - 1)`.
  template <class Points>
  static Curve_sites<D> sites(const Triangulation& t, std::size_t size, const Points& point) {
    if constexpr (Triangulation::Weighted_tag::value) {
      return Policy::sites(size, point, t.geom_traits());
    } else {
      const Buffer<Point> points = tabulate(size, point);
      return with_geometry<D, Asks::sphere_predicates>(
          Span<const Point>(points), t.geom_traits(),
          [](const auto& geometry) { return sites_of(geometry); });
    }
  }

  /// The lexicographic order, without weights.
  static bool is_less(const Triangulation& t, const Point& p, const Point& q) {
    return Policy::predicates(t.geom_traits()).is_less(Policy::read(p), Policy::read(q));
  }
  static bool are_at_one_place(const Triangulation& t, const Point& p, const Point& q) {
    return !is_less(t, p, q) && !is_less(t, q, p);
  }

  /// The first position whose point would raise the dimension, or `points.size()`.
  /// \pre `t.dimension() >= 0`
  static std::size_t first_outside_span(const Triangulation& t, Span<const Point> points) {
    if (t.dimension() == D)
      return points.size();
    const auto outer = Access::anchor(t.infinite_vertex());
    const auto inner = outer->neighbor(outer->index(t.infinite_vertex()));
    const auto corner = [&](int i) -> decltype(auto) { return Vertex_points()(inner->vertex(i)); };
    const auto predicates = Policy::predicates(t.geom_traits());
    return find_first(0, points.size(), [&](std::size_t i) {
      if (t.dimension() == 0)
        return !are_at_one_place(t, inner->vertex(0)->point(), points[i]);
      const auto& p = Policy::read(points[i]);
      if constexpr (D == 2)
        return predicates.orientation(corner(0), corner(1), p) != ZERO;
      else if (t.dimension() == 1)
        return predicates.flat().orientation(corner(0), corner(1), p) != ZERO;
      else
        return predicates.orientation(corner(0), corner(1), corner(2), p) != ZERO;
    });
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_GEOMETRY_H
