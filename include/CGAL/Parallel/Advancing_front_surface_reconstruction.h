// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A surface through the points themselves, which need no normals.

#ifndef CGAL_PARALLEL_ADVANCING_FRONT_SURFACE_RECONSTRUCTION_H
#define CGAL_PARALLEL_ADVANCING_FRONT_SURFACE_RECONSTRUCTION_H

#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/reconstruction/front_calls.h>
#include <CGAL/Parallel/internal/reconstruction/priority_view.h>

#include <CGAL/Named_function_parameters.h>

#include <type_traits>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup reconstruction
/// @{

/// `CGAL::advancing_front_surface_reconstruction`. The facets are CGAL's, but for a few where its
/// own depend on the order of the input. They are sorted, and a closed part faces outward.
///
/// \param first, last a kernel's 3D points. Of copies, the first is used.
/// \param out an output iterator for `std::array<std::size_t, 3>` with the corners' positions,
///   which is returned, or a `Polyhedron_3` or other `MutableFaceGraph` to which the surface is
///   added.
/// \param radius_ratio_bound as in CGAL, it holds only for the neighbours of the first facet.
/// \param beta the angle, in radians, up to which the surface counts as going on smoothly.
/// \param np optional: `callback`. If cancelled, nothing is written.
/// \throws std::invalid_argument if a coordinate or a parameter is not finite.
/// \complexity That of the Delaunay triangulation, and O(n log n) on one thread.
template <class PointInputIterator, class Output,
          class NamedParameters = parameters::Default_named_parameters>
auto advancing_front_surface_reconstruction(
    PointInputIterator first, PointInputIterator last, Output&& out, double radius_ratio_bound = 5,
    double beta = 0.52, const NamedParameters& np = parameters::default_values()) {
  return internal::advance_front(
      first, last, std::forward<Output>(out),
      [](const internal::Scan_triangulation& scan) { return scan.facet_radii(HUGE_VAL); },
      radius_ratio_bound, beta, internal::callback_of(np));
}

/// The same with a priority functor, which is asked once for each facet, on the calling thread.
///
/// \param priority is called as `priority(front, cell, index)`, and is a template on the first two.
///   The front has `smallest_radius_delaunay_sphere` and `infinity`; a cell has `vertex`,
///   `neighbor` and `index`; a vertex has `point`, and its position as `info` and `id`.
/// \param first, last, out, radius_ratio_bound, beta, np as above.
template <class PointInputIterator, class Output, class Priority,
          class NamedParameters = parameters::Default_named_parameters,
          std::enable_if_t<!std::is_convertible_v<Priority, double>, int> = 0>
auto advancing_front_surface_reconstruction(
    PointInputIterator first, PointInputIterator last, Output&& out, Priority priority,
    double radius_ratio_bound = 5, double beta = 0.52,
    const NamedParameters& np = parameters::default_values()) {
  return internal::advance_front(
      first, last, std::forward<Output>(out),
      [&](const internal::Scan_triangulation& scan) {
        return internal::Priority_view(scan).priorities(priority);
      },
      radius_ratio_bound, beta, internal::callback_of(np));
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_ADVANCING_FRONT_SURFACE_RECONSTRUCTION_H
