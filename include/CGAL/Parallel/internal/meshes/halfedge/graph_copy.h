// SPDX-License-Identifier: GPL-3.0-or-later
//
// Copies one user's mesh into another, link for link.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_COPY_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_COPY_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>

#include <cstddef>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Source, class Target, class From_parameters, class To_parameters>
void copy_graph(const Source& from, Target& to, const From_parameters& from_np,
                const To_parameters& to_np) {
  using From = boost::graph_traits<Source>;
  using To = boost::graph_traits<Target>;
  const auto from_points = vertex_point_map_of(from, from_np);
  auto to_points = writable_point_map_of(to, to_np);
  using Point = Map_value<decltype(to_points)>;
  const Call_scope<Map_value<std::decay_t<decltype(from_points)>>, Point> scope;

  const auto vertex_list = listed(vertices(from), from);
  const auto face_list = listed(faces(from), from);
  const auto edge_list = listed(edges(from), from);
  check_indexable(2 * std::uintmax_t(edge_list.size()), "halfedges");
  const auto halfedge_list = tabulate(2 * edge_list.size(), [&](std::size_t h) {
    const Halfedge_of<Source> first = halfedge(edge_list[h / 2], from);
    return h % 2 == 0 ? first : opposite(first, from);
  });
  const Numbering<Vertex_of<Source>> vertex_number(vertex_list);
  const Numbering<Halfedge_of<Source>> halfedge_number(halfedge_list);
  const Numbering<Face_of<Source>> face_number(face_list);
  const auto points = tabulate(vertex_list.size(), [&](std::size_t v) {
    using ::get;
    return converted_point<Point>(get(from_points, vertex_list[v]));
  });

  // Numbers first, since only a `Surface_mesh` is written by several threads.
  struct Links {
    Index target, next, face;
  };
  const auto links = tabulate(halfedge_list.size(), [&](std::size_t i) {
    const Halfedge_of<Source>& h = halfedge_list[i];
    const Face_of<Source> f = face(h, from);
    return Links{vertex_number(target(h, from)), halfedge_number(next(h, from)),
                 f == From::null_face() ? no_index : face_number(f)};
  });
  const auto of_vertices = tabulate(vertex_list.size(), [&](std::size_t v) {
    const Halfedge_of<Source> h = halfedge(vertex_list[v], from);
    return h == From::null_halfedge() ? no_index : halfedge_number(h);
  });
  const auto of_faces = tabulate(face_list.size(), [&](std::size_t f) {
    return halfedge_number(halfedge(face_list[f], from));
  });

  const New_elements<Target> made(to, vertex_list.size(), edge_list.size(), face_list.size());
  const auto for_each = [](std::size_t size, const auto& body) {
    parallel_for_without_fail(size, body, New_elements<Target>::grain);
  };
  for_each(links.size(), [&](std::size_t h) {
    set_target(made.halfedge_at(h), made.vertex_at(links[h].target), to);
    set_next(made.halfedge_at(h), made.halfedge_at(links[h].next), to);
    set_face(made.halfedge_at(h),
             links[h].face == no_index ? To::null_face() : made.face_at(links[h].face), to);
  });
  for_each(of_faces.size(), [&](std::size_t f) {
    set_halfedge(made.face_at(f), made.halfedge_at(of_faces[f]), to);
  });
  for_each(of_vertices.size(), [&](std::size_t v) {
    set_halfedge(
        made.vertex_at(v),
        of_vertices[v] == no_index ? To::null_halfedge() : made.halfedge_at(of_vertices[v]), to);
  });

  const auto new_vertex = [&](std::size_t v) { return made.vertex_at(v); };
  put_all(to_points, tabulate(points.size(), new_vertex),
          [&](std::size_t v) -> const Point& { return points[v]; });
  report_pairs<named::vertex_to_vertex_map, named::vertex_to_vertex_output_iterator>(
      from_np, vertex_list, new_vertex);
  report_pairs<named::halfedge_to_halfedge_map, named::halfedge_to_halfedge_output_iterator>(
      from_np, halfedge_list, [&](std::size_t h) { return made.halfedge_at(h); });
  report_pairs<named::face_to_face_map, named::face_to_face_output_iterator>(
      from_np, face_list, [&](std::size_t f) { return made.face_at(f); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_COPY_H
