// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads any `FaceListGraph` into the indexed mesh.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_INPUT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_INPUT_H

#include <CGAL/Parallel/internal/input/faces.h>
#include <CGAL/Parallel/internal/input/map_access.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/meshes/halfedge/halfedge_mesh.h>
#include <CGAL/Parallel/internal/meshes/halfedge/numbering.h>

#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// What a user's mesh calls the elements of an indexed one.
template <class Mesh>
struct Graph_names {
  Buffer<Vertex_of<Mesh>> vertices;
  Buffer<Halfedge_of<Mesh>> halfedges;
  Buffer<Face_of<Mesh>> faces;
};

template <class Mesh, class Parameters>
using Mesh_point = Map_value<decltype(vertex_point_map_of(std::declval<const Mesh&>(),
                                                          std::declval<const Parameters&>()))>;

enum class Twins { unwanted, wanted };

/// Vertices and faces are numbered in the graph's order. A face begins at the target of its
/// halfedge.
template <class Mesh>
struct Indexed_graph {
  Indexed_graph(const Mesh& graph, Twins twins)
      : Indexed_graph(graph, twins,
                      {listed(vertices(graph), graph), {}, listed(faces(graph), graph)}) {}

  /// \param order all vertices and faces, as they are to be numbered instead.
  Indexed_graph(const Mesh& graph, Twins twins, Graph_names<Mesh> order)
      : names(std::move(order)),
        mesh(Polygons(names.faces.size(),
                      [&](std::size_t f) {
                        const auto first = halfedge(names.faces[f], graph);
                        std::size_t degree = 1;
                        for (auto h = next(first, graph); h != first; h = next(h, graph))
                          ++degree;
                        return degree;
                      }),
             names.vertices.size()) {
    const Numbering<Vertex_of<Mesh>> number_of(names.vertices);
    if (twins == Twins::wanted)
      names.halfedges.resize(mesh.corners.size());
    parallel_for(mesh.size(), [&](std::size_t f) {
      auto h = halfedge(names.faces[f], graph);
      for (Index c = mesh.first(f), last = mesh.first(f + 1); c < last; ++c) {
        mesh.corners[c] = number_of(target(h, graph));
        h = next(h, graph);
        if (twins == Twins::wanted)
          names.halfedges[c] = h;
      }
    });
    if (twins == Twins::wanted) {
      const Numbering<Halfedge_of<Mesh>> corner_of(names.halfedges);
      mesh.twins = tabulate(mesh.corners.size(), [&](std::size_t c) {
        return corner_of(opposite(names.halfedges[c], graph));
      });
    }
  }

  Graph_names<Mesh> names; ///< It has halfedges only with the twins.
  Halfedge_mesh mesh;
};

inline void require_triangles(const Polygons& polygons, const char* noun = "face") {
  if (!polygons.has_only_triangles())
    refuse_element(
        noun,
        find_first(0, polygons.size(), [&](std::size_t f) { return polygons.degree(f) != 3; }),
        "is not a triangle");
}

/// The edge of each halfedge, as the key of an edge map.
template <class Mesh>
struct Edge_keys {
  std::size_t size() const { return halfedges.size(); }
  auto operator[](std::size_t c) const { return edge(halfedges[c], graph); }

  const Buffer<Halfedge_of<Mesh>>& halfedges;
  const Mesh& graph;
};

/// For each halfedge whether the `edge_is_constrained_map` has its edge. Empty without that map.
template <class Mesh, class Parameters>
Buffer<std::uint8_t> constrained_halfedges([[maybe_unused]] const Graph_names<Mesh>& names,
                                           [[maybe_unused]] const Mesh& graph,
                                           [[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, named::edge_is_constrained>)
    return get_all(parameter<named::edge_is_constrained>(np),
                   Edge_keys<Mesh>{names.halfedges, graph},
                   [](bool is) { return std::uint8_t(is); });
  else
    return {};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_INPUT_H
