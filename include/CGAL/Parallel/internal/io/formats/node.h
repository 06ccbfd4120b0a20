// SPDX-License-Identifier: GPL-3.0-or-later
//
// The .node file of Shewchuk's Triangle and Si's TetGen. Its first line gives the points, their
// dimension, their attributes, and 1 if they have a boundary marker. Each row begins with its
// number.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_NODE_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_NODE_H

#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/spare_columns.h>
#include <CGAL/Parallel/internal/io/word_lines.h>

namespace CGAL::Parallel::internal {

/// A table could begin alike, so all rows in sight must be as the first line says.
inline bool is_node(const File_head& head) {
  const auto size = count_in(head.word(0)), attributes = count_in(head.word(0, 2)),
             first = count_in(head.word(1));
  if (!head.has_numbers(0, 4) || !size || !attributes || !first || *first > 1 ||
      !is_listed(head.word(0, 1), "2 3") || !is_listed(head.word(0, 3), "0 1"))
    return false;
  const std::size_t width =
      (head.word(0, 1) == "2" ? 3 : 4) + *attributes + (head.word(0, 3) == "1" ? 1 : 0);
  for (std::size_t l = 1; l < head.lines.size() && l <= *size; ++l)
    if (!head.has_numbers(l, width) || count_in(head.word(l)) != *first + l - 1)
      return false;
  return *size > 0 && (!head.is_whole || head.lines.size() > *size);
}

/// Columns are chosen as in a table: position 0 is the row's number.
inline Read_rows read_node(const Byte_source& source, const Read_request& request) {
  const Text_lines text(source, request.block_bytes);
  std::size_t size = 0, dimension = 3;
  const Line_place header = for_each_word_line(text, [&](const Word_line& line) {
    size = line.count(0);
    dimension = line.size() > 1 ? line.count(1) : dimension;
    if (line.size() > 4 || dimension < 2 || dimension > 3)
      line.fail("a .node file begins with the number of points and their dimension, 2 or 3");
    line.require_room(size, 6, "points");
    return false;
  });
  std::vector<std::size_t> columns = first_positions(request.dimension_or(dimension), 1);
  for (std::size_t axis = 0; axis < columns.size(); ++axis) {
    const IO::Column* column = request.columns.empty() ? nullptr : &request.columns[axis];
    if (column != nullptr && column->name() != nullptr)
      columns[axis] = is_listed(lower_case(*column->name()), "x y z")
                          ? std::size_t(lower_case(*column->name())[0] - 'w')
                          : 4;
    if (column != nullptr && column->position() != nullptr)
      columns[axis] = *column->position();
    else if (columns[axis] > dimension)
      text.fail(header, std::string("the points have only ") +
                            (dimension == 2 ? "x and y" : "x, y and z") +
                            "; choose other columns by position");
  }
  const Numbered_lines lines(text, header);
  Read_rows rows = lines.parse(
      {columns.size()}, [&](std::size_t row, const Word_line& line, Buffer<double>& values) {
        if (row >= size)
          line.fail("there are more rows than the first line promises; of a .poly file, keep the "
                    "points alone");
        line.require_words(1 + dimension);
        line.count(0);
        line.append_row({columns.size()}, request.is_single, values,
                        [&](std::size_t k) { return columns[k]; });
      });
  if (lines.size() < size)
    lines.fail_as_truncated(lines.size(), size, "points");
  return rows;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_NODE_H
