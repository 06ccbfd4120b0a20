// SPDX-License-Identifier: GPL-3.0-or-later
//
// One worker's right to read and change part of a mesh that others are changing too.
//
// To *enter* a cell, a worker locks its vertices, except for the *unlockable* ones: the infinite
// vertex, and those whose locks have been lifted for overuse. If those make up a whole facet, it
// takes the common lock too. So whoever enters a cell holds, for each of its facets, a lock that
// anyone entering the neighbour there would need. It may then
//   - read the vertices of the neighbours,
//   - replace the cell, and point the neighbours at what replaces it.
// A lock is lifted only by its holder as it lets go, so no right is lost that way.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_LOCK_GUARD_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_LOCK_GUARD_H

#include <CGAL/Parallel/internal/runtime/containers/priority_locks.h>

#include <algorithm>
#include <cstddef>
#include <unordered_map>

namespace CGAL::Parallel::internal {

template <class Mesh>
class Lock_guard {
  static constexpr int D = Mesh::dimension;
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Vertices = typename Mesh::Vertices;

public:
  template <class Tests>
  Lock_guard(Mesh& mesh, const Tests&) : mesh_(mesh) {}

  /// Without a table, the worker is alone.
  void attach(Lock_table* table, std::size_t worker) {
    is_shared_ = table != nullptr;
    if (is_shared_)
      locks_.attach(*table, worker);
  }

  /// Begins a change at a finite vertex. If it is held, its anchor can be entered.
  Lock_result begin_at(Vertex v) {
    has_met_unlockable_ = false;
    return is_shared_ ? locks_.take(mesh_.key(v)) : Lock_result::held;
  }

  /// Enters a cell that shares all vertices but `apex` with one that has been entered.
  CGAL_PARALLEL_FORCE_INLINE bool enter(Cell cell, Vertex apex) {
    return !is_shared_ || holds(apex) || take(cell, apex);
  }

  bool enter(Cell cell) {
    if (!is_shared_)
      return true;
    bool holds_all = true;
    for (const Vertex v : mesh_.vertices(cell))
      holds_all &= holds(v);
    return holds_all || take_all(cell);
  }

  /// Makes `cell`, which this change has created or which marks it as hidden, the anchor of a
  /// vertex.
  CGAL_PARALLEL_FORCE_INLINE void set_anchor(Vertex v, Cell cell) {
    if (!has_met_unlockable_ || holds(v))
      mesh_.set_anchor(v, cell);
    else
      deferred_anchor(v) = {v, cell};
  }

  /// As in `Tile_guard`, for a mesh that lists no hidden vertices.
  void hide_site(Vertex p, Cell anchor) { mesh_.set_anchor(p, anchor); }
  void hide_under(Cell anchor) { hidden_anchor_ = anchor; }
  static void prepare_hiding(std::size_t) {}
  void hide(const Vertices& vertices) {
    for (const Vertex v : vertices)
      if (v != mesh_.infinite())
        set_anchor(v, hidden_anchor_);
  }
  static void end_hiding() {}

  void release(std::size_t steps) noexcept { locks_.release(steps); }

  /// When all workers have stopped. The last cell that any of them made at an unlockable vertex
  /// still has it, unless one has hidden it.
  void anchor_unlockable() {
    const auto apply = [&](const Anchor& anchor) {
      if (anchor.vertex == mesh_.erased())
        return;
      if (mesh_.is_hidden_anchor(anchor.cell))
        return mesh_.set_anchor(anchor.vertex, anchor.cell);
      const Vertices& vertices = mesh_.vertices(anchor.cell);
      if (std::find(vertices.begin(), vertices.end(), anchor.vertex) != vertices.end())
        mesh_.set_anchor(anchor.vertex, anchor.cell);
    };
    apply(std::exchange(infinite_anchor_, {}));
    for (const auto& entry : deferred_anchors_)
      apply(entry.second);
    deferred_anchors_.clear();
  }

private:
  struct Anchor {
    Vertex vertex = Mesh::erased();
    Cell cell{};
  };

  bool holds(Vertex v) const { return v != mesh_.infinite() && locks_.holds(mesh_.key(v)); }

  Anchor& deferred_anchor(Vertex v) {
    return v == mesh_.infinite() ? infinite_anchor_ : deferred_anchors_[mesh_.key(v)];
  }

  Lock_result lock(Vertex v) {
    const Lock_result result =
        v == mesh_.infinite() ? Lock_result::lifted : locks_.take(mesh_.key(v));
    if (result == Lock_result::lifted) {
      has_met_unlockable_ = true;
      deferred_anchor(v); // Allocated now, so that changing the mesh cannot fail.
    }
    return result;
  }

  bool guard_unlockable(Cell cell) {
    const Vertices& vertices = mesh_.vertices(cell);
    return std::count_if(vertices.begin(), vertices.end(), [this](Vertex v) { return !holds(v); }) <
               D ||
           locks_.take_common();
  }

  CGAL_PARALLEL_NO_INLINE bool take(Cell cell, Vertex apex) {
    const Lock_result result = lock(apex);
    return result == Lock_result::held || (result == Lock_result::lifted && guard_unlockable(cell));
  }

  CGAL_PARALLEL_NO_INLINE bool take_all(Cell cell) {
    for (const Vertex v : mesh_.vertices(cell))
      if (lock(v) == Lock_result::refused)
        return false;
    return guard_unlockable(cell);
  }

  Mesh& mesh_;
  Lock_holder locks_;
  bool is_shared_ = false, has_met_unlockable_ = false;
  Anchor infinite_anchor_;
  std::unordered_map<std::size_t, Anchor> deferred_anchors_;
  Cell hidden_anchor_{};
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_LOCK_GUARD_H
