// SPDX-License-Identifier: GPL-3.0-or-later
//
// The faces and attributes of a PLY file.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_PLY_MESH_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_PLY_MESH_H

#include <CGAL/Parallel/internal/io/formats/ply.h>
#include <CGAL/Parallel/internal/io/meshes/mesh_data.h>
#include <CGAL/Parallel/internal/io/meshes/row_writer.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

/// Which properties of an element are its colour.
class Ply_color {
public:
  Ply_color(const Ply_element& element, bool is_wanted) : element_(element) {
    for (const std::string channel : {"red", "green", "blue", "alpha"})
      for (std::size_t p = 0; p < element.names.size() && is_wanted; ++p)
        if (element.names[p] == channel || element.names[p] == "diffuse_" + channel)
          properties.push_back(p);
    if (properties.size() != 3 && properties.size() != 4)
      properties.clear();
  }

  /// \param value_of gives the `k`th of `properties`.
  template <class Value_of>
  void read(const Value_of& value_of, double* color) const {
    color[3] = 255;
    for (std::size_t k = 0; k < properties.size(); ++k)
      color[k] = color_channel(value_of(k), element_.properties[properties[k]].type.kind ==
                                                Scalar_type::floating_point);
  }

  template <class Value_of>
  void add_to(Mesh_part& part, const Value_of& value_of) const {
    if (properties.empty())
      return;
    part.has_face_colors = true;
    part.face_colors.resize(part.face_colors.size() + 4);
    read(value_of, &part.face_colors.back() - 3);
  }

  std::vector<std::size_t> properties;

private:
  const Ply_element& element_;
};

/// Where a file has its faces' corners. Without faces, `element` is the number of elements.
struct Ply_faces {
  Ply_faces(const Byte_source& source, const Ply_header& header) : element(header.elements.size()) {
    for (std::size_t e = 0; e < header.elements.size(); ++e) {
      const Ply_element& own = header.elements[e];
      if (own.name == "tristrips" && own.rows > 0)
        source.fail("the faces are triangle strips, which are not read; save them as polygons");
      if (!is_listed(own.name, "face faces") || own.rows == 0)
        continue;
      if (std::exchange(element, e) < e)
        source.fail("the header has faces twice");
      while (list < own.properties.size() &&
             !is_listed(own.properties[list].list_name, "vertex_indices vertex_index"))
        ++list;
      if (list == own.properties.size())
        source.fail("the faces have no list 'vertex_indices' or 'vertex_index'");
    }
  }

  std::size_t element, list = 0;
};

/// \pre The rows have been found whole.
inline std::vector<Mesh_part> decode_ply_faces(const Byte_source& source,
                                               const Ply_element& element, std::size_t list,
                                               const std::vector<std::size_t>& starts,
                                               std::size_t vertex_count, const Ply_color& color) {
  std::vector<Mesh_part> parts(starts.size());
  for_each_task(parts.size(), [&](std::size_t p) {
    Byte_cursor cursor(source, starts[p]);
    Buffer<double> indices, scalars(element.properties.size());
    for (std::size_t f = p * rows_a_ply_part;
         f < (std::min)(element.rows, (p + 1) * rows_a_ply_part); ++f) {
      for (std::size_t k = 0; k < element.properties.size(); ++k) {
        const auto& [type, count_bytes, name] = element.properties[k];
        const auto take = [&](std::size_t bytes) {
          const char* const first = cursor.take(bytes);
          if (first == nullptr)
            source.fail("the file shrank meanwhile");
          return first;
        };
        const std::size_t count =
            count_bytes > 0 ? unsigned_from(take(count_bytes), count_bytes, type.is_big_endian) : 1;
        const char* const bytes = take(count * type.bytes);
        if (k == list)
          indices.resize(count);
        if (k == list || count_bytes == 0)
          decode_scalars(type, bytes, type.bytes, count, k == list ? indices.data() : &scalars[k],
                         1);
      }
      parts[p].add_face(source, f, indices, vertex_count);
      color.add_to(parts[p], [&](std::size_t k) { return scalars[color.properties[k]]; });
    }
  });
  return parts;
}

