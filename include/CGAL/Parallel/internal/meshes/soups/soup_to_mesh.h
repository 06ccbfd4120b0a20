// SPDX-License-Identifier: GPL-3.0-or-later
//
// Adds a user's soup to a user's mesh.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_TO_MESH_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_TO_MESH_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_ranges.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

template <class Points, class Range, class Mesh, class Soup_parameters, class Mesh_parameters>
void add_soup_to_graph(const Points& point_range, const Range& range, Mesh& graph,
                       const Soup_parameters& soup_np, const Mesh_parameters& mesh_np) {
  auto map = writable_point_map_of(graph, mesh_np);
  using Point = Map_value<decltype(map)>;
  const Call_scope<Point, Input_point<Points, Soup_parameters>> scope;
  const auto input = input_points(point_range, soup_np);
  const auto points = input.values();
  Halfedge_mesh mesh(polygons_of(range, points.size()), points.size());
  check_finite_points(points);
  if (const auto fault = link_checked(mesh, Touching_fans::allowed))
    refuse_element(fault->noun, fault->position,
                   std::string(fault->cause) + "; repair and orient the soup first");

  const Graph_names<Mesh> names = add_to_graph(mesh, graph);
  put_all(map, names.vertices, [&](std::size_t v) { return converted_point<Point>(points[v]); });
  const Buffer<Index> positions = iota<Index>((std::max)(mesh.vertex_count, mesh.size()));
  report_pairs<named::point_to_vertex_map, named::point_to_vertex_output_iterator>(
      soup_np, Span<const Index>(positions.data(), mesh.vertex_count),
      [&](std::size_t v) { return names.vertices[v]; });
  report_pairs<named::polygon_to_face_map, named::polygon_to_face_output_iterator>(
      soup_np, Span<const Index>(positions.data(), mesh.size()),
      [&](std::size_t f) { return names.faces[f]; });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_TO_MESH_H
