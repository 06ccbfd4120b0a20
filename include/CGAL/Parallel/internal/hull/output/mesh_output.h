// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes a canonical hull into a user's polygon mesh.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_MESH_OUTPUT_H
#define CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_MESH_OUTPUT_H

#include <CGAL/Parallel/internal/hull/output/canonical_hull.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>

#include <CGAL/boost/graph/helpers.h>
#include <CGAL/boost/graph/properties.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

/// Replaces the mesh's contents by the hull, whose vertices are at `points`. If that fails half way
/// the mesh is left empty, which is valid.
template <class Mesh, class Points>
void write_mesh(const Hull_3& hull, const Points& points, Mesh& graph) {
  Halfedge_mesh mesh(
      Polygons(tabulate(3 * hull.triangles.size(),
                        [&](std::size_t c) { return hull.triangles[c / 3][c % 3]; })),
      hull.vertices.size());
  mesh.link();
  using CGAL::clear;
  clear(graph);
  try {
    put_all(get(CGAL::vertex_point, graph), add_to_graph(mesh, graph).vertices,
            [&](std::size_t v) -> decltype(auto) { return points[v]; });
  } catch (...) {
    clear(graph);
    throw;
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_MESH_OUTPUT_H
