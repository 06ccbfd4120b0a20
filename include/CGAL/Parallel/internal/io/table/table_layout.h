// SPDX-License-Identifier: GPL-3.0-or-later
//
// What is known of a table before its rows are read.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_LAYOUT_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_LAYOUT_H

#include <CGAL/Parallel/internal/io/read_rows.h>
#include <CGAL/Parallel/internal/io/table/table_rows.h>
#include <CGAL/Parallel/internal/io/table/unnamed_columns.h>

namespace CGAL::Parallel::internal {

class Table_layout {
  using Line = Table_sample::Line;

public:
  Table_layout(const Table_sample& sample, const Read_request& request)
      : separator(sample.separator), model(sample.model().place), cells(sample.model_cells.size()),
        columns(Unnamed_columns(sample, request, nullptr).columns) {
    std::size_t first = first_table_row(sample, request, columns);
    std::optional<Named_columns> named = find_names(sample, request, first);
    // Where the extension fixes the columns, only a comment that names the axes can move them.
    const Line* header = header_above(sample, first);
    if (header != nullptr && sample.has_fixed_columns() && header->is_comment)
      header = nullptr;
    const Unnamed_columns unnamed(sample, request, header);
    columns = named ? named->axes : unnamed.columns;
    // A header may have moved the columns, and with them what counts as a broken row.
    first = (std::min)(first, first_table_row(sample, request, columns));
    start = sample.lines[first].place;
    for (std::size_t l = first; l-- > 0 && !count;)
      if (const auto announced =
              sample.lines[l].has_cells ? announced_count(sample.lines[l].cells) : std::nullopt)
        count = {*announced, sample.lines[l].place};

    for (const IO::Column& column : request.columns)
      if (!named && column.name() != nullptr)
        sample.text.source().fail("no header names a column " + shown(*column.name()));
    if (!named)
      unnamed.refuse_guess(first);
    shape.dimension = columns.size();
    if (sample.has_fixed_columns() && columns == first_positions(columns.size()))
      kind_ = sample.kind;
    if (request.wants_normals) {
      // A header that stops after z leaves the normals unnamed.
      const bool is_named = named && (!named->normal.empty() || named->axes != unnamed.columns ||
                                      header_above(sample, first) != nullptr);
      const std::vector<std::size_t> normal = is_named ? named->normal : unnamed.normal(first);
      columns.insert(columns.end(), normal.begin(), normal.end());
      shape.has_normals = !normal.empty();
    }
    numbers_end = end_of_numbers(sample.model_cells, (std::min)(last_column(), cells) + 1);
  }

  /// The last that a row must have.
  std::size_t last_column() const {
    return kind_ != Table_kind::any ? shape.dimension - 1
                                    : *std::max_element(columns.begin(), columns.end());
  }

  /// Whether a row whose numbers end at `end` has none too many or too few. In the formats that fix
  /// the columns, the rows of one file may have different attributes.
  bool fits(std::size_t end) const {
    const auto is_usual = [this](std::size_t numbers) {
      return numbers == 3 || numbers >= 6 || (numbers == 4 && kind_ == Table_kind::pts);
    };
    return end == numbers_end ||
           (kind_ != Table_kind::any && is_usual(end) && is_usual(numbers_end));
  }

  char separator;
  /// A typical row, its cells, and where its numbers end after the last coordinate.
  Line_place model;
  std::size_t cells, numbers_end = 0;
  Row_shape shape;
  std::vector<std::size_t> columns; ///< One for each value of a row.
  Line_place start;                 ///< The first row.
  /// The rows that a line above them announces, and that line.
  std::optional<std::pair<std::size_t, Line_place>> count;

private:
  /// Of several headers, the nearest.
  std::optional<Named_columns> find_names(const Table_sample& sample, const Read_request& request,
                                          std::size_t first) const {
    const Header_reader headers(sample, request);
    for (std::size_t l = first; l-- > 0;) {
      std::optional<Named_columns> named = headers.read(sample.lines[l], separator, columns);
      for (const char other : Table_sample::separators)
        if (!named && other != separator)
          named = headers.read(sample.lines[l], other, columns);
      if (named)
        return named;
    }
    return std::nullopt;
  }

  /// The nearest line with a name for each cell. A comment must stand right above the rows.
  static const Line* header_above(const Table_sample& sample, std::size_t first) {
    const Line* comment = nullptr;
    for (std::size_t l = first; l-- > 0;) {
      const Line& line = sample.lines[l];
      const Column_names names = sample.names_in(line, sample.separator);
      if (names.size() != sample.filled_cells())
        continue;
      if (!line.is_comment)
        return &line;
      if (l + 1 == first && !names.is_prose() && !names.has_numbers())
        comment = &line;
    }
    return comment;
  }

  Table_kind kind_ = Table_kind::any; ///< Another only if the coordinates are where that has them.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_LAYOUT_H
