// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Cuts the triangles of a soup where they meet each other.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_AUTOREFINEMENT_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_AUTOREFINEMENT_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/booleans/autorefinement.h>

#include <CGAL/Named_function_parameters.h>

#include <cstddef>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup booleans
/// @{

namespace Autorefinement {

/// A visitor of `autorefine_triangle_soup` that does nothing, to derive from. Its arguments are a
/// count, or a triangle's position afterwards and that of its origin before.
struct Default_visitor {
  void number_of_output_triangles(std::size_t) {}          ///< Is called first.
  void verbatim_triangle_copy(std::size_t, std::size_t) {} ///< Of one that meets no other.
  void new_subtriangle(std::size_t, std::size_t) {}        ///< Of any other.
  void delete_triangle(std::size_t) {}                     ///< Of one without area.
};

} // namespace Autorefinement

/// Refines a soup until two triangles meet only in corners that both name, or are the same. It is
/// CGAL 6's function, and works with CGAL 5 too.
///
/// New points are appended, and of equal points the first is used. Triangles without area go. Those
/// that meet no other come first. With doubles the new points are rounded, so tiny intersections
/// may remain.
///
/// \param points a random-access sequence of a kernel's 3D points, or of arrays of three doubles.
/// \param triangles a random-access sequence of containers of three positions in `points`.
/// \param np optional: `point_map`; `visitor`; and where CGAL has it
/// `apply_iterative_snap_rounding`,
///   with `snap_grid_size` and `number_of_iterations`.
/// \return false if snap rounding was asked for, and intersections remain.
/// \throws std::invalid_argument if a polygon is no triangle, an index is out of range, or a
///   coordinate is NaN, infinite or above 10^72. Nothing has changed then.
template <class PointRange, class TriangleRange,
          class NamedParameters = parameters::Default_named_parameters>
bool autorefine_triangle_soup(PointRange& points, TriangleRange& triangles,
                              const NamedParameters& np = parameters::default_values()) {
  return internal::autorefine_soup(points, triangles, np);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_AUTOREFINEMENT_H