inline void read_ply_mesh(const Byte_source& source, const Mesh_request& request, Mesh_data& data) {
  const Text_lines text(source, request.points.block_bytes);
  const Ply_header header(text);
  const Ply_faces faces(source, header);
  const bool has_faces = faces.element < header.elements.size();
  const Ply_element &vertices = header.elements[header.vertices],
                    &polygons = has_faces ? header.elements[faces.element] : vertices;
  const Ply_color vertex_color(vertices, request.wants_attributes),
      face_color(polygons, request.wants_attributes);

  // The colour's channels are read as further coordinates.
  Read_request with_normals = request.points;
  with_normals.wants_normals = request.wants_attributes;
  Field_choice choice = choose_fields(source, with_normals, vertices.names);
  choice.fields.insert(choice.fields.begin() + 3, vertex_color.properties.begin(),
                       vertex_color.properties.end());
  choice.shape.dimension += vertex_color.properties.size();

  std::vector<Mesh_part> parts;
  Buffer<double> values;
  if (header.format == "ascii") {
    parts.resize(text.blocks());
    values = read_text_ply(text, header, request.points, choice,
                           [&](std::size_t e, const Word_line& line) {
                             if (e != faces.element)
                               return;
                             Mesh_part& part = parts[line.place().block];
                             part.add_face(line, polygons.word_of(faces.list, line), vertices.rows);
                             face_color.add_to(part, [&](std::size_t k) {
                               return line.number(polygons.word_of(face_color.properties[k], line));
                             });
                           })
                 .flat_with_gaps();
  } else {
    Ply_parts starts(header.elements.size());
    values = read_binary_ply(text, header, request.points, choice, &starts).flat_with_gaps();
    if (has_faces && starts[faces.element].empty())
      source.fail("a property has a type whose size is not known, so the faces cannot be found");
    if (has_faces)
      parts = decode_ply_faces(source, polygons, faces.list, starts[faces.element], vertices.rows,
                               face_color);
  }
  if (!vertex_color.properties.empty()) {
    data.vertex_colors.resize(4 * vertices.rows);
    parallel_for(vertices.rows, [&](std::size_t v) {
      vertex_color.read([&](std::size_t k) { return values[v * choice.shape.width() + 3 + k]; },
                        &data.vertex_colors[4 * v]);
    });
  }
  take_vertices(std::move(values), choice.shape, data);
  join_parts(parts, data);
}

inline void write_ply_mesh(std::ostream& out, const Mesh_data& data, const Write_options& options) {
  const bool is_binary = options.is_binary.value_or(true);
  const Polygons& faces = data.faces;
  const bool has_short_lists = find_first(0, faces.size(), [&](std::size_t f) {
                                 return faces.degree(f) > 255;
                               }) == faces.size();
  if (data.vertex_count() > std::size_t(INT32_MAX))
    throw std::length_error("CGAL::Parallel: there are more vertices than a PLY file can number");
  const auto properties = [](const Buffer<double>& values, const std::string& type,
                             std::initializer_list<const char*> names) {
    std::string lines;
    for (const char* name : names)
      lines += "property " + type + " " + name + "\n";
    return values.empty() ? "" : lines;
  };
  const auto color = [&](const Buffer<double>& values) {
    return properties(values, "uchar", {"red", "green", "blue", "alpha"});
  };
  out << "ply\nformat " << (is_binary ? "binary_little_endian" : "ascii") << " 1.0\nelement vertex "
      << std::to_string(data.vertex_count())
      << "\nproperty double x\nproperty double y\nproperty double z\n"
      << properties(data.normals, "double", {"nx", "ny", "nz"}) << color(data.vertex_colors)
      << "element face " << std::to_string(faces.size()) << "\nproperty list "
      << (has_short_lists ? "uchar" : "int") << " int vertex_indices\n"
      << color(data.face_colors) << "end_header\n";
  const Row_writer rows(out, is_binary, options.precision);
  rows.write(data.vertex_count(), [&](std::size_t v, Row& row) {
    row.add<double>(data.coordinates, v, 3).add<double>(data.normals, v, 3);
    row.add<std::uint8_t>(data.vertex_colors, v, 4).end();
  });
  rows.write(faces.size(), [&](std::size_t f, Row& row) {
    has_short_lists ? row.add_list<std::uint8_t, std::int32_t>(faces[f])
                    : row.add_list<std::int32_t, std::int32_t>(faces[f]);
    row.add<std::uint8_t>(data.face_colors, f, 4).end();
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_PLY_MESH_H
