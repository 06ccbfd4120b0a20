// SPDX-License-Identifier: GPL-3.0-or-later
//
// The faces and attributes of an OFF file.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_OFF_MESH_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_OFF_MESH_H

#include <CGAL/Parallel/internal/io/formats/off.h>
#include <CGAL/Parallel/internal/io/meshes/mesh_data.h>
#include <CGAL/Parallel/internal/io/meshes/row_writer.h>

#include <cstddef>
#include <iostream>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

/// Appends the colour in the words `[first, last)`: three or four integers up to 255, or fractions.
/// Anything else, such as a place in a colour map, gives black, and false.
inline bool append_off_color(const Word_line& line, std::size_t first, std::size_t last,
                             Buffer<double>& colors) {
  const bool is_color = last == first + 3 || last == first + 4;
  bool is_fraction = false;
  for (std::size_t at = first; at < last; ++at)
    is_fraction = is_fraction || (!count_in(line[at]) && is_color);
  for (std::size_t at = first; at < first + 4; ++at)
    colors.push_back(is_color && at < last ? color_channel(line.number(at), is_fraction)
                     : at == first + 3     ? 255
                                           : 0);
  return is_color;
}

inline void read_binary_off_mesh(const Text_lines& text, const Off_header& header,
                                 const Mesh_request& request, Mesh_data& data) {
  const Byte_source& source = text.source();
  const Binary_off file(text, header);
  std::size_t end = 0;
  take_vertices(file.vertices(request.points, &end), {3, true}, data);
  if (!header.has('N'))
    data.normals.clear();
  Byte_cursor cursor(source, end);
  std::vector<Mesh_part> parts(1);
  Buffer<double> numbers;
  for (std::size_t f = 0; f < file.face_count(); ++f) {
    for (const auto kind :
         {Scalar_type::signed_integer, Scalar_type::floating_point}) { // Corners, and a colour.
      const char* bytes = cursor.take(4);
      const std::size_t count = bytes != nullptr ? unsigned_from(bytes, 4, true) : 0;
      if (bytes == nullptr || (bytes = cursor.take(4 * count)) == nullptr)
        source.fail(truncation(f, file.face_count(), "faces"));
      numbers.resize(count);
      decode_scalars({kind, 4, true}, bytes, 4, count, numbers.data(), 1);
      if (kind == Scalar_type::signed_integer)
        parts[0].add_face(source, f, numbers, data.vertex_count());
    }
  }
  join_parts(parts, data);
}

inline void read_off_mesh(const Byte_source& source, const Mesh_request& request, Mesh_data& data) {
  const Text_lines text(source, request.points.block_bytes);
  const Off_header header(text);
  if (header.is_binary)
    return read_binary_off_mesh(text, header, request, data);

  std::vector<Mesh_part> parts(text.blocks());
  std::size_t first_surplus = parts.size();
  const auto take_row = [&](std::size_t kind, const Word_line& line) {
    Mesh_part& part = parts[line.place().block];
    if (kind == 1) {
      const std::size_t end = part.add_face(line, 0, header.vertices);
      if (request.wants_attributes)
        part.has_face_colors |= append_off_color(line, end, line.size(), part.face_colors);
    } else if (kind == 2) {
      if (const std::size_t degree = count_in(line[0]).value_or(0);
          degree >= 3 && line.size() > degree)
        write_min(first_surplus, line.place().block);
    } else if (request.wants_attributes) {
      const std::size_t first = header.coordinates() + (header.has('N') ? 3 : 0),
                        textures = header.has('T') ? 2 : 0;
      line.require_words(first + textures);
      if (header.has('C'))
        part.has_vertex_colors |=
            append_off_color(line, first, line.size() - textures, part.vertex_colors);
      for (std::size_t at = line.size() - textures; at < line.size(); ++at)
        part.textures.push_back(line.number(at));
    }
  };
  Field_choice choice{{3, request.wants_attributes && header.has('N')}, {0, 1, 2, 3, 4, 5}};
  choice.fields.resize(choice.shape.width());
  take_vertices(read_text_off(text, header, request.points, choice, take_row).flat_with_gaps(),
                choice.shape, data);
  join_parts(parts, data);
  if (first_surplus < parts.size()) // CGAL's own data have such a file, so it is not refused.
    std::cerr << "Warning: " << source.name() << ": more rows follow the " << header.faces
              << " faces that the header counts\n";
}

inline void write_off_mesh(std::ostream& out, const Mesh_data& data, const Write_options& options) {
  out << std::string(data.textures.empty() ? "" : "ST") + (data.vertex_colors.empty() ? "" : "C") +
             (data.normals.empty() ? "" : "N") + "OFF\n" + std::to_string(data.vertex_count()) +
             " " + std::to_string(data.faces.size()) + " 0\n";
  const Row_writer rows(out, false, options.precision);
  rows.write(data.vertex_count(), [&](std::size_t v, Row& row) {
    row.add<double>(data.coordinates, v, 3).add<double>(data.normals, v, 3);
    row.add<std::uint8_t>(data.vertex_colors, v, 4).add<double>(data.textures, v, 2).end();
  });
  rows.write(data.faces.size(), [&](std::size_t f, Row& row) {
    row.add_list<Index, Index>(data.faces[f]).add<std::uint8_t>(data.face_colors, f, 4).end();
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_OFF_MESH_H
