// SPDX-License-Identifier: GPL-3.0-or-later
//
// One worker of a batch removal: it enters the star of a vertex and fills the hole.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVER_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVER_H

#include <CGAL/Parallel/internal/delaunay/removal/hole_filling.h>
#include <CGAL/Parallel/internal/delaunay/removal/large_hole.h>
#include <CGAL/Parallel/internal/delaunay/removal/ring_filling.h>
#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>

#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Mesh, class Tests>
class Remover : public Mesh_worker<Mesh, Tests> {
  using Base = Mesh_worker<Mesh, Tests>;
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Vertices = typename Mesh::Vertices;

public:
  using Base::Base, Base::mesh, Base::tests, Base::guard, Base::stock;

  static constexpr std::size_t cells_a_step = 0;

  /// Takes `v` out of the cells and clears its anchor. It stays if the dimension would fall.
  Step_outcome remove(Vertex v) {
    if (const Lock_result lock = guard.begin_at(v); lock != Lock_result::held)
      return outcome_without(lock);
    if (!guard.enter(mesh.anchor(v)))
      return Step_outcome::retreated;
    if constexpr (Mesh::dimension == 2)
      if (const auto outcome = remove_from_ring(v))
        return *outcome;
    Step_outcome outcome{};
    run_and_clean_up([&] { outcome = remove_from_star(v); },
                     [this] {
                       for (; !star_.empty(); star_.pop_back())
                         mesh.set_vertices(star_.back().first, star_.back().second);
                     });
    return outcome;
  }

  /// Fetches the cells around some of the vertices to come, a step further the nearer they are.
  /// Beside other workers, a cell's neighbours may be changing and cannot be read.
  void fetch_ahead(Span<const Vertex> vertices, Span<const Index> coming) const {
    constexpr std::size_t stage = 3;
    if (coming.size() <= 4 * stage)
      return;
    prefetch(&*vertices[coming[4 * stage]]);
    if (const Cell cell = mesh.anchor(vertices[coming[2 * stage]]); cell != Cell())
      mesh.prefetch_cell(cell);
    if (const Cell cell = mesh.anchor(vertices[coming[stage]]);
        cell != Cell() && !guard.is_shared())
      mesh.prefetch_neighbors(cell);
  }

private:
  /// Leaves in `star_` the cells that must get their vertices back.
  Step_outcome remove_from_star(Vertex v) {
    hole_.clear(mesh.infinite());
    add(mesh.anchor(v));
    bool is_small = true;
    for (std::size_t next = 0; next < star_.size();) {
      const auto [cell, corners] = star_[next++];
      for (int i = 0; i <= Mesh::dimension; ++i) {
        const auto beyond = mesh.across(cell, corners, i);
        if (corners[i] == v) {
          is_small = is_small && hole_.add_wall(corners, i, beyond);
        } else if (const Vertex apex = mesh.apex(beyond); apex != mesh.erased()) {
          if (!guard.enter(mesh.cell_of(beyond), apex))
            return Step_outcome::retreated;
          add(mesh.cell_of(beyond));
        }
      }
    }
    if (!is_small)
      return fill_large_hole(v);
    return hole_.wrap(mesh, tests) ? fill(hole_, v) : Step_outcome::done;
  }

  CGAL_PARALLEL_NO_INLINE Step_outcome fill_large_hole(Vertex v) {
    Large_hole<Mesh, Tests> hole(mesh, tests);
    for (const auto& [cell, corners] : star_) {
      const auto i = int(std::find(corners.begin(), corners.end(), v) - corners.begin());
      hole.add_wall(corners, i, mesh.across(cell, corners, i));
    }
    return hole.wrap() ? fill(hole, v) : Step_outcome::done;
  }

  template <class Hole>
  Step_outcome fill(Hole& hole, Vertex v) {
    if (!stock.prepare(star_.size(), hole.cell_count()))
      return Step_outcome::postponed;
    for (; !star_.empty(); star_.pop_back())
      stock.retire(star_.back().first);
    hole.fill(mesh, guard, stock);
    mesh.set_anchor(v, Cell());
    return Step_outcome::done;
  }

  /// Gives no outcome for a vertex of the hull, or one with many neighbours.
  std::optional<Step_outcome> remove_from_ring(Vertex v) {
    ring_.clear();
    for (Cell first = mesh.anchor(v), cell = first;;) {
      mesh.prefetch_neighbors(cell);
      const Vertices corners = mesh.vertices(cell);
      const int i = int(corners[1] == v) + 2 * int(corners[2] == v), right = facet_corner<2>(i, 0);
      if (corners[right] == mesh.infinite() ||
          !ring_.add(cell, corners[right], mesh.across(cell, corners, i)))
        return std::nullopt;
      const auto next = mesh.across(cell, corners, right);
      if (cell = mesh.cell_of(next); cell == first)
        break;
      if (!guard.enter(cell, mesh.apex(next)))
        return Step_outcome::retreated;
    }
    ring_.wrap(tests);
    if (!ring_.fill(mesh, guard, stock))
      return Step_outcome::postponed;
    mesh.set_anchor(v, Cell());
    return Step_outcome::done;
  }

  /// A cell is marked by erasing its vertices.
  void add(Cell cell) {
    star_.emplace_back(cell, mesh.vertices(cell));
    mesh.erase_vertices(cell);
    mesh.prefetch_neighbors(cell);
  }

  Buffer<std::pair<Cell, Vertices>> star_;
  Hole_filling<Mesh> hole_;
  Ring_filling<Mesh> ring_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVER_H
