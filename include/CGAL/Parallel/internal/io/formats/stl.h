// SPDX-License-Identifier: GPL-3.0-or-later
//
// The corners of an STL file, in text or binary: each distinct one once, in the order of first use.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_STL_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_STL_H

#include <CGAL/Parallel/internal/geometry/equal_coordinates.h>
#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/word_lines.h>

#include <optional>
#include <vector>

namespace CGAL::Parallel::internal {

/// A binary file has a title, a count, and then records of a normal, three corners and two bytes.
inline constexpr std::size_t stl_header_bytes = 84, stl_record_bytes = 50;

inline std::size_t stl_triangles(const std::string& head) {
  return head.size() >= stl_header_bytes ? unsigned_from(&head[stl_header_bytes - 4], 4, false) : 0;
}

/// What a block of a text has beside its corners. A facet may begin in one block and end in
/// another.
struct Stl_block {
  struct End {
    std::size_t corners; ///< Since the end before, or since the block began.
    bool is_of_solid;
    Line_place place;
  };

  std::optional<End> first_end, first_fault;
  std::size_t corners = 0; ///< Since the last end.
  std::optional<Line_place> last_line;
  bool ends_a_solid = false;
};

inline Read_rows text_stl_corners(const Text_lines& text, const Read_request& request) {
  for_each_word_line(text, [](const Word_line& line) {
    if (lower_case(line[0]) != "solid")
      line.fail("an STL file in text begins with 'solid'");
    return false;
  });
  const auto is_whole = [](const Stl_block::End& end) {
    return end.corners == 3 || (end.is_of_solid && end.corners == 0);
  };
  const Field_choice xyz{{3}, {0, 1, 2}};
  std::vector<Stl_block> blocks(text.blocks());
  Read_rows rows = Read_rows::stored({3}, text.blocks(), [&](std::size_t b, Part_scratch& scratch) {
    Stl_block own;
    Word_line line(text);
    scratch.values.clear();
    text.for_each_in(b, scratch.bytes, [&](std::string_view bytes, Line_place place) {
      if (!line.assign(bytes, place))
        return true;
      const std::string keyword = lower_case(line[0]);
      own.last_line = place;
      own.ends_a_solid = keyword == "endsolid";
      if (keyword == "vertex") {
        ++own.corners;
        line.append_point(1, request, xyz, scratch.values);
      } else if (own.ends_a_solid || keyword == "endfacet") {
        const Stl_block::End end{std::exchange(own.corners, 0), own.ends_a_solid, place};
        if (!own.first_end)
          own.first_end = end;
        else if (!is_whole(end) && !own.first_fault)
          own.first_fault = end;
      }
      return true;
    });
    blocks[b] = own;
    return Span<const double>(scratch.values);
  });

  std::size_t corners = 0;
  const Stl_block* last = nullptr;
  for (Stl_block& block : blocks) {
    if (block.first_end)
      block.first_end->corners += std::exchange(corners, 0);
    for (const auto& end : {block.first_end, block.first_fault})
      if (end && !is_whole(*end))
        text.fail(end->place, "a facet must have three vertices");
    corners += block.corners;
    last = block.last_line ? &block : last;
  }
  if (last != nullptr && !last->ends_a_solid)
    text.fail(last->last_line.value_or(Line_place()),
              "the file is truncated: it does not end with 'endsolid'");
  return rows;
}

/// A binary file may begin with "solid" too, but a count that is four characters of text promises
/// gigabytes.
inline Read_rows stl_corners(const Byte_source& source, const Read_request& request) {
  const std::string head = source.stretch(0, 512);
  const std::size_t triangles = stl_triangles(head),
                    room =
                        triangles > 0 ? (source.size() - stl_header_bytes) / stl_record_bytes : 0;
  if (triangles > 0 && triangles <= room &&
      (source.size() == stl_header_bytes + stl_record_bytes * triangles ||
       head.find('\0') != std::string::npos))
    return Binary_records(source, request, {{9}, {0, 1, 2, 3, 4, 5, 6, 7, 8}},
                          adjacent_fields({Scalar_type::floating_point, 4}, 9,
                                          stl_header_bytes + 12, stl_record_bytes),
                          triangles, "triangle")
        .rows();
  if (triangles == 0 &&
      head.find(std::string(4, '\0'), stl_header_bytes - 4) == stl_header_bytes - 4) {
    source.require_end(stl_header_bytes, source.size(), stl_record_bytes, 0);
    return Read_rows({3});
  }
  if (triangles > 0 && head.find(std::string(2, '\0')) != std::string::npos)
    source.fail(truncation(room, triangles, "triangles"));
  return text_stl_corners(Text_lines(source, request.block_bytes), request);
}

inline bool is_stl(const File_head& head) {
  if (lower_case(head.word(0)) == "solid" && lower_case(head.word(1)) == "facet")
    return true;
  const std::size_t triangles = stl_triangles(head.bytes);
  return triangles > 0 && head.size == stl_header_bytes + stl_record_bytes * triangles &&
         head.bytes.find('\0') != std::string::npos;
}

/// Merges equal points, and returns the new number of each.
inline Buffer<Index> merge_equal_rows(Buffer<double>& coordinates) {
  Distinct_elements distinct(first_equal_coordinates(
      coordinates.size() / 3, [&](std::size_t i) { return vector_at(&coordinates[3 * i]); }));
  coordinates = tabulate(3 * distinct.kept.size(), [&](std::size_t i) {
    return coordinates[std::size_t(3) * distinct.kept[i / 3] + i % 3];
  });
  return std::move(distinct.numbers);
}

inline Read_rows read_stl(const Byte_source& source, const Read_request& request) {
  const Field_choice choice = choose_fields(source, request);
  Buffer<double> coordinates = stl_corners(source, request).flat();
  merge_equal_rows(coordinates);
  return choice.rows_of(std::move(coordinates), 3);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_STL_H
