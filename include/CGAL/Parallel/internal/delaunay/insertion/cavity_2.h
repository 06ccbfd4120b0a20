// SPDX-License-Identifier: GPL-3.0-or-later
//
// The triangles in conflict with a new vertex, and the fan that replaces them.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_2_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_2_H

#include <CGAL/Parallel/internal/delaunay/insertion/cell_tests.h>
#include <CGAL/Parallel/internal/delaunay/insertion/mesh_guard.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

template <class Mesh>
class Cavity_2 {
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Side = typename Mesh::Side;
  using Vertices = typename Mesh::Vertices;

public:
  /// Searches from an entered cell in conflict with `p`. Fails if a lock is refused.
  ///
  /// No vertex is inside a cavity, so its triangles form a tree. A depth-first search needs no
  /// marks and meets the boundary in order.
  template <class Tests>
  bool dig(Mesh& mesh, Mesh_guard<Mesh>& guard, const Tests& tests, Cell first, Vertex p) {
    const Vertices corners = mesh.vertices(first);
    std::size_t size = 1, pending = 0, edges = 0;
    cells_[0] = first;
    stack_[pending++] = {corners[1], mesh.across(first, corners, 2)};
    stack_[pending++] = {corners[0], mesh.across(first, corners, 1)};
    // The edge in hand runs counterclockwise around `p`, and `beyond` faces it from outside.
    Vertex from = corners[1], to = corners[2];
    Side beyond = mesh.across(first, corners, 0);
    for (;;) {
      const Vertex apex = mesh.apex(beyond);
      if (tests.conflicts({apex, to, from}, p)) {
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
      } else {
        boundary_[edges++] = {to, beyond};
        if (pending == 0)
          break;
        from = to;
        to = stack_[--pending].end;
        beyond = stack_[pending].beyond;
      }
    }
    size_ = size;
    return true;
  }

  /// Fails, changing nothing, if the stock does.
  bool fill(Mesh& mesh, Mesh_guard<Mesh>& guard, typename Mesh::Stock& stock, Vertex p) {
    const std::size_t edges = size_ + 2;
    if (!stock.prepare(size_, edges))
      return false;
    for (std::size_t k = 0; k < size_; ++k)
      stock.retire(cells_[k]);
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

  /// The search changes nothing, so there is nothing to undo.
  static void abandon(Mesh&) {}

private:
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
  std::size_t size_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_2_H
