// SPDX-License-Identifier: GPL-3.0-or-later
//
// Splits, flips and collapses in an indexed mesh of triangles. Each changes only the faces at its
// edge or at the vertex that goes, the twins of their halfedges, and the `leaving` of their
// vertices.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_EDITABLE_MESH_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_EDITABLE_MESH_H

#include <CGAL/Parallel/internal/input/ranges.h>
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

  /// Whether a vertex at the other end of an edge passes `test`.
  template <class Test>
  bool find_neighbor(Index v, const Test& test) const {
    return find_around(v, [&](Index c) {
             return test(tip(c)) || (is_border(before(c)) && test(apex(c)));
           }) != no_index;
  }

  /// A halfedge in either direction, or `no_index`.
  Index find_edge(Index a, Index b) const {
    const Index c = find_around(
        a, [&](Index h) { return tip(h) == b || (is_border(before(h)) && apex(h) == b); });
    return c == no_index || tip(c) == b ? c : before(c);
  }

  void find_leaving() {
    leaving = filled(vertex_count, no_index);
    parallel_for(corners.size(), [&](std::size_t c) { write_min(leaving[corners[c]], Index(c)); });
  }

  /// Whether the ends of an edge have only its faces in common, and are not of a tetrahedron.
  bool can_collapse(Index c) const {
    const Index a = corners[c], b = tip(c), left = apex(c),
                right = is_border(c) ? no_index : apex(twins[c]);
    return left != right && !is_on_tetrahedron(c) && !find_neighbor(a, [&](Index v) {
             return v != b && v != left && v != right &&
                    find_neighbor(b, [&](Index w) { return w == v; });
           });
  }

  bool is_on_tetrahedron(Index c) const {
    const Index one = twins[after(c)], other = twins[before(c)], twin = twins[c];
    return twin != no_index && one != no_index && other != no_index &&
           twins[after(one)] == before(twin) && twins[before(other)] == after(twin);
  }

  /// Merges the end `from` of an edge into the other, and removes its faces.
  /// Collapses whose ends are not neighbours can run at once.
  /// \param prevails tells the halfedges whose labels stay where two edges become one.
  /// \pre `can_collapse(c)`; an inner edge does not join two borders; no face has two more on one.
  template <class Prevails>
  void collapse(Index c, Index from, const Prevails& prevails) {
    const Index to = corners[c] ^ tip(c) ^ from;
    find_around(from, [&](Index h) {
      corners[h] = to;
      return false;
    });
    leaving[from] = no_index;
    for (const Index h : {c, twins[c]}) {
      if (h == no_index)
        continue;
      const Index inward = twins[after(h)], outward = twins[before(h)];
      if (const bool keeps_first = !prevails(before(h));
          (keeps_first ? outward : inward) != no_index)
        labels[keeps_first ? outward : inward] = labels[keeps_first ? after(h) : before(h)];
      inward != no_index ? join(inward, outward) : join(outward, inward);
      if (load_relaxed(leaving[apex(h)]) == before(h))
        store_relaxed(leaving[apex(h)], inward != no_index ? inward : after(outward));
      leaving[to] = outward != no_index ? outward : after(inward);
      remove_face(h / 3);
    }
  }

  void remove_face(Index f) { corners[3 * std::size_t(f)] = no_index; }

  /// Returns the faces that are left. `leaving` is not kept up.
  Buffer<Index> drop_removed_faces() {
    Buffer<Index> kept =
        indices_where(size(), [&](std::size_t f) { return corners[3 * f] != no_index; });
    const Buffer<Index> places = places_in(kept, size());
    for (Buffer<Index>* list : {&corners, &twins, &labels})
      *list = tabulate(3 * kept.size(), [&](std::size_t c) {
        return (*list)[3 * std::size_t(kept[c / 3]) + c % 3];
      });
    parallel_for(twins.size(), [&](std::size_t c) {
      if (twins[c] != no_index)
        twins[c] = 3 * places[twins[c] / 3] + twins[c] % 3;
    });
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
  /// The new face on the other side, if there is one, is the next.
  void split_edge(Index c, Index v, Index face) {
    const Index twin = twins[c];
    begin_split(c, v, face);
    for (const auto& [h, made] : {std::pair(c, face), {twin, face + 1}}) {
      if (h != no_index) {
        end_split(h, made);
        leaving[corners[3 * made + 1]] = 3 * made + 1;
      }
    }
    leaving[v] = 3 * face;
  }

  /// Splits of edges that share no face can all begin at once, and then all end at once, on each
  /// side. `leaving` is not kept up.
  void begin_split(Index c, Index v, Index face) {
    const Index t = twins[c];
    split_side(c, v, 3 * face);
    if (t != no_index) {
      split_side(t, v, 3 * face + 3);
      join(t, 3 * face);
    }
    join(c, t == no_index ? t : 3 * face + 3);
  }

  /// Tells the neighbour of the halfedge that has moved to `face`. That may have moved as well.
  void end_split(Index c, Index face) {
    const Index own = 3 * face + 1, twin = twins[own];
    if (twin != no_index && twins[twin] == after(c))
      twins[twin] = own;
    else if (twin != no_index)
      twins[own] = twins[twin] - 1;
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
    labels[first + 1] = labels[n];
    twins[first + 1] = twins[n];
    add_edge(n, first + 2);
    labels[first] = labels[c];
    twins[first] = no_index;
  }
};

/// Each halfedge is its own label.
inline Editable_mesh editable(Halfedge_mesh mesh) {
  Editable_mesh edited{std::move(mesh), {}, {}};
  edited.labels = iota<Index>(edited.corners.size());
  edited.find_leaving();
  return edited;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_EDITABLE_MESH_H
