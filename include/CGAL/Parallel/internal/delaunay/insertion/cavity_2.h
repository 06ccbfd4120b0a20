// SPDX-License-Identifier: GPL-3.0-or-later
//
// The triangles in conflict with a new vertex, and the fan that replaces them.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_2_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_2_H

#include <CGAL/Parallel/internal/delaunay/insertion/cell_tests.h>
#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

/// \tparam Hides whether vertices may be inside, as with weights.
template <class Mesh, bool Hides>
class Cavity_2 {
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Side = typename Mesh::Side;
  using Vertices = typename Mesh::Vertices;

public:
  /// Searches from an entered cell in conflict with `p`, up to any constraints. Fails if the guard
  /// refuses a cell.
  ///
  /// A depth-first search meets the boundary in order. Where no vertex is inside, the triangles
  /// form a tree, and it needs no marks. Else it erases their vertices, until `fill` or `abandon`.
  template <class Guard, class Tests>
  bool dig(Mesh& mesh, Guard& guard, const Tests& tests, Cell first, Vertex p) {
    const Vertices corners = mesh.vertices(first);
    std::size_t size = 1, pending = 0, edges = 0;
    cells_[0] = first;
    mark(mesh, first);
    stack_[pending++] = {corners[1], mesh.across(first, corners, 2)};
    stack_[pending++] = {corners[0], mesh.across(first, corners, 1)};
    // The edge in hand runs counterclockwise around `p`, and `beyond` faces it from outside.
    Vertex from = corners[1], to = corners[2];
    Side beyond = mesh.across(first, corners, 0);
    for (;;) {
      const Vertex apex = mesh.apex(beyond);
      const bool is_inside = Hides && apex == mesh.erased();
      if (!is_inside && !mesh.is_constrained(beyond) && tests.conflicts({apex, to, from}, p)) {
        const Cell cell = mesh.cell_of(beyond);
        if (!guard.enter(cell, apex))
          return false;
        if (size + 3 == capacity_)
          enlarge();
        cells_[size++] = cell;
        mesh.prefetch_neighbors(cell);
        const Vertices& own = mesh.vertices(cell);
        const int i = mesh.index_of(beyond);
        stack_[pending++] = {to, mesh.across(cell, own, facet_corner<2>(i, 1))};
        beyond = mesh.across(cell, own, facet_corner<2>(i, 0));
        to = apex;
        mark(mesh, cell);
      } else {
        if (!is_inside)
          boundary_[edges++] = {to, beyond};
        if (pending == 0)
          break;
        from = to;
        to = stack_[--pending].end;
        beyond = stack_[pending].beyond;
      }
    }
    size_ = size;
    edges_ = edges;
    return true;
  }

  /// Fails, changing nothing, if the stock does.
  template <class Guard>
  bool fill(Mesh& mesh, Guard& guard, typename Mesh::Stock& stock, Vertex p) {
    const std::size_t edges = edges_;
    if constexpr (Hides)
      guard.prepare_hiding(size_);
    if (!stock.prepare(size_, edges))
      return false;
    for (std::size_t k = 0; k < size_; ++k)
      stock.retire(cells_[k]);
    if constexpr (Hides)
      for (; !marked_.empty(); marked_.pop_back())
        guard.hide(marked_.back().second);
    const Cell last = stock.take();
    Cell before = last;
    Vertex from = boundary_[edges - 1].end;
    for (std::size_t k = 0; k < edges; ++k) {
      const Edge edge = boundary_[k];
      const Cell cell = k + 1 < edges ? stock.take() : last;
      mesh.set_vertices(cell, {p, from, edge.end});
      mesh.set_neighbor(cell, 0, edge.beyond);
      mesh.set_neighbor(mesh.cell_of(edge.beyond), mesh.index_of(edge.beyond), mesh.side(cell, 0));
      mesh.set_neighbor(cell, 2, mesh.side(before, 1));
      mesh.set_neighbor(before, 1, mesh.side(cell, 2));
      guard.set_anchor(from, cell);
      before = cell;
      from = edge.end;
    }
    mesh.set_anchor(p, last);
    return true;
  }

  /// Restores the cells, unless they have been replaced.
  void abandon(Mesh& mesh) {
    for (; Hides && !marked_.empty(); marked_.pop_back())
      mesh.set_vertices(marked_.back().first, marked_.back().second);
  }

private:
  void mark([[maybe_unused]] Mesh& mesh, [[maybe_unused]] Cell cell) {
    if constexpr (Hides) {
      marked_.emplace_back(cell, mesh.vertices(cell));
      mesh.erase_vertices(cell);
    }
  }
  struct Edge {
    Vertex end;
    alignas(8) Side beyond; // Apart, or g++ moves the pair through a vector register.
  };

  CGAL_PARALLEL_NO_INLINE void enlarge() {
    stack_.resize(2 * capacity_);
    boundary_.resize(2 * capacity_);
    cells_.resize(2 * capacity_);
    capacity_ *= 2;
  }

  std::size_t capacity_ = 32;
  Buffer<Cell> cells_ = Buffer<Cell>(capacity_);
  Buffer<Edge> stack_ = Buffer<Edge>(capacity_), boundary_ = Buffer<Edge>(capacity_);
  Buffer<std::pair<Cell, Vertices>> marked_;
  std::size_t size_ = 0, edges_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_2_H
