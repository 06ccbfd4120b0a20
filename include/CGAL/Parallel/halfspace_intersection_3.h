// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The polyhedron on the negative side of planes.

#ifndef CGAL_PARALLEL_HALFSPACE_INTERSECTION_3_H
#define CGAL_PARALLEL_HALFSPACE_INTERSECTION_3_H

#include <CGAL/Parallel/internal/polytopes/polar_mesh.h>

namespace CGAL::Parallel {
/// \addtogroup intersections
/// @{

/// Adds to `mesh` the intersection of the negative sides of the planes `[first, last)`.
///
/// Which planes meet where is decided exactly. A plane that only touches the polyhedron has no
/// face, and a corner is one vertex however many planes meet in it. Faces are in the order of their
/// planes.
///
/// \tparam PlaneIterator a model of `InputIterator`.
/// \param first, last a range of `Plane_3`.
/// \param mesh a `MutableFaceGraph` such as `Surface_mesh` or `Polyhedron_3`.
/// \param origin a point strictly inside, bare or in a `boost::optional` or `std::optional`. If
///   there is none, a linear program finds one.
/// \throws std::invalid_argument if the intersection is empty, flat or unbounded, if `origin` is
///   not inside, or if a plane is degenerate or not finite. The message says which, and `mesh` is
///   unchanged.
/// \complexity The expected work is O(n log^2 n).
template <class PlaneIterator, class PolygonMesh>
void halfspace_intersection_3(
    PlaneIterator first, PlaneIterator last, PolygonMesh& mesh,
    const internal::Optional_point<internal::Point_of_planes<PlaneIterator>>& origin = {}) {
  internal::with_polar_polytope(first, last, origin.get(), [&](const auto& polytope) {
    internal::add_polar_mesh<internal::Point_of_planes<PlaneIterator>>(polytope, mesh);
  });
}

/// The same result. CGAL's function of this name rounds the dual points to gain speed; here rounded
/// points only filter, so nothing is traded.
template <class PlaneIterator, class PolygonMesh>
void halfspace_intersection_with_constructions_3(
    PlaneIterator first, PlaneIterator last, PolygonMesh& mesh,
    const internal::Optional_point<internal::Point_of_planes<PlaneIterator>>& origin = {}) {
  Parallel::halfspace_intersection_3(first, last, mesh, origin);
}

/// The same. The traits would decide on constructed dual points, so they are not called.
template <class PlaneIterator, class PolygonMesh, class Traits>
void halfspace_intersection_with_constructions_3(
    PlaneIterator first, PlaneIterator last, PolygonMesh& mesh,
    const internal::Optional_point<internal::Point_of_planes<PlaneIterator>>& origin,
    const Traits&) {
  Parallel::halfspace_intersection_3(first, last, mesh, origin);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_HALFSPACE_INTERSECTION_3_H
