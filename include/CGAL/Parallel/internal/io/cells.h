// SPDX-License-Identifier: GPL-3.0-or-later
//
// A line as cells or as words.

#ifndef CGAL_PARALLEL_INTERNAL_IO_CELLS_H
#define CGAL_PARALLEL_INTERNAL_IO_CELLS_H

#include <CGAL/Parallel/internal/io/strings.h>

#include <cstddef>
#include <string_view>
#include <vector>

namespace CGAL::Parallel::internal {

using Text_cells = std::vector<std::string_view>;

/// Cuts `line` at each `separator`, of which a space means any run of blanks. Cells lose their
/// blanks and quotes.
/// \return false if a quote is not closed.
inline bool split_cells(std::string_view line, char separator, Text_cells& cells) {
  cells.clear();
  const auto separates = [&](char c) { return c == separator || (separator == ' ' && c == '\t'); };
  for (std::size_t at = 0;; ++at) {
    while (at < line.size() && is_blank(line[at]) && (separator != '\t' || line[at] == ' '))
      ++at;
    if (at == line.size() && separator == ' ')
      return true;
    const std::size_t first = at;
    if (at < line.size() && line[at] == '"') {
      do { // A doubled quote stands for one.
        at = line.find('"', at + 1);
        if (at == std::string_view::npos)
          return false;
      } while (++at < line.size() && line[at] == '"');
    }
    while (at < line.size() && !separates(line[at]))
      ++at;
    const std::string_view cell = trimmed(line.substr(first, at - first));
    const bool is_quoted =
        cell.size() >= 2 && (cell[0] == '"' || cell[0] == '\'') && cell.back() == cell[0];
    cells.push_back(is_quoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell);
    if (at == line.size())
      return true;
  }
}

/// Cuts `line` at its blanks, up to a #.
inline void split_words(std::string_view line, Text_cells& words) {
  words.clear();
  for (const char *at = line.data(), *const end = at + line.size(); at != end && *at != '#';) {
    const char* const first = at;
    while (at != end && (*at > '#' || (*at != '#' && !is_blank(*at))))
      ++at;
    if (at == first)
      ++at;
    else
      words.emplace_back(first, std::size_t(at - first));
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_CELLS_H
