// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Whether two triangle meshes, or polylines, intersect.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_INTERSECTION_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_INTERSECTION_H

#include <CGAL/Parallel/Polygon_mesh_processing/intersection_polylines.h>
#include <CGAL/Parallel/Side_of_triangle_mesh.h>
#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/cgal/named_parameters.h>
#include <CGAL/Parallel/internal/meshes/mutual_intersection.h>

#include <CGAL/Named_function_parameters.h>

namespace CGAL::Parallel::internal {

/// For surfaces that do not meet, so that any corner of a face tells where the face is.
template <class Side, class Faces>
bool encloses_a_face(const Side& side, const Faces& faces) {
  const Call_scope<typename Faces::Point> scope;
  // The first query builds the tree, before the threads would have to wait for it.
  return find_first(0, faces.size(), [&](std::size_t i) {
           return side(faces[i][0]) == ON_BOUNDED_SIDE;
         }) < faces.size();
}

template <class Point, class Mesh, class Parameters>
auto side_of_mesh(const Mesh& mesh, const Parameters& np) {
  const auto map = vertex_point_map_of(mesh, np);
  return Parallel::Side_of_triangle_mesh<Mesh, Kernel_of<Point>, std::decay_t<decltype(map)>>(mesh,
                                                                                              map);
}

template <class Parameters>
bool wants_overlap_test(const Parameters& np) {
  return internal::parameter_or<internal::named::overlap_test>(np, false);
}

} // namespace CGAL::Parallel::internal

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup meshes
/// @{

/// Whether a face or segment of `first` meets one of `second`. One without area or length counts as
/// the segment or point that it covers.
///
/// \param first, second each a triangle mesh that models `FaceListGraph`, a polyline as a range of
///   points, or a range of polylines.
/// \param first_np, second_np optional: a mesh's `vertex_point_map`; in the first, `geom_traits`.
///   With `do_overlap_test_of_bounded_sides(true)` in either, two closed meshes also intersect if
///   a part of one is inside the other.
/// \throws std::invalid_argument if a face is not a triangle, if a coordinate is NaN or infinite,
///   or if the bounded sides are to be tested and a mesh is not closed.
/// \complexity That of `box_intersection_d` on the boxes of the faces and segments.
template <class First, class Second, class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters>
bool do_intersect(const First& first, const Second& second,
                  const FirstParameters& first_np = parameters::default_values(),
                  const SecondParameters& second_np = parameters::default_values()) {
  const auto one = internal::simplices_of(first, first_np);
  const auto other = internal::simplices_of(second, second_np);
  using Point = typename decltype(one)::Point;
  const auto traits = internal::geom_traits_of<Point>(first_np);
  if constexpr (internal::is_mesh<First> && internal::is_mesh<Second> &&
                (internal::has_parameter<FirstParameters, internal::named::overlap_test> ||
                 internal::has_parameter<SecondParameters, internal::named::overlap_test>)) {
    if (internal::wants_overlap_test(first_np) || internal::wants_overlap_test(second_np)) {
      const auto in_first = internal::side_of_mesh<Point>(first, first_np);
      const auto in_second = internal::side_of_mesh<Point>(second, second_np);
      return internal::do_simplices_meet(one, other, traits) ||
             internal::encloses_a_face(in_first, other) ||
             internal::encloses_a_face(in_second, one);
    }
  }
  return internal::do_simplices_meet(one, other, traits);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_INTERSECTION_H
