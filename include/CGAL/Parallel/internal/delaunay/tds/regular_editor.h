// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts a batch of weighted points into a CGAL regular triangulation. An empty one is built as
// indices that are then copied out, and any other is changed in place. CGAL inserts the few points
// that raise its dimension, and all if they are on a line.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_REGULAR_EDITOR_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_REGULAR_EDITOR_H

#include <CGAL/Parallel/internal/delaunay/tds/hidden_points.h>
#include <CGAL/Parallel/internal/delaunay/tds/insert_range.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_weighted.h>

#include <algorithm>
#include <array>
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
    if (points_.empty())
      return;
    Weighted_sites<D> all = weighted_sites<D>(points_, t_.geom_traits());
    if (t_.dimension() < 0)
      return build(std::move(all));
    const auto lifter = [this] { return Geometry::first_outside_span(t_, points_); };
    if (lifter() < points_.size())
      with_rollback(t_, [&] {
        for (std::size_t i = 0; (i = lifter()) < points_.size();) {
          const int before = t_.dimension();
          insert_one(Index(i), Cell());
          require_consistent(t_.dimension() > before);
        }
      });
    if (t_.dimension() < 2)
      return insert_collinear(std::move(all.sites.positions), all.lighter);
    const auto edit = [&](auto& mesh, const auto& tests) { insert_in_place(mesh, tests, all); };
    run_and_clean_up(
        [&] {
          vertices_.create(all.sites.positions);
          Geometry::with_mesh(t_, vertices_.all(), vertices_.all().size(), edit);
        },
        [this] { vertices_.drop_unused(); });
  }

private:
  using Access = Tds_access<D, Triangulation>;
  using Geometry = Tds_geometry<D, Triangulation>;
  using Cell = typename Access::Cell;

  template <class Mesh, class Tests>
  void insert_in_place(Mesh& mesh, const Tests& tests, const Weighted_sites<D>& all) {
    Bulk_insertion<Mesh, Tests> insertion(mesh, tests);
    Hidden_points<D, Triangulation, Mesh, Tests> hidden(t_, vertices_, mesh, tests);
    try {
      insertion.run();
      vertices_.annotate_old(all.sites.positions);
    } catch (...) {
      hidden.settle(insertion, {}, {});
      throw;
    }
    hidden.settle(insertion, all.sites.positions, all.lighter);
  }

  void build(Weighted_sites<D> all) {
    const Buffer<std::array<Index, 2>> lighter = all.lighter;
    auto result = triangulate_weighted<D>(points_, std::move(all), t_.geom_traits(), {}, true);
    if (result.dimension == D)
      adopt(result.full, result);
    else if (result.dimension == 2)
      adopt(result.flat, result);
    else
      insert_collinear(std::move(result.positions), lighter);
  }

  /// In the order of the line, since CGAL's search in 2D is quick only at its ends.
  void insert_collinear(Buffer<Index> positions, Span<const std::array<Index, 2>> lighter) {
    for (const auto& point : lighter)
      positions.push_back(point[0]);
    std::stable_sort(positions.begin(), positions.end(), [this](Index i, Index j) {
      return Geometry::is_less(t_, points_[i], points_[j]);
    });
    with_rollback(t_, [&] {
      Cell hint;
      for (const Index position : positions)
        hint = insert_one(position, hint);
    });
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

  void hide(Index position, Cell cell) {
    if constexpr (D == 2)
      vertices_.describe(add_hidden_vertex(t_, points_[position], cell), position);
    else
      cell->hide_point(points_[position]);
  }

  /// Returns a cell near the point.
  Cell insert_one(Index position, Cell hint) {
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
              .weigh_the_same(p, there->point())) {
        vertices_.annotate(there, position);
        return hint;
      }
    }
    Vertex v;
    if constexpr (D == 2)
      v = t_.insert(p, type, hint, i);
    else
      v = t_.insert(p, type, hint, i, j);
    if (v == Vertex())
      return hint;
    vertices_.describe(v, position);
    return Access::anchor(v);
  }

  Triangulation& t_;
  Span<const Point> points_;
  Tds_vertices<D, Triangulation> vertices_;
};

/// Returns the change in the number of vertices that are not hidden.
/// \param base a `Triangulation` as its plain regular base class.
template <int D, class Triangulation, class Base, class Iterator>
std::ptrdiff_t insert_weighted_range(Base& base, Iterator first, Iterator last) {
  static_assert(!has_levels<Triangulation>,
                "CGAL::Parallel: a hierarchy of regular triangulations has no parallel insertion");
  const auto before = std::ptrdiff_t(base.number_of_vertices());
  with_annotated_points<Base>(first, last, [&](Batch_points<Base> points, auto annotate) {
    Regular_editor<D, Base>(base, points, annotate).insert();
  });
  return std::ptrdiff_t(base.number_of_vertices()) - before;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_REGULAR_EDITOR_H
