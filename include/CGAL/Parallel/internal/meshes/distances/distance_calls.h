// SPDX-License-Identifier: GPL-3.0-or-later
//
// Takes a user's meshes, soups and named parameters to the samplers and the distance searches.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_DISTANCE_CALLS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_DISTANCE_CALLS_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/meshes/distances/bounded_error.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_input.h>
#include <CGAL/Parallel/internal/meshes/halfedge/parts.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_ranges.h>

#include <cmath>
#include <cstddef>
#include <string>

namespace CGAL::Parallel::internal {

inline double checked_length(double value, const char* name) {
  if (!(value >= 0 && value < HUGE_VAL))
    refuse(std::string(name) + " must be finite and not negative");
  return value;
}

template <class Parameters>
Sampling sampling_of(const Parameters& np) {
  Sampling s;
  s.on_a_grid = parameter_or<named::grid_sampling>(np, false);
  s.by_monte_carlo = parameter_or<named::monte_carlo_sampling>(np, false);
  s.at_random = parameter_or<named::random_uniform_sampling>(np, !s.on_a_grid && !s.by_monte_carlo);
  s.vertices = parameter_or<named::do_sample_vertices>(np, true);
  s.edges = parameter_or<named::do_sample_edges>(np, true);
  s.faces = parameter_or<named::do_sample_faces>(np, true);
  s.grid_spacing = checked_length(number_parameter<named::grid_spacing>(np, 0), "grid_spacing");
  s.per_area = checked_length(number_parameter<named::nb_points_per_area_unit>(np, 0),
                              "number_of_points_per_area_unit");
  s.per_length = checked_length(number_parameter<named::nb_points_per_distance_unit>(np, 0),
                                "number_of_points_per_distance_unit");
  const auto count = [](double value) {
    return std::size_t((std::min)(checked_length(value, "a number of points"), 0x1p62));
  };
  s.on_faces = count(number_parameter<named::number_of_points_on_faces>(np, 0));
  s.on_edges = count(number_parameter<named::number_of_points_on_edges>(np, 0));
  s.per_face = count(number_parameter<named::number_of_points_per_face>(np, 0));
  s.per_edge = count(number_parameter<named::number_of_points_per_edge>(np, 0));
  s.seed = std::uint64_t(parameter_or<named::random_seed>(np, 0));
  return s;
}

/// A user's triangle mesh, checked.
template <class Mesh>
struct Measured_mesh : Indexed_graph<Mesh> {
  template <class Parameters>
  Measured_mesh(const Mesh& graph, const Parameters& np, Twins twins = Twins::unwanted)
      : Indexed_graph<Mesh>(graph, twins),
        points(vertex_coordinates(this->names.vertices, vertex_point_map_of(graph, np),
                                  largest_for_triangles)) {
    require_triangles(this->mesh);
  }

  /// \pre It was read with its twins.
  Sampler sampler(const Sampling& sampling) const {
    const Halfedge_mesh& own = this->mesh;
    return {own, points,
            indices_where(own.twins.size(),
                          [&](std::size_t c) { return own.names_its_edge(Index(c)); }),
            sampling};
  }

  Triangle_tree tree() const {
    require_a_face();
    return Triangle_tree(corners_of_triangles(this->mesh, points));
  }

  void require_a_face() const {
    require(this->mesh.size() > 0, "a mesh without faces has no distance");
  }

  /// From its faces, so isolated vertices do not count.
  double bounded_error_distance(const Triangle_tree& to, double error, double known = 0,
                                double enough = HUGE_VAL) const {
    require_a_face();
    Bounded_error_search search(to, error, known, enough);
    Halfedge_mesh triangles = this->mesh;
    const Buffer<Index> used = drop_unused_vertices(triangles);
    return search.run(triangles, elements_at<Vector3>(points, used));
  }

  Buffer<Vector3> points;
};

/// \param point_at gives the user's point at a vertex. With exact numbers a sample is exactly on
/// its
///   edge or face.
template <class Point_at, class Output>
Output write_samples(const Sampler& sampler, const Point_at& point_at, Output out) {
  using Point = std::decay_t<decltype(point_at(Index()))>;
  using Number = typename Point_construction<Point>::Number;
  const std::size_t first = sampler.vertex_samples();
  Buffer<Point> samples(sampler.size() - first);
  sampler.for_each([&](const Sample& s) {
    if constexpr (std::is_floating_point_v<Number>) {
      samples[s.position - first] = point_from<Point>(sampler.point(s));
    } else {
      const Point a = point_at(s.corners[0]);
      samples[s.position - first] = a + Number(s.u) * (point_at(s.corners[1]) - a) +
                                    Number(s.v) * (point_at(s.corners[2]) - a);
    }
  });
  for (std::size_t v = 0; v < first; ++v)
    *out++ = point_at(Index(v));
  return std::copy(samples.begin(), samples.end(), out);
}

template <class Range>
Buffer<Vector3> coordinates_of_range(const Range& range) {
  const Input_range<Range_value<Range>> input(std::begin(range), std::end(range));
  const auto points = input.values();
  return checked_coordinates(
      points.size(), [&](std::size_t i) -> decltype(auto) { return points[i]; }, "point",
      largest_for_triangles);
}

/// Raises `largest` to that of the samples of `from`.
template <class Mesh>
void cover_mesh_samples(const Measured_mesh<Mesh>& from, const Sampling& sampling,
                        const Triangle_tree& tree, Largest_square& largest) {
  from.require_a_face();
  const Sampler sampler = from.sampler(sampling);
  Largest_square of_unsampled;
  const Buffer<Index> covers =
      cover_points(tree, from.points, sampling.vertices ? largest : of_unsampled);
  cover_samples(tree, sampler, covers, largest);
}

struct Distance_request {
  double error;
  bool is_symmetric;
  double known = 0, enough = HUGE_VAL; ///< As for `Bounded_error_search`.
};

template <class First, class Second, class First_parameters, class Second_parameters>
double bounded_error_distance(const First& first, const Second& second,
                              const First_parameters& first_np, const Second_parameters& second_np,
                              const Distance_request& request) {
  const Call_scope<Mesh_point<First, First_parameters>, Mesh_point<Second, Second_parameters>>
      scope;
  checked_length(request.error, "error_bound");
  const Measured_mesh<First> one(first, first_np);
  const Measured_mesh<Second> other(second, second_np);
  const double there =
      one.bounded_error_distance(other.tree(), request.error, request.known, request.enough);
  if (!request.is_symmetric || there > request.enough)
    return there;
  return other.bounded_error_distance(one.tree(), request.error, there, request.enough);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_DISTANCE_CALLS_H
