// SPDX-License-Identifier: GPL-3.0-or-later
//
// Parses the rows of one block of a table.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_ROW_PARSER_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_ROW_PARSER_H

#include <CGAL/Parallel/internal/io/table/table_layout.h>

namespace CGAL::Parallel::internal {

struct Decimal_marks {
  std::optional<Line_place> first_point, first_comma;
  bool has_sure_comma = false; ///< One that cannot be grouping thousands.
  bool has_whole_number = false;

  void append(const Decimal_marks& later) {
    first_point = first_point ? first_point : later.first_point;
    first_comma = first_comma ? first_comma : later.first_comma;
    has_sure_comma = has_sure_comma || later.has_sure_comma;
    has_whole_number = has_whole_number || later.has_whole_number;
  }
};

/// What can be judged only over the whole file.
struct Block_findings {
  struct Count {
    std::size_t rows_before, announced;
    Line_place place;
  };

  Decimal_marks marks;
  std::vector<Count> counts;
  std::size_t rows = 0;

  void append(const Block_findings& later) {
    marks.append(later.marks);
    for (const Count& count : later.counts)
      counts.push_back({rows + count.rows_before, count.announced, count.place});
    rows += later.rows;
  }
};

class Row_parser {
public:
  Row_parser(const Text_lines& text, const Table_layout& layout, const Read_request& request,
             Part_scratch& scratch)
      : text_(text), layout_(layout), widths_(request.widths), is_single_(request.is_single),
        axis_of_(layout.cells, ignored), dimension_(layout.columns.size()), bytes_(scratch.bytes),
        values_(scratch.values) {
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      const std::size_t c = layout.columns[axis];
      if (c >= layout.cells && c > layout.last_column()) // A normal that only some rows have.
        continue;
      ++plain_values_;
      has_quick_path_ = has_quick_path_ && c < layout.cells && axis_of_[c] == ignored;
      if (has_quick_path_)
        axis_of_[c] = axis;
    }
  }

  Span<const double> parse(std::size_t block, Block_findings& findings) && {
    text_.for_each_in(block, bytes_, [&](std::string_view line, Line_place place) {
      if (values_.size() < filled_ + dimension_)
        values_.resize(2 * filled_ + dimension_);
      if (!(place < layout_.start) &&
          ((has_quick_path_ && read_plain(line, place)) || read_any(line, place)))
        filled_ += dimension_;
      return true;
    });
    found_.rows = filled_ / dimension_;
    findings = std::move(found_);
    return {values_.data(), filled_};
  }

private:
  static constexpr std::size_t ignored = ~std::size_t(0);

  /// One pass, for a row of bare numbers with as many cells as the model. Any other is left to
  /// `read_any`, which gives the same for these.
  bool read_plain(std::string_view line, Line_place place) {
    const char separator = layout_.separator, other = separator == ' ' ? '\t' : separator;
    const char *at = line.data(), *const end = at + line.size();
    const auto skip_spaces = [&] {
      while (at != end && *at == ' ')
        ++at;
    };
    for (std::size_t c = 0; c < axis_of_.size(); ++c) {
      if (c > 0 && (at == end || (*at++ != separator && at[-1] != other)))
        return false;
      skip_spaces();
      const char* const first = at;
      if (const std::size_t axis = axis_of_[c]; axis != ignored) {
        const auto result = parse_rounded(at, end, is_single_, values_[filled_ + axis]);
        at = result.ptr;

        if (result.ec != std::errc() || !std::isfinite(values_[filled_ + axis]) ||
            (at != end && *at != separator && *at != other))
          return false;
        if (!found_.marks.first_point)
          note_marks({first, std::size_t(at - first)}, place);
      } else {
        if (at == end || *at <= '#' || *at == '/' ||
            is_opening_bracket(*at)) // Or quotes and blanks.
          return false;
        for (; at != end && *at != separator && *at != other; ++at)
          if (*at == ' ')
            return false;
        if (c == 0 && is_summary_label({first, std::size_t(at - first)}))
          return false;
      }
    }
    for (std::size_t k = plain_values_; k < dimension_; ++k)
      values_[filled_ + k] = NAN;
    skip_spaces();
    return at == end;
  }

