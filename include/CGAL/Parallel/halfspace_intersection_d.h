// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The vertices of an intersection of half-spaces in any dimension.

#ifndef CGAL_PARALLEL_HALFSPACE_INTERSECTION_D_H
#define CGAL_PARALLEL_HALFSPACE_INTERSECTION_D_H

#include <CGAL/Parallel/internal/polytopes/polar_polytope.h>

#include <vector>

namespace CGAL::Parallel {
/// \addtogroup intersections
/// @{

namespace internal {

template <class Range, class Point>
auto polar_vertices(const Range& halfspaces, const Point* inside) {
  using Vertex = typename Vertex_of_row<Coefficients<Range_value<Range>>>::type;
  return with_polar_polytope(std::begin(halfspaces), std::end(halfspaces), inside,
                             [](const auto& polytope) {
                               std::vector<Vertex> vertices(polytope.vertex_count());
                               parallel_for(vertices.size(), [&](std::size_t v) {
                                 vertices[v] = Point_construction<Vertex>::make(polytope.vertex(v));
                               });
                               return vertices;
                             });
}

} // namespace internal

/// The vertices of the polytope in which a.x + b <= 0 for all `halfspaces`, each once. Which there
/// are is decided exactly; with doubles their coordinates are rounded.
///
/// \tparam HalfspaceRange a model of `ConstRange`.
/// \param halfspaces a range of `Line_2`, `Plane_3` or `Hyperplane_d`, meaning their negative
///   sides, or of arrays or vectors of the coefficients of a and then b. They have 2 to 16
///   dimensions.
/// \return a `std::vector` of coordinates: `std::array`s for lines, planes and arrays, and else
///   `std::vector`s.
/// \throws std::invalid_argument if the intersection is empty, flat or unbounded, or if a
///   half-space is degenerate, not finite or of another dimension. The message says which.
/// \complexity That of `convex_hull_d`, and a linear program.
template <class HalfspaceRange>
auto halfspace_intersection_d(const HalfspaceRange& halfspaces) {
  return internal::polar_vertices(halfspaces, static_cast<const std::vector<double>*>(nullptr));
}

/// The same without the search for a point that is strictly inside.
/// \param halfspaces as above.
/// \param inside a kernel's point, or a range of coordinates.
/// \throws std::invalid_argument also if it is not inside.
template <class HalfspaceRange, class Point>
auto halfspace_intersection_d(const HalfspaceRange& halfspaces, const Point& inside) {
  return internal::polar_vertices(halfspaces, &inside);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_HALFSPACE_INTERSECTION_D_H
