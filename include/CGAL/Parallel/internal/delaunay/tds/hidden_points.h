// SPDX-License-Identifier: GPL-3.0-or-later
//
// Gives hidden points to the cells that have them, after a regular triangulation has been changed
// in place. They are new sites, vertices that those have hidden, and the *orphans*: points that
// were hidden in cells that are gone.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_HIDDEN_POINTS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_HIDDEN_POINTS_H

#include <CGAL/Parallel/internal/delaunay/insertion/inserter.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_vertices.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_weighted.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Until it has a cell, each point is a vertex of the triangulation that is in none.
template <int D, class Triangulation, class Mesh, class Tests>
class Hidden_points {
  using Access = Tds_access<D, Triangulation>;
  using Vertex = typename Triangulation::Vertex_handle;
  using Cell = typename Access::Cell;

public:
  Hidden_points(Triangulation& triangulation, Tds_vertices<D, Triangulation>& vertices,
                const Mesh& mesh, const Tests& tests)
      : t_(triangulation), vertices_(vertices), mesh_(mesh), tests_(tests) {}

  /// New vertices that get no cell are left without an anchor. If this throws, the points that have
  /// no cell yet are dropped, so that the triangulation is valid.
  /// \param insertion has run, to its end or not.
  /// \param lighter as in `Weighted_sites`.
  template <class Insertion>
  void settle(const Insertion& insertion, Span<const std::array<Index, 2>> lighter) {
    for (const Vertex v : vertices_.created())
      if (mesh_.is_hidden(v))
        Access::set_anchor(v, Cell());
    run_and_clean_up([&] { hand_out(insertion, lighter); }, [&] { drop_the_rest(insertion); });
  }

private:
  template <class Insertion>
  void drop_the_rest(const Insertion& insertion) {
    insertion.for_each_hidden([&](Vertex v) {
      if (mesh_.is_hidden(v))
        t_.tds().delete_vertex(v);
    });
    if constexpr (D == 2)
      mesh_.for_each_orphanage([&](Cell cell) {
        while (Access::has_hidden(cell))
          t_.remove(cell->vertex_list().front());
      });
  }

  template <class Insertion>
  void hand_out(const Insertion& insertion, Span<const std::array<Index, 2>> lighter) {
    Buffer<Vertex> old, fresh;
    insertion.for_each_hidden([&](Vertex v) { (mesh_.is_hidden(v) ? old : fresh).push_back(v); });
    for (const auto& point : lighter)
      vertices_.describe(fresh.emplace_back(vertices_.add()), point[0]);
    Buffer<Vertex> all = orphans();
    all.insert(all.end(), old.begin(), old.end());
    append_unless_copies(fresh, old, all);
    const Buffer<Cell> cells = locate(all);
    for (std::size_t h = 0; h < all.size(); ++h)
      hide(all[h], cells[h]);
  }

  Buffer<Vertex> orphans() {
    Buffer<Vertex> found;
    mesh_.for_each_orphanage([&](Cell cell) {
      if constexpr (D == 2)
        found.insert(found.end(), cell->vertex_list().begin(), cell->vertex_list().end());
      else
        for (auto p = cell->hidden_points_begin(); p != cell->hidden_points_end(); ++p)
          found.emplace_back(vertices_.add())->set_point(*p);
    });
    return found;
  }

  /// Whether a site has met the vertex that it is a copy of depends on the schedule.
  void append_unless_copies(const Buffer<Vertex>& fresh, Buffer<Vertex>& old,
                            Buffer<Vertex>& all) const {
    const auto is_less = [this](Vertex v, Vertex w) { return v != w && tests_.is_less(v, w); };
    sample_sort(Span<Vertex>(old), is_less);
    const auto is_new = [&](std::size_t i) {
      const auto same = std::lower_bound(old.begin(), old.end(), fresh[i], is_less);
      return same == old.end() || !tests_.are_equal(*same, fresh[i]);
    };
    for (const Index i : indices_where(fresh.size(), is_new, fine_grain(fresh.size())))
      all.push_back(fresh[i]);
  }

  /// Along the curve, each from the one before.
  Buffer<Cell> locate(const Buffer<Vertex>& all) const {
    const auto point = [&](std::size_t h) -> decltype(auto) { return all[h]->point(); };
    const Curve_sites<D> sites = center_sites<D>(all.size(), point, t_.geom_traits());
    Buffer<Cell> cells(all.size());
    for_each_block(
        sites.positions.size(), fine_grain(all.size()), [&](std::size_t first, std::size_t last) {
          Cell cell = mesh_.anchor(mesh_.infinite());
          for (const Index h : Span<const Index>(sites.positions).slice(first, last))
            cells[h] = cell =
                walk(mesh_, tests_, cell, all[h], [](Cell, Vertex) { return true; })->cell;
        });
    for (const auto& copy : sites.copies)
      cells[copy[1]] = cells[copy[0]];
    return cells;
  }

  /// In 2D a hidden point stays a vertex, and only CGAL's insertion can count one more of those.
  void hide(Vertex v, Cell cell) {
    if constexpr (D == 3) {
      cell->hide_point(v->point());
    } else {
      auto& list = cell->vertex_list();
      if (v->is_hidden()) { // The orphans come in the order of their lists.
        list.splice(list.end(), v->face()->vertex_list(), v->face()->vertex_list().begin());
      } else {
        t_.tds().delete_vertex(t_.insert(v->point(), Triangulation::FACE, cell, 0));
        list.back() = v;
        v->set_hidden(true);
      }
      v->set_face(cell);
    }
  }

  Triangulation& t_;
  Tds_vertices<D, Triangulation>& vertices_;
  const Mesh& mesh_;
  const Tests& tests_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_HIDDEN_POINTS_H
