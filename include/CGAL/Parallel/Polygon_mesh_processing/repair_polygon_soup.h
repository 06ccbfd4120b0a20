// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Cleans a polygon soup.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_REPAIR_POLYGON_SOUP_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_REPAIR_POLYGON_SOUP_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_calls.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/Polygon_mesh_processing/repair_polygon_soup.h>

#include <cstddef>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup soups
/// @{

/// Keeps the first of equal points, in their order, and makes the polygons name those.
///
/// \param points a random-access sequence of a kernel's 3D points, or of arrays of three numbers.
/// \param polygons a random-access container of containers of positions in `points`.
/// \param np optional: `geom_traits`, with `less_xyz_3_object()`.
/// \return the number of points removed.
/// \throws std::invalid_argument if an index is out of range, or a coordinate is NaN or infinite.
///   Nothing has changed then.
/// \complexity Expected linear for doubles and floats; else that of a sort.
template <class PointRange, class PolygonRange,
          class NamedParameters = parameters::Default_named_parameters>
std::size_t
merge_duplicate_points_in_polygon_soup(PointRange& points, PolygonRange& polygons,
                                       const NamedParameters& np = parameters::default_values()) {
  return internal::merge_soup_points(points, polygons, np);
}

/// Merges equal points, cuts each polygon where it has a point twice, and removes the polygons with
/// fewer than three corners, the repeated polygons, and the points that are left unused. Of equal
/// polygons the first stays.
///
/// \param points, polygons as for `merge_duplicate_points_in_polygon_soup`. A polygon that is a
///   `std::array` cannot be cut: it is removed if a corner repeats the one before.
/// \param np optional: `geom_traits`, `erase_all_duplicates` or `erase_policy`, and
///   `require_same_orientation`.
/// \throws std::invalid_argument as that function does.
template <class PointRange, class PolygonRange,
          class NamedParameters = parameters::Default_named_parameters>
void repair_polygon_soup(PointRange& points, PolygonRange& polygons,
                         const NamedParameters& np = parameters::default_values()) {
  internal::repair_soup(points, polygons, np);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_REPAIR_POLYGON_SOUP_H
