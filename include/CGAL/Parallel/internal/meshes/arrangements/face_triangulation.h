// SPDX-License-Identifier: GPL-3.0-or-later
//
// The constrained Delaunay triangulation of one face, with the sites and segments at which others
// meet it. It is made by flips (Lawson; for segments Sloan, A fast algorithm for generating
// constrained Delaunay triangulations, 1993), in the face's shadow.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_FACE_TRIANGULATION_H
#define CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_FACE_TRIANGULATION_H

#include <CGAL/Parallel/internal/meshes/arrangements/triangle_contact.h>
#include <CGAL/Parallel/internal/meshes/halfedge/editable_mesh.h>
#include <CGAL/Parallel/internal/runtime/random.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <array>
#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

class Face_triangulation {
public:
  struct Vertex {
    Mesh_site site;
    Place place;
    Index cause; ///< The other face that is there.
  };

  struct Segment {
    Index from, to; ///< Among the vertices.
    Index cause;
  };

  explicit Face_triangulation(const Site_table& sites) : sites_(sites) {}

  /// \param is_unique whether the result must depend on the sites and segments alone, so that faces
  ///   which overlap agree. Otherwise an edge that is nearly Delaunay will do.
  /// \pre The first three `vertices` are the corners, and all are distinct.
  void run(std::size_t axis, bool is_unique) {
    axis_ = axis;
    is_unique_ = is_unique;
    collision.reset();
    turn_ = sites_.turn(axis, vertices[0].site, vertices[1].site, vertices[2].site);
    mesh.corners = {0, 1, 2};
    mesh.leaving = {0, 1, 2};
    mesh.twins.assign(3, no_index);
    mesh.labels.assign(3, no_index);
    mesh.vertex_count = 3;
    mesh.grow(0, vertices.size() - 3);
    insert_vertices();
    for (Index s = 0; s < segments.size(); ++s)
      insert_segment(s);
  }

  Buffer<Vertex> vertices; ///< Crossings of segments are appended.
  Buffer<Segment> segments;
  Editable_mesh mesh; ///< An edge on a segment has that as its label.
  /// Two other faces that meet within this one, other than at the end of a segment.
  std::optional<std::pair<Index, Index>> collision;

private:
  using Ends = std::pair<Index, Index>;

  Sign turn(Index a, Index b, Index c) const {
    if ((vertices[a].place | vertices[b].place | vertices[c].place) != face_interior)
      return ZERO;
    return turn_ * sites_.turn(axis_, vertices[a].site, vertices[b].site, vertices[c].site);
  }

  Index add_faces(std::size_t count) {
    mesh.grow(count, 0);
    return Index(mesh.size() - count);
  }

  /// Many go in rounds, each twice as dense along a curve: walks are short, and flips few.
  void insert_vertices() {
    constexpr std::size_t few = 32;
    const std::size_t count = vertices.size() - 3;
    Index last = 0;
    if (count <= few) {
      for (Index v = 3; v < vertices.size(); ++v)
        insert_vertex(v, std::exchange(last, v));
      return;
    }
    const auto points = tabulate(count, [&](std::size_t i) { return vertices[3 + i].site.at; });
    const Buffer<Index> order =
        morton_order(Rows<const double, 3>{points[0].data(), nullptr, count, 3});
    for (std::size_t stride = std::size_t(1) << bit_width(count); stride > 0; stride /= 2)
      for (std::size_t k = stride - 1; k < count; k += 2 * stride)
        insert_vertex(3 + order[k], std::exchange(last, 3 + order[k]));
  }

  void insert_vertex(Index v, Index neighbor) {
    // The walk tries the edges from a random one on, so that it cannot go in circles.
    Index entry = no_index, face = mesh.leaving[neighbor] / 3, on = no_index;
    Random_stream random(v, 0);
    for (Index c = 3 * face, left = 3; left > 0;) {
      const Sign side = c == entry ? POSITIVE : turn(mesh.corners[c], mesh.tip(c), v);
      if (side == NEGATIVE) {
        entry = mesh.twins[c];
        face = entry / 3;
        c = 3 * face + Index(random.bits() % 3);
        on = no_index;
        left = 3;
      } else {
        on = side == ZERO ? c : on;
        c = next_of_three(c);
        --left;
      }
    }
    if (on == no_index)
      mesh.split_face(face, v, add_faces(2));
    else
      split_edge(on, v);
    restore_around(v);
  }

  void split_edge(Index c, Index v) {
    const Index face = add_faces(mesh.is_border(c) ? 1 : 2);
    mesh.split_edge(c, v, face);
  }

  bool is_illegal(Index c) const {
    if (mesh.is_border(c) || mesh.labels[c] != no_index)
      return false;
    const Question question{Question::circle_side,
                            axis_,
                            {&vertices[mesh.corners[c]].site, &vertices[mesh.tip(c)].site,
                             &vertices[mesh.apex(c)].site,
                             &vertices[mesh.apex(mesh.twins[c])].site}};
    const Sign side = turn_ * (is_unique_ ? sites_.decide(question) : Site_table::likely(question));
    if (side != ZERO || !is_unique_)
      return side == POSITIVE;
    // On one circle, the diagonal goes to the lowest of the four.
    const auto is_lower = [&](const Mesh_site* a, const Mesh_site* b) {
      const Comparison_result order = sites_.compare((axis_ + 1) % 3, *a, *b);
      return (order != EQUAL ? order : sites_.compare((axis_ + 2) % 3, *a, *b)) == SMALLER;
    };
    return std::min_element(question.sites.begin(), question.sites.end(), is_lower) -
               question.sites.begin() >=
           2;
  }

