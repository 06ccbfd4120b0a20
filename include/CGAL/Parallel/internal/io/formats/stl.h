// SPDX-License-Identifier: GPL-3.0-or-later
//
// The corners of an STL file, in text or binary: each distinct one once, in the order of first use.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_STL_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_STL_H

#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/word_lines.h>
#include <CGAL/Parallel/internal/sorting/copies.h>

namespace CGAL::Parallel::internal {

/// A binary file has a title, a count, and then records of a normal, three corners and two bytes.
inline constexpr std::size_t stl_header_bytes = 84, stl_record_bytes = 50;

inline std::size_t stl_triangles(const std::string& head) {
  return head.size() >= stl_header_bytes ? unsigned_from(&head[stl_header_bytes - 4], 4, false) : 0;
}

inline Buffer<double> text_stl_corners(const Text_lines& text, const Read_request& request) {
  Buffer<double> coordinates;
  std::size_t corners = 0;
  std::string last;
  const Line_place end = for_each_word_line(text, [&](const Word_line& line) {
    const bool is_first = last.empty();
    last = lower_case(line[0]);
    if (is_first && last != "solid")
      line.fail("an STL file in text begins with 'solid'");
    if (last == "vertex") {
      ++corners;
      for (std::size_t at = 1; at < 4 && !line.is_gap(1); ++at)
        coordinates.push_back(line.coordinate(at, request.is_single));
    } else if ((last == "endfacet" || (last == "endsolid" && corners > 0)) &&
               std::exchange(corners, 0) != 3) {
      line.fail("a facet must have three vertices");
    }
    return true;
  });
  if (!last.empty() && last != "endsolid")
    text.fail(end, "the file is truncated: it does not end with 'endsolid'");
  return coordinates;
}

/// A binary file may begin with "solid" too, but a count that is four characters of text promises
/// gigabytes.
inline Buffer<double> stl_corners(const Byte_source& source, const Read_request& request) {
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
        .rows()
        .flat();
  if (triangles == 0 &&
      head.find(std::string(4, '\0'), stl_header_bytes - 4) == stl_header_bytes - 4) {
    source.require_end(stl_header_bytes, source.size(), stl_record_bytes, 0);
    return {};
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

inline Read_rows read_stl(const Byte_source& source, const Read_request& request) {

  const Field_choice choice = choose_fields(source, request);
  const Buffer<double> coordinates = stl_corners(source, request);
  const Rows<const double, 3> corners{coordinates.data(), nullptr, coordinates.size() / 3, 3};
  check_indexable(corners.size, "corners");
  const Buffer<Keyed_index> order = locality_order(corners);
  const Buffer<Index> distinct =
      used_indices(corners.size, corners.size, [&](std::size_t step, const auto& mark) {
        if (!is_repeat(corners, order, step))
          mark(order[step].index);
      });
  return choice.rows_of(
      tabulate(3 * distinct.size(), [&](std::size_t i) { return corners[distinct[i / 3]][i % 3]; }),
      3);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_STL_H
