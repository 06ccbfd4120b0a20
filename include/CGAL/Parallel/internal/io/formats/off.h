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

/// A first word without the digits at its end.
inline std::string_view off_keyword(std::string_view word) {
  return word.substr(0, word.find_last_not_of("0123456789") + 1);
}

struct Off_header {
  explicit Off_header(const Text_lines& text) {
    bool has_counts = false;
    end = for_each_word_line(text, [&](const Word_line& line) {
      std::size_t at = 0;
      std::optional<std::size_t> joined_count;
      if (keyword.empty()) {
        // ModelNet's files have no blank between the keyword and the first count.
        keyword = off_keyword(line[0]);
        if (keyword.size() < line[0].size())
          joined_count = count_in(line[0].substr(keyword.size()));
        ++at;
        const std::size_t stem = keyword.find_first_not_of("STCN4");
        if (stem == std::string::npos || keyword.substr(stem) != "OFF")
          line.fail("an OFF file of 3D points begins with 'OFF' or a variant such as 'COFF', not " +
                    shown(line[0]));
        is_binary = line[1] == "BINARY";
        if (is_binary || (line.size() == 1 && !joined_count))
          return !is_binary;
      }
      vertices = joined_count ? *joined_count : line.count(at++);
      faces = line.count(at);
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

/// As in CGAL, three more numbers in a row of a plain OFF file are a normal too. Four are a colour.
/// \param hook gets vertices as kind 0, faces as 1, and what follows as 2.
inline Read_rows read_text_off(const Text_lines& text, const Off_header& header,
                               const Read_request& request, const Field_choice& choice,
                               const Row_hook& hook = {}) {
  const bool has_weights = header.has('4'), has_normals = header.has('N'),
             is_plain = header.keyword == "OFF";
  const Numbered_lines lines(text, header.end);
  Read_rows rows = lines.parse(choice.shape, [&](std::size_t row, const Word_line& line,
                                                 Buffer<double>& values) {
    if (hook)
      hook(row < header.vertices ? 0 : row < header.vertices + header.faces ? 1 : 2, line);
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
    const bool has_normal = choice.shape.has_normals &&
                            (has_normals || (is_plain && (line.size() == 6 || line.size() >= 9)));
    if (line.is_gap(0))
      vertex.fill(NAN);
    for (std::size_t axis = 0; axis < 3 && !std::isnan(vertex[0]); ++axis) {
      vertex[axis] = has_weights ? line.checked(line.coordinate(axis) / line.coordinate(3), request)
                                 : line.coordinate(axis, request.is_single);
      if (has_normal)
        vertex[3 + axis] = line.number(normal + axis, request.is_single);
    }
    for (const std::size_t field : choice.fields)
      values.push_back(vertex[field]);
  });
  if (lines.size() < header.vertices + header.faces)
    lines.fail_as_truncated(lines.size(), header.vertices + header.faces, "vertices and faces");
  return rows;
}

/// Big-endian integers and floats.
class Binary_off {
public:
  Binary_off(const Text_lines& text, const Off_header& header)
      : source_(text.source()), header_(header), first_(text.byte_after(header.end) + 12),
        floats_((header.has('N') ? 2 : 1) * header.coordinates()) {
    const std::string counts = source_.stretch(first_ - 12, 12);
    if (counts.size() < 12)
      source_.fail("the file is truncated: it ends within the header");
    size_ = unsigned_from(&counts[0], 4, true);
    faces_ = unsigned_from(&counts[4], 4, true);
    source_.require_room(first_, size_, 4 * floats_, "vertices");
  }

  std::size_t face_count() const { return faces_; }

  /// Six numbers a vertex.
  /// \param end if given, receives the byte at which the faces begin.
  Buffer<double> vertices(const Read_request& request, std::size_t* end = nullptr) const {
    const std::size_t color = color_layout(), normal = header_.coordinates();
    Byte_cursor cursor(source_, first_);
    Buffer<double> all(6 * size_);
    for (std::size_t v = 0; v < size_; ++v) {
      std::array<double, 8> record{};
      if (!take_vertex(cursor, color, record.data()))
        source_.fail(truncation(v, size_, "vertices"));
      for (std::size_t axis = 0; axis < 3; ++axis) {
        all[6 * v + axis] = normal == 4 ? record[axis] / record[3] : record[axis];
        all[6 * v + 3 + axis] = floats_ == 8 ? record[4 + axis] / record[7] : record[normal + axis];
      }
      const bool is_at_infinity = normal == 4 && record[3] == 0;
      if (is_at_infinity || !is_sound_or_gap({&all[6 * v], 3}, request.largest_coordinate()))
        source_.fail(unsound_record("vertex", v));
    }
    if (faces_ == 0)
      source_.require_end(cursor.position(), source_.size(), 4 * floats_, size_);
    if (end != nullptr)
      *end = cursor.position();
    return all;
  }

private:
  /// In place of a number of floats: a count, and then so many.
  static constexpr std::size_t counted = 5;

  /// A colour is four floats in Geomview, three as CGAL writes it, and counted as CGAL reads it.
  /// Only the right one of these leads through the faces to the end of the file.
  std::size_t color_layout() const {
    if (!header_.has('C'))
      return 0;
    for (const std::size_t color : {std::size_t(4), std::size_t(3), counted}) {
      Byte_cursor cursor(source_, first_);
      std::array<double, 8> record{};
      bool fits = true;
      for (std::size_t v = 0; fits && v < size_; ++v)
        fits = take_vertex(cursor, color, record.data());
      for (std::size_t list = 0; fits && list < 2 * faces_; ++list) // Corners, and a colour.
        fits = skip_counted(cursor);
      if (fits && source_.size() - cursor.position() < 4)
        return color;
    }
    source_.fail("the colours and faces do not fill the file: it is truncated or damaged");
  }

  static bool skip_counted(Byte_cursor& cursor) {
    const char* count = cursor.take(4);
    return count != nullptr && cursor.skip(unsigned_from(count, 4, true), 4);
  }

  bool take_vertex(Byte_cursor& cursor, std::size_t color, double* record) const {
    const char* bytes = cursor.take(4 * floats_);
    if (bytes == nullptr)
      return false;
    decode_scalars({Scalar_type::floating_point, 4, true}, bytes, 4, floats_, record, 1);
    return (color == counted ? skip_counted(cursor) : cursor.skip(color, 4)) &&
           cursor.skip(header_.has('T') ? 2 : 0, 4);
  }

  const Byte_source& source_;
  const Off_header& header_;
  std::size_t first_, floats_, size_ = 0, faces_ = 0;
};

inline bool is_off(const File_head& head) {
  const std::string_view keyword = off_keyword(head.word(0));
  const std::size_t stem = keyword.find_first_not_of("STCN4n");
  return stem != std::string_view::npos && keyword.substr(stem) == "OFF" &&
         ((head.lines[0].size() == 1 && keyword == head.word(0)) || head.word(0, 1) == "BINARY" ||
          (count_in(head.word(0, 1)) && count_in(head.word(0, 2)) && head.word(1) != "ON" &&
           off_keyword(head.word(1)) != keyword));
}

inline Read_rows read_off(const Byte_source& source, const Read_request& request) {
  const Text_lines text(source, request.block_bytes);
  const Off_header header(text);
  std::vector<std::string> names{"x", "y", "z", "nx", "ny", "nz"};
  names.resize(request.wants_normals ? 6 : 3);
  const Field_choice choice = choose_fields(source, request, names);
  return header.is_binary ? choice.rows_of(Binary_off(text, header).vertices(request), 6)
                          : read_text_off(text, header, request, choice);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_OFF_H
