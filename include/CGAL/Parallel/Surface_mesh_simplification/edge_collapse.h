// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Simplification of a triangle mesh by collapsing edges.

#ifndef CGAL_PARALLEL_SURFACE_MESH_SIMPLIFICATION_EDGE_COLLAPSE_H
#define CGAL_PARALLEL_SURFACE_MESH_SIMPLIFICATION_EDGE_COLLAPSE_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/remeshing/graph_simplification.h>

#include <CGAL/Named_function_parameters.h>

namespace CGAL::Parallel::Surface_mesh_simplification {
/// \addtogroup remeshing
/// @{

/// Collapses cheap edges until `should_stop` says so of the cheapest, or none can be. The result
/// has the topology of the input and the quality of CGAL's, but other faces.
///
/// \param mesh a model of `MutableFaceGraph`, `FaceListGraph` and `HalfedgeListGraph`.
/// \param should_stop a model of `StopPredicate`. It may be asked again after it has said yes.
/// \param np optional, as in CGAL: `vertex_point_map`, `geom_traits`, `get_cost`, `get_placement`,
///   `filter`, `edge_is_constrained_map` and `visitor`. All that is your own is called on the
///   calling thread.
/// \return how many edges have gone.
/// \throws std::invalid_argument before anything changes, for a face that is no triangle, or a
///   coordinate that is NaN, infinite or above 10^72.
/// \complexity Nearly linear in the edges, if few meet at a vertex.
template <class TriangleMesh, class StopPredicate,
          class NamedParameters = parameters::Default_named_parameters>
int edge_collapse(TriangleMesh& mesh, const StopPredicate& should_stop,
                  const NamedParameters& np = parameters::default_values()) {
  namespace I = ::CGAL::Parallel::internal;
  const I::Call_scope<I::Mesh_point<TriangleMesh, NamedParameters>> scope;
  return int(
      I::Graph_simplifier<TriangleMesh, StopPredicate, NamedParameters>(mesh, should_stop, np)
          .run());
}

/// @}
} // namespace CGAL::Parallel::Surface_mesh_simplification

#endif // CGAL_PARALLEL_SURFACE_MESH_SIMPLIFICATION_EDGE_COLLAPSE_H