  /// After `v` has been added only the edges across from it can be illegal.
  void restore_around(Index v) {
    mesh.find_around(v, [&](Index c) {
      suspects_.push_back(next_of_three(c));
      return false;
    });
    restore(false);
  }

  void restore(bool on_both_sides) {
    while (!suspects_.empty()) {
      const Index c = suspects_.back(), twin = mesh.twins[c];
      suspects_.pop_back();
      if (!is_illegal(c))
        continue;
      mesh.flip(c);
      suspects_.insert(suspects_.end(), {c, previous_of_three(twin)});
      if (on_both_sides)
        suspects_.insert(suspects_.end(), {twin, previous_of_three(c)});
    }
  }

  /// Labels the edge, if there is one.
  bool mark(Index a, Index b, Index s) {
    Index c = mesh.find_around(a, [&](Index h) { return mesh.tip(h) == b || mesh.apex(h) == b; });
    if (c == no_index)
      return false;
    c = mesh.tip(c) == b ? c : previous_of_three(c);
    mesh.labels[c] = s;
    if (!mesh.is_border(c))
      mesh.labels[mesh.twins[c]] = s;
    return true;
  }

  void insert_segment(Index s) {
    for (parts_.assign(1, {segments[s].from, segments[s].to}); !parts_.empty();) {
      const auto [a, b] = parts_.back();
      parts_.pop_back();
      if (mark(a, b, s))
        continue;
      if (const Index between = walk(a, b, s); between != b) {
        parts_.insert(parts_.end(), {{between, b}, {a, between}});
      } else {
        flip_away(a, b);
        mark(a, b, s);
        for (const auto& [from, to] : crossed_)
          suspects_.push_back(mesh.find_halfedge(from, to));
        restore(true);
      }
    }
  }

  /// Lists the edges that are `crossed_` from `a` toward `b`, up to the first vertex on the way,
  /// and returns that. One is made where another segment is crossed.
  Index walk(Index a, Index b, Index s) {
    const auto reach = [&](Index v) {
      if (v != b)
        collision.emplace(segments[s].cause, vertices[v].cause);
      return v;
    };
    Sign right = ZERO, left = ZERO;
    const Index first = mesh.find_around(a, [&](Index c) {
      return (right = turn(a, mesh.tip(c), b)) != NEGATIVE &&
             (left = turn(a, mesh.apex(c), b)) != POSITIVE;
    });
    if (right == ZERO || left == ZERO)
      return reach(right == ZERO ? mesh.tip(first) : mesh.apex(first));
    crossed_.clear();
    for (Index c = next_of_three(first);;) {
      if (const Index other = mesh.labels[c]; other != no_index)
        return reach(add_crossing(c, segments[s], segments[other]));
      crossed_.emplace_back(mesh.corners[c], mesh.tip(c));
      const Index twin = mesh.twins[c], v = mesh.apex(twin);
      const Sign side = v == b ? ZERO : turn(a, b, v);
      if (side == ZERO)
        return reach(v);
      c = side == POSITIVE ? next_of_three(twin) : previous_of_three(twin);
    }
  }

  Index add_crossing(Index c, const Segment& one, const Segment& other) {
    const auto number = [&](Index v) { return vertices[v].site.number; };
    const auto v = Index(vertices.size());
    vertices.push_back(
        {sites_.make({Recipe::two_lines,
                      {number(one.from), number(one.to), number(other.from), number(other.to)}}),
         face_interior, other.cause});
    mesh.grow(0, 1);
    split_edge(c, v);
    restore_around(v);
    return v;
  }

  /// Flips until no edge crosses the segment. `crossed_` then has the new edges.
  void flip_away(Index a, Index b) {
    for (open_.assign(crossed_.begin(), crossed_.end()), crossed_.clear(); !open_.empty();) {
      std::size_t kept = 0;
      for (Ends ends : open_) {
        const Index c = mesh.find_halfedge(ends.first, ends.second), u = mesh.apex(c),
                    w = mesh.apex(mesh.twins[c]);
        if (turn(u, ends.first, w) == POSITIVE && turn(w, ends.second, u) == POSITIVE) {
          mesh.flip(c);
          ends = {u, w};
          if (u == a || u == b || w == a || w == b || turn(a, b, u) == turn(a, b, w)) {
            crossed_.push_back(ends);
            continue;
          }
        }
        open_[kept++] = ends;
      }
      open_.resize(kept);
    }
  }

  const Site_table& sites_;
  std::size_t axis_ = 0;
  Sign turn_ = POSITIVE;
  bool is_unique_ = false;
  Buffer<Index> suspects_;
  Buffer<Ends> parts_, crossed_, open_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_FACE_TRIANGULATION_H
