// SPDX-License-Identifier: GPL-3.0-or-later
//
// The vertices of an OFF file, in text or binary (Geomview's manual, section 4.2.5). Letters before
// the keyword say what follows a vertex: a weight (4), a normal (N), a colour (C), a texture (ST).

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_OFF_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_OFF_H

#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/word_lines.h>

namespace CGAL::Parallel::internal {

struct Off_header {
  explicit Off_header(const Text_lines& text) {
    bool has_counts = false;
    end = for_each_word_line(text, [&](const Word_line& line) {
      std::size_t at = 0;
      if (keyword.empty()) {
        keyword = line[at++];
        const std::size_t stem = keyword.find_first_not_of("STCN4");
        if (stem == std::string::npos || keyword.substr(stem) != "OFF")
          line.fail("an OFF file of 3D points begins with 'OFF' or a variant such as 'COFF', not " +
                    shown(keyword));
        is_binary = line[1] == "BINARY";
        if (is_binary || line.size() == 1)
          return !is_binary;
      }
      vertices = line.count(at);
      faces = line.count(at + 1);
      line.require_room(vertices, 6, "vertices");
      line.require_room(faces, 2, "faces");
      has_counts = true;
      return false;
    });
    if (!has_counts && !is_binary)
      text.source().fail("no points: the OFF header is missing or incomplete");
  }

  bool has(char letter) const { return keyword.find(letter) != std::string::npos; }
  std::size_t coordinates() const { return has('4') ? 4 : 3; }

  std::string keyword;
  bool is_binary = false;
  std::size_t vertices = 0, faces = 0;
  Line_place end;
};

/// As in CGAL, three more numbers in a row of a plain OFF file are a normal too.
inline Read_rows read_text_off(const Text_lines& text, const Off_header& header,
                               const Read_request& request, const Field_choice& choice) {
  const bool has_weights = header.has('4'), has_normals = header.has('N'),
             is_plain = header.keyword == "OFF";
  const Numbered_lines lines(text, header.end);
  Read_rows rows = lines.parse(choice.shape, [&](std::size_t row, const Word_line& line,
                                                 Buffer<double>& values) {
    if (row >= header.vertices) {
      if (row < header.vertices + header.faces)
        line.require_words(1 + (std::min)(line.count(0), longest_line_bytes));
      else if (header.faces == 0 && line.size() >= 3)
        line.fail("there are more vertices than the header promises");
      return;
    }
    const std::size_t normal = has_weights ? 4 : 3;
    line.require_words(normal);
    std::array<double, 6> vertex{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      vertex[axis] = has_weights ? line.checked(line.coordinate(axis) / line.coordinate(3), request)
                                 : line.coordinate(axis, request.is_single);
      if (choice.shape.has_normals && (has_normals || (is_plain && line.size() > normal)))
        vertex[3 + axis] = line.number(normal + axis, request.is_single);
    }
    for (const std::size_t field : choice.fields)
      values.push_back(vertex[field]);
  });
  if (lines.size() < header.vertices + header.faces)
    lines.fail_as_truncated(lines.size(), header.vertices + header.faces, "vertices and faces");
  return rows;
}

/// Big-endian floats. In CGAL's files a colour is a count and that many floats.
inline Read_rows read_binary_off(const Text_lines& text, const Off_header& header,
                                 const Read_request& request, const Field_choice& choice) {
  const Byte_source& source = text.source();
  Byte_cursor cursor(source, text.byte_after(header.end));
  const char* counts = cursor.take(12);
  if (counts == nullptr)
    source.fail("the file is truncated: it ends within the header");
  const std::size_t size = unsigned_from(counts, 4, true), normal = header.coordinates(),
                    floats = header.has('N') ? 2 * normal : normal;
  source.require_room(cursor.position(), size, 4 * floats, "vertices");
  Buffer<double> vertices(6 * size);
  for (std::size_t v = 0; v < size; ++v) {
    std::array<double, 8> record{};
    const char* bytes = cursor.take(4 * floats + (header.has('C') ? 4 : 0));
    if (bytes != nullptr)
      decode_scalars({Scalar_type::floating_point, 4, true}, bytes, 4, floats, record.data(), 1);
    if (bytes == nullptr ||
        !cursor.skip((header.has('C') ? unsigned_from(bytes + 4 * floats, 4, true) : 0) +
                         (header.has('T') ? 2 : 0),
                     4))
      source.fail(truncation(v, size, "vertices"));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      vertices[6 * v + axis] = normal == 4 ? record[axis] / record[3] : record[axis];
      vertices[6 * v + 3 + axis] =
          floats == 8 ? record[4 + axis] / record[7] : record[normal + axis];
      if (!(std::abs(vertices[6 * v + axis]) <= request.largest_coordinate()))
        source.fail(unsound_record("vertex", v));
    }
  }
  return choice.rows_of(std::move(vertices), 6);
}

inline bool is_off(const File_head& head) {
  const std::string_view keyword = head.word(0);
  const std::size_t stem = keyword.find_first_not_of("STCN4n");
  return stem != std::string_view::npos && keyword.substr(stem) == "OFF" &&
         (head.lines[0].size() == 1 || head.word(0, 1) == "BINARY" ||
          (count_in(head.word(0, 1)) && count_in(head.word(0, 2)) && head.word(1) != "ON" &&
           head.word(1) != keyword));
}

inline Read_rows read_off(const Byte_source& source, const Read_request& request) {
  const Text_lines text(source, request.block_bytes);
  const Off_header header(text);
  std::vector<std::string> names{"x", "y", "z", "nx", "ny", "nz"};
  names.resize(request.wants_normals ? 6 : 3);
  const Field_choice choice = choose_fields(source, request, names);
  return header.is_binary ? read_binary_off(text, header, request, choice)
                          : read_text_off(text, header, request, choice);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_OFF_H
