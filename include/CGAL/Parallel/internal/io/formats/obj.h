// SPDX-License-Identifier: GPL-3.0-or-later
//
// The vertices of a Wavefront OBJ file, which are its statements v, and their normals. A statement
// is a line, or several if each but the last ends with a backslash.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_OBJ_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_OBJ_H

#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/word_lines.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

inline bool is_continued(std::string_view line) {
  line = trimmed(line);
  return !line.empty() && line.back() == '\\' && line.find('#') == std::string_view::npos;
}

/// Whether the line at `place` belongs to the statement before it.
inline bool is_continuation(const Text_lines& text, Line_place place) {
  std::optional<bool> found;
  std::string bytes;
  for (std::size_t block = place.block + 1; !found && block-- > 0;)
    text.for_each_in(block, bytes, [&](std::string_view line, Line_place at) {
      if (at < place)
        found = is_continued(line);
      return at < place;
    });
  return found.value_or(false);
}

/// Calls `body(statement)` for those that begin in the blocks `[first, last)`. The end of one that
/// began earlier comes first, as if it were another.
template <class Body>
void for_each_statement(const Text_lines& text, std::size_t first, std::size_t last,
                        std::string& bytes, bool skips_faces, const Body& body) {
  Word_line statement(text);
  std::string joined;
  Line_place start;
  const auto finish = [&] {
    if (statement.assign(joined, start))
      body(statement);
    joined.clear();
  };
  for (std::size_t block = first; block < text.blocks() && (block < last || !joined.empty());
       ++block)
    text.for_each_in(block, bytes, [&](std::string_view line, Line_place place) {
      if (const bool goes_on = is_continued(line); goes_on || !joined.empty()) {
        start = joined.empty() ? place : start;
        joined.append(line.substr(0, goes_on ? line.rfind('\\') : line.size())) += ' ';
        if (!goes_on)
          finish();
      } else if (!(skips_faces && starts_with(line, "f ")) && statement.assign(line, place)) {
        body(statement);
      }
      return block < last || !joined.empty();
    });
  finish();
}

inline bool has_only_obj_statements(const File_head& head) {
  bool follows_backslash = false;
  return std::all_of(head.lines.begin(), head.lines.end(), [&](const Text_cells& words) {
    return std::exchange(follows_backslash, is_continued(words.back())) ||
           is_listed(words[0], "v vn vt vp f l p o g s mtllib usemtl");
  });
}

inline bool is_obj(const File_head& head) {
  return head.has_line("v") && has_only_obj_statements(head);
}

/// Three numbers a vertex. Its normal is that of the first corner, `v/t/n`, that gives it one.
/// Where no corner has any, as in a scan, the normals are listed as the vertices are.
inline Buffer<double> obj_normals(const Text_lines& text, const Read_request& request) {
  Buffer<double> listed;
  std::vector<std::array<std::size_t, 2>> corners; // From 1.
  std::size_t vertices = 0;
  std::string bytes;
  for_each_statement(text, 0, text.blocks(), bytes, false, [&](const Word_line& line) {
    vertices += line[0] == "v" ? 1 : 0;
    for (std::size_t at = 1; line[0] == "vn" && at < 4; ++at)
      listed.push_back(line.number(at, request.is_single));
    const auto number = [](std::string_view word, std::size_t so_far) {
      return starts_with(word, "-") ? so_far + 1 - count_in(word.substr(1)).value_or(so_far + 1)
                                    : count_in(word).value_or(0);
    };
    for (std::size_t at = 1; line[0] == "f" && at < line.size(); ++at)
      if (const std::size_t one = line[at].find('/'), two = line[at].rfind('/'); one != two)
        corners.push_back({number(line[at].substr(0, one), vertices),
                           number(line[at].substr(two + 1), listed.size() / 3)});
  });
  if (corners.empty() && listed.size() == 3 * vertices)
    return listed;
  Buffer<double> normals(3 * vertices, 0.0);
  for (auto corner = corners.rbegin(); corner != corners.rend(); ++corner)
    if (const auto [v, n] = *corner; v - 1 < vertices && n - 1 < listed.size() / 3)
      std::copy_n(&listed[3 * (n - 1)], 3, &normals[3 * (v - 1)]);
  return normals;
}

/// \param hook gets each statement, as of the kind of the block that reads it.
inline Read_rows read_obj_vertices(const Text_lines& text, const Read_request& request,
                                   const Row_hook& hook = {}) {
  const Byte_source& source = text.source();
  const Field_choice choice = choose_fields(source, request);
  const Read_rows rows =
      Read_rows::stored(choice.shape, text.blocks(), [&](std::size_t block, Part_scratch& scratch) {
        scratch.values.clear();
        for_each_statement(text, block, block + 1, scratch.bytes, !hook,
                           [&](const Word_line& line) {
                             if (hook)
                               hook(block, line);
                             if (line[0] == "v")
                               line.append_point(1, request, choice, scratch.values);
                             else if (is_number(line[0]) && !count_in(line[0]) &&
                                      !is_continuation(text, line.place()))
                               line.fail("a row of numbers has no keyword");
                           });
        return Span<const double>(scratch.values);
      });
  if (rows.size() == 0 && !has_only_obj_statements(File_head(source)))
    source.fail("no points: this is not an OBJ file of vertices");
  return request.wants_normals ? rows.with_normals(obj_normals(text, request)) : rows;
}

inline Read_rows read_obj(const Byte_source& source, const Read_request& request) {
  return read_obj_vertices(Text_lines(source, request.block_bytes), request);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_OBJ_H
