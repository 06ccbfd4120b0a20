// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds the coordinates' columns by the names in a line above a table's rows.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_HEADER_READER_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_HEADER_READER_H

#include <CGAL/Parallel/internal/io/read_request.h>
#include <CGAL/Parallel/internal/io/table/axis_names.h>
#include <CGAL/Parallel/internal/io/table/table_sample.h>

namespace CGAL::Parallel::internal {

struct Named_columns {
  std::vector<std::size_t> axes;
  std::vector<std::size_t> normal; ///< Three, or none.
};

class Header_reader {
  using Line = Table_sample::Line;

public:
  Header_reader(const Table_sample& sample, const Read_request& request)
      : sample_(sample), request_(request) {}

  /// Whether the names are one for each cell, and all those that are wanted.
  bool names_all_axes(const Column_names& header) const {
    return header.size() == sample_.model_cells.size() && has_all_axes(header);
  }

  bool has_all_axes(const Column_names& header) const {
    const std::vector<Axis_match> axes = match(header);
    return found_among(axes) > 0 && found_among(axes) == axes.size();
  }

  /// Nothing unless the line, cut at `separator`, is a header that names the coordinates.
  /// \param unnamed the columns that would be taken without it.
  std::optional<Named_columns> read(const Line& line, char separator,
                                    const std::vector<std::size_t>& unnamed) const {
    const Column_names header = sample_.names_in(line, separator);
    const bool fits =
        header.size() >= sample_.filled_cells() && header.size() <= sample_.model_cells.size();
    const bool is_remark = line.is_comment || separator != sample_.separator;
    if (((is_remark || separator == ' ') && header.is_prose()) || (header.size() == 1 && !fits))
      return std::nullopt;
    const std::vector<Axis_match> axes = match(header);
    const std::size_t found = found_among(axes);
    if (found == 0 || (found == 1 && axes.size() > 1 && request_.columns.empty()))
      return std::nullopt;
    const bool is_mere_comment =
        line.is_comment && sample_.has_fixed_columns() && request_.columns.empty();
    Named_columns named{unnamed, {}};
    named.axes.resize(axes.size());
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      const auto& [name, columns] = axes[axis];
      if (name.empty())
        continue;
      if (columns.size() != 1 && (is_remark || !fits) &&
          (!fits || !line.is_comment || found < 2 || is_mere_comment))
        return std::nullopt;
      if (columns.size() != 1)
        sample_.fail(line,
                     columns.empty()
                         ? "the header has no column " + shown(name) + "; choose the columns"
                         : "several columns could be " + shown(name) + "; choose the columns");
      named.axes[axis] = columns[0];
    }
    if (request_.columns.empty() &&
        std::adjacent_find(named.axes.begin(), named.axes.end()) != named.axes.end())
      return std::nullopt; // One cell of a title has them all.
    const bool is_confirmed =
        sample_.has_fixed_columns() && line.is_comment && named.axes == unnamed;
    if (!fits && !is_confirmed && !lines_up(line, header, named.axes, unnamed, is_remark))
      return std::nullopt;
    for (std::size_t axis = 0; axis < axes.size() && request_.columns.empty() && !is_confirmed;
         ++axis)
      if (Axis_names(header).contradicts(named.axes[axis], axis))
        sample_.fail(line, "the column " + shown(header[named.axes[axis]]) +
                               " could be x or y; choose the columns");
    named.normal = normal_columns(header);
    return named;
  }

  static std::vector<std::size_t> normal_columns(const Column_names& header) {
    std::vector<std::size_t> columns;
    for (const char* names :
         {"nx normalx normalsx normals0 normal0", "ny normaly normalsy normals1 normal1",
          "nz normalz normalsz normals2 normal2"}) {
      for (std::size_t c = 0; c < header.size(); ++c) {
        std::string joined;
        for (const std::string_view word : header.words(c))
          joined += word;
        if (is_listed(joined, names))
          columns.push_back(c);
      }
    }
    columns.resize(columns.size() == 3 ? 3 : 0);
    return columns;
  }

private:
  /// A name is empty where the caller gave a position.
  std::vector<Axis_match> match(const Column_names& header) const {
    if (request_.columns.empty())
      return Axis_names(header).match(request_.dimension);
    std::vector<Axis_match> axes;
    for (const IO::Column& column : request_.columns)
      axes.push_back(column.name() != nullptr
                         ? Axis_match{*column.name(), header.find(*column.name())}
                         : Axis_match{});
    return axes;
  }

  static std::size_t found_among(const std::vector<Axis_match>& axes) {
    return count_if(axes, [](const Axis_match& axis) { return !axis.columns.empty(); });
  }

  /// For a line that names the coordinates but has not as many cells as the rows: true if the names
  /// still are in their places, and false if it is only a title.
  bool lines_up(const Line& line, const Column_names& header,
                const std::vector<std::size_t>& columns, const std::vector<std::size_t>& unnamed,
                bool is_remark) const {
    const Text_cells& model = sample_.model_cells;
    const bool is_prose = is_remark || (sample_.separator == ' ' && header.size() > model.size());
    if (is_prose && request_.columns.empty() && std::is_sorted(columns.begin(), columns.end()))
      return false;
    // Unnamed numbers may be halves of numbers with a decimal comma, or lead the row.
    bool may_be_shifted = columns != unnamed;
    if (header.size() < model.size())
      may_be_shifted = is_number(model[header.size()]) &&
                       ((sample_.separator == ',' && all_of(model, is_whole)) ||
                        (header.size() + 1 == sample_.filled_cells() &&
                         (is_whole(model[0]) || !is_number(model[0]))));
    if (may_be_shifted)
      sample_.fail(line, "the header has " + std::to_string(header.size()) + " columns, but line " +
                             std::to_string(sample_.text.number_of(sample_.model().place)) +
                             " has " + std::to_string(sample_.filled_cells()) +
                             "; mend it, or choose the columns by position");
    return true;
  }

  const Table_sample& sample_;
  const Read_request& request_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_HEADER_READER_H
