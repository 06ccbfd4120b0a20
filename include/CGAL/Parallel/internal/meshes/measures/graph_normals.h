// SPDX-License-Identifier: GPL-3.0-or-later
//
// The normals of a user's mesh.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_GRAPH_NORMALS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_GRAPH_NORMALS_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_input.h>
#include <CGAL/Parallel/internal/meshes/measures/normals.h>

#include <cstddef>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// A map may be `nullptr`, if those normals are not wanted.
template <class Mesh, class Vertex_map, class Face_map, class Parameters>
void put_normals(const Mesh& graph, [[maybe_unused]] Vertex_map vertex_map,
                 [[maybe_unused]] Face_map face_map, const Parameters& np) {
  const auto point_map = vertex_point_map_of(graph, np);
  const Call_scope<Map_value<std::decay_t<decltype(point_map)>>> scope;
  const Indexed_graph<Mesh> indexed(graph, Twins::unwanted);
  const Graph_names<Mesh>& names = indexed.names;
  const Buffer<Vector3> points = vertex_coordinates(names.vertices, point_map, largest_moderate);
  const Buffer<Vector3> of_faces = face_normals(indexed.mesh, points);
  const auto write = [](auto map, const auto& keys, const Buffer<Vector3>& normals) {
    put_all(map, keys,
            [&](std::size_t i) { return point_from<Map_value<decltype(map)>>(normals[i]); });
  };

  if constexpr (!std::is_null_pointer_v<Face_map>)
    write(face_map, names.faces, of_faces);
  if constexpr (!std::is_null_pointer_v<Vertex_map>) {
    // In the graph's own order, by which ties go.
    const Numbering<Face_of<Mesh>> number_of(names.faces);
    const auto for_each_corner = [&](Index v, const auto& visit) {
      const Halfedge_of<Mesh> first = halfedge(names.vertices[v], graph);
      for (auto h = first; first != boost::graph_traits<Mesh>::null_halfedge();) {
        if (const Index f = number_of(face(h, graph)); f != no_index) {
          Index c = indexed.mesh.first(f);
          while (indexed.mesh.corners[c] != v)
            ++c;
          visit(c);
        }
        if (h = opposite(next(h, graph), graph); h == first)
          break;
      }
    };
    write(vertex_map, names.vertices,
          vertex_normals(indexed.mesh, points, of_faces, for_each_corner));
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_GRAPH_NORMALS_H
