// SPDX-License-Identifier: GPL-3.0-or-later
//
// The vertices of a PLY file, in text or binary (Turk, "The PLY Polygon File Format", 1994). The
// other elements are only checked to be whole.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_PLY_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_PLY_H

#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/word_lines.h>

namespace CGAL::Parallel::internal {

struct Ply_element {
  struct Property {
    Scalar_type type;
    std::size_t count_bytes; ///< 0 unless it is a list.
    std::string list_name = {};
  };

  std::string name;
  std::size_t rows;
  std::vector<Property> properties;
  std::vector<std::string> names; ///< Empty for a list.

  std::string noun() const { return "rows of " + shown(name); }

  /// Whether its rows can be passed over in a binary file.
  bool has_known_sizes() const {
    return std::all_of(properties.begin(), properties.end(),
                       [](const Property& p) { return p.type.bytes > 0; });
  }
  bool has_lists() const { return std::count(names.begin(), names.end(), "") > 0; }

  /// Where a property begins in a row of text.
  std::size_t word_of(std::size_t property, const Word_line& line) const {
    std::size_t at = 0;
    for (std::size_t p = 0; p < property; ++p)
      at += properties[p].count_bytes > 0 ? 1 + (std::min)(line.count(at), longest_line_bytes) : 1;
    return at;
  }

  std::size_t least_bytes() const {
    std::size_t bytes = 0;
    for (const Property& p : properties)
      bytes += p.count_bytes > 0 ? p.count_bytes : p.type.bytes;
    return bytes;
  }
};

class Ply_header {
public:
  explicit Ply_header(const Text_lines& text) {
    bool is_first = true, has_end = false;
    end = for_each_word_line(text, [&](const Word_line& line) {
      if (std::exchange(is_first, false) && line[0] != "ply")
        line.fail("a PLY file begins with 'ply'");
      has_end = line[0] == "end_header";
      has_end ? check(line) : add(line);
      return !has_end;
    });
    if (!has_end)
      text.source().fail("the PLY header has no end: the file is empty or truncated");
  }

  std::string format;
  std::vector<Ply_element> elements;
  std::size_t vertices = 0; ///< Which element they are.
  Line_place end;

private:
  /// One that is not known has no bytes. The format has no 64-bit integers or halves, but programs
  /// write them.
  static Scalar_type type_of(std::string_view name) {
    const std::array<std::string_view, 4> names{
        "char uchar int8 uint8", "short ushort int16 uint16 float16",
        "int uint float int32 uint32 float32", "double float64 int64 uint64"};
    for (std::size_t n = 0; n < names.size(); ++n)
      if (is_listed(name, names[n]))
        return {name[0] == 'f' || name[0] == 'd' ? Scalar_type::floating_point
                : name[0] == 'u'                 ? Scalar_type::unsigned_integer
                                                 : Scalar_type::signed_integer,
                std::size_t(1) << n};
    return {Scalar_type::floating_point, 0};
  }

  void add(const Word_line& line) {
    if (line[0] == "format") {
      format = line[1];
    } else if (line[0] == "element") {
      elements.push_back({std::string(line[1]), line.count(2), {}, {}});
      line.require_room(elements.back().rows, 1, elements.back().noun());
    } else if (line[0] == "property") {
      const bool is_list = line[1] == "list";
      line.require_words(is_list ? 5 : 3);
      if (elements.empty())
        line.fail("a property stands before any element");
      Ply_element::Property property{type_of(line[is_list ? 3 : 1]), 0};
      if (is_list) {
        const Scalar_type count = type_of(line[2]);
        property.count_bytes = std::max<std::size_t>(count.bytes, 1);
        property.list_name = line[4];
        if (count.kind == Scalar_type::floating_point)
          property.type.bytes = 0;
      }
      elements.back().properties.push_back(property);
      elements.back().names.emplace_back(is_list ? "" : line[2]);
    }
  }

