// SPDX-License-Identifier: GPL-3.0-or-later
//
// Between mesh files and a user's ranges of points and polygons.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_SOUP_IO_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_SOUP_IO_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/io/meshes/mesh_file.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_ranges.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <cstddef>
#include <filesystem>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Point>
Mesh_request mesh_request_for(bool wants_attributes) {
  using Number = typename Point_construction<Point>::Number;
  static_assert(!std::is_integral_v<Number>,
                "CGAL::Parallel: coordinates that are read are not integers");
  Mesh_request request;
  request.points.is_single = std::is_same_v<Number, float>;
  request.wants_attributes = wants_attributes;
  return request;
}

template <class Parameters>
Write_options write_options_of(const Parameters& np) {
  Write_options options;
  if constexpr (has_parameter<Parameters, named::use_binary_mode>)
    options.is_binary = parameter<named::use_binary_mode>(np);
  if constexpr (has_parameter<Parameters, named::stream_precision>)
    options.precision =
        int(checked_count(parameter<named::stream_precision>(np), 1, "stream_precision"));
  return options;
}

inline Buffer<double> flattened(const Buffer<Vector3>& points) {
  return tabulate(3 * points.size(), [&](std::size_t i) { return points[i / 3][i % 3]; });
}

template <class Container>
void grow(Container& elements, std::size_t size) {
  elements.resize(size);
}

template <class T, class Allocator>
void grow(std::vector<T, Allocator>& elements, std::size_t size) {
  resize_result(elements, size);
}

template <class Points, class Range>
void append_soup(const Byte_source& source, Points& points, Range& range) {
  using Point = typename Points::value_type;
  const Call_scope<Point> scope;
  const Mesh_data data = read_mesh_file(source, mesh_request_for<Point>(false));
  const Polygons& faces = data.faces;
  if constexpr (constexpr std::size_t degree = fixed_degree<Range_value<Range>>; degree > 0)
    if (const std::size_t f =
            find_first(0, faces.size(), [&](std::size_t i) { return faces.degree(i) != degree; });
        f < faces.size())
      source.fail("face " + std::to_string(f + 1) + " has " + std::to_string(faces.degree(f)) +
                  " corners, but the type of polygon has " + std::to_string(degree));
  const std::size_t old_points = points.size(), old_faces = range.size();
  check_nameable<Range>(old_points + data.vertex_count());
  try {
    grow(points, old_points + data.vertex_count());
    grow(range, old_faces + faces.size());
    parallel_for(data.vertex_count(), [&](std::size_t v) {
      points[old_points + v] = point_from<Point>(vector_at(&data.coordinates[3 * v]));
    });
    parallel_for(faces.size(), [&](std::size_t f) {
      assign_corners(range[old_faces + f], faces[f], old_points);
    });
  } catch (...) {
    points.resize(old_points);
    range.resize(old_faces);
    throw;
  }
}

template <class Points, class Range, class Parameters>
bool write_soup(const std::filesystem::path& path, const Points& point_range, const Range& range,
                const Parameters& np) {
  const Range_call_scope<Points, Parameters> scope;
  const auto input = input_points(point_range, np);
  const auto points = input.values();
  Mesh_data data;
  data.coordinates = flattened(checked_coordinates(
      points.size(), [&](std::size_t i) -> decltype(auto) { return points[i]; }, "point"));
  data.faces = polygons_of(range, points.size());
  return write_mesh_file(path, data, write_options_of(np));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_SOUP_IO_H
