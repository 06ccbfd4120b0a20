// SPDX-License-Identifier: GPL-3.0-or-later
//
// Tells a `PMPCorefinementVisitor` of what has been done. The work is done by all threads at once,
// so the calling thread tells of it afterwards, each pair of "before" and "after" in turn.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_VISITOR_EVENTS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_VISITOR_EVENTS_H

#include <CGAL/Parallel/internal/meshes/booleans/graph_target.h>
#include <CGAL/Parallel/internal/meshes/booleans/surface.h>

#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// For a call without a visitor.
struct No_visitor {};

/// \param names of the meshes as they were read.
template <class Mesh, class Visitor>
void tell_of_points(const Arrangement& arrangement, const std::array<Mesh*, 2>& graphs,
                    const std::array<const Graph_names<Mesh>*, 2>& names, Visitor& visitor) {
  const Buffer<Face_contact>& contacts = arrangement.contacts;
  const auto overlaps = std::size_t(std::count_if(
      contacts.begin(), contacts.end(), [](const Face_contact& c) { return c.size > 2; }));
  visitor.start_handling_intersection_of_coplanar_faces(overlaps);
  for (std::size_t k = 0; k < overlaps; ++k)
    visitor.intersection_of_coplanar_faces_step();
  visitor.end_handling_intersection_of_coplanar_faces();

  visitor.start_handling_edge_face_intersections(contacts.size());
  std::size_t told = 0; // Site_table are numbered by their first contacts.
  for (std::size_t c = 0; c < contacts.size(); ++c) {
    visitor.edge_face_intersections_step();
    for (std::size_t point = 0; point < contacts[c].size && graphs[1] != nullptr; ++point) {
      if (arrangement.site_of(c, point) != arrangement.sites.given_count() + told)
        continue;
      // Along an edge, or into a vertex.
      const auto halfedge_in = [&](std::size_t role) {
        const Place place = contacts[c].place(point, role);
        const Index k = place == edge_place(0) || place == 2   ? 0
                        : place == edge_place(1) || place == 4 ? 1
                                                               : 2;
        return names[role]->halfedges[3 * contacts[c].faces[role] + k];
      };
      const std::size_t e = contacts[c].place(point, 0) == face_interior ? 1 : 0;
      visitor.intersection_point_detected(
          told++, int(count_bits(contacts[c].place(point, 1 - e))) - 1, halfedge_in(e),
          halfedge_in(1 - e), *graphs[e], *graphs[1 - e],
          count_bits(contacts[c].place(point, e)) == 1, false);
    }
  }
  visitor.end_handling_edge_face_intersections();
}

template <class Mesh, class Visitor>
void tell_of_refinement(const Refinement& own, std::size_t first_made_site,
                        const Graph_names<Mesh>& names, Mesh& graph, Visitor& visitor) {
  const Origins& origins = own.origins;
  for (std::size_t v = own.old_vertex_count; v < own.sites.size(); ++v)
    visitor.new_vertex_added(own.sites[v] - first_made_site, names.vertices[v], graph);

  const Buffer<Index>& pieces = own.edge_pieces;
  for (std::size_t first = 0, last = 0; first < pieces.size(); first = ++last) {
    while (last + 1 < pieces.size() &&
           origins.halfedges[pieces[last + 1]] == origins.halfedges[pieces[first]])
      ++last;
    visitor.before_edge_split(names.halfedges[pieces[last]], graph);
    for (std::size_t k = first; k < last; ++k)
      visitor.edge_split(names.halfedges[pieces[k]], graph);
    visitor.after_edge_split();
  }

  const Buffer<Index> added =
      indices_where(origins.faces.size(), [&](std::size_t f) { return origins.faces[f] != f; });
  const auto begins_a_face = [&](std::size_t k) {
    return k == 0 || origins.faces[added[k]] != origins.faces[added[k - 1]];
  };
  const auto tell_of_inner_edges = [&](Index f) {
    for (Index c = 3 * f; c < 3 * f + 3; ++c)
      if (origins.halfedges[c] == no_index && own.mesh.names_its_edge(c))
        visitor.add_retriangulation_edge(names.halfedges[c], graph);
  };
  visitor.start_triangulating_faces(indices_where(added.size(), begins_a_face).size());
  for (std::size_t k = 0; k < added.size(); ++k) {
    if (begins_a_face(k)) {
      visitor.triangulating_faces_step();
      visitor.before_subface_creations(names.faces[origins.faces[added[k]]], graph);
      tell_of_inner_edges(origins.faces[added[k]]);
    }
    visitor.before_subface_created(graph);
    visitor.after_subface_created(names.faces[added[k]], graph);
    tell_of_inner_edges(added[k]);
    if (k + 1 == added.size() || begins_a_face(k + 1))
      visitor.after_subface_creations(graph);
  }
  visitor.end_triangulating_faces();
}

/// A vertex of one of a result's parts.
struct Part_vertex {
  Index part, vertex;
};

/// Tells of each element that has not kept its descriptor, and comes from a user's mesh.
template <class Mesh, class Point, class Visitor>
void tell_of_copies(const Result_mesh& result, const Buffer<Part_vertex>& vertex_origins,
                    const std::array<const Graph_operand<Mesh, Point>*, 2>& parts,
                    const Graph_names<Mesh>& names, Mesh& graph, Visitor& visitor) {
  const auto is_copied = [&](const Graph_operand<Mesh, Point>& part, auto list, std::size_t from,
                             std::size_t to) {
    return part.graph != nullptr &&
           (part.graph != &graph || (part.names.*list)[from] != (names.*list)[to]);
  };
  for (std::size_t v = 0; v < vertex_origins.size(); ++v) {
    const auto [p, from] = vertex_origins[v];
    if (is_copied(*parts[p], &Graph_names<Mesh>::vertices, from, v)) {
      visitor.before_vertex_copy(parts[p]->names.vertices[from], *parts[p]->graph, graph);
      visitor.after_vertex_copy(parts[p]->names.vertices[from], *parts[p]->graph, names.vertices[v],
                                graph);
    }
  }
  for (Index c = 0; c < result.halfedge_origins.size(); ++c) {
    const Index from = result.halfedge_origins[c], twin = result.mesh.twins[c];
    const auto &part = *parts[result.part_of(c / 3)],
               &other = *parts[result.part_of((twin == no_index ? c : twin) / 3)];
    if (twin < c || !is_copied(part, &Graph_names<Mesh>::halfedges, from, c))
      continue;
    const Halfedge_of<Mesh> source = part.names.halfedges[from];
    if (part.graph == &graph) {
      visitor.before_edge_duplicated(source, graph);
      visitor.after_edge_duplicated(source, names.halfedges[c], graph);
    } else if (&part != &other && other.graph != nullptr) {
      visitor.intersection_edge_copy(
          source, *part.graph,
          opposite(other.names.halfedges[result.halfedge_origins[twin]], *other.graph),
          *other.graph, names.halfedges[c], graph);
    } else {
      visitor.before_edge_copy(source, *part.graph, graph);
      visitor.after_edge_copy(source, *part.graph, names.halfedges[c], graph);
    }
  }
  for (std::size_t f = 0; f < result.mesh.size(); ++f) {
    const auto& part = *parts[result.part_of(f)];
    if (const Index from = result.halfedge_origins[3 * f] / 3;
        is_copied(part, &Graph_names<Mesh>::faces, from, f)) {
      visitor.before_face_copy(part.names.faces[from], *part.graph, graph);
      visitor.after_face_copy(part.names.faces[from], *part.graph, names.faces[f], graph);
    }
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_VISITOR_EVENTS_H
