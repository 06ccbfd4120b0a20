// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where a table's rows begin. A line above them is passed over only if it cannot be a broken row.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_ROWS_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_ROWS_H

#include <CGAL/Parallel/internal/io/table/header_reader.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

/// Whether a line above the model is a row, perhaps a broken one, and no title.
/// \param columns where the coordinates are thought to be.
inline bool may_be_row(const Table_sample::Line& line, const Text_cells& model,
                       const std::vector<std::size_t>& columns) {
  const Text_cells& cells = line.cells;
  if (!line.has_cells || (announced_count(cells) && model.size() > 1))
    return !line.has_cells;
  std::string words = line.text;
  std::replace_if(
      words.begin(), words.end(),
      [](char c) { return c == ',' || c == ';' || c == '|' || c == '"'; }, ' ');
  Text_cells tokens;
  split_cells(words, ' ', tokens);
  if (all_of(tokens, [](std::string_view t) { return is_number(t) || is_missing_value(t); }))
    return true;
  if (!tokens[0].empty() && tokens[0].back() == ':')
    return false;
  const auto is_numeric = [&](std::size_t c) {
    return c < cells.size() && resembles_number(cells[c]);
  };
  const std::size_t numbers = count_if(columns, is_numeric), d = columns.size();
  if (cells.size() == model.size())
    return 2 * numbers >= d || any_of(columns, [&](std::size_t c) {
             return is_numeric(c) && is_number(cells[c]) && !count_in(cells[c]);
           });
  const auto texts = [](const Text_cells& row) {
    return row.size() - count_if(row, resembles_number);
  };
  return numbers == d || (2 * numbers > d && texts(cells) <= texts(model) + 1);
}

/// pandas calls columns 0, 1, 2, which may as well be a point. Only the caller's names tell.
inline bool is_default_header(const Table_sample& sample, const Read_request& request,
                              std::size_t l) {
  const Text_cells& cells = sample.lines[l].cells;
  const std::vector<Text_cells> rows = sample.rows_from(l + 1);
  if (cells.size() < 2 || !counts_from_zero(cells, 0) || rows.empty())
    return false;
  if (request.names_a_column())
    return l == 0;
  const bool is_unlike_rows = !any_of(rows, [](const Text_cells& row) { return is_whole(row[0]); });
  const bool is_like_pandas =
      cells.size() > 2 && sample.separator != ' ' && request.columns.empty();
  if (!sample.has_fixed_columns() && (is_unlike_rows || is_like_pandas) &&
      (l == 0 ||
       sample.names_in(sample.lines[l - 1], sample.separator).size() != sample.filled_cells()))
    sample.fail(sample.lines[l],
                "the line may be a point, or the header that pandas writes; delete it or "
                "choose the columns by those names, or else write its 0 as 0.0");
  return false;
}

/// The sampled line that is the first row. A header that names the axes ends what stands above the
/// rows, unless a row comes before it: below it, any line with a number is a row.
inline std::size_t first_table_row(const Table_sample& sample, const Read_request& request,
                                   const std::vector<std::size_t>& columns) {
  const auto first_sound =
      std::find_if(sample.lines.begin(), sample.lines.end(), [&](const auto& line) {
        return line.has_cells && all_of(columns, [&](std::size_t c) {
                 return c < line.cells.size() && is_number(line.cells[c]);
               });
      });
  std::size_t first = sample.model_line, with_number = first;
  for (std::size_t l = first; l-- > 0;) {
    const Table_sample::Line& line = sample.lines[l];
    if (line.is_comment)
      continue;
    const bool is_row = may_be_row(line, sample.model_cells, columns);
    if (std::ptrdiff_t(l) <= first_sound - sample.lines.begin() &&
        (is_indexed_header(line.cells) ||
         (!is_row &&
          Header_reader(sample, request).names_all_axes({line.text, sample.separator})))) {
      first = with_number;
      break;
    }
    first = is_row ? l : first;
    with_number =
        is_row || (!announced_count(line.cells) && any_of(line.cells, is_number)) ? l : with_number;
  }
  return first + (is_default_header(sample, request, first) ? 1 : 0);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_ROWS_H
