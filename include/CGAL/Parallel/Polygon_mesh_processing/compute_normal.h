// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The unit normals of a mesh's faces and vertices.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_COMPUTE_NORMAL_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_COMPUTE_NORMAL_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/measures/graph_normals.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/Polygon_mesh_processing/compute_normal.h>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup measures
/// @{

/// Gives each face its unit normal, or zero if it has no area. It is computed in doubles.
///
/// \param mesh a model of `FaceListGraph`, with polygons of any size.
/// \param normals a writable map from faces to vectors.
/// \param np optional: `vertex_point_map`.
/// \throws std::invalid_argument if a coordinate is NaN, infinite or above 10^144. Nothing has been
///   written then.
template <class PolygonMesh, class FaceNormalMap,
          class NamedParameters = parameters::Default_named_parameters>
void compute_face_normals(const PolygonMesh& mesh, FaceNormalMap normals,
                          const NamedParameters& np = parameters::default_values()) {
  internal::put_normals(mesh, nullptr, normals, np);
}

/// The same for the vertices. A vertex's normal is the direction from which its faces are seen
/// best, as in CGAL; zero if it has none.
template <class PolygonMesh, class VertexNormalMap,
          class NamedParameters = parameters::Default_named_parameters>
void compute_vertex_normals(const PolygonMesh& mesh, VertexNormalMap normals,
                            const NamedParameters& np = parameters::default_values()) {
  internal::put_normals(mesh, normals, nullptr, np);
}

/// Both at once.
template <class PolygonMesh, class VertexNormalMap, class FaceNormalMap,
          class NamedParameters = parameters::Default_named_parameters>
void compute_normals(const PolygonMesh& mesh, VertexNormalMap vertex_normals,
                     FaceNormalMap face_normals,
                     const NamedParameters& np = parameters::default_values()) {
  internal::put_normals(mesh, vertex_normals, face_normals, np);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_COMPUTE_NORMAL_H