  void check(const Word_line& line) {
    if (!is_listed(format, "ascii binary_little_endian binary_big_endian"))
      line.fail("the header names no known format");
    vertices = elements.size();
    for (std::size_t e = 0; e < elements.size(); ++e) {
      Ply_element& element = elements[e];
      line.require_room(element.rows,
                        format == "ascii" ? 2 * element.properties.size() : element.least_bytes(),
                        element.noun());
      element.rows = element.properties.empty() ? 0 : element.rows;
      for (Ply_element::Property& p : element.properties)
        p.type.is_big_endian = format == "binary_big_endian";
      if (is_listed(element.name, "vertex vertices") && std::exchange(vertices, e) < e)
        line.fail("the header has vertices twice");
    }
    for (const char* axis : {"x", "y", "z"})
      if (vertices == elements.size() ||
          std::count_if(elements[vertices].names.begin(), elements[vertices].names.end(),
                        [&](const std::string& name) { return lower_case(name) == axis; }) == 0 ||
          std::count(elements[vertices].names.begin(), elements[vertices].names.end(), axis) > 1)
        line.fail("the header has no vertices with x, y and z, once each");
  }
};

/// Text keeps its digits even if it is declared as float, which would merge survey coordinates.
/// \param hook gets the rows of the other elements.
inline Read_rows read_text_ply(const Text_lines& text, const Ply_header& header,
                               const Read_request& request, const Field_choice& choice,
                               const Row_hook& hook = {}) {
  std::vector<std::size_t> ends;
  for (const Ply_element& element : header.elements)
    ends.push_back((ends.empty() ? 0 : ends.back()) + element.rows);
  const auto element_of = [&](std::size_t row) {
    return std::size_t(std::upper_bound(ends.begin(), ends.end(), row) - ends.begin());
  };
  const bool vertices_have_lists = header.elements[header.vertices].has_lists();
  const Numbered_lines lines(text, header.end);
  Read_rows rows = lines.parse(
      choice.shape, [&](std::size_t row, const Word_line& line, Buffer<double>& values) {
        if (row >= ends.back())
          line.fail("there are more rows than the header promises");
        const std::size_t e = element_of(row);
        const Ply_element& element = header.elements[e];
        const std::size_t words = element.word_of(element.properties.size(), line);
        if (e != header.vertices) {
          line.require_words(words);
          return hook ? hook(e, line) : void();
        }
        line.require_only_words(words);
        line.append_row(choice.shape, request.is_single, values, [&](std::size_t k) {
          return vertices_have_lists ? element.word_of(choice.fields[k], line) : choice.fields[k];
        });
      });
  if (const std::size_t e = element_of(lines.size()); e < ends.size())
    lines.fail_as_truncated(header.elements[e].rows - (ends[e] - lines.size()),
                            header.elements[e].rows, header.elements[e].noun());
  return rows;
}

/// For each element with lists, the bytes at which its parts begin, so that threads can decode
/// them.
using Ply_parts = std::vector<std::vector<std::size_t>>;
inline constexpr std::size_t rows_a_ply_part = 16384;

/// Passes over an element with lists, and appends its other properties to `scalars`, if given.
/// Returns where its parts begin.
inline std::vector<std::size_t> walk_ply_rows(const Byte_source& source, const Ply_element& element,
                                              Byte_cursor& cursor, std::string* scalars) {
  std::vector<std::size_t> parts;
  for (std::size_t row = 0; row < element.rows; ++row) {
    if (row % rows_a_ply_part == 0)
      parts.push_back(cursor.position());
    for (const auto& [type, count_bytes, name] : element.properties) {
      const char* bytes = cursor.take(count_bytes > 0 ? count_bytes : type.bytes);
      if (bytes == nullptr ||
          !cursor.skip(unsigned_from(bytes, count_bytes, type.is_big_endian), type.bytes))
        source.fail(truncation(row, element.rows, element.noun()));
      if (scalars != nullptr && count_bytes == 0)
        scalars->append(bytes, type.bytes);
    }
  }
  return parts;
}

inline Read_rows read_binary_ply(const Text_lines& text, const Ply_header& header,
                                 const Read_request& request, const Field_choice& choice,
                                 Ply_parts* parts = nullptr) {
  const Byte_source& source = text.source();
  const Ply_element& vertices = header.elements[header.vertices];
  Byte_cursor cursor(source, text.byte_after(header.end));
  std::string scalars;
  std::size_t first = 0;
  for (const Ply_element& element : header.elements) {
    // One reader checks that the rest is whole, as far as it can be followed.
    if (&element > &vertices && (request.share.number > 0 || !element.has_known_sizes()))
      break;
    if (element.rows > 0 && !element.has_known_sizes())
      source.fail("a property of " + shown(element.name) + " has a type whose size is not known");
    if (element.has_lists()) {
      auto starts =
          walk_ply_rows(source, element, cursor, &element == &vertices ? &scalars : nullptr);
      if (parts != nullptr)
        (*parts)[std::size_t(&element - header.elements.data())] = std::move(starts);
      continue;
    }
    first = &element == &vertices ? cursor.position() : first;
    if (!cursor.skip(element.rows, element.least_bytes()))
      source.fail(truncation((source.size() - cursor.position()) / element.least_bytes(),
                             element.rows, element.noun()));
  }
  const bool has_more_elements =
      std::any_of(&vertices + 1, header.elements.data() + header.elements.size(),
                  [](const Ply_element& e) { return e.rows > 0; });
  if (!has_more_elements &&
      (vertices.rows == 0 || (source.size() - cursor.position()) % vertices.least_bytes() == 0))
    source.require_end(cursor.position(), source.size(), vertices.least_bytes(), vertices.rows);
  std::vector<Binary_field> fields;
  std::size_t stride = 0;
  for (const auto& [type, count_bytes, name] : vertices.properties) {
    fields.push_back({type, first + stride, 0});
    stride += count_bytes == 0 ? type.bytes : 0;
  }
  for (Binary_field& field : fields)
    field.stride = stride;
  return Binary_records(vertices.has_lists() ? Byte_source(source.name(), std::move(scalars))
                                             : source,
                        request, choice, fields, vertices.rows, "vertex")
      .rows();
}

inline bool is_ply(const File_head& head) {
  return head.word(0) == "ply" && head.has_line("format");
}

inline Read_rows read_ply(const Byte_source& source, const Read_request& request) {
  const Text_lines text(source, request.block_bytes);
  const Ply_header header(text);
  if (request.share.count > 0 &&
      (header.format == "ascii" || header.elements[header.vertices].has_lists()))
    refuse_shares(source, "PLY as text, or with lists in its vertices,");
  const Field_choice choice =
      choose_fields(source, request, header.elements[header.vertices].names);
  return header.format == "ascii" ? read_text_ply(text, header, request, choice)
                                  : read_binary_ply(text, header, request, choice);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_PLY_H
