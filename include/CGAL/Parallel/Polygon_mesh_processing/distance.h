// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Samples of a triangle mesh, and the distances between meshes and point sets.
///
/// Distances are computed in doubles. Each function refuses, with `std::invalid_argument`, a face
/// that is no triangle, a coordinate that is NaN, infinite or above 10^72, and a negative length or
/// count. One that measures also refuses a mesh without faces. A `ConcurrencyTag` makes no
/// difference.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_DISTANCE_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_DISTANCE_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/meshes/distances/distance_calls.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/tags.h>

#include <cmath>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup measures
/// @{

/// Writes the vertices of a mesh, and points on its edges and faces. They depend on the mesh and
/// the parameters alone.
///
/// \param mesh a model of `FaceListGraph`.
/// \param out takes the points, on the calling thread.
/// \param np optional: `vertex_point_map`; `random_seed`, by default 0; the methods
///   `use_random_uniform_sampling`, `use_grid_sampling` and `use_monte_carlo_sampling`;
///   `do_sample_vertices`, `do_sample_edges` and `do_sample_faces`; `grid_spacing`; and
///   `number_of_points_on_faces`, `_on_edges`, `_per_face`, `_per_edge`, `_per_area_unit` and
///   `_per_distance_unit`. All are as CGAL documents them.
/// \return the end of the output.
/// \throws std::length_error if there would be more points than `Index` can number.
template <class PointOutputIterator, class TriangleMesh,
          class NamedParameters = parameters::Default_named_parameters>
PointOutputIterator sample_triangle_mesh(const TriangleMesh& mesh, PointOutputIterator out,
                                         const NamedParameters& np = parameters::default_values()) {
  namespace I = internal;
  using Point = I::Mesh_point<TriangleMesh, NamedParameters>;
  const I::Call_scope<Point> scope;
  const I::Measured_mesh<TriangleMesh> own(mesh, np, I::Twins::wanted);
  const auto map = I::vertex_point_map_of(mesh, np);
  const auto point_at = [&](Index v) -> Point {
    using ::get;
    return get(map, own.names.vertices[v]);
  };
  return I::write_samples(own.sampler(I::sampling_of(np)), point_at, out);
}

/// The same for a soup, whose edges are not sampled.
template <class PointOutputIterator, class TriangleRange, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
PointOutputIterator sample_triangle_soup(const PointRange& points, const TriangleRange& triangles,
                                         PointOutputIterator out,
                                         const NamedParameters& np = parameters::default_values()) {
  namespace I = internal;
  const I::Call_scope<I::Range_value<PointRange>> scope;
  const auto coordinates = I::coordinates_of_range(points);
  const I::Polygons own = I::polygons_of(triangles, coordinates.size());
  I::require_triangles(own, "polygon");
  return I::write_samples(
      I::Sampler(own, coordinates, {}, I::sampling_of(np)), [&](Index v) { return points[v]; },
      out);
}

/// The largest distance from one of `points` to `mesh`; 0 if there are none.
/// \param points a range of 3D points.
/// \param mesh a model of `FaceListGraph`.
/// \param np optional: `vertex_point_map`.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
double max_distance_to_triangle_mesh(const PointRange& points, const TriangleMesh& mesh,
                                     const NamedParameters& np = parameters::default_values()) {
  namespace I = internal;
  const I::Call_scope<I::Range_value<PointRange>, I::Mesh_point<TriangleMesh, NamedParameters>>
      scope;
  I::Largest_square largest;
  I::cover_points(I::Measured_mesh<TriangleMesh>(mesh, np).tree(), I::coordinates_of_range(points),
                  largest);
  return std::sqrt(largest.value());
}

/// The largest distance to `to` from the points that `sample_triangle_mesh(from, out, from_np)`
/// would write. Those are not stored.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh,
          class FromParameters = parameters::Default_named_parameters,
          class ToParameters = parameters::Default_named_parameters>
double approximate_Hausdorff_distance(const TriangleMesh& from, const TriangleMesh& to,
                                      const FromParameters& from_np = parameters::default_values(),
                                      const ToParameters& to_np = parameters::default_values()) {
  namespace I = internal;
  const I::Call_scope<I::Mesh_point<TriangleMesh, FromParameters>> scope;
  I::Largest_square largest;
  I::cover_mesh_samples(I::Measured_mesh<TriangleMesh>(from, from_np, I::Twins::wanted),
                        I::sampling_of(from_np), I::Measured_mesh<TriangleMesh>(to, to_np).tree(),
                        largest);
  return std::sqrt(largest.value());
}

