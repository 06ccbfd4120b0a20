// SPDX-License-Identifier: GPL-3.0-or-later
//
// A user's mesh as a `Feature_mesh`, and the way back. The user's changes only in `write`.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_EDIT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_EDIT_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/meshes/distances/triangle_tree.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>
#include <CGAL/Parallel/internal/meshes/remeshing/feature_mesh.h>
#include <CGAL/Parallel/internal/meshes/soups/orientation.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Mesh, class Parameters>
class Graph_edit {
public:
  using Point = Mesh_point<Mesh, Parameters>;

  /// All faces are selected, and the features are the borders and the constrained edges.
  Graph_edit(Mesh& graph, const Parameters& np) : graph_(graph), np_(np) {
    Indexed_graph<Mesh> indexed(graph, Twins::wanted);
    require_triangles(indexed.mesh);
    names = std::move(indexed.names);
    old_twins_ = indexed.mesh.twins;
    is_constrained_ = constrained_halfedges(names, graph, np);
    old_points_ =
        vertex_coordinates(names.vertices, writable_point_map_of(graph, np), largest_for_triangles);

    // Where surfaces touch at a vertex, each gets its own until the end.
    pinches_ = separate_fans(indexed.mesh);
    static_cast<Editable_mesh&>(mesh) = editable(std::move(indexed.mesh));
    mesh.vertex_origins = iota<Index>(names.vertices.size());
    mesh.vertex_origins.insert(mesh.vertex_origins.end(), pinches_.begin(), pinches_.end());
    mesh.points = elements_at<Vector3>(old_points_, mesh.vertex_origins);
    mesh.freedoms = filled(mesh.vertex_count, Freedom::none);
    mesh.face_origins = iota<Index>(names.faces.size());
    mesh.was_selected = filled(names.faces.size(), std::uint8_t(1));
    mesh.was_feature = tabulate(old_twins_.size(), [&](std::size_t c) {
      return std::uint8_t(mesh.is_border(Index(c)) ||
                          (!is_constrained_.empty() && is_constrained_[c] != 0));
    });
  }

  bool has_pinches() const { return !pinches_.empty(); }

  /// Once the features, the selection and the target lengths are set.
  void find_freedoms() {
    mesh.freedoms =
        tabulate(mesh.vertex_count, [&](std::size_t v) { return freedom_of(mesh, Index(v)); });
    if constexpr (has_parameter<Parameters, named::vertex_is_constrained>) {
      const auto is_fixed = get_all(parameter<named::vertex_is_constrained>(np_), names.vertices,
                                    [](bool is) { return std::uint8_t(is); });
      parallel_for(is_fixed.size(), [&](std::size_t v) {
        if (is_fixed[v] != 0)
          mesh.freedoms[v] = Freedom::none;
      });
    }
    fix_pinches(mesh, pinches_, mesh.freedoms);
  }

  /// Returns the new names. A point that has not moved is not touched.
  /// \param put_faces gets the new faces' names.
  Graph_names<Mesh> write(const std::function<void(const Buffer<Face_of<Mesh>>&)>& put_faces) {
    if (has_pinches())
      join_pinches();
    const Origins origins{std::move(mesh.vertex_origins), std::move(mesh.labels),
                          mesh.face_origins};
    const Buffer<Index> changed = indices_where(mesh.vertex_count, [&](std::size_t v) {
      return origins.vertices[v] == no_index || mesh.points[v] != old_points_[origins.vertices[v]];
    });
    Buffer<Vertex_of<Mesh>> keys(changed.size());
    return replace_in_graph<Mesh>(
        names, old_twins_, mesh, origins, graph_, [&](const Graph_names<Mesh>& now) {
          parallel_for_without_fail(keys.size(),
                                    [&](std::size_t k) { keys[k] = now.vertices[changed[k]]; });
          put_all(writable_point_map_of(graph_, np_), keys,
                  [&](std::size_t k) { return point_from<Point>(mesh.points[changed[k]]); });
          put_constraints(now, origins.halfedges);
          put_faces(now.faces);
        });
  }

  Graph_names<Mesh> names;
  Feature_mesh mesh;

private:
  void join_pinches() {
    auto first = filled(names.vertices.size(), no_index);
    const Buffer<Index>& origins = mesh.vertex_origins;
    parallel_for(origins.size(), [&](std::size_t v) {
      if (origins[v] != no_index)
        write_min(first[origins[v]], Index(v));
    });
    mesh.renumber_vertices(tabulate(origins.size(), [&](std::size_t v) {
      if (origins[v] == no_index || first[origins[v]] == v)
        return Index(v);
      mesh.leaving[v] = no_index;
      mesh.freedoms[v] = Freedom::anywhere;
      return first[origins[v]];
    }));
    mesh.compact();
  }

  void put_constraints([[maybe_unused]] const Graph_names<Mesh>& now,
                       [[maybe_unused]] const Buffer<Index>& origins) const {
    if constexpr (has_parameter<Parameters, named::edge_is_constrained>) {
      // A map may be a set, which must not keep the edges that go.
      const auto put_where = [&](const Graph_names<Mesh>& all, bool value, const auto& is_chosen) {
        const auto chosen = elements_at<Halfedge_of<Mesh>>(
            all.halfedges, indices_where(all.halfedges.size(), is_chosen));
        put_all(parameter<named::edge_is_constrained>(np_), Edge_keys<Mesh>{chosen, graph_},
                [&](std::size_t) { return value; });
      };
      const auto is_constrained = [&](std::size_t c) {
        return origins[c] != no_index && is_constrained_[origins[c]] != 0;
      };
      put_where(names, false,
                [&](std::size_t c) { return c < old_twins_[c] && is_constrained_[c] != 0; });
      for (const bool value : {false, true})
        put_where(now, value, [&](std::size_t c) {
          return mesh.names_its_edge(Index(c)) && is_constrained(c) == value;
        });
    }
  }

  Mesh& graph_;
  const Parameters& np_;
  Buffer<Index> old_twins_;
  Buffer<Vector3> old_points_;
  Buffer<std::uint8_t> is_constrained_;
  Buffer<Index> pinches_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_EDIT_H
