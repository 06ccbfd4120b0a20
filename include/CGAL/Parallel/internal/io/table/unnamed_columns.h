// SPDX-License-Identifier: GPL-3.0-or-later
//
// The coordinates of a table whose header, if it has one, does not name them: the caller's
// positions, or else the first cells after those that label the row. Where that would be a guess,
// the table is refused.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_UNNAMED_COLUMNS_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_UNNAMED_COLUMNS_H

#include <CGAL/Parallel/internal/io/table/header_reader.h>

namespace CGAL::Parallel::internal {

class Unnamed_columns {
  using Line = Table_sample::Line;

public:
  /// \param header a line with a name for each cell, or null.
  Unnamed_columns(const Table_sample& sample, const Read_request& request, const Line* header)
      : sample_(sample), request_(request), model_(sample.model_cells), line_(header),
        header_(header != nullptr ? sample.names_in(*header, sample.separator)
                                  : Column_names("", ' ')) {
    while (first_ + (std::max<std::size_t>)(request.dimension, 1) < model_.size() &&
           is_label(first_))
      ++first_;
    numbers_ = end_of_numbers(model_, first_) - first_;
    const std::size_t usual =
        sample.has_fixed_columns() ? std::min<std::size_t>(numbers_, 3) : numbers_;
    columns = first_positions(request.dimension_or(std::max<std::size_t>(usual, 1)), first_);
    for (std::size_t axis = 0; axis < request.columns.size(); ++axis)
      if (const std::size_t* position = request.columns[axis].position())
        columns[axis] = *position;
  }

  /// \param first_row among the sampled lines.
  void refuse_guess(std::size_t first_row) const {
    if (!request_.columns.empty())
      return;
    if (line_ != nullptr && !header_.is_numbered() && request_.dimension > 0)
      check_names();
    if (sample_.has_fixed_columns())
      return;
    const bool has_spare = numbers_ > columns.size();
    if (has_spare && numbers_ >= raster_columns)
      sample_.fail(sample_.model(), "the row has " + std::to_string(numbers_) +
                                        " numbers, as in a raster; choose the columns");
    if (has_spare ? normal_evidence(first_row).is_for() : request_.dimension > 0 || numbers_ < 3)
      return;
    std::vector<double> pairs;
    for (const Text_cells& row : sample_.rows_from(first_row)) {
      const auto first = number_in(row[first_]), next = number_in(row[first_ + 1]);
      if (first && next)
        pairs.insert(pairs.end(), {*first, *next});
    }
    if (looks_like_row_numbers(pairs, has_spare))
      sample_.text.source().fail(row_number_fault(first_));
  }

  /// Three columns, or none.
  std::vector<std::size_t> normal(std::size_t first_row) const {
    if (std::vector<std::size_t> named = Header_reader::normal_columns(header_); !named.empty())
      return named;
    if (sample_.kind == Table_kind::xyz) // Other rows than the model may have one.
      return first_positions(numbers_ == 3 || numbers_ >= 6 ? 3 : 0, first_ + 3);
    const bool is_doubtful = normal_evidence(first_row).is_against();
    if (is_doubtful && request_.needs_normals && !sample_.has_fixed_columns())
      sample_.text.source().fail(doubtful_normal_fault);
    return first_positions(numbers_ >= 6 && !is_doubtful ? 3 : 0, first_ + 3);
  }

  std::vector<std::size_t> columns;

private:
  Normal_evidence normal_evidence(std::size_t first_row) const {
    Normal_evidence evidence;
    if (numbers_ >= 6)
      for (const Text_cells& row : sample_.rows_from(first_row)) {
        const auto value = [&](std::size_t k) {
          return number_in(row[first_ + 3 + k]).value_or(0);
        };
        evidence.add(value(0), value(1), value(2));
      }
    return evidence;
  }

  bool is_label(std::size_t c) const {
    if (header_.is_identifier(c))
      return true;
    if (model_[c].empty() ? line_ != nullptr : resembles_number(model_[c]))
      return false;
    const std::vector<Text_cells> rows = sample_.rows_from(0);
    return !any_of(rows, [&](const Text_cells& row) { return is_number(row[c]); });
  }

  /// Between blanks, and in a comment, the names may be only the words of a title.
  void check_names() const {
    const Axis_names names(header_);
    const bool is_sure = sample_.separator != ' ' && !line_->is_comment;
    bool takes_attribute = false, leaves_number = false, leaves_unknown = false, is_swapped = false;
    for (std::size_t c = first_; c < header_.size(); ++c) {
      if (c < first_ + columns.size()) {
        takes_attribute = takes_attribute || names.is_attribute(c) || header_.is_identifier(c);
        is_swapped = is_swapped || names.contradicts(c, c - first_);
      } else if (is_number(model_[c])) {
        leaves_number = true;
        leaves_unknown = leaves_unknown || !(names.is_attribute(c) || header_.is_identifier(c));
      }
    }
    if ((is_sure && (leaves_unknown || is_swapped)) ||
        (leaves_number && takes_attribute && (is_sure || !header_.is_prose())))
      sample_.fail(*line_, "the header does not say which columns are the coordinates; call them "
                           "x, y and z, or choose the columns");
  }

  const Table_sample& sample_;
  const Read_request& request_;
  const Text_cells& model_;
  const Line* line_;
  Column_names header_;
  std::size_t first_ = 0, numbers_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_UNNAMED_COLUMNS_H
