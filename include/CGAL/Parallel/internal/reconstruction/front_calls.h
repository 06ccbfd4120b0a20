// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs the advancing front from a user's points to a user's output iterator or mesh.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_FRONT_CALLS_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_FRONT_CALLS_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/reconstruction/advancing_front.h>
#include <CGAL/Parallel/internal/reconstruction/indexed_surface.h>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Output>
using Incremented = decltype(std::declval<Output&>()++);

template <class Iterator, class Output>
auto advance_front(Iterator first, Iterator last, Output&& out,
                   Function_ref<Buffer<double>(const Scan_triangulation&)> priorities_of,
                   double ratio_bound, double beta, const Progress::Callback& callback) {
  using Target = std::decay_t<Output>;
  const Call_scope<Iterator_value<Iterator>> scope;
  const Buffer<Vector3> points = read_scan(first, last);
  const Buffer<Index_triangle> triangles = cancellable(callback, [&](const Progress& progress) {
    return advancing_front_surface(points, priorities_of, ratio_bound, beta, progress);
  });
  if constexpr (is_detected<Incremented, Target>)
    return write_triangles<Target>(triangles, std::forward<Output>(out));
  else
    add_surface(surface_through(points, triangles), out);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_FRONT_CALLS_H
