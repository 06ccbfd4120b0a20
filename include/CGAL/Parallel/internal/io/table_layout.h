// SPDX-License-Identifier: GPL-3.0-or-later
//
// What is known of a table before its rows are read.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_LAYOUT_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_LAYOUT_H

#include <CGAL/Parallel/internal/io/text_lines.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

struct Table_layout {
  char separator = ' ';
  std::vector<std::size_t> columns;
  /// The first row.
  Line_place start;
  /// The rows that a line above them announces, and that line.
  std::optional<std::pair<std::size_t, Line_place>> count;

  /// A typical row, its cells, and where its numbers end after the last coordinate.
  Line_place model;
  std::size_t cells = 0, numbers_end = 0;

  std::size_t last_column() const { return *std::max_element(columns.begin(), columns.end()); }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_LAYOUT_H
