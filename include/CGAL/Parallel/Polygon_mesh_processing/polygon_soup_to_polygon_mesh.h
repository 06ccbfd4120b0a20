// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Makes a polygon mesh of a soup.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_POLYGON_SOUP_TO_POLYGON_MESH_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_POLYGON_SOUP_TO_POLYGON_MESH_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_calls.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_to_mesh.h>

#include <CGAL/Named_function_parameters.h>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup soups
/// @{

/// Whether the polygons make an oriented manifold: each has three or more distinct corners, no two
/// run along an edge in the same direction, and those around a point form one fan.
///
/// \param polygons a range of ranges of integers.
/// \throws std::invalid_argument if one is negative, or more than `Index` can hold.
template <class PolygonRange>
bool is_polygon_soup_a_polygon_mesh(const PolygonRange& polygons) {
  return internal::is_soup_a_mesh(polygons);
}

/// Adds a vertex for each point and a face for each polygon. The elements have CGAL's order.
///
/// \param points a range of a kernel's 3D points, or of arrays of three numbers.
/// \param polygons a range of ranges of positions in `points`.
/// \param mesh a model of `MutableFaceGraph`. A `Surface_mesh` is filled in parallel.
/// \param soup_np optional: `point_map` and, where CGAL has them, `point_to_vertex_map`,
///   `polygon_to_face_map` and their output iterators.
/// \param mesh_np optional: `vertex_point_map`.
/// \throws std::invalid_argument naming a polygon or point, if the soup is no mesh, an index is out
///   of range, or a coordinate is NaN or infinite. `mesh` is then unchanged.
template <class PolygonMesh, class PointRange, class PolygonRange,
          class SoupParameters = parameters::Default_named_parameters,
          class MeshParameters = parameters::Default_named_parameters>
void polygon_soup_to_polygon_mesh(const PointRange& points, const PolygonRange& polygons,
                                  PolygonMesh& mesh,
                                  const SoupParameters& soup_np = parameters::default_values(),
                                  const MeshParameters& mesh_np = parameters::default_values()) {
  internal::add_soup_to_graph(points, polygons, mesh, soup_np, mesh_np);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_POLYGON_SOUP_TO_POLYGON_MESH_H