/// The larger of that in the two directions.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh,
          class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters>
double approximate_symmetric_Hausdorff_distance(
    const TriangleMesh& first, const TriangleMesh& second,
    const FirstParameters& first_np = parameters::default_values(),
    const SecondParameters& second_np = parameters::default_values()) {
  namespace I = internal;
  const I::Call_scope<I::Mesh_point<TriangleMesh, FirstParameters>> scope;
  const I::Measured_mesh<TriangleMesh> one(first, first_np, I::Twins::wanted),
      other(second, second_np, I::Twins::wanted);
  I::Largest_square largest;
  I::cover_mesh_samples(one, I::sampling_of(first_np), other.tree(), largest);
  I::cover_mesh_samples(other, I::sampling_of(second_np), one.tree(), largest);
  return std::sqrt(largest.value());
}

/// The largest distance from a point of the faces of `from` to `to`. The result is the distance of
/// one such point, and at most `error_bound` too small.
///
/// \param from, to models of `FaceListGraph`.
/// \param error_bound is raised to a few units in the last place of the coordinates, if below that.
/// \param from_np, to_np optional: `vertex_point_map`. Faces that both have are always cheap, so
///   `match_faces` is not needed.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh1, class TriangleMesh2,
          class FromParameters = parameters::Default_named_parameters,
          class ToParameters = parameters::Default_named_parameters>
double
bounded_error_Hausdorff_distance(const TriangleMesh1& from, const TriangleMesh2& to,
                                 double error_bound = 0.0001,
                                 const FromParameters& from_np = parameters::default_values(),
                                 const ToParameters& to_np = parameters::default_values()) {
  return internal::bounded_error_distance(from, to, from_np, to_np, {error_bound, false});
}

/// The larger of that in the two directions.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh1, class TriangleMesh2,
          class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters>
double bounded_error_symmetric_Hausdorff_distance(
    const TriangleMesh1& first, const TriangleMesh2& second, double error_bound,
    const FirstParameters& first_np = parameters::default_values(),
    const SecondParameters& second_np = parameters::default_values()) {
  return internal::bounded_error_distance(first, second, first_np, second_np, {error_bound, true});
}

/// Whether `bounded_error_Hausdorff_distance` is above `distance_bound`. It stops as soon as that
/// is known. As in CGAL, it is true for a bound that is not positive. With
/// `use_one_sided_hausdorff(false)` in `from_np` the distance is the symmetric one.
template <class ConcurrencyTag = Sequential_tag, class TriangleMesh1, class TriangleMesh2,
          class FromParameters = parameters::Default_named_parameters,
          class ToParameters = parameters::Default_named_parameters>
bool is_Hausdorff_distance_larger(const TriangleMesh1& from, const TriangleMesh2& to,
                                  double distance_bound, double error_bound,
                                  const FromParameters& from_np = parameters::default_values(),
                                  const ToParameters& to_np = parameters::default_values()) {
  namespace I = internal;
  I::require(!std::isnan(distance_bound), "distance_bound must be a number");
  if (distance_bound <= 0)
    return true;
  const bool is_symmetric = !I::parameter_or<I::named::use_one_sided_hausdorff>(from_np, true);
  return I::bounded_error_distance(from, to, from_np, to_np,
                                   {error_bound, is_symmetric, distance_bound, distance_bound}) >
         distance_bound;
}

/// The largest distance from a point of the faces of `mesh` to the nearest of `points`. The result
/// is at most `precision` too small.
template <class TriangleMesh, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
double
approximate_max_distance_to_point_set(const TriangleMesh& mesh, const PointRange& points,
                                      double precision,
                                      const NamedParameters& np = parameters::default_values()) {
  namespace I = internal;
  const I::Call_scope<I::Range_value<PointRange>, I::Mesh_point<TriangleMesh, NamedParameters>>
      scope;
  I::checked_length(precision, "precision");
  const auto coordinates = I::coordinates_of_range(points);
  I::require(!coordinates.empty(), "an empty set of points has no distance");
  const I::Triangle_tree tree(I::tabulate(coordinates.size(), [&](std::size_t i) {
    return I::Corners{coordinates[i], coordinates[i], coordinates[i]};
  }));
  return I::Measured_mesh<TriangleMesh>(mesh, np).bounded_error_distance(tree, precision);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_DISTANCE_H
