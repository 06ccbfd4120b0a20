// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts a batch of points into a CGAL triangulation. One of dimension 2 or more is changed in place,
// at a cost that follows the batch. Any other is built anew around its vertices, as indices that
// are then copied out; so is a flat one that the batch lifts into 3D, since all its cells must go.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_EDITOR_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_EDITOR_H

#include <CGAL/Parallel/internal/delaunay/tds/tds_cells.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_geometry.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_vertices.h>
#include <CGAL/Parallel/internal/delaunay/triangulate.h>

#include <array>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

template <int D, class Triangulation>
class Tds_editor {
public:
  using Vertex = typename Triangulation::Vertex_handle;
  using Point = typename Triangulation::Point;
  using Annotate = typename Tds_vertices<D, Triangulation>::Annotate;

  using On_split = std::function<void(Vertex, Vertex, Vertex)>;

  Tds_editor(Triangulation& triangulation, Span<const Point> points, Annotate annotate)
      : t_(triangulation), points_(points), vertices_(triangulation, points, std::move(annotate)) {}

  /// \param on_split as in `Tds_mesh`.
  void insert(const On_split& on_split = nullptr) {
    try {
      if (!points_.empty() && (t_.dimension() < 2 || !insert_in_place(on_split)))
        rebuild();
    } catch (...) {
      vertices_.drop_unused();
      throw;
    }
    if (!are_all_used_)
      vertices_.drop_unused();
  }

  /// The new vertices, in the order of the curve.
  const Buffer<Vertex>& created() const { return vertices_.created(); }

  Buffer<Vertex> vertex_of_each_point() const { return vertices_.by_position(positions_, copies_); }

  void check_points() const {
    ask([](const auto& geometry) { check_sites(geometry); });
  }

private:
  using Access = Tds_access<D, Triangulation>;
  using Geometry = Tds_geometry<D, Triangulation>;

  template <class Engine>
  auto ask(const Engine& engine) const {
    return with_geometry<D, Asks::sphere_predicates>(points_, t_.geom_traits(), engine);
  }

  /// Fails, changing nothing, if the dimension would rise.
  bool insert_in_place(const On_split& on_split) {
    Curve_sites<D> sites = ask([](const auto& geometry) { return sites_of(geometry); });
    if (Geometry::first_outside_span(t_, points_) < points_.size())
      return false;
    positions_ = std::move(sites.positions);
    copies_ = std::move(sites.copies);
    sites = {};
    vertices_.create(positions_);
    Geometry::with_mesh(t_, vertices_.all(), positions_.size(), [&](auto& mesh, const auto& tests) {
      mesh.on_split = on_split;
      Bulk_insertion(mesh, tests).run();
    });
    vertices_.annotate_old(positions_);
    return true;
  }

  void rebuild() {
    Buffer<Point> all;
    if (t_.number_of_vertices() > 0) {
      // So that an error names a position in the batch.
      check_points();
      check_indexable(std::uintmax_t(t_.number_of_vertices()) + points_.size(), "points");
      all = vertices_.include_old();
    }

    // Only one thread can make the vertices, so it does that beside the last round.
    const auto make_vertices = [this](Span<const Index> positions) { vertices_.create(positions); };
    Index_triangulation<D> result = triangulate<D>(all.empty() ? points_ : Span<const Point>(all),
                                                   t_.geom_traits(), {{}, make_vertices});
    positions_ = std::move(result.positions);
    copies_ = std::move(result.copies);
    vertices_.annotate_copied(copies_);
    if (result.dimension < 2)
      return vertices_.extend_chain(positions_);

    if (vertices_.all().empty())
      vertices_.create(positions_);
    if (result.dimension == D)
      adopt_cells<Access>(t_, result.full, vertices_.all());
    else
      adopt_cells<Access>(t_, result.flat, vertices_.all());
    are_all_used_ = true;
  }

  Triangulation& t_;
  Span<const Point> points_;
  Tds_vertices<D, Triangulation> vertices_;
  Buffer<Index> positions_;
  Buffer<std::array<Index, 2>> copies_;
  bool are_all_used_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_EDITOR_H
