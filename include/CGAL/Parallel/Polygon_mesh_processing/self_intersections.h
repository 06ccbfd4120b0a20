// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The faces of a triangle mesh or soup that intersect each other.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_SELF_INTERSECTIONS_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_SELF_INTERSECTIONS_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/self_intersections.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/tags.h>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup meshes
/// @{

/// Writes the pairs of faces in `face_range` that meet in more than a vertex or an edge of both. A
/// degenerate face is paired with itself, and with no other. The pairs are CGAL's, and their order
/// depends on the input alone.
///
/// \tparam ConcurrencyTag either of CGAL's; it makes no difference.
/// \param face_range a range of the mesh's face descriptors.
/// \param mesh a model of `FaceListGraph`.
/// \param out takes `std::pair`s of face descriptors, on the calling thread.
/// \param np optional: `vertex_point_map`, `geom_traits`, and `maximum_number`, after which it
///   stops.
/// \return the end of the output.
/// \throws std::invalid_argument if a face is not a triangle, or has a NaN or infinite coordinate.
///   Nothing has been written then.
/// \complexity That of `box_self_intersection_d` on the faces' boxes.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh, class FaceRange,
          class OutputIterator, class NamedParameters = parameters::Default_named_parameters>
OutputIterator self_intersections(const FaceRange& face_range, const TriangleMesh& mesh,
                                  OutputIterator out,
                                  const NamedParameters& np = parameters::default_values()) {
  return internal::intersect_mesh(face_range, mesh, np, internal::maximum_number_of(np), out);
}

/// The same for all the faces.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh, class OutputIterator,
          class CGAL_NP_TEMPLATE_PARAMETERS>
OutputIterator self_intersections(const TriangleMesh& mesh, OutputIterator out,
                                  const CGAL_NP_CLASS& np = parameters::default_values()) {
  return internal::intersect_mesh(faces(mesh), mesh, np, internal::maximum_number_of(np), out);
}

/// Whether `self_intersections` has a pair. It stops at the first.
template <class ConcurrencyTag = Sequential_tag, class FaceRange, class TriangleMesh,
          class NamedParameters = parameters::Default_named_parameters>
bool does_self_intersect(const FaceRange& face_range, const TriangleMesh& mesh,
                         const NamedParameters& np = parameters::default_values()) {
  return internal::intersect_mesh(face_range, mesh, np, 1, internal::Any_output()).was_written;
}

/// The same for all the faces.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh,
          class CGAL_NP_TEMPLATE_PARAMETERS>
bool does_self_intersect(const TriangleMesh& mesh,
                         const CGAL_NP_CLASS& np = parameters::default_values()) {
  return internal::intersect_mesh(faces(mesh), mesh, np, 1, internal::Any_output()).was_written;
}

/// `self_intersections` for a soup, in which two triangles share an edge if they have two indices
/// in common. Triangles with the same three are no pair.
///
/// \param points a range of a kernel's 3D points.
/// \param triangles a random-access container of containers of three positions in `points`.
/// \param out takes `std::pair`s of positions in `triangles`, on the calling thread.
/// \param np optional: `point_map`, `geom_traits` and `maximum_number`.
/// \throws std::invalid_argument also if an index is out of range.
template <class ConcurrencyTag = Sequential_tag, class PointRange, class TriangleRange,
          class OutputIterator, class NamedParameters = parameters::Default_named_parameters>
OutputIterator
triangle_soup_self_intersections(const PointRange& points, const TriangleRange& triangles,
                                 OutputIterator out,
                                 const NamedParameters& np = parameters::default_values()) {
  return internal::intersect_soup(points, triangles, np, internal::maximum_number_of(np), out);
}

/// Whether `triangle_soup_self_intersections` has a pair. It stops at the first.
template <class ConcurrencyTag = Sequential_tag, class PointRange, class TriangleRange,
          class NamedParameters = parameters::Default_named_parameters>
bool does_triangle_soup_self_intersect(const PointRange& points, const TriangleRange& triangles,
                                       const NamedParameters& np = parameters::default_values()) {
  return internal::intersect_soup(points, triangles, np, 1, internal::Any_output()).was_written;
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_SELF_INTERSECTIONS_H
