// SPDX-License-Identifier: GPL-3.0-or-later
//
// A user's mesh with the maps that a boolean writes to. It hides their types, so that the code
// behind it is compiled once for a type of mesh.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_GRAPH_TARGET_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_GRAPH_TARGET_H

#include <CGAL/Parallel/internal/meshes/arrangements/exact_sites.h>
#include <CGAL/Parallel/internal/meshes/arrangements/triangle_contact.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>

#include <cstddef>
#include <functional>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Mesh, class Point>
struct Graph_target {
  Graph_target() = default;

  template <class Parameters>
  Graph_target(Mesh& mesh, const Parameters& np)
      : graph(&mesh), has_own_points(has_parameter<Parameters, named::vertex_point>) {
    put_points = [map = writable_point_map_of(mesh, np)](const Buffer<Vertex_of<Mesh>>& vertices,
                                                         const Buffer<Point>& points) {
      put_all(map, vertices, [&](std::size_t v) {
        return converted_point<Map_value<std::decay_t<decltype(map)>>>(points[v]);
      });
    };
    if constexpr (has_parameter<Parameters, named::edge_is_constrained>)
      put_marks = [&mesh, map = parameter<named::edge_is_constrained>(np)](
                      const Buffer<Halfedge_of<Mesh>>& halfedges,
                      Function_ref<bool(std::size_t)> mark) {
        put_all(map, Edge_keys<Mesh>{halfedges, mesh}, mark);
      };
    if constexpr (has_parameter<Parameters, named::face_index>) {
      using Map = Parameter<named::face_index, Parameters>;
      if constexpr (std::is_convertible_v<typename boost::property_traits<Map>::category,
                                          boost::writable_property_map_tag>)
        number_faces = [&mesh, map = parameter<named::face_index>(np)] {
          put_all(map, listed(faces(mesh), mesh), [](std::size_t f) { return Map_value<Map>(f); });
        };
    }
  }

  /// Gives the `chosen` vertices the points of their sites.
  void put_sites(const User_sites<Point>& sites, const Graph_names<Mesh>& names,
                 const Buffer<Index>& vertex_sites, const Buffer<Index>& chosen) const {
    put_points(elements_at<Vertex_of<Mesh>>(names.vertices, chosen),
               tabulate(
                   chosen.size(),
                   [&](std::size_t k) { return sites.point(vertex_sites[chosen[k]]); },
                   fine_grain(chosen.size())));
  }

  Mesh* graph = nullptr;
  bool has_own_points = false; ///< Whether the user gave the map.
  std::function<void(const Buffer<Vertex_of<Mesh>>&, const Buffer<Point>&)> put_points;
  /// These two are empty without their maps.
  std::function<void(const Buffer<Halfedge_of<Mesh>>&, Function_ref<bool(std::size_t)>)> put_marks;
  std::function<void()> number_faces;
};

/// A mesh that is read as an operand, and then changed. One that the library has made has no graph.
template <class Mesh, class Point>
struct Graph_operand : Graph_target<Mesh, Point> {
  Graph_operand() = default;

  template <class Parameters>
  Graph_operand(Mesh& own, const Parameters& np, User_sites<Point>& sites)
      : Graph_target<Mesh, Point>(own, np) {
    read(own, np, sites);
    is_constrained = constrained_halfedges(names, own, np);
  }

  template <class Parameters>
  void read(const Mesh& from, const Parameters& np, User_sites<Point>& sites) {
    static_assert(std::is_same_v<Mesh_point<Mesh, Parameters>, Point>,
                  "CGAL::Parallel: both meshes have the same type of point");
    Indexed_graph<Mesh> indexed(from, Twins::wanted);
    const bool is_first = sites.given_count() == 0;
    require_triangles(indexed.mesh, is_first ? "face" : "second mesh's face");
    names = std::move(indexed.names);
    mesh = std::move(indexed.mesh);
    first_site = sites.give(
        mesh.vertex_count,
        [&, map = vertex_point_map_of(from, np)](std::size_t v) -> decltype(auto) {
          using ::get;
          return get(map, names.vertices[v]);
        },
        is_first ? "vertex" : "second mesh's vertex");
  }

  Operand operand() const { return {&mesh, first_site}; }

  Halfedge_mesh mesh; ///< As it was read.
  Index first_site = 0;
  Buffer<std::uint8_t> is_constrained; ///< For its halfedges; empty without a map.
  Graph_names<Mesh> names;             ///< Of those, and later of the refined mesh's.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_GRAPH_TARGET_H
