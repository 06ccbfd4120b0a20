// SPDX-License-Identifier: GPL-3.0-or-later
//
// The gift wrapping of hole_filling.h for an inner vertex in 2D. Its neighbours are in a ring, so
// the apex of a chord is among those that it cuts off, and no edges need be matched.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_RING_FILLING_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_RING_FILLING_H

#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>

#include <CGAL/enum.h>

#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

template <class Mesh>
class Ring_filling {
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Side = typename Mesh::Side;

public:
  void clear() { size_ = 0; }

  /// Adds the next cell counterclockwise, with the first vertex and the other side of its outer
  /// edge. Fails if the ring is full.
  bool add(Cell cell, Vertex first, Side beyond) {
    ring_[size_] = {cell, first, beyond};
    return ++size_ < capacity;
  }

  template <class Tests>
  void wrap(const Tests& tests) {
    triangles_[0] = {0, 0, size_ - 1, ring_[size_ - 1].beyond};
    for (int next = 0, count = 1; next < count; ++next) {
      Triangle& made = triangles_[next];
      // A positive orientation, with the apex first.
      typename Mesh::Vertices cell{Vertex(), ring_[made.last].vertex, ring_[made.first].vertex};
      made.apex = made.last - 1;
      for (int k = made.first + 1; k < made.last; ++k) {
        const Vertex v = ring_[k].vertex;
        const bool is_first = cell[0] == Vertex();
        if (is_first ? k + 1 < made.last && tests.side(cell, 0, v) == POSITIVE
                     : tests.conflicts(cell, v) && tests.side(cell, 0, v) == POSITIVE) {
          cell[0] = v;
          made.apex = k;
        }
      }
      if (made.apex > made.first + 1)
        triangles_[count++] = {made.first, 0, made.apex, {}};
      if (made.last > made.apex + 1)
        triangles_[count++] = {made.apex, 0, made.last, {}};
    }
  }

  /// Fails, changing nothing, if the stock does.
  template <class Guard>
  bool fill(Mesh& mesh, Guard& guard, typename Mesh::Stock& stock) {
    if (!stock.prepare(std::size_t(size_), std::size_t(size_ - 2)))
      return false;
    for (int k = 0; k < size_; ++k)
      stock.retire(ring_[k].cell);
    for (int next = 0, count = 1; next < count; ++next) {
      const Triangle& made = triangles_[next];
      const Cell cell = stock.take();
      mesh.set_vertices(
          cell, {ring_[made.apex].vertex, ring_[made.last].vertex, ring_[made.first].vertex});
      join_sides(mesh, mesh.side(cell, 0), made.behind);
      const auto attach = [&](int facet, int first, int last) {
        if (last > first + 1) {
          triangles_[count++].behind = mesh.side(cell, facet);
        } else {
          join_sides(mesh, mesh.side(cell, facet), ring_[first].beyond);
          guard.set_anchor(ring_[first].vertex, cell);
          guard.set_anchor(ring_[last].vertex, cell);
        }
      };
      attach(1, made.first, made.apex);
      attach(2, made.apex, made.last);
    }
    return true;
  }

private:
  static constexpr int capacity = 32;

  struct Member {
    Cell cell;
    Vertex vertex;
    Side beyond;
  };

  /// Places in the ring, and what is behind the chord from `last` to `first`.
  struct Triangle {
    int first, apex, last;
    Side behind;
  };

  std::array<Member, capacity> ring_;
  std::array<Triangle, capacity> triangles_;
  int size_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_RING_FILLING_H