  /// Whether the line is a row.
  bool read_any(std::string_view line, Line_place place) {
    if (is_empty_row(line) || is_comment(line))
      return false;
    if (!split_row(line, layout_.separator, cells_))
      text_.fail(place, "a quote is not closed within the line");
    // A file of several scans has a count above each.
    if (const auto count = layout_.count ? announced_count(cells_) : std::nullopt) {
      found_.counts.push_back({filled_ / dimension_, *count, place});
      return false;
    }
    if (layout_.separator == '\t' && cells_.size() != layout_.cells) { // Tabs and spaces, mixed.
      Text_cells words;
      if (split_cells(line, ' ', words) && words.size() == layout_.cells &&
          end_of_numbers(words, 0) == words.size())
        cells_ = words;
    }
    if (is_summary_label(cells_[0]))
      text_.fail(place, "the row " + shown(cells_[0]) + " is a summary, not a point");
    if (cells_.size() <= layout_.last_column())
      text_.fail(place, "the row " + shown(line) + " is short: it has " +
                            std::to_string(cells_.size()) + " of the " +
                            std::to_string(layout_.last_column() + 1) + " columns needed");
    const std::size_t numbers_end = end_of_numbers(cells_, layout_.last_column() + 1);
    const auto coordinates_end = layout_.columns.begin() + std::ptrdiff_t(layout_.shape.dimension);
    const bool is_gap = std::all_of(layout_.columns.begin(), coordinates_end,
                                    [&](std::size_t c) { return is_gap_value(cells_[c]); });
    for (std::size_t k = 0; k < dimension_; ++k) {
      const std::size_t c = layout_.columns[k];
      const bool is_absent =
          is_gap || c >= numbers_end ||
          (k >= layout_.shape.dimension &&
           (cells_[c].empty() || is_missing_value(cells_[c]) || is_gap_value(cells_[c])));
      values_[filled_ + k] = is_absent ? double(NAN) : number_at(c, place);
    }
    if (widths_ == IO::Row_widths::equal && cells_.size() != layout_.cells && !is_gap &&
        !layout_.fits(numbers_end))
      text_.fail(place, "the row has " + std::to_string(cells_.size()) + " columns, but line " +
                            std::to_string(text_.number_of(layout_.model)) + " has " +
                            std::to_string(layout_.cells));
    return true;
  }

  double number_at(std::size_t c, Line_place place) {
    const std::optional<double> value = number_in(cells_[c], is_single_);
    if (!value || !std::isfinite(*value))
      text_.fail(place,
                 "column " + std::to_string(c + 1) + " " + coordinate_fault(cells_[c], is_single_));
    note_marks(cells_[c], place);
    return *value;
  }

  void note_marks(std::string_view number, Line_place place) {
    const std::size_t mark = number.find_first_of(".,");
    if (mark == std::string_view::npos) {
      found_.marks.has_whole_number = true;
      return;
    }
    std::optional<Line_place>& first =
        number[mark] == '.' ? found_.marks.first_point : found_.marks.first_comma;
    first = first.value_or(place);
    if (number[mark] == ',') {
      const std::size_t lead = number.find_first_not_of("+-");
      found_.marks.has_sure_comma = found_.marks.has_sure_comma || number.size() - mark != 4 ||
                                    mark == lead || mark - lead > 3 || number[lead] == '0' ||
                                    !count_in(number.substr(mark + 1));
    }
  }

  const Text_lines& text_;
  const Table_layout& layout_;
  IO::Row_widths widths_;
  bool is_single_;
  std::vector<std::size_t> axis_of_;
  std::size_t dimension_;
  std::size_t plain_values_ = 0; ///< Those that the model has.
  bool has_quick_path_ = true;

  std::string& bytes_;
  Buffer<double>& values_;
  Text_cells cells_;
  std::size_t filled_ = 0;

  Block_findings found_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_ROW_PARSER_H
