// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts a batch of points into a CGAL triangulation. One of dimension 2 or more is changed in place,
// at a cost that follows the batch. Any other is built anew around its vertices, as indices that
// are then copied out; so is a flat one that the batch lifts into 3D, since all its cells must go.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_EDITOR_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_EDITOR_H

#include <CGAL/Parallel/internal/delaunay/delaunay_gate.h>
#include <CGAL/Parallel/internal/delaunay/tds_access.h>
#include <CGAL/Parallel/internal/delaunay/tds_mesh.h>

#include <cstddef>
#include <functional>
#include <utility>

namespace CGAL::Parallel::internal {

template <int D, class Triangulation>
class Tds_editor {
public:
  using Vertex = typename Triangulation::Vertex_handle;
  using Point = typename Triangulation::Point;
  /// Gives a new vertex whatever else came with the point at a position.
  using Annotate = std::function<void(Vertex, std::size_t)>;

  Tds_editor(Triangulation& triangulation, Span<const Point> points, Annotate annotate)
      : t_(triangulation), points_(points), annotate_(std::move(annotate)) {}

  /// Returns the new vertices. They have been made in the order of the curve.
  Buffer<Vertex> insert() {
    try {
      if (!points_.empty() && (t_.dimension() < 2 || !insert_in_place()))
        rebuild();
    } catch (...) {
      drop_unused_vertices();
      throw;
    }
    drop_unused_vertices();
    return std::move(created_);
  }

private:
  using Access = Tds_access<D, Triangulation>;
  using Cell = typename Access::Cell;
  using Geometry = In_place_geometry<D, typename Triangulation::Geom_traits, Point>;

  struct Vertex_points {
    decltype(auto) operator()(Vertex v) const { return Geometry::read(v->point()); }
  };

  /// A vertex for each position, which counts the `old_` vertices first.
  void create_vertices(Span<const Index> positions) {
    constexpr std::size_t lookahead = 16; // The points are read in a random order.
    vertices_.resize(positions.size());
    created_.reserve(positions.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
      if (i + lookahead < positions.size() && positions[i + lookahead] >= old_.size())
        __builtin_prefetch(&points_[positions[i + lookahead] - old_.size()]);
      if (positions[i] < old_.size()) {
        vertices_[i] = old_[positions[i]];
        continue;
      }
      const Vertex v = vertices_[i] = t_.tds().create_vertex();
      created_.push_back(v);
      Access::set_anchor(v, Cell());
      describe(v, positions[i] - old_.size());
    }
  }

  void describe(Vertex v, std::size_t position) const {
    v->set_point(points_[position]);
    if (annotate_)
      annotate_(v, position);
  }

  /// Those of points that were there already, or that an exception has kept out.
  void drop_unused_vertices() {
    if (are_all_used_)
      return;
    std::size_t kept = 0;
    for (const Vertex v : created_) {
      if (Access::anchor(v) == Cell())
        t_.tds().delete_vertex(v);
      else
        created_[kept++] = v;
    }
    created_.erase(created_.begin() + std::ptrdiff_t(kept), created_.end());
  }

  /// Fails, changing nothing, if the dimension would rise.
  bool insert_in_place() {
    const Buffer<Index> positions = site_positions<D>(points_, t_.geom_traits());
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
    create_vertices(positions);
    Mesh mesh(t_, vertices_);
    Bulk_insertion<Mesh, Tests>(mesh, Tests(predicates, {}, mesh.infinite()), {}).run();
  }

  void rebuild() {
    Buffer<Point> all;
    if (t_.number_of_vertices() > 0) {
      site_positions<D>(points_,
                        t_.geom_traits()); // So that an error names a position in the batch.
      check_indexable(std::uintmax_t(t_.number_of_vertices()) + points_.size(), "points");
      for (const Vertex v : t_.finite_vertex_handles()) {
        old_.push_back(v);
        all.push_back(v->point());
      }
      all.insert(all.end(), points_.begin(), points_.end());
    }
    // CGAL's containers grow on one thread, which the others need not wait for.
    const Triangulation_hooks hooks{{}, [this](Span<const Index> positions, std::size_t cells) {
                                      create_vertices(positions);
                                      cells_.reserve(cells + cells / 8);
                                      create_cells(cells);
                                    }};
    const Index_triangulation<D> result =
        triangulate<D>(old_.empty() ? points_ : Span<const Point>(all), t_.geom_traits(), hooks);
    if (result.dimension < 2)
      return extend_chain(result.positions);
    if (vertices_.empty())
      create_vertices(result.positions);
    if (result.dimension == D)
      copy_out(result.full);
    else
      copy_out(result.flat);
  }

  void create_cells(std::size_t count) {
    cells_.reserve(count);
    while (cells_.size() < count)
      cells_.push_back(cell_store_.emplace());
    for (; cells_.size() > count; cells_.pop_back())
      cell_store_.erase(cells_.back());
  }

  template <class Mesh>
  void copy_out(const Mesh& mesh) {
    create_cells(mesh.cell_count());
    const Vertex infinite = t_.infinite_vertex();
    parallel_for(cells_.size(), [&](std::size_t c) {
      const Cell cell = cells_[c];
      for (int i = 0; i <= Mesh::dimension; ++i) {
        const Index v = mesh.vertices(Index(c))[i];
        cell->set_vertex(i, v == mesh.infinite() ? infinite : vertices_[v]);
        cell->set_neighbor(i, cells_[mesh.neighbor(Index(c), i)]);
      }
    });
    // The loop cannot fail once it has begun, and it is the first change to the triangulation.
    parallel_for(vertices_.size(), [&](std::size_t v) {
      Access::set_anchor(vertices_[v], cells_[mesh.anchor(Index(v))]);
    });
    Access::set_anchor(infinite, cells_[mesh.anchor(mesh.infinite())]);
    Access::cells(t_).swap(cell_store_);
    t_.tds().set_dimension(Mesh::dimension);
    are_all_used_ = true;
  }

  /// For collinear points, whose `positions` are in order along their line. CGAL's own insertion
  /// searches the line from one end for each.
  void extend_chain(Span<const Index> positions) {
    // First the vertices that are there, made up to two.
    vertices_.assign(positions.size(), Vertex());
    created_.reserve(positions.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
      if (positions[i] < old_.size()) {
        vertices_[i] = old_[positions[i]];
      } else if (t_.dimension() < 1) {
        created_.push_back(vertices_[i] = Access::raise_dimension(t_));
        describe(vertices_[i], positions[i] - old_.size());
      }
    }
    Vertex before = t_.infinite_vertex();
    for (std::size_t i = 0, next = 0; i < positions.size(); before = vertices_[i++]) {
      if (vertices_[i] != Vertex())
        continue;
      while (next < positions.size() && (next < i || vertices_[next] == Vertex()))
        ++next;
      created_.push_back(vertices_[i] = t_.tds().create_vertex());
      Access::set_anchor(vertices_[i], Cell());
      describe(vertices_[i], positions[i] - old_.size());
      split_edge<Access>(t_, before,
                         next < positions.size() ? vertices_[next] : t_.infinite_vertex(),
                         vertices_[i]);
    }
  }

  Triangulation& t_;
  Span<const Point> points_;
  Annotate annotate_;
  Buffer<Vertex> old_, vertices_, created_;
  bool are_all_used_ = false;
  typename Access::Cell_range cell_store_;
  Buffer<Cell> cells_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_EDITOR_H
