// SPDX-License-Identifier: GPL-3.0-or-later
//
// Tells the sizing fields of CGAL 6 from a user's own, without including them.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_SIZING_FIELDS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_SIZING_FIELDS_H

namespace CGAL::Polygon_mesh_processing {
template <class PolygonMesh, class VPMap>
class Uniform_sizing_field;
template <class PolygonMesh, class VPMap>
class Adaptive_sizing_field;
} // namespace CGAL::Polygon_mesh_processing

namespace CGAL::Parallel::internal {

template <class Field>
inline constexpr bool is_uniform_field = false;
template <class Mesh, class Map>
inline constexpr bool
    is_uniform_field<::CGAL::Polygon_mesh_processing::Uniform_sizing_field<Mesh, Map>> = true;

/// This assumes that an edge's target is the lesser of the sizes at its ends.
template <class Field>
inline constexpr bool is_adaptive_field = false;
template <class Mesh, class Map>
inline constexpr bool
    is_adaptive_field<::CGAL::Polygon_mesh_processing::Adaptive_sizing_field<Mesh, Map>> = true;

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_SIZING_FIELDS_H
