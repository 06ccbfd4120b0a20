// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a line of a table is, judged alone: a comment, empty, a count, or a row of some shape.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_LINE_KINDS_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_LINE_KINDS_H

#include <CGAL/Parallel/internal/io/cells.h>
#include <CGAL/Parallel/internal/io/numbers.h>

namespace CGAL::Parallel::internal {

/// What programs write where a number is missing.
inline bool is_missing_value(std::string_view cell) {
  return is_listed(lower_case(cell), "na n/a null none #n/a #nv -") ||
         (cell.size() >= 4 && cell[0] == '#' &&
          (cell.back() == '!' || cell.back() == '?' ||
           cell.find_first_not_of('#') == std::string_view::npos));
}

/// A number, or what may be a broken one.
inline bool resembles_number(std::string_view cell) {
  return is_number(cell) || is_missing_value(cell) ||
         (!cell.empty() && !is_letter(cell[0]) && any_of(cell, is_digit));
}

/// A spreadsheet's error, such as #DIV/0!, before a number begins a row and not a comment.
inline bool is_comment(std::string_view line) {
  line = trimmed(line);
  if (!starts_with(line, "#"))
    return starts_with(line, "//");
  const std::size_t end = line.find_first_of(" \t,;|");
  if (end == std::string_view::npos || !is_missing_value(line.substr(0, end)))
    return true;
  const std::string_view rest = trimmed(line.substr(end + 1));
  const std::string_view next = rest.substr(0, rest.find_first_of(" \t,;|"));
  // A banner may begin with many signs too.
  return !resembles_number(next) || (line[1] == '#' && line[end] == ' ');
}

/// Whether a row's first cell marks it as a spreadsheet's summary of the others.
inline bool is_summary_label(std::string_view cell) {
  return !cell.empty() && is_letter(cell[0]) &&
         is_listed(lower_case(cell), "total totals sum summe mean average");
}

/// Nothing but blanks, separators, quotes, brackets and the end-of-file mark of DOS.
inline bool is_empty_row(std::string_view line) {
  return line.find_first_not_of(" \t,;|\"\x1A()[]{}") == std::string_view::npos;
}

/// The number of rows that a line of one whole number announces.
inline std::optional<std::size_t> announced_count(const Text_cells& cells) {
  if (cells.empty() ||
      !std::all_of(cells.begin() + 1, cells.end(), [](std::string_view c) { return c.empty(); }))
    return std::nullopt;
  return count_in(cells[0]);
}

/// The first cell from `first` on that is not a number.
inline std::size_t end_of_numbers(const Text_cells& cells, std::size_t first) {
  while (first < cells.size() && is_number(cells[first]))
    ++first;
  return first;
}

/// Written without decimals.
inline bool is_whole(std::string_view cell) {
  return cell.find_first_of(".,eE") == std::string_view::npos;
}

/// Whether the cells from `first` on are 0, 1, 2 and so on.
inline bool counts_from_zero(const Text_cells& cells, std::size_t first) {
  for (std::size_t c = first; c < cells.size(); ++c)
    if (count_in(cells[c]) != c - first)
      return false;
  return true;
}

/// Such as ",0,1,2", which pandas writes for a frame with an index and without names.
inline bool is_indexed_header(Text_cells cells) {
  if (cells.size() < 3 || !(cells[0].empty() || cells[0] == "Unnamed: 0" ||
                            is_listed(lower_case(cells[0]), "index id")))
    return false;
  cells.resize(end_of_numbers(cells, 1));
  return cells.size() >= 3 && counts_from_zero(cells, 1);
}

inline bool is_opening_bracket(char c) {
  return c == '(' || c == '[' || c == '{';
}

/// A row as a language prints a list, such as "[[1, 2, 3]," or "(1, 2, 3)", without its brackets.
inline std::string_view without_brackets(std::string_view line) {
  const std::string_view bare = trimmed(line);
  if (bare.empty() || !is_opening_bracket(bare[0]))
    return line;
  const std::size_t first = bare.find_first_not_of("([{ \t"), last = bare.find_first_of(")]}");
  if (first >= last || last == std::string_view::npos ||
      bare.find_first_not_of(")]},; \t", last) != std::string_view::npos)
    return line;
  return bare.substr(first, last - first);
}

/// As `split_cells`, but brackets around the row are dropped, and a comment after a number ends it.
inline bool split_row(std::string_view line, char separator, Text_cells& cells) {
  line = without_brackets(line);
  for (const std::string_view mark : {" #", " //"}) {
    const std::size_t at = line.find(mark);
    if (at != std::string_view::npos && separator != ' ' &&
        split_cells(line.substr(0, at), separator, cells) && is_number(cells.back()))
      return true;
  }
  return split_cells(line, separator, cells);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_LINE_KINDS_H
