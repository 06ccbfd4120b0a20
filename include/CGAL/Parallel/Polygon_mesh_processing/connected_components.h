// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The connected components of a polygon mesh.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_CONNECTED_COMPONENTS_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_CONNECTED_COMPONENTS_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/meshes/measures/components.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/Polygon_mesh_processing/connected_components.h>

#include <cstddef>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup measures
/// @{

/// Gives each face the number of its component. Components are numbered from 0, in the order of
/// their first faces.
///
/// \param mesh a model of `FaceListGraph`.
/// \param components a writable map from faces to integers.
/// \param np optional: `edge_is_constrained_map`, whose edges part components.
/// \return the number of components.
template <class PolygonMesh, class FaceComponentMap,
          class NamedParameters = parameters::Default_named_parameters>
typename boost::property_traits<FaceComponentMap>::value_type
connected_components(const PolygonMesh& mesh, FaceComponentMap components,
                     const NamedParameters& np = parameters::default_values()) {
  using Number = typename boost::property_traits<FaceComponentMap>::value_type;
  const internal::Call_scope<> scope;
  const auto list = internal::listed(faces(mesh), mesh);
  const auto found = internal::components_of(mesh, list, np);
  internal::put_all(components, list, [&](std::size_t f) { return Number(found.numbers[f]); });
  return Number(found.kept.size());
}

/// Removes all but the `count` largest components, and with them the isolated vertices. Of two that
/// are as large the first stays. What stays keeps its descriptors.
///
/// \param mesh a model of `FaceListGraph` and `MutableFaceGraph`.
/// \param count how many to keep.
/// \param np optional: `edge_is_constrained_map`; `face_size_map`, by default 1 for each face; and
///   `dry_run`, with which the faces are only written to the `output_iterator`.
/// \return the number of components removed.
template <class PolygonMesh, class NamedParameters = parameters::Default_named_parameters>
std::size_t
keep_largest_connected_components(PolygonMesh& mesh, std::size_t count,
                                  const NamedParameters& np = parameters::default_values()) {
  return internal::keep_largest_components(mesh, count, np);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_CONNECTED_COMPONENTS_H
