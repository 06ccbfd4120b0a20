// SPDX-License-Identifier: GPL-3.0-or-later
//
// The first lines of a table, and what they say of its separator and of the shape of its rows.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_SAMPLE_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_SAMPLE_H

#include <CGAL/Parallel/internal/io/line_kinds.h>
#include <CGAL/Parallel/internal/io/text_lines.h>

#include <map>

namespace CGAL::Parallel::internal {

class Table_sample {
public:
  static constexpr std::array<char, 5> separators{';', '\t', '|', ',', ' '};

  struct Line {
    std::string text;
    Line_place place;
  };

  /// \param dimension 0 if it is not known.
  Table_sample(const Text_lines& text, std::size_t dimension) {
    collect_lines(text);
    if ((dimension != 1 && choose_separator(2)) || choose_separator(1))
      choose_model(dimension);
  }

  /// Without the empty ones, and with only the last few of many comments in a row.
  std::vector<Line> lines;
  char separator = ' ';
  /// The first line of the commonest shape; none if no line has a number.
  std::optional<std::size_t> model;

private:
  /// Enough that rows outvote any likely preamble.
  static constexpr std::size_t most_lines = 1000, most_bytes = 4 * longest_line_bytes;
  static constexpr std::size_t most_comments = 50;

  void collect_lines(const Text_lines& text) {
    std::size_t bytes = 0, comments = 0;
    text.for_each([&](std::string_view line, Line_place place) {
      if (line.find('\0') != std::string_view::npos)
        text.fail(place, "the line has a zero byte: the file is damaged, or is not a text table");
      if (is_empty_row(line))
        return true;
      comments = is_comment(line) ? comments + 1 : 0;
      if (comments > most_comments) {
        const auto oldest = lines.end() - most_comments;
        bytes -= oldest->text.size();
        lines.erase(oldest);
      }
      lines.push_back({std::string(line), place});
      bytes += line.size();
      return lines.size() < most_lines && bytes < most_bytes;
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
    return std::size_t(std::count_if(cells.begin(), cells.end(), is_number));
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
    Text_cells cells;
    for (std::size_t l = 0; l < lines.size(); ++l) {
      if (is_comment(lines[l].text) || !split_row(lines[l].text, separator, cells))
        continue;
      std::vector<bool> shape(cells.size());
      std::transform(cells.begin(), cells.end(), shape.begin(), is_number);
      const auto numbers = std::size_t(std::count(shape.begin(), shape.end(), true));
      auto& [first, count] = shapes.try_emplace(shape, l, 0).first->second;
      const std::tuple rank((std::min)(numbers, dimension > 0 ? dimension : 2), ++count,
                            lines.size() - first);
      if (numbers > 0 && rank > best) {
        best = rank;
        model = first;
      }
    }
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_SAMPLE_H
