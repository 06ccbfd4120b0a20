// SPDX-License-Identifier: GPL-3.0-or-later
//
// The first lines of a table, and what they say of its separator and of the shape of its rows.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_SAMPLE_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_SAMPLE_H

#include <CGAL/Parallel/internal/io/spare_columns.h>
#include <CGAL/Parallel/internal/io/table/column_names.h>
#include <CGAL/Parallel/internal/io/text_lines.h>

#include <map>

namespace CGAL::Parallel::internal {

/// What a table's extension says of it.
enum class Table_kind {
  any, ///< Nothing, not even that it is a table.
  csv, ///< That it is one.
  xyz, ///< CGAL's: a point and perhaps its normal.
  pts  ///< Leica's: a point, and perhaps an intensity and a colour.
};

class Table_sample {
public:
  static constexpr std::array<char, 5> separators{';', '\t', '|', ',', ' '};

  struct Line {
    std::string text;
    Line_place place;
    bool is_comment;
    bool has_cells = false; ///< Whether it is no comment, and its quotes are closed.
    Text_cells cells = {};  ///< At the table's separator.
  };

  /// \param dimension 0 if it is not known.
  Table_sample(const Text_lines& whole, std::size_t dimension, Table_kind by_extension)
      : text(whole), kind(by_extension) {
    collect_lines();
    if ((dimension == 1 || !choose_separator(2)) && !choose_separator(1))
      return;
    for (Line& line : lines)
      line.has_cells = split_row(line.text, separator, line.cells) && !line.is_comment;
    choose_model(dimension);
  }
  Table_sample(const Table_sample&) = delete;
  Table_sample& operator=(const Table_sample&) = delete;

  /// Whether the coordinates come first unless a header says otherwise, whatever they look like.
  bool has_fixed_columns() const { return kind == Table_kind::xyz || kind == Table_kind::pts; }

  /// The model is the first line of the commonest shape. There is none if no line has a number.
  bool has_model() const { return !model_cells.empty(); }
  const Line& model() const { return lines[model_line]; }

  std::size_t filled_cells() const {
    std::size_t filled = model_cells.size();
    while (model_cells[filled - 1].empty())
      --filled;
    return filled;
  }

  /// The lines from `first` on that have as many cells as the model.
  std::vector<Text_cells> rows_from(std::size_t first) const {
    std::vector<Text_cells> rows;
    for (std::size_t l = first; l < lines.size(); ++l)
      if (lines[l].has_cells && lines[l].cells.size() == model_cells.size())
        rows.push_back(lines[l].cells);
    return rows;
  }

  Column_names names_in(const Line& line, char mark) const {
    Column_names names(line.text, mark);
    if (names.size() + 1 == filled_cells() && mark == separator && !line.is_comment &&
        has_row_names())
      names.add_unnamed_first();
    return names;
  }

  [[noreturn]] void fail(const Line& line, const std::string& cause) const {
    text.fail(line.place, cause);
  }

  const Text_lines& text;
  const Table_kind kind;
  bool has_all_lines = true; ///< Whether no lines come after these.
  /// Without the empty ones, and with only the last few of many comments in a row.
  std::vector<Line> lines;
  char separator = ' ';
  std::size_t model_line = 0;
  Text_cells model_cells;

private:
  static constexpr std::size_t most_bytes = 4 * longest_line_bytes, most_comments = 50;

  /// As R writes them: text, or a number in quotes among bare ones, or a count from 1.
  bool has_row_names() const {
    const std::string_view row = trimmed(model().text);
    const bool is_quoted = row[0] == '"';
    if (!is_number(model_cells[0]))
      return !model_cells[0].empty();
    if (is_quoted && model_cells.size() > 1 && model_cells[1].data()[-1] != '"')
      return true;
    const std::vector<Text_cells> rows = rows_from(model_line);
    for (std::size_t r = 0; r < rows.size(); ++r)
      if (count_in(rows[r][0]) != r + 1)
        return false;
    return rows.size() >= 3;
  }

  void collect_lines() {
    std::size_t bytes = 0, comments = 0;
    text.for_each([&](std::string_view line, Line_place place) {
      if (line.find('\0') != std::string_view::npos)
        text.fail(place, "the line has a zero byte: the file is damaged, is UTF-16 without a "
                         "byte-order mark, or is not a text table");
      if (is_empty_row(line))
        return true;
      comments = is_comment(line) ? comments + 1 : 0;
      if (comments > most_comments) {
        const auto oldest = lines.end() - most_comments;
        bytes -= oldest->text.size();
        lines.erase(oldest);
      }
      lines.push_back({std::string(line), place, comments > 0});
      bytes += line.size();
      return has_all_lines = lines.size() < sampled_rows && bytes < most_bytes;
    });
  }

  /// How many numbers a line has if cut at `mark`. None if a cell is itself several numbers: then
  /// something else separates.
  static std::size_t numbers_in(std::string_view line, char mark) {
    Text_cells cells, parts;
    if (is_comment(line) || !split_row(line, mark, cells))
      return 0;
    // Tabs that never come singly only align the columns.
    const auto are_filled = [](std::string_view a, std::string_view b) {
      return !a.empty() && !b.empty();
    };
    if (mark == '\t' && std::adjacent_find(cells.begin(), cells.end(), are_filled) == cells.end())
      return 0;
    for (const std::string_view cell : cells)
      if (split_cells(cell, ' ', parts) && parts.size() > 1 &&
          end_of_numbers(parts, 0) == parts.size())
        return 0;
    return count_if(cells, is_number);
  }

  /// The first separator that makes rows of `least` numbers out of nearly as many lines as any
  /// does.
  bool choose_separator(std::size_t least) {
    std::array<std::size_t, separators.size()> rows{};
    for (std::size_t s = 0; s < rows.size(); ++s)
      for (const Line& line : lines)
        if (separators[s] == ' ' || line.text.find(separators[s]) != std::string::npos)
          rows[s] += numbers_in(line.text, separators[s]) >= least ? 1 : 0;
    const std::size_t most = *std::max_element(rows.begin(), rows.end());
    for (std::size_t s = rows.size(); s-- > 0;)
      separator = 2 * rows[s] > most ? separators[s] : separator;
    return most > 0;
  }

  /// Lines with enough numbers go first, then commoner shapes, then earlier lines.
  void choose_model(std::size_t dimension) {
    std::map<std::vector<bool>, std::pair<std::size_t, std::size_t>> shapes; // First line, count.
    std::tuple<std::size_t, std::size_t, std::size_t> best;
    for (std::size_t l = 0; l < lines.size(); ++l) {
      const Text_cells& cells = lines[l].cells;
      if (!lines[l].has_cells || (shapes.empty() && is_indexed_header(cells)))
        continue;
      std::vector<bool> shape(cells.size());
      std::transform(cells.begin(), cells.end(), shape.begin(), is_number);
      const auto numbers = std::size_t(std::count(shape.begin(), shape.end(), true));
      auto& [first, count] = shapes.try_emplace(shape, l, 0).first->second;
      const std::tuple rank((std::min)(numbers, dimension > 0 ? dimension : 2), ++count,
                            lines.size() - first);
      if (numbers > 0 && rank > best) {
        best = rank;
        model_line = first;
        model_cells = lines[first].cells;
      }
    }
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_TABLE_SAMPLE_H
