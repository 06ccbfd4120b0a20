// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The curves along which two triangle meshes meet.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_INTERSECTION_POLYLINES_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_INTERSECTION_POLYLINES_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/meshes/booleans/graph_target.h>
#include <CGAL/Parallel/internal/meshes/booleans/polylines.h>
#include <CGAL/Parallel/internal/meshes/booleans/self_intersection_check.h>

#include <CGAL/Named_function_parameters.h>

#include <array>
#include <vector>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup booleans
/// @{

/// Writes polylines, each a `std::vector` of points. One ends wherever other than two segments
/// meet. A loop repeats its first point, and a point at which the meshes only touch is a polyline
/// by itself.
///
/// \param first, second models of `FaceListGraph`.
/// \param out is written on the calling thread.
/// \param first_np, second_np optional: `vertex_point_map`; in the first,
/// `throw_on_self_intersection`. \return the end of the output. \throws std::invalid_argument if a
/// face is no triangle, or a coordinate is NaN, infinite or above
///   10^72.
template <class OutputIterator, class TriangleMesh,
          class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters>
OutputIterator
intersection_polylines(const TriangleMesh& first, const TriangleMesh& second, OutputIterator out,
                       const FirstParameters& first_np = parameters::default_values(),
                       const SecondParameters& second_np = parameters::default_values()) {
  using Point = internal::Mesh_point<TriangleMesh, FirstParameters>;
  const internal::Call_scope<Point> scope;
  internal::User_sites<Point> sites;
  std::array<internal::Graph_operand<TriangleMesh, Point>, 2> meshes;
  meshes[0].read(first, first_np, sites);
  meshes[1].read(second, second_np, sites);
  const bool is_checked =
      internal::parameter_or<internal::named::throw_on_self_intersection>(first_np, false);
  for (const auto& line : internal::with_arrangement(
           sites, {meshes[0].operand(), meshes[1].operand()}, is_checked, internal::polylines_of)) {
    std::vector<Point> points(line.size());
    internal::parallel_for(line.size(), [&](std::size_t k) { points[k] = sites.point(line[k]); });
    *out++ = std::move(points);
  }
  return out;
}

/// Its name before CGAL 6.2.
template <class OutputIterator, class TriangleMesh, class... NamedParameters>
OutputIterator surface_intersection(const TriangleMesh& first, const TriangleMesh& second,
                                    OutputIterator out, const NamedParameters&... nps) {
  return Polygon_mesh_processing::intersection_polylines(first, second, out, nps...);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_INTERSECTION_POLYLINES_H
