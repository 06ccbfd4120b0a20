// SPDX-License-Identifier: GPL-3.0-or-later
//
// Splits, flips and collapses in an indexed mesh of triangles. Each changes only the faces at its
// edge or at the vertex that goes, the twins of their halfedges, and the `leaving` of their
// vertices.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_EDITABLE_MESH_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_EDITABLE_MESH_H

#include <CGAL/Parallel/internal/meshes/halfedge/parts.h>

#include <array>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// A halfedge is a place in the arrays, and an edit may move an edge to another. Its label goes
/// with it; a new edge's is `no_index`.
struct Editable_mesh : Halfedge_mesh {
  static Index after(Index c) { return next_of_three(c); }
  static Index before(Index c) { return previous_of_three(c); }
  Index tip(Index c) const { return corners[after(c)]; }
  Index apex(Index c) const { return corners[before(c)]; }

  /// Makes room for faces and vertices, which edits then fill.
  void grow(std::size_t faces, std::size_t vertices) {
    check_indexable(corners.size() + 3 * std::uintmax_t(faces), "corners");
    for (Buffer<Index>* list : {&corners, &twins, &labels})
      list->resize(list->size() + 3 * faces);
    leaving.resize(vertex_count += vertices);
  }

  /// The first halfedge out of `v` that passes `test`, or `no_index`.
  template <class Test>
  Index find_around(Index v, const Test& test) const {
    const Index first = leaving[v];
    Index c = first;
    do {
      if (test(c))
        return c;
      c = twins[before(c)];
    } while (c != first && c != no_index);
    if (c == no_index)
      for (c = first; twins[c] != no_index;)
        if (c = after(twins[c]); test(c))
          return c;
    return no_index;
  }

  Index find_halfedge(Index from, Index to) const {
    return find_around(from, [&](Index c) { return tip(c) == to; });
  }

  /// How many faces are at it.
  std::size_t degree(Index v) const {
    std::size_t count = 0;
    find_around(v, [&](Index) { return ++count == 0; });
    return count;
  }

  /// Whether the surface stays what it is: the ends of the edge have only its faces in common.
  /// \pre The mesh is closed.
  bool can_collapse(Index c) const {
    const Index left = apex(c), right = apex(twins[c]);
    return left != right && degree(left) > 3 && find_around(corners[c], [&](Index h) {
                                                  return h != c && tip(h) != left &&
                                                         tip(h) != right &&
                                                         find_halfedge(tip(h), tip(c)) != no_index;
                                                }) == no_index;
  }

  /// Merges the source of `c` into its tip, and removes the two faces at the edge.
  void collapse(Index c) {
    const Index from = corners[c], to = tip(c);
    find_around(from, [&](Index h) {
      corners[h] = to;
      return false;
    });
    leaving[from] = no_index;
    for (const Index h : {c, twins[c]}) {
      const Index inward = twins[after(h)], outward = twins[before(h)];
      join(inward, outward);
      leaving[apex(h)] = inward;
      leaving[to] = outward;
      remove_face(h / 3);
    }
  }

  void remove_face(Index f) { corners[3 * std::size_t(f)] = no_index; }

  /// Returns the faces that are left. Labels and `leaving` are not kept up.
  Buffer<Index> drop_removed_faces() {
    Buffer<Index> kept =
        indices_where(size(), [&](std::size_t f) { return corners[3 * f] != no_index; });
    Origins origins;
    static_cast<Halfedge_mesh&>(*this) = part_of(*this, kept, origins);
    return kept;
  }

  void join(Index c, Index twin) {
    twins[c] = twin;
    if (twin != no_index)
      twins[twin] = c;
  }

  /// Replaces an inner edge by the other diagonal, which is then `after(c)`.
  void flip(Index c) {
    const Index t = twins[c], n = after(c), tn = after(t);
    corners[n] = apex(t);
    corners[tn] = apex(c);
    move_edge(tn, c);
    move_edge(n, t);
    add_edge(n, tn);
    leaving[corners[c]] = c;
    leaving[corners[t]] = t;
  }

  /// Puts `v` on the edge of `c`. The halfedge then ends there, and goes on as the first of `face`.
  /// \param twin_face the new face on the other side, if there is one.
  void split_edge(Index c, Index v, Index face, Index twin_face) {
    const Index t = twins[c];
    split_side(c, v, 3 * face);
    if (t != no_index) {
      split_side(t, v, 3 * twin_face);
      join(t, 3 * face);
    }
    join(c, t == no_index ? t : 3 * twin_face);
  }

  /// Puts `v` inside a face. That keeps its first halfedge; the other two begin `face` and the
  /// next.
  void split_face(Index f, Index v, Index face) {
    const Index c = 3 * f, second = 3 * face, third = second + 3;
    set_face(second, {corners[c + 1], corners[c + 2], v});
    set_face(third, {corners[c + 2], corners[c], v});
    corners[c + 2] = v;
    move_edge(c + 1, second);
    move_edge(c + 2, third);
    add_edge(c + 1, second + 2);
    add_edge(second + 1, third + 2);
    add_edge(third + 1, c + 2);
    leaving[corners[third]] = third;
    leaving[v] = c + 2;
  }

  Buffer<Index> labels;  ///< For each halfedge.
  Buffer<Index> leaving; ///< For each vertex, any halfedge out of it.

private:
  void set_face(Index first, const std::array<Index, 3>& vertices) {
    std::copy(vertices.begin(), vertices.end(), &corners[first]);
  }

  void move_edge(Index from, Index to) {
    labels[to] = labels[from];
    join(to, twins[from]);
  }

  void add_edge(Index c, Index twin) {
    labels[c] = labels[twin] = no_index;
    join(c, twin);
  }

  void split_side(Index c, Index v, Index first) {
    const Index n = after(c);
    set_face(first, {v, corners[n], apex(c)});
    corners[n] = v;
    move_edge(n, first + 1);
    add_edge(n, first + 2);
    labels[first] = labels[c];
    twins[first] = no_index;
    leaving[corners[first + 1]] = first + 1;
    leaving[v] = first;
  }
};

/// Each halfedge is its own label.
inline Editable_mesh editable(Halfedge_mesh mesh) {
  auto leaving = filled(mesh.vertex_count, no_index);
  parallel_for(mesh.corners.size(),
               [&](std::size_t c) { write_min(leaving[mesh.corners[c]], Index(c)); });
  Buffer<Index> labels = iota<Index>(mesh.corners.size());
  return {std::move(mesh), std::move(labels), std::move(leaving)};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_EDITABLE_MESH_H
