// SPDX-License-Identifier: GPL-3.0-or-later
//
// Between mesh files and a user's mesh, with the maps of its attributes.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_GRAPH_IO_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_GRAPH_IO_H

#include <CGAL/Parallel/internal/io/meshes/soup_io.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_calls.h>

#include <CGAL/IO/Color.h>

#include <cstddef>
#include <filesystem>
#include <string>

namespace CGAL::Parallel::internal {

/// How a value of a user's map is held in `Mesh_data`.
template <std::size_t Width>
struct Attribute {
  static constexpr std::size_t width = Width;

  template <class Value>
  static Value make(const double* numbers) {
    return Point_construction<Value>::make(Span<const double>(numbers, width));
  }

  template <class Value>
  static double number(const Value& value, std::size_t k) {
    return internal::rounded(value[int(k)]);
  }
};

struct Color_attribute {
  static constexpr std::size_t width = 4;

  template <class Value>
  static Value make(const double* numbers) {
    using Byte = unsigned char;
    return CGAL::IO::Color(Byte(numbers[0]), Byte(numbers[1]), Byte(numbers[2]), Byte(numbers[3]));
  }

  static double number(const CGAL::IO::Color& color, std::size_t k) { return color[k]; }
};

/// Calls `use(kind, map, numbers, is_of_faces)` for each map of attributes that the user gave.
template <class Parameters, class Use>
void for_each_attribute([[maybe_unused]] const Parameters& np, [[maybe_unused]] Mesh_data& data,
                        [[maybe_unused]] const Use& use) {
  if constexpr (has_parameter<Parameters, named::vertex_normal_map>)
    use(Attribute<3>(), parameter<named::vertex_normal_map>(np), data.normals, std::false_type());
  if constexpr (has_parameter<Parameters, named::vertex_texture_map>)
    use(Attribute<2>(), parameter<named::vertex_texture_map>(np), data.textures, std::false_type());
  if constexpr (has_parameter<Parameters, named::vertex_color_map>)
    use(Color_attribute(), parameter<named::vertex_color_map>(np), data.vertex_colors,
        std::false_type());
  if constexpr (has_parameter<Parameters, named::face_color_map>)
    use(Color_attribute(), parameter<named::face_color_map>(np), data.face_colors,
        std::true_type());
}

template <class Mesh, class Is_of_faces>
const auto& keys_of(const Graph_names<Mesh>& names, Is_of_faces) {
  if constexpr (Is_of_faces::value)
    return names.faces;
  else
    return names.vertices;
}

/// What is done to the faces of a file, to make them a mesh.
enum class Mending { none, orientation, repair_and_orientation };

/// Takes the faces out of `data`. `origins` tells where the mesh's vertices and faces were in it.
inline Halfedge_mesh mesh_of_data(const Byte_source& source, Mesh_data& data, Mending mending,
                                  const Repair_rules& rules, Origins& origins) {
  origins = {iota<Index>(data.vertex_count()), {}, iota<Index>(data.faces.size())};
  Polygons polygons = std::move(data.faces);
  if (mending == Mending::repair_and_orientation) {
    const Distinct_elements distinct(first_equal_coordinates(
        data.vertex_count(), [&](std::size_t v) { return vector_at(&data.coordinates[3 * v]); }));
    Soup_repair repair = repaired(std::move(polygons), distinct, rules);
    origins = {std::move(repair.point_origins), {}, std::move(repair.polygon_origins)};
    polygons = std::move(repair.polygons);
  }
  Halfedge_mesh mesh(std::move(polygons), origins.vertices.size());
  if (mending != Mending::none) {
    const Soup_orientation done(mesh);
    for (const Index v : done.originals)
      origins.vertices.push_back(Index(origins.vertices[v]));
    if (mending == Mending::repair_and_orientation && done.originals.empty())
      return mesh;
  }
  if (const auto fault = link_checked(mesh, Touching_fans::allowed))
    source.fail(std::string("the faces make no mesh: the ") + fault->noun + " at position " +
                std::to_string(fault->position) + " " + fault->cause +
                ". Polygon_mesh_processing::IO::read_polygon_mesh repairs that");
  return mesh;
}

template <class Mesh, class Parameters>
void append_graph(const Byte_source& source, Mesh& graph, const Parameters& np, Mending mending) {
  const auto point_map = writable_point_map_of(graph, np);
  using Point = Map_value<std::decay_t<decltype(point_map)>>;
  const Call_scope<Point> scope;
  Mesh_data data;
  bool wants_attributes = false;
  for_each_attribute(np, data, [&](const auto&...) { wants_attributes = true; });
  data = read_mesh_file(source, mesh_request_for<Point>(wants_attributes));
  // An exact type has no such numbers, and a normal without a direction is zero.
  for (Buffer<double>* numbers : {&data.normals, &data.textures})
    std::replace_if(
        numbers->begin(), numbers->end(), [](double x) { return !std::isfinite(x); }, 0);

  Origins origins;
  const Graph_names<Mesh> names =
      add_to_graph(mesh_of_data(source, data, mending, repair_rules_of(np, false), origins), graph);
  const auto put_values = [&](auto kind, auto map, const Buffer<double>& numbers,
                              auto is_of_faces) {
    if (!numbers.empty())
      put_all(map, keys_of(names, is_of_faces), [&](std::size_t i) {
        const std::size_t origin = (is_of_faces ? origins.faces : origins.vertices)[i];
        return kind.template make<Map_value<decltype(map)>>(&numbers[origin * kind.width]);
      });
  };
  put_values(Attribute<3>(), point_map, data.coordinates, std::false_type());
  for_each_attribute(np, data, put_values);
}

template <class Mesh, class Parameters>
bool write_graph(const std::filesystem::path& path, const Mesh& graph, const Parameters& np) {
  const auto point_map = vertex_point_map_of(graph, np);
  const Call_scope<Map_value<std::decay_t<decltype(point_map)>>> scope;
  Indexed_graph<Mesh> indexed(graph, Twins::unwanted);
  Mesh_data data;
  data.coordinates = flattened(vertex_coordinates(indexed.names.vertices, point_map));
  data.faces = std::move(static_cast<Polygons&>(indexed.mesh));
  for_each_attribute(np, data,
                     [&](auto kind, const auto& map, Buffer<double>& numbers, auto is_of_faces) {
                       const auto values = get_all(map, keys_of(indexed.names, is_of_faces),
                                                   [](const auto& value) { return value; });
                       numbers = tabulate(values.size() * kind.width, [&](std::size_t i) {
                         return kind.number(values[i / kind.width], i % kind.width);
                       });
                     });
  return write_mesh_file(path, data, write_options_of(np));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_GRAPH_IO_H
