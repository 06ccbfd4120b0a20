// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Isotropic remeshing.
///
/// Both functions refuse, before anything changes: with `std::invalid_argument`, a face that is no
/// triangle, a coordinate that is NaN, infinite or above 10^72, and a senseless length; with
/// `std::length_error`, a length that makes more faces than can be numbered.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_REMESH_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_REMESH_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/remeshing/graph_remeshing.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/Polygon_mesh_processing/remesh.h>

#include <iterator>
#include <type_traits>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup remeshing
/// @{

/// Remeshes some faces so that their edges are about as long as `sizing` says. Each iteration
/// splits long edges, collapses short ones, flips edges, relaxes the vertices, and projects them
/// onto the input. The result has the quality of CGAL's, but other faces. Vertices that stay keep
/// their descriptors.
///
/// \param range of faces of `mesh`.
/// \param sizing a length, or a model of `PMPSizingField`. With 0 nothing is split or collapsed.
/// \param mesh a model of `MutableFaceGraph`, `FaceListGraph` and `HalfedgeListGraph`.
/// \param np optional, as in CGAL: `vertex_point_map`, `number_of_iterations`,
///   `edge_is_constrained_map`, `vertex_is_constrained_map`, `face_patch_map`,
///   `protect_constraints`, `collapse_constraints`, `relax_constraints`,
///   `number_of_relaxation_steps`, `projection_functor`, `allow_move_functor`, `do_split`,
///   `do_collapse`, `do_flip` and `do_project`. Functors are called on the calling thread.
/// \complexity Nearly linear in the faces of the mesh and of the result.
template <class PolygonMesh, class FaceRange, class Sizing,
          class NamedParameters = parameters::Default_named_parameters>
void isotropic_remeshing(const FaceRange& range, Sizing&& sizing, PolygonMesh& mesh,
                         const NamedParameters& np = parameters::default_values()) {
  if (std::begin(range) != std::end(range))
    ::CGAL::Parallel::internal::with_remesher(mesh, sizing, np,
                                              [&](auto& remesher) { remesher.remesh(range); });
}

/// Halves some edges until no piece is too long, and their faces with them. The new vertices are
/// CGAL's.
///
/// \param range of edges of `mesh`.
/// \param sizing the longest length that stays, or a model of `PMPSizingField`.
/// \param mesh as for `isotropic_remeshing`.
/// \param np optional: `vertex_point_map`, `edge_is_constrained_map` and `face_patch_map`.
template <class PolygonMesh, class EdgeRange, class Sizing,
          class NamedParameters = parameters::Default_named_parameters>
void split_long_edges(const EdgeRange& range, Sizing&& sizing, PolygonMesh& mesh,
                      const NamedParameters& np = parameters::default_values()) {
  namespace I = ::CGAL::Parallel::internal;
  I::with_remesher(mesh, sizing, np, [&](auto& remesher) {
    remesher.split_edges(range, std::is_convertible_v<Sizing, double> ? 1 : I::longest_ratio);
  });
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_REMESH_H
