// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where a table's rows begin. A line above them is passed over only if it cannot be a broken row.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_PREAMBLE_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_PREAMBLE_H

#include <CGAL/Parallel/internal/io/table/header_reader.h>

namespace CGAL::Parallel::internal {

class Preamble {
public:
  /// \param columns where the coordinates are thought to be.
  Preamble(const Table_sample& sample, const Read_request& request,
           const std::vector<std::size_t>& columns)
      : sample_(sample), request_(request), columns_(columns) {}

  /// The sampled line that is the first row.
  std::size_t end() const {
    const std::size_t first = first_row();
    return first + (is_default_header(first) ? 1 : 0);
  }

private:
  /// A header that names the axes ends the preamble: below it, any line with a number is a row.
  std::size_t first_row() const {
    std::size_t first = sample_.model_line, with_number = first;
    Text_cells cells;
    for (std::size_t l = first; l-- > 0;) {
      const std::string& line = sample_.lines[l].text;
      if (is_comment(line))
        continue;
      split_row(line, sample_.separator, cells);
      if (is_indexed_header(cells) && !follows_row(l))
        return with_number;
      if (may_be_row(line))
        first = with_number = l;
      else if (Header_reader(sample_, request_).names_all_axes({line, sample_.separator}) &&
               !follows_row(l))
        return with_number;
      else if (!announced_count(cells) && std::any_of(cells.begin(), cells.end(), is_number))
        with_number = l;
    }
    return first;
  }

  /// pandas calls columns 0, 1, 2, which may as well be a point. Only the caller's names tell.
  bool is_default_header(std::size_t l) const {
    Text_cells cells;
    split_row(sample_.lines[l].text, sample_.separator, cells);
    const std::vector<Text_cells> rows = sample_.rows_from(l + 1);
    if (cells.size() < 2 || !counts_from_zero(cells, 0) || rows.empty())
      return false;
    if (request_.names_a_column())
      return l == 0;
    const bool is_unlike_rows = std::none_of(
        rows.begin(), rows.end(), [](const Text_cells& row) { return is_whole(row[0]); });
    const bool is_like_pandas = cells.size() > 2 && sample_.separator != ' ';
    if (!sample_.has_fixed_columns() &&
        (is_unlike_rows || (is_like_pandas && request_.columns.empty())) && !is_below_header(l))
      sample_.fail(sample_.lines[l],
                   "the line may be a point, or the header that pandas writes; delete it or "
                   "choose the columns by those names, or else write its 0 as 0.0");
    return false;
  }

  bool is_below_header(std::size_t l) const {
    return l > 0 && sample_.names_in(sample_.lines[l - 1], sample_.separator).size() ==
                        sample_.filled_cells();
  }

  /// Whether a line above the model is a row, perhaps a broken one, and no title.
  bool may_be_row(std::string_view line) const {
    const Text_cells& model = sample_.model_cells;
    Text_cells cells;
    if (!split_row(line, sample_.separator, cells))
      return true;
    if (announced_count(cells) && model.size() > 1)
      return false;
    std::string words(line);
    std::replace_if(
        words.begin(), words.end(),
        [](char c) { return c == ',' || c == ';' || c == '|' || c == '"'; }, ' ');
    Text_cells tokens;
    split_cells(words, ' ', tokens);
    if (std::all_of(tokens.begin(), tokens.end(),
                    [](std::string_view t) { return is_number(t) || is_missing_value(t); }))
      return true;
    if (!tokens[0].empty() && tokens[0].back() == ':')
      return false;
    std::size_t numbers = 0;
    bool has_fraction = false;
    for (const std::size_t c : columns_) {
      if (c < cells.size() && resembles_number(cells[c])) {
        ++numbers;
        has_fraction = has_fraction || (is_number(cells[c]) && !count_in(cells[c]));
      }
    }
    const std::size_t d = columns_.size();
    if (cells.size() == model.size())
      return 2 * numbers >= d || has_fraction;
    const auto texts = [](const Text_cells& row) {
      return row.size() - std::size_t(std::count_if(row.begin(), row.end(), resembles_number));
    };
    return numbers == d || (2 * numbers > d && texts(cells) <= texts(model) + 1);
  }

  /// Whether a line above `l` has numbers in all the places of the coordinates.
  bool follows_row(std::size_t l) const {
    Text_cells cells;
    return std::any_of(sample_.lines.begin(), sample_.lines.begin() + std::ptrdiff_t(l),
                       [&](const Table_sample::Line& line) {
                         return !is_comment(line.text) &&
                                split_row(line.text, sample_.separator, cells) &&
                                std::all_of(columns_.begin(), columns_.end(), [&](std::size_t c) {
                                  return c < cells.size() && is_number(cells[c]);
                                });
                       });
  }

  const Table_sample& sample_;
  const Read_request& request_;
  const std::vector<std::size_t>& columns_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_PREAMBLE_H
