// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts a batch of points into a CGAL triangulation. One of dimension 2 or more is changed in place,
// at a cost that follows the batch. Any other is built anew around its vertices, as indices that
// are then copied out; so is a flat one that the batch lifts into 3D, since all its cells must go.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_EDITOR_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_EDITOR_H

#include <CGAL/Parallel/internal/delaunay/tds/tds_cells.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_mesh.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_vertices.h>
#include <CGAL/Parallel/internal/delaunay/triangulate.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

template <int D, class Triangulation>
class Tds_editor {
public:
  using Vertex = typename Triangulation::Vertex_handle;
  using Point = typename Triangulation::Point;
  using Annotate = typename Tds_vertices<D, Triangulation>::Annotate;

  Tds_editor(Triangulation& triangulation, Span<const Point> points, Annotate annotate)
      : t_(triangulation), points_(points), vertices_(triangulation, points, std::move(annotate)) {}

  /// Returns the new vertices. They have been made in the order of the curve.
  Buffer<Vertex> insert() {
    try {
      if (!points_.empty() && (t_.dimension() < 2 || !insert_in_place()))
        rebuild();
    } catch (...) {
      vertices_.drop_unused();
      throw;
    }
    if (!are_all_used_)
      vertices_.drop_unused();
    return vertices_.take_new();
  }

private:
  using Access = Tds_access<D, Triangulation>;
  using Cell = typename Access::Cell;

  using Geometry = In_place_geometry<D, typename Triangulation::Geom_traits, Point>;

  struct Vertex_points {
    decltype(auto) operator()(Vertex v) const { return Geometry::read(v->point()); }
  };

  template <class Engine>
  auto ask(const Engine& engine) const {
    return with_geometry<D, Asks::sphere_predicates>(points_, t_.geom_traits(), engine);
  }

  /// Fails, changing nothing, if the dimension would rise.
  bool insert_in_place() {
    const Buffer<Index> positions =
        ask([](const auto& geometry) { return sites_of(geometry).positions; });
    const auto predicates = Geometry::predicates(t_.geom_traits());
    if constexpr (D == 3) {
      if (t_.dimension() == 2) {
        const Cell outer = t_.infinite_cell(),
                   inner = outer->neighbor(outer->index(t_.infinite_vertex()));
        const Vertex_points point;
        if (find_first(0, points_.size(), [&](std::size_t i) {
              return predicates.orientation(point(inner->vertex(0)), point(inner->vertex(1)),
                                            point(inner->vertex(2)),
                                            Geometry::read(points_[i])) != ZERO;
            }) < points_.size())
          return false;
        insert_sites(positions, predicates.flat());
        return true;
      }
    }
    insert_sites(positions, predicates);
    return true;
  }

  template <class Predicates>
  void insert_sites(Span<const Index> positions, const Predicates& predicates) {
    using Mesh = Tds_mesh<Predicates::dimension, Triangulation, Access>;
    using Tests = Cell_tests<Vertex, Predicates, Vertex_points>;
    vertices_.create(positions);
    Mesh mesh(t_, vertices_.all());
    Bulk_insertion<Mesh, Tests>(mesh, Tests(predicates, {}, mesh.infinite()), {}).run();
  }

  void rebuild() {
    Buffer<Point> all;
    if (t_.number_of_vertices() > 0) {
      // So that an error names a position in the batch.
      ask([](const auto& geometry) { check_sites(geometry); });
      check_indexable(std::uintmax_t(t_.number_of_vertices()) + points_.size(), "points");
      all = vertices_.include_old();
    }

    // Only one thread can make the vertices, so it does that beside the last round.
    const auto make_vertices = [this](Span<const Index> positions) { vertices_.create(positions); };
    Index_triangulation<D> result = triangulate<D>(all.empty() ? points_ : Span<const Point>(all),
                                                   t_.geom_traits(), {{}, make_vertices});
    if (result.dimension < 2)
      return vertices_.extend_chain(result.positions);

    if (vertices_.all().empty())
      vertices_.create(result.positions);
    if (result.dimension == D)
      adopt_cells<Access>(t_, result.full, vertices_.all());
    else
      adopt_cells<Access>(t_, result.flat, vertices_.all());
    are_all_used_ = true;
  }

  Triangulation& t_;
  Span<const Point> points_;
  Tds_vertices<D, Triangulation> vertices_;
  bool are_all_used_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_EDITOR_H
