// SPDX-License-Identifier: GPL-3.0-or-later
//
// One worker's right to change the part of a mesh that lies in its tile.
//
// It may *enter* a cell whose finite vertices are all in the tile. Each neighbour of that cell has
// one of those too, so no other worker can enter it. The worker may then
//   - read the vertices of the neighbours,
//   - replace the cell, and point the neighbours at what replaces it.
// So nothing that a worker reads is changed by another, and its result does not depend on them.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILE_GUARD_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILE_GUARD_H

#include <CGAL/Parallel/internal/delaunay/teams/tiles.h>
#include <CGAL/Parallel/internal/runtime/containers/priority_locks.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Mesh, class Tests>
class Tile_guard {
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Vertices = typename Mesh::Vertices;

public:
  Tile_guard(Mesh& mesh, const Tests& tests) : mesh_(mesh), tests_(tests) {}

  /// Without a tile, the worker is alone.
  void confine(const std::optional<Tile<Tests>>& tile) {
    is_shared_ = tile.has_value();
    tile_ = tile.value_or(Tile<Tests>());
  }
  bool is_shared() const { return is_shared_; }

  CGAL_PARALLEL_FORCE_INLINE bool owns(Vertex v) const {
    return !is_shared_ || v == mesh_.infinite() || tile_.has(tests_, v);
  }

  /// Begins a change at a finite vertex. If it is held, its anchor can be read.
  Lock_result begin_at(Vertex v) const {
    return owns(v) ? Lock_result::held : Lock_result::refused;
  }

  /// Enters a cell that shares all vertices but `apex` with one that has been entered.
  CGAL_PARALLEL_FORCE_INLINE bool enter(Cell, Vertex apex) const { return owns(apex); }

  bool enter(Cell cell) const {
    bool owns_all = true;
    for (const Vertex v : mesh_.vertices(cell))
      owns_all &= owns(v);
    return owns_all;
  }

  /// Makes `cell`, which this change has created or which marks it as hidden, the anchor of a
  /// vertex.
  CGAL_PARALLEL_FORCE_INLINE void set_anchor(Vertex v, Cell cell) {
    if (v == mesh_.infinite())
      infinite_anchor_ = cell;
    else
      mesh_.set_anchor(v, cell);
  }

  /// When all workers have stopped, since all share that vertex.
  void anchor_infinite() {
    if (infinite_anchor_)
      mesh_.set_anchor(mesh_.infinite(), *infinite_anchor_);
    infinite_anchor_.reset();
  }

  /// Gives a site that is in no cell a `hidden_anchor`.
  void hide_site(Vertex p, Cell anchor) {
    if constexpr (Mesh::lists_hidden)
      hidden_.push_back(p);
    confirmed_ = hidden_.size();
    mesh_.set_anchor(p, anchor);
  }

  /// To hide the vertices inside a cavity: `hide_under` a `hidden_anchor`, `prepare_hiding`, which
  /// may throw, `hide` those of each cell, anchor those on the boundary again, and `end_hiding`.
  void hide_under(Cell anchor) { hidden_anchor_ = anchor; }
  void prepare_hiding(std::size_t cells) {
    if (const std::size_t room = hidden_.size() + (Mesh::dimension + 1) * cells;
        Mesh::lists_hidden && room > hidden_.capacity())
      hidden_.reserve(2 * room);
  }
  void hide(const Vertices& vertices) {
    for (const Vertex v : vertices) {
      if (v == mesh_.infinite())
        continue;
      if constexpr (Mesh::lists_hidden)
        if (mesh_.anchor(v) != hidden_anchor_)
          hidden_.push_back(v);
      mesh_.set_anchor(v, hidden_anchor_);
    }
  }
  void end_hiding() {
    if constexpr (Mesh::lists_hidden) {
      hidden_.erase(std::remove_if(hidden_.begin() + std::ptrdiff_t(confirmed_), hidden_.end(),
                                   [this](Vertex v) { return mesh_.anchor(v) != hidden_anchor_; }),
                    hidden_.end());
      confirmed_ = hidden_.size();
    }
  }
  /// What this worker has hidden, if the mesh `lists_hidden`.
  const Buffer<Vertex>& hidden() const { return hidden_; }

private:
  Mesh& mesh_;
  const Tests& tests_;
  bool is_shared_ = false;
  Tile<Tests> tile_;
  std::optional<Cell> infinite_anchor_;
  Cell hidden_anchor_{};
  Buffer<Vertex> hidden_;
  std::size_t confirmed_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILE_GUARD_H
