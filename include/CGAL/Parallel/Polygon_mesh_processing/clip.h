// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Clips and splits a triangle mesh by another, by a plane or by a box. Bad input is refused as in
/// corefinement.h.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_CLIP_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_CLIP_H

#include <CGAL/Parallel/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Parallel/internal/meshes/booleans/clippers.h>

#include <CGAL/Named_function_parameters.h>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup booleans
/// @{

/// Keeps the part of `mesh` that is inside `clipper`, and refines that.
///
/// \param mesh, clipper as for `corefine`. The second is closed.
/// \param np optional: as for `corefine`; `clip_volume`, with which a closed mesh stays closed; and
///   `use_compact_clipper`, without which an open result lacks the faces that lie on the clipper.
/// \param clipper_np optional: `vertex_point_map`; and `do_not_modify`, with which `mesh` may
/// intersect
///   itself, and is clipped as a surface.
/// \return false if a closed result would be no manifold. The two are then only corefined.
template <class TriangleMesh, class NamedParameters = parameters::Default_named_parameters,
          class ClipperParameters = parameters::Default_named_parameters>
bool clip(TriangleMesh& mesh, TriangleMesh& clipper,
          const NamedParameters& np = parameters::default_values(),
          const ClipperParameters& clipper_np = parameters::default_values()) {
  return internal::clip_graph(
      mesh, np,
      internal::second_mesh(
          clipper, clipper_np,
          !internal::parameter_or<internal::named::do_not_modify>(clipper_np, false)));
}

/// Keeps the part on the negative side of a plane. The only new vertices are where edges cross it.
/// `allow_self_intersections` stands for the clipper's `do_not_modify`.
template <class TriangleMesh, class NamedParameters = parameters::Default_named_parameters>
bool clip(TriangleMesh& mesh,
          const typename internal::Mesh_point<TriangleMesh, NamedParameters>::R::Plane_3& plane,
          const NamedParameters& np = parameters::default_values()) {
  return internal::clip_graph(mesh, np, internal::second_shape(plane, np));
}

/// The same for the part inside a box.
template <class TriangleMesh, class NamedParameters = parameters::Default_named_parameters>
bool clip(TriangleMesh& mesh,
          const typename internal::Mesh_point<TriangleMesh, NamedParameters>::R::Iso_cuboid_3& box,
          const NamedParameters& np = parameters::default_values()) {
  return internal::clip_graph(mesh, np, internal::second_shape(box, np));
}

/// Corefines the two, and doubles the edges of `mesh` that lie on `splitter`, which may be open. It
/// takes the named parameters of `clip`.
template <class TriangleMesh, class NamedParameters = parameters::Default_named_parameters,
          class SplitterParameters = parameters::Default_named_parameters>
void split(TriangleMesh& mesh, TriangleMesh& splitter,
           const NamedParameters& np = parameters::default_values(),
           const SplitterParameters& splitter_np = parameters::default_values()) {
  if (&mesh != &splitter)
    internal::split_graph(
        mesh, np,
        internal::second_mesh(
            splitter, splitter_np,
            !internal::parameter_or<internal::named::do_not_modify>(splitter_np, false)));
}

/// The same along a plane.
template <class TriangleMesh, class NamedParameters = parameters::Default_named_parameters>
void split(TriangleMesh& mesh,
           const typename internal::Mesh_point<TriangleMesh, NamedParameters>::R::Plane_3& plane,
           const NamedParameters& np = parameters::default_values()) {
  internal::split_graph(mesh, np, internal::second_shape(plane, np));
}

/// The same along the sides of a box.
template <class TriangleMesh, class NamedParameters = parameters::Default_named_parameters>
void split(TriangleMesh& mesh,
           const typename internal::Mesh_point<TriangleMesh, NamedParameters>::R::Iso_cuboid_3& box,
           const NamedParameters& np = parameters::default_values()) {
  internal::split_graph(mesh, np, internal::second_shape(box, np));
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_CLIP_H
