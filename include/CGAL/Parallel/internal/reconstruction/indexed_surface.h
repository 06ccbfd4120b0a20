// SPDX-License-Identifier: GPL-3.0-or-later
//
// A reconstructed surface, on its way from triples of points into a user's mesh.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_INDEXED_SURFACE_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_INDEXED_SURFACE_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/map_access.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>
#include <CGAL/Parallel/internal/meshes/halfedge/parts.h>
#include <CGAL/Parallel/internal/reconstruction/scan_triangulation.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <array>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

struct Indexed_surface {
  Halfedge_mesh mesh;
  Buffer<Vector3> points;
};

inline Polygons polygons_from(const Buffer<Index_triangle>& triangles) {
  return Polygons(
      tabulate(3 * triangles.size(), [&](std::size_t c) { return triangles[c / 3][c % 3]; }));
}

/// It has only the points that are corners.
/// \pre The triangles make an oriented manifold.
inline Indexed_surface surface_through(const Buffer<Vector3>& points,
                                       const Buffer<Index_triangle>& triangles) {
  Halfedge_mesh mesh(polygons_from(triangles), points.size());
  const Buffer<Index> used = drop_unused_vertices(mesh);
  mesh.link();
  return {std::move(mesh), elements_at<Vector3>(points, used)};
}

/// Reverses each part whose volume is negative, so that closed ones face outward.
inline void face_outward(Buffer<Index_triangle>& triangles, const Buffer<Vector3>& points) {
  Union_find parts(points.size());
  parallel_for(triangles.size(), [&](std::size_t f) {
    parts.unite(triangles[f][0], triangles[f][1]);
    parts.unite(triangles[f][0], triangles[f][2]);
  });
  const auto cones = tabulate(triangles.size(), [&](std::size_t f) {
    const Index part = parts.find(triangles[f][0]);
    const auto at = [&](std::size_t k) {
      return difference(points[triangles[f][k]], points[part]);
    };
    return Keyed<double>{dot(at(0), cross(at(1), at(2))), part};
  });
  auto volumes = filled(points.size(), 0.0);
  for (const Keyed<double>& cone : cones)
    volumes[cone.index] += cone.key;
  parallel_for(triangles.size(), [&](std::size_t f) {
    if (volumes[cones[f].index] < 0)
      std::swap(triangles[f][1], triangles[f][2]);
  });
}

/// Writes each as an array of three `std::size_t`.
template <class Output>
Output write_triangles(const Buffer<Index_triangle>& triangles, Output out) {
  for (const Index_triangle& t : triangles)
    *out++ = std::array<std::size_t, 3>{t[0], t[1], t[2]};
  return out;
}

template <class Mesh>
void add_surface(const Indexed_surface& surface, Mesh& graph) {
  auto map = writable_point_map_of(graph, parameters::default_values());
  using Point = Map_value<decltype(map)>;
  const Call_scope<Point> scope;
  put_all(map, add_to_graph(surface.mesh, graph).vertices,
          [&](std::size_t v) { return point_from<Point>(surface.points[v]); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_INDEXED_SURFACE_H
