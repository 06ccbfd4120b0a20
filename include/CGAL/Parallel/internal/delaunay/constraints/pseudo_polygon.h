// SPDX-License-Identifier: GPL-3.0-or-later
//
// The constrained Delaunay triangulation of what a new constraint leaves open on one side: a chain
// of vertices that all see the constraint, and may repeat. Ears are cut in one scan, as any polygon
// that is visible from an edge allows, and each is made Delaunay by flips.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_PSEUDO_POLYGON_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_PSEUDO_POLYGON_H

#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>
#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/index.h>

#include <CGAL/enum.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

template <class Mesh>
class Pseudo_polygon {
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Side = typename Mesh::Side;

public:
  void start(Vertex first) {
    chain_.assign(1, first);
    beyond_.clear();
  }
  void extend(Vertex next, Side beyond) {
    chain_.push_back(next);
    beyond_.push_back(beyond);
  }
  void reverse() {
    std::reverse(chain_.begin(), chain_.end());
    std::reverse(beyond_.begin(), beyond_.end());
  }

  /// \pre The chain runs counterclockwise.
  template <class Tests>
  void triangulate(const Tests& tests) {
    triangles_.clear();
    front_.assign(1, {0, no_index});
    for (Index last = 1; last < chain_.size(); ++last) {
      Index under = no_index;
      for (; front_.size() > 1; front_.pop_back()) {
        const Index first = front_[front_.size() - 2].end, middle = front_.back().end;
        if (tests.side({chain_[first], chain_[middle], chain_[last]}, 0, chain_[first]) != POSITIVE)
          break;
        triangles_.push_back({first, middle, last, front_.back().triangle, under, Cell()});
        legalize(under = Index(triangles_.size() - 1), tests);
      }
      front_.push_back({last, under});
    }
    require_consistent(front_.size() == 2);
    inside_.resize(beyond_.size());
    stack_.reserve(beyond_.size());
  }

  /// Returns the side of the constraint. It cannot fail.
  /// \pre The old cells have been retired.
  template <class Guard>
  Side fill(Mesh& mesh, Guard& guard, typename Mesh::Stock& stock) {
    for (Triangle& triangle : triangles_)
      triangle.cell = stock.take();
    for (const Triangle& triangle : triangles_) {
      const auto corners = corners_of(triangle);
      mesh.set_vertices(triangle.cell, corners);
      for (const Vertex v : corners)
        guard.set_anchor(v, triangle.cell);
      const auto attach = [&](int facet, Index child, Index edge) {
        if (child == no_index)
          inside_[edge] = mesh.side(triangle.cell, facet);
        else
          join_sides(mesh, mesh.side(triangle.cell, facet), mesh.side(triangles_[child].cell, 1));
      };
      attach(2, triangle.left, triangle.first);
      attach(0, triangle.right, triangle.middle);
    }
    // An edge that had old cells on both sides is passed twice, and such pairs nest.
    for (Index edge = 0; edge < beyond_.size(); ++edge) {
      if (mesh.apex(beyond_[edge]) != mesh.erased()) {
        join_sides(mesh, inside_[edge], beyond_[edge]);
      } else if (stack_.empty() || chain_[stack_.back()] != chain_[edge + 1]) {
        stack_.push_back(edge);
      } else {
        join_sides(mesh, inside_[edge], inside_[stack_.back()]);
        if (mesh.is_constrained(beyond_[edge])) {
          mesh.constrain(inside_[edge]);
          mesh.constrain(inside_[stack_.back()]);
        }
        stack_.pop_back();
      }
    }
    return mesh.side(triangles_[front_.back().triangle].cell, 1);
  }

private:
  /// The triangles form a binary tree, in which a flip is a rotation.
  struct Triangle {
    Index first, middle, last; ///< Places in the chain.
    Index left, right;         ///< The triangles before and after `middle`, if any.
    Cell cell;
  };

  /// An edge of what the scan has not closed yet, with the triangle behind it.
  struct Chord {
    Index end, triangle;
  };

  typename Mesh::Vertices corners_of(const Triangle& triangle) const {
    return {chain_[triangle.first], chain_[triangle.middle], chain_[triangle.last]};
  }

  /// \pre The two subtrees of `root` are Delaunay.
  template <class Tests>
  void legalize(Index root, const Tests& tests) {
    for (stack_.assign(1, root); !stack_.empty();) {
      Triangle& top = triangles_[stack_.back()];
      const Triangle old = top;
      const auto conflicts = [&](Index child, Index place) {
        return child != no_index && tests.conflicts(corners_of(triangles_[child]), chain_[place]);
      };
      if (conflicts(old.left, old.last)) {
        Triangle& child = triangles_[old.left];
        top = {old.first, child.middle, old.last, child.left, old.left, Cell()};
        child = {child.middle, old.middle, old.last, child.right, old.right, Cell()};
        stack_.push_back(old.left);
      } else if (conflicts(old.right, old.first)) {
        Triangle& child = triangles_[old.right];
        top = {old.first, child.middle, old.last, old.right, child.right, Cell()};
        child = {old.first, old.middle, child.middle, old.left, child.left, Cell()};
        stack_.push_back(old.right);
      } else {
        stack_.pop_back();
      }
    }
  }

  Buffer<Vertex> chain_;
  Buffer<Side> beyond_, inside_; ///< Of each edge of the chain.
  Buffer<Triangle> triangles_;
  Buffer<Chord> front_;
  Buffer<Index> stack_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_PSEUDO_POLYGON_H
