// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Orients a polygon soup, and makes it a manifold.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_ORIENT_POLYGON_SOUP_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_ORIENT_POLYGON_SOUP_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_calls.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/Polygon_mesh_processing/orient_polygon_soup.h>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup soups
/// @{

/// Reverses polygons to agree with the first of their connected part, and appends copies of the
/// points at which the soup is no oriented manifold. The result is CGAL's, index for index.
///
/// \param points a random-access sequence.
/// \param polygons a random-access container of containers of positions in `points`.
/// \param np optional: a `visitor`, which is called on the calling thread, before the soup changes.
/// \return whether no point was copied.
/// \throws std::invalid_argument if an index is out of range, or a coordinate is NaN or infinite.
///   Nothing has changed then.
/// \complexity Nearly linear. A part that cannot be oriented is walked by one thread.
template <class PointRange, class PolygonRange,
          class NamedParameters = parameters::Default_named_parameters>
bool orient_polygon_soup(PointRange& points, PolygonRange& polygons,
                         const NamedParameters& np = parameters::default_values()) {
  return internal::orient_soup(points, polygons, np);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_ORIENT_POLYGON_SOUP_H
