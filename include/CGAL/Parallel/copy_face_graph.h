// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Copies a mesh or a 2D triangulation into a mesh.

#ifndef CGAL_PARALLEL_COPY_FACE_GRAPH_H
#define CGAL_PARALLEL_COPY_FACE_GRAPH_H

#include <CGAL/Parallel/internal/meshes/halfedge/graph_copy.h>

#include <CGAL/Named_function_parameters.h>

namespace CGAL::Parallel {
/// \addtogroup soups
/// @{

/// Adds a copy of `source` to `target`, with the vertices, edges and faces in the source's order.
/// Isolated vertices are copied too.
///
/// \param source a model of `FaceListGraph`. A 2D triangulation is one once CGAL's graph traits for
///   it are included.
/// \param target a model of `MutableFaceGraph`, of any kernel.
/// \param source_np optional: `vertex_point_map`, `vertex_to_vertex_map`,
///   `halfedge_to_halfedge_map`, `face_to_face_map`, and the output iterators of those names.
/// \param target_np optional: `vertex_point_map`.
template <class SourceMesh, class TargetMesh,
          class SourceParameters = parameters::Default_named_parameters,
          class TargetParameters = parameters::Default_named_parameters>
void copy_face_graph(const SourceMesh& source, TargetMesh& target,
                     const SourceParameters& source_np = parameters::default_values(),
                     const TargetParameters& target_np = parameters::default_values()) {
  internal::copy_graph(source, target, source_np, target_np);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_COPY_FACE_GRAPH_H
