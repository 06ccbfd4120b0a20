// SPDX-License-Identifier: GPL-3.0-or-later
//
// Gives hidden points to the cells that have them, after a regular triangulation has been changed
// in place. They are new sites, vertices that those have hidden, and the points that were
// hidden in replaced cells.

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
  using Fresh = std::pair<Vertex, Index>; ///< A point of the batch, and its position.

public:
  Hidden_points(Triangulation& triangulation, Tds_vertices<D, Triangulation>& vertices,
                const Mesh& mesh, const Tests& tests)
      : t_(triangulation), vertices_(vertices), mesh_(mesh), tests_(tests) {}

  /// New vertices that get no cell are left without an anchor. If this throws, the points of the
  /// batch that have no cell yet are dropped. Those that were there are dropped only after a second
  /// exception.
  /// \param insertion has run, to its end or not.
  /// \param positions of the sites.
  /// \param lighter as in `Weighted_sites`.
  template <class Insertion>
  void settle(const Insertion& insertion, Span<const Index> positions,
              Span<const std::array<Index, 2>> lighter) {
    for (const Vertex v : vertices_.created())
      if (mesh_.is_hidden(v))
        Access::set_anchor(v, Cell());
    const auto hand_out_all = [&] {
      try {
        hand_out(insertion, positions, lighter);
      } catch (...) {
        keep_the_old(insertion);
        throw;
      }
    };
    run_and_clean_up(hand_out_all, [&] { drop_the_rest(insertion); });
  }

private:
  /// A point at a time, with no memory but that of its place in a cell's list.
  template <class Insertion>
  void keep_the_old(const Insertion& insertion) {
    // In 2D a point that has got its cell is in neither of these series any more.
    std::size_t skipped = D == 2 ? 0 : handed_out_;
    Cell cell = mesh_.anchor(mesh_.infinite());
    const auto keep = [&](Vertex v) {
      if (skipped > 0)
        --skipped;
      else
        hide(v, cell = walk(mesh_, tests_, cell, v, [](Cell, Vertex) { return true; })->cell);
    };
    mesh_.for_each_replaced_cell([&](Cell gone) {
      if constexpr (D == 2) {
        while (Access::has_hidden(gone))
          keep(gone->vertex_list().front());
      } else {
        typename Triangulation::Vertex probe;
        for (auto p = gone->hidden_points_begin(); p != gone->hidden_points_end(); ++p) {
          probe.set_point(*p);
          keep(t_.tds().vertices().iterator_to(probe));
        }
      }
    });
    insertion.for_each_hidden([&](Vertex v) {
      if (mesh_.is_hidden(v))
        keep(v);
    });
  }

  template <class Insertion>
  void drop_the_rest(const Insertion& insertion) {
    insertion.for_each_hidden([&](Vertex v) {
      if (mesh_.is_hidden(v))
        t_.tds().delete_vertex(v);
    });
    if constexpr (D == 2)
      mesh_.for_each_replaced_cell([&](Cell cell) {
        while (Access::has_hidden(cell))
          t_.remove(cell->vertex_list().front());
      });
  }

  template <class Insertion>
  void hand_out(const Insertion& insertion, Span<const Index> positions,
                Span<const std::array<Index, 2>> lighter) {
    Buffer<Vertex> old;
    insertion.for_each_hidden([&](Vertex v) {
      if (mesh_.is_hidden(v))
        old.push_back(v);
    });
    Buffer<Fresh> fresh;
    for (std::size_t i = 0; i < positions.size(); ++i)
      if (const Vertex v = vertices_.all()[i]; Access::anchor(v) == Cell())
        fresh.emplace_back(v, positions[i]);
    for (const auto& point : lighter)
      vertices_.describe(fresh.emplace_back(vertices_.add(), point[0]).first, point[0]);
    Buffer<Vertex> all = points_of_replaced_cells();
    all.insert(all.end(), old.begin(), old.end());
    append_unless_copies(fresh, old, all);
    const Buffer<Cell> cells = locate(all);
    for (; handed_out_ < all.size(); ++handed_out_)
      hide(all[handed_out_], cells[handed_out_]);
  }

  Buffer<Vertex> points_of_replaced_cells() {
    Buffer<Vertex> found;
    mesh_.for_each_replaced_cell([&](Cell cell) {
      if constexpr (D == 2)
        found.insert(found.end(), cell->vertex_list().begin(), cell->vertex_list().end());
      else
        for (auto p = cell->hidden_points_begin(); p != cell->hidden_points_end(); ++p)
          found.emplace_back(vertices_.add())->set_point(*p);
    });
    return found;
  }

  /// A site may come after the vertex that it is a copy of has been hidden. That gets its info.
  void append_unless_copies(const Buffer<Fresh>& fresh, Buffer<Vertex>& old,
                            Buffer<Vertex>& all) const {
    const auto is_less = [this](Vertex v, Vertex w) { return v != w && tests_.is_less(v, w); };
    sample_sort(Span<Vertex>(old), is_less);
    const auto original = [&](std::size_t i) {
      const auto same = std::lower_bound(old.begin(), old.end(), fresh[i].first, is_less);
      return same != old.end() && tests_.are_equal(*same, fresh[i].first) ? *same : Vertex();
    };
    const Buffer<Vertex> originals = tabulate(fresh.size(), original, fine_grain(fresh.size()));
    for (std::size_t i = 0; i < fresh.size(); ++i)
      if (originals[i] == Vertex())
        all.push_back(fresh[i].first);
      else
        vertices_.annotate(originals[i], fresh[i].second);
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

  /// In 2D a hidden point stays a vertex.
  void hide(Vertex v, Cell cell) {
    if constexpr (D == 3) {
      cell->hide_point(v->point());
    } else {
      auto& list = cell->vertex_list();
      if (v->is_hidden()) { // They come in the order of their lists.
        list.splice(list.end(), v->face()->vertex_list(), v->face()->vertex_list().begin());
      } else {
        t_.tds().delete_vertex(add_hidden_vertex(t_, v->point(), cell));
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
  std::size_t handed_out_ = 0; ///< Of the replaced cells' points, and then of the newly hidden.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_HIDDEN_POINTS_H
