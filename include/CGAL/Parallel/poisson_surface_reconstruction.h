// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A closed surface from points with normals. Like CGAL's header, it brings
/// `compute_average_spacing`.

#ifndef CGAL_PARALLEL_POISSON_SURFACE_RECONSTRUCTION_H
#define CGAL_PARALLEL_POISSON_SURFACE_RECONSTRUCTION_H

#include <CGAL/Parallel/compute_average_spacing.h>
#include <CGAL/Parallel/internal/cgal/manifold_tags.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/reconstruction/poisson_surface.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/compute_average_spacing.h>

#include <cmath>
#include <cstddef>

namespace CGAL::Parallel {
/// \addtogroup reconstruction
/// @{

/// `CGAL::poisson_surface_reconstruction_delaunay`, with the function found by screened Poisson
/// reconstruction on an octree. The mesh is closed, manifold and free of self-intersections, and
/// faces outward. Its faces are not CGAL's.
///
/// \param first, last, point_map, normal_map the points and their normals, which all point outward
///   or all inward. The normals' lengths do not matter.
/// \param mesh a model of `MutableFaceGraph`, to which the surface is added.
/// \param spacing the unit of the bounds, usually from `compute_average_spacing`.
/// \param sm_angle the least angle of a face, in degrees: at most 30.
/// \param sm_radius the largest radius of a face's ball, which goes through its corners and has its
///   centre on the surface. With 0 there is no bound.
/// \param sm_distance the largest distance from that centre to the face's circumcentre; likewise.
/// \param np optional: `callback`. The tag before it is ignored, since the mesh suits all three.
/// \return false if the points enclose nothing, or if cancelled. `mesh` is then unchanged.
/// \throws std::invalid_argument if a coordinate is not finite, a normal is zero, or a parameter is
///   out of range, as is a spacing below about 10^-12 of the points' extent.
/// \complexity O(n log n) for points on a surface, with memory linear in their number.
template <class PointInputIterator, class PointMap, class NormalMap, class PolygonMesh,
          class Tag = Manifold_with_boundary_tag,
          class NamedParameters = parameters::Default_named_parameters>
bool poisson_surface_reconstruction_delaunay(
    PointInputIterator first, PointInputIterator last, PointMap point_map, NormalMap normal_map,
    PolygonMesh& mesh, double spacing, double sm_angle = 20, double sm_radius = 30,
    double sm_distance = 0.375, Tag = Tag(),
    const NamedParameters& np = parameters::default_values()) {
  const internal::Call_scope<internal::Map_value<PointMap>> scope;
  internal::require(spacing > 0 && spacing < HUGE_VAL, "spacing must be positive and finite");
  internal::require(sm_angle >= 0 && sm_angle <= 30,
                    "sm_angle must be from 0 to 30, above which refinement may never end");
  internal::require(sm_radius >= 0 && sm_distance >= 0,
                    "sm_radius and sm_distance must not be negative or NaN");
  const internal::Indexed_surface surface =
      internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
        return internal::poisson_surface(
            internal::read_oriented_samples(first, last, point_map, normal_map),
            {spacing, sm_angle, sm_radius * spacing, sm_distance * spacing}, progress);
      });
  if (surface.points.empty())
    return false;
  internal::add_surface(surface, mesh);
  return true;
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_POISSON_SURFACE_RECONSTRUCTION_H
