// SPDX-License-Identifier: GPL-3.0-or-later
//
// The vertices of a Wavefront OBJ file: its lines that begin with v.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_OBJ_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_OBJ_H

#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/word_lines.h>

namespace CGAL::Parallel::internal {

inline bool is_obj(const File_head& head) {
  return head.has_line("v") &&
         std::all_of(head.lines.begin(), head.lines.end(), [](const Text_cells& words) {
           return is_listed(words[0], "v vn vt vp f l p o g s mtllib usemtl");
         });
}

inline Read_rows read_obj(const Byte_source& source, const Read_request& request) {
  refuse_normals(source, request, "OBJ");
  const Field_choice choice = choose_fields(source, request);
  const Text_lines text(source, request.block_bytes);
  return Read_rows::stored(
      choice.shape, text.blocks(), [&](std::size_t block, Part_scratch& scratch) {
        Word_line line(text);
        scratch.values.clear();
        text.for_each_in(block, scratch.bytes, [&](std::string_view words, Line_place place) {
          if (starts_with(words, "f ") || !line.assign(words, place))
            return true;
          if (line[0] == "v")
            line.append_point(1, request, choice, scratch.values);
          else if (is_number(line[0]) && !count_in(line[0])) // A face may go on over several lines.
            line.fail("a row of numbers has no keyword");
          return true;
        });
        return Span<const double>(scratch.values);
      });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_OBJ_H
