// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds the coordinates' columns by the names in a line above a table's rows.

#ifndef CGAL_PARALLEL_INTERNAL_IO_HEADER_READER_H
#define CGAL_PARALLEL_INTERNAL_IO_HEADER_READER_H

#include <CGAL/Parallel/internal/io/column_names.h>
#include <CGAL/Parallel/internal/io/read_request.h>
#include <CGAL/Parallel/internal/io/table_layout.h>
#include <CGAL/Parallel/internal/io/table_sample.h>

#include <algorithm>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

class Header_reader {
  using Line = Table_sample::Line;

public:
  /// \param model the cells of a typical row.
  Header_reader(const Text_lines& text, const Read_request& request, const Text_cells& model,
                Table_layout& layout)
      : text_(text), request_(request), model_(model), layout_(layout) {}

  /// The names to look for, by axis. One is empty where the caller gave a position.
  std::vector<std::string> wanted_names(const Column_names& header) const {
    std::vector<std::string> names;
    for (const IO::Column& column : request_.columns)
      names.push_back(column.name() != nullptr ? *column.name() : "");
    if (!names.empty())
      return names;
    names = {"x", "y", "z", "w"};
    std::size_t d = request_.dimension;
    if (d == 0)
      d = header.find("z").empty() ? 2 : header.find("w").empty() ? 3 : 4;
    names.resize(d < 4 || (d == 4 && !header.find("w").empty()) ? d : 0);
    return names;
  }

  std::size_t named_columns(const Column_names& header) const {
    const std::vector<std::string> names = wanted_names(header);
    return std::size_t(std::count_if(names.begin(), names.end(), [&](const std::string& name) {
      return !name.empty() && !header.find(name).empty();
    }));
  }

  std::size_t filled_cells() const {
    std::size_t filled = model_.size();
    while (model_[filled - 1].empty())
      --filled;
    return filled;
  }

  /// Whether the line, cut at `separator`, is a header that names the coordinates.
  bool take_names(const Line& line, char separator) {
    const Column_names header(line.text, separator);
    const std::vector<std::string> names = wanted_names(header);
    const std::size_t found = named_columns(header);
    const bool fits = header.size() >= filled_cells() && header.size() <= model_.size();
    const bool is_remark = is_comment(line.text) || separator != layout_.separator;
    if ((is_remark || separator == ' ') && header.is_prose())
      return false;
    if (found == 0 || (found == 1 && names.size() > 1 && request_.columns.empty()) ||
        (header.size() == 1 && !fits))
      return false;
    std::vector<std::size_t> columns = layout_.columns;
    columns.resize(names.size());
    for (std::size_t axis = 0; axis < names.size(); ++axis) {
      if (names[axis].empty())
        continue;
      const std::vector<std::size_t> matches = header.find(names[axis]);
      if (matches.size() != 1 && (is_remark || !fits))
        return false;
      if (matches.size() != 1)
        text_.fail(line.place, matches.empty() ? "the header has no column " + shown(names[axis])
                                               : "several columns could be " + shown(names[axis]) +
                                                     "; choose the columns by position");
      columns[axis] = matches[0];
    }
    if (std::adjacent_find(columns.begin(), columns.end()) != columns.end() &&
        request_.columns.empty())
      return false; // One cell of a title has them all.
    if (!fits && !lines_up(line, header, columns, is_remark))
      return false;
    layout_.columns = columns;
    return true;
  }

private:
  /// For a line that names the coordinates but has not as many cells as the rows: true if the names
  /// still are in their places, and false if it is only a title.
  bool lines_up(const Line& line, const Column_names& header,
                const std::vector<std::size_t>& columns, bool is_remark) const {
    const bool is_prose = is_remark || (layout_.separator == ' ' && header.size() > model_.size());
    if (is_prose && request_.columns.empty() && std::is_sorted(columns.begin(), columns.end()))
      return false;
    // Unnamed numbers may be halves of numbers with a decimal comma, or lead the row as in R's
    // tables.
    const auto is_whole = [](std::string_view cell) {
      return cell.find_first_of(".,eE") == std::string_view::npos;
    };
    bool may_be_shifted = columns != layout_.columns;
    if (header.size() < model_.size())
      may_be_shifted =
          is_number(model_[header.size()]) &&
          ((layout_.separator == ',' && std::all_of(model_.begin(), model_.end(), is_whole)) ||
           (header.size() + 1 == filled_cells() && (is_whole(model_[0]) || !is_number(model_[0]))));
    if (may_be_shifted)
      text_.fail(line.place, "the header has " + std::to_string(header.size()) +
                                 " columns, but line " +
                                 std::to_string(text_.number_of(layout_.model)) + " has " +
                                 std::to_string(filled_cells()) +
                                 "; mend it, or choose the columns by position");
    return true;
  }

  const Text_lines& text_;
  const Read_request& request_;
  const Text_cells& model_;
  Table_layout& layout_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_HEADER_READER_H
