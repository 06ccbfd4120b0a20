// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes a canonical hull into a user's polygon mesh.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_MESH_OUTPUT_H
#define CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_MESH_OUTPUT_H

#include <CGAL/Parallel/internal/hull/output/canonical_hull.h>
#include <CGAL/Parallel/internal/hull/output/mesh_elements.h>

#include <CGAL/boost/graph/helpers.h>
#include <CGAL/boost/graph/properties.h>

#include <algorithm>
#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Numbers a hull's edges in lexicographic order. Halfedge `2e` runs along edge `e` from its lower
/// vertex, and `2e + 1` back.
class Halfedge_numbers {
public:
  explicit Halfedge_numbers(const Hull_3& hull) : first_edge_(hull.vertices.size() + 1) {
    const std::size_t triangles = hull.triangles.size();
    const Buffer<Index>& border = hull.border;
    edges_ = flat_map<Edge>(triangles + border.size(), [&](std::size_t i, const auto& output) {
      const auto emit_if_rising = [&](Index from, Index to) {
        if (from < to)
          output({from, to});
      };
      if (i < triangles) {
        output({hull.triangles[i][0], hull.triangles[i][1]});
        emit_if_rising(hull.triangles[i][1], hull.triangles[i][2]);
      } else {
        emit_if_rising(border[(i - triangles + 1) % border.size()], border[i - triangles]);
      }
    });
    sort_tuples(Span<Edge>(edges_));
    parallel_for(edges_.size() + 1, [&](std::size_t e) {
      const std::size_t last = e < edges_.size() ? edges_[e][0] : hull.vertices.size();
      for (std::size_t v = e > 0 ? edges_[e - 1][0] + 1 : 0; v <= last; ++v)
        first_edge_[v] = Index(e);
    });
  }

  std::size_t edge_count() const { return edges_.size(); }

  Index operator()(Index from, Index to) const {
    const Index low = (std::min)(from, to), high = (std::max)(from, to);
    const Edge* edge = edges_.data() + first_edge_[low];
    for (Index count = first_edge_[low + 1] - first_edge_[low]; count > 1; count -= count / 2)
      edge += edge[count / 2][1] <= high ? count / 2 : 0;
    return 2 * Index(edge - edges_.data()) + (from < to ? 0 : 1);
  }

  /// For each vertex, a halfedge into it: from its lowest higher neighbour if it has one, else from
  /// its lowest neighbour. `no_index` for an isolated vertex.
  Buffer<Index> incoming() const {
    auto halfedges = tabulate(first_edge_.size() - 1, [&](std::size_t v) {
      return first_edge_[v] != first_edge_[v + 1] ? 2 * first_edge_[v] + 1 : no_index;
    });
    parallel_for(edges_.size(), [&](std::size_t e) {
      Index& halfedge = halfedges[edges_[e][1]];
      if (const Index seen = load_relaxed(halfedge); seen == no_index || seen % 2 == 0)
        write_min(halfedge, Index(2 * e));
    });
    return halfedges;
  }

  /// For each triangle, the halfedges into its three vertices.
  Buffer<Triangle> around(const Buffer<Triangle>& triangles) const {
    // The side opposite a triangle's lowest vertex is anywhere in the tables, so it is fetched
    // early.
    constexpr std::size_t lookahead = 16;
    const auto far_end = [&](std::size_t t) {
      const Triangle& v = triangles[(std::min)(t, triangles.size() - 1)];
      return (std::min)(v[1], v[2]);
    };
    return tabulate(triangles.size(), [&](std::size_t t) {
      prefetch(&first_edge_[far_end(t + 2 * lookahead)]);
      prefetch(&edges_[first_edge_[far_end(t + lookahead)]]);
      const auto [a, b, c] = triangles[t];
      return Triangle{(*this)(c, a), (*this)(a, b), (*this)(b, c)};
    });
  }

private:
  using Edge = std::array<Index, 2>;

  Buffer<Edge> edges_;
  Buffer<Index> first_edge_;
};

template <class Mesh, class Points>
void fill_empty_mesh(const Hull_3& hull, const Halfedge_numbers& number, const Points& points,
                     Mesh& mesh) {
  using Elements = Mesh_elements<Mesh>;
  const Elements elements(mesh, hull.vertices.size(), number.edge_count(), hull.triangles.size());

  const auto link = [&](Index h, Index target, Index next, const auto& face) {
    set_target(elements.halfedge_at(h), elements.vertex_at(target), mesh);
    set_next(elements.halfedge_at(h), elements.halfedge_at(next), mesh);
    set_face(elements.halfedge_at(h), face, mesh);
  };
  const Buffer<Triangle> into = number.around(hull.triangles);
  parallel_for(
      into.size(),
      [&](std::size_t t) {
        for (std::size_t k = 0; k < 3; ++k)
          link(into[t][k], hull.triangles[t][k], into[t][(k + 1) % 3], elements.face_at(t));
        set_halfedge(elements.face_at(t), elements.halfedge_at(into[t][0]), mesh);
      },
      Elements::grain);
  Buffer<Index> incoming = number.incoming();

  // On a border, CGAL's convention is that the vertex points to the border halfedge.
  const Buffer<Index>& border = hull.border;
  parallel_for(
      border.size(),
      [&](std::size_t i) {
        const Index before = border[i], v = border[(i + 1) % border.size()],
                    after = border[(i + 2) % border.size()];
        incoming[v] = number(after, v);
        link(incoming[v], v, number(v, before), boost::graph_traits<Mesh>::null_face());
      },
      Elements::grain);

  auto point_map = get(CGAL::vertex_point, mesh);
  parallel_for(
      hull.vertices.size(),
      [&](std::size_t v) {
        put(point_map, elements.vertex_at(v), points[v]);
        if (incoming[v] != no_index)
          set_halfedge(elements.vertex_at(v), elements.halfedge_at(incoming[v]), mesh);
      },
      Elements::grain);
}

/// Replaces the mesh's contents by the hull, whose vertices are at `points`. If that fails half way
/// the mesh is left empty, which is valid.
template <class Mesh, class Points>
void write_mesh(const Hull_3& hull, const Points& points, Mesh& mesh) {
  const Halfedge_numbers number(hull);
  using CGAL::clear;
  clear(mesh);
  try {
    fill_empty_mesh(hull, number, points, mesh);
  } catch (...) {
    clear(mesh);
    throw;
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_MESH_OUTPUT_H
