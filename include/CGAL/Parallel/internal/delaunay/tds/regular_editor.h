// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts a batch of weighted points into a CGAL regular triangulation. An empty one is built as
// indices that are then copied out. Any other, and one on a line, takes CGAL's insertion.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_REGULAR_EDITOR_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_REGULAR_EDITOR_H

#include <CGAL/Parallel/internal/delaunay/tds/insert_range.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_weighted.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

template <int D, class Triangulation>
class Regular_editor {
public:
  using Vertex = typename Triangulation::Vertex_handle;
  using Point = typename Triangulation::Weighted_point;
  using Annotate = typename Tds_vertices<D, Triangulation>::Annotate;

  Regular_editor(Triangulation& triangulation, Span<const Point> points, Annotate annotate)
      : t_(triangulation), points_(points), vertices_(triangulation, points, std::move(annotate)) {}

  void insert() {
    if (points_.empty() || (t_.dimension() < 0 && build()))
      return;
    const Weighted_sites<D> all = weighted_sites<D>(points_, t_.geom_traits());
    const Brio_levels<3> levels(all.sites.positions.size());
    Cell hint;
    for (std::size_t step = 0; step < all.sites.positions.size(); ++step)
      insert_one(all.sites.positions[levels.site_at(step)], hint);
    for (const auto& lighter : all.lighter)
      insert_one(lighter[0], hint);
  }

private:
  using Access = Tds_access<D, Triangulation>;
  using Cell = typename Access::Cell;

  /// Fails, changing nothing, if the points are on a line.
  bool build() {
    auto result = triangulate_weighted<D>(points_, weighted_sites<D>(points_, t_.geom_traits()),
                                          t_.geom_traits(), {}, true);
    if (result.dimension == D)
      adopt(result.full, result);
    else if (result.dimension == 2)
      adopt(result.flat, result);
    return result.dimension >= 2;
  }

  template <class Mesh>
  void adopt(Mesh& mesh, Weighted_triangulation<D>& result) {
    parallel_for(result.positions.size(), [&](std::size_t v) {
      if (mesh.is_hidden(Index(v)))
        result.positions[v] = no_index;
    });
    try {
      vertices_.create(result.positions);
      const auto cells = adopt_cells<Access>(t_, mesh, vertices_.all());
      constexpr std::size_t lookahead = 8; // Points and cells are both far apart in memory.
      for (std::size_t h = 0; h < result.hidden.size(); ++h) {
        const auto& ahead = result.hidden[(std::min)(h + lookahead, result.hidden.size() - 1)];
        prefetch(&points_[ahead[0]]);
        prefetch<true>(&*cells[ahead[1]]);
        hide(result.hidden[h][0], cells[result.hidden[h][1]]);
      }
    } catch (...) {
      vertices_.drop_unused();
      throw;
    }
  }

  /// In 2D a hidden point is a vertex, which only CGAL's insertion can count.
  void hide(Index position, Cell cell) {
    if constexpr (D == 2)
      vertices_.describe(t_.insert(points_[position], Triangulation::FACE, cell, 0), position);
    else
      cell->hide_point(points_[position]);
  }

  void insert_one(Index position, Cell& hint) {
    const Point& p = points_[position];
    typename Triangulation::Locate_type type{};
    int i = 0;
    [[maybe_unused]] int j = 0;
    if constexpr (D == 2)
      hint = t_.locate(p, type, i, hint);
    else
      hint = t_.locate(p, type, i, j, hint);
    if (type == Triangulation::VERTEX) {
      const Vertex there =
          t_.dimension() == 0 ? Vertex(t_.finite_vertices_begin()) : hint->vertex(i);
      if (Traits_power_predicates<D, typename Triangulation::Geom_traits>{{&t_.geom_traits()}}
              .in_sphere(p, there->point()) == ZERO)
        return;
    }
    Vertex v;
    if constexpr (D == 2)
      v = t_.insert(p, type, hint, i);
    else
      v = t_.insert(p, type, hint, i, j);
    if (v != Vertex()) {
      vertices_.describe(v, position);
      hint = Access::anchor(v);
    }
  }

  Triangulation& t_;
  Span<const Point> points_;
  Tds_vertices<D, Triangulation> vertices_;
};

/// Returns the change in the number of vertices that are not hidden.
/// \param base a `Triangulation` as its plain regular base class.
template <int D, class Triangulation, class Base, class Iterator>
std::ptrdiff_t insert_weighted_range(Base& base, Iterator first, Iterator last) {
  static_assert(!decltype(is_hierarchy(std::declval<Triangulation*>()))::value,
                "CGAL::Parallel: a hierarchy of regular triangulations has no parallel insertion");
  const auto before = std::ptrdiff_t(base.number_of_vertices());
  insert_with<Regular_editor<D, Base>>(base, first, last);
  return std::ptrdiff_t(base.number_of_vertices()) - before;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_REGULAR_EDITOR_H
