// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where a table's rows begin and which cells are coordinates. A line above the rows is passed over
// only if it cannot be a broken row.

#ifndef CGAL_PARALLEL_INTERNAL_IO_LAYOUT_FINDER_H
#define CGAL_PARALLEL_INTERNAL_IO_LAYOUT_FINDER_H

#include <CGAL/Parallel/internal/io/header_reader.h>
#include <numeric>

namespace CGAL::Parallel::internal {

class Layout_finder {
public:
  static Table_layout run(const Text_lines& text, const Read_request& request) {
    return Layout_finder(text, request).layout_;
  }

private:
  using Line = Table_sample::Line;

  Layout_finder(const Text_lines& text, const Read_request& request)
      : text_(text), request_(request), sample_(text, request.dimension) {
    if (!sample_.model)
      text.source().fail(sample_.lines.empty() ? "no points: the file is empty"
                                               : "no points: no row of numbers was found");
    const Line& model = sample_.lines[*sample_.model];
    layout_.separator = sample_.separator;
    layout_.model = model.place;
    split_row(model.text, layout_.separator, model_);
    layout_.cells = model_.size();

    choose_columns(nullptr);
    std::size_t first = first_row();
    read_preamble(first);
    // A header may have moved the columns, and with them what counts as a broken row.
    if (const std::size_t earlier = first_row(); earlier < first) {
      first = earlier;
      layout_.count.reset();
      read_preamble(first);
    }
    layout_.start = sample_.lines[first].place;
    layout_.numbers_end =
        end_of_numbers(model_, (std::min)(layout_.last_column(), model_.size()) + 1);
  }

  /// Without names: the caller's positions, or else the first cells after those that label the row.
  void choose_columns(const Column_names* header) {
    const auto is_label = [&](std::size_t c) {
      if (header != nullptr && header->is_identifier(c))
        return true;
      return (model_[c].empty() ? header == nullptr : !resembles_number(model_[c])) &&
             is_never_number(c);
    };
    std::size_t first = 0;
    while (first + std::max<std::size_t>(request_.dimension, 1) < model_.size() && is_label(first))
      ++first;
    layout_.columns.resize(request_.dimension > 0
                               ? request_.dimension
                               : std::max<std::size_t>(end_of_numbers(model_, first) - first, 1));
    std::iota(layout_.columns.begin(), layout_.columns.end(), first);
    for (std::size_t axis = 0; axis < request_.columns.size(); ++axis)
      if (const std::size_t* position = request_.columns[axis].position())
        layout_.columns[axis] = *position;
  }

  bool is_never_number(std::size_t column) const {
    Text_cells cells;
    return std::none_of(sample_.lines.begin(), sample_.lines.end(), [&](const Line& line) {
      return !is_comment(line.text) && split_row(line.text, layout_.separator, cells) &&
             cells.size() == model_.size() && is_number(cells[column]);
    });
  }

  /// Whether a line above the model is a row, perhaps a broken one, and no title.
  bool may_be_row(std::string_view line) const {
    Text_cells cells;
    if (is_comment(line))
      return false;
    if (!split_row(line, layout_.separator, cells))
      return true;
    if (announced_count(cells) && model_.size() > 1)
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
    if (tokens[0].back() == ':')
      return false;
    std::size_t numbers = 0;
    bool has_fraction = false;
    for (const std::size_t c : layout_.columns) {
      if (c < cells.size() && resembles_number(cells[c])) {
        ++numbers;
        has_fraction = has_fraction || (is_number(cells[c]) && !count_in(cells[c]));
      }
    }
    const std::size_t d = layout_.columns.size();
    if (cells.size() == model_.size())
      return 2 * numbers >= d || has_fraction;
    const auto texts = [](const Text_cells& row) {
      return row.size() - std::size_t(std::count_if(row.begin(), row.end(), resembles_number));
    };
    return numbers == d || (2 * numbers > d && texts(cells) <= texts(model_) + 1);
  }

  /// A header that names the axes ends the preamble: below it, any line with a number is a row.
  std::size_t first_row() const {
    std::size_t first = *sample_.model, with_number = first;
    Text_cells cells;
    for (std::size_t l = first; l-- > 0;) {
      const std::string& line = sample_.lines[l].text;
      const Column_names names(line, layout_.separator);
      if (may_be_row(line)) {
        first = with_number = l;
      } else if (!is_comment(line)) {
        if (names.size() == model_.size() && headers_.named_columns(names) > 0 &&
            headers_.named_columns(names) == headers_.wanted_names(names).size() && !follows_row(l))
          return with_number;
        split_row(line, layout_.separator, cells);
        if (!announced_count(cells) && std::any_of(cells.begin(), cells.end(), is_number))
          with_number = l;
      }
    }
    return first;
  }

  /// Whether a line above `l` has numbers in all the places of the coordinates.
  bool follows_row(std::size_t l) const {
    Text_cells cells;
    return std::any_of(
        sample_.lines.begin(), sample_.lines.begin() + std::ptrdiff_t(l), [&](const Line& line) {
          return !is_comment(line.text) && split_row(line.text, layout_.separator, cells) &&
                 std::all_of(layout_.columns.begin(), layout_.columns.end(), [&](std::size_t c) {
                   return c < cells.size() && is_number(cells[c]);
                 });
        });
  }

  /// Takes the count and the header from the lines above `first`; of several, the nearest.
  void read_preamble(std::size_t first) {
    bool is_named = false, is_labelled = false;
    Text_cells cells;
    for (std::size_t l = first; l-- > 0;) {
      const Line& line = sample_.lines[l];
      if (split_row(line.text, layout_.separator, cells) && !layout_.count)
        if (const auto count = announced_count(cells))
          layout_.count = {*count, line.place};
      is_named = is_named || headers_.take_names(line, layout_.separator);
      for (const char separator : Table_sample::separators)
        is_named = is_named || headers_.take_names(line, separator);
      if (const Column_names header(line.text, layout_.separator);
          !is_named && !is_labelled && header.size() == headers_.filled_cells() &&
          !is_comment(line.text)) {
        choose_columns(&header);
        is_labelled = true;
      }
    }
    for (const IO::Column& column : request_.columns)
      if (!is_named && column.name() != nullptr)
        text_.source().fail("no header names a column " + shown(*column.name()));
  }

  const Text_lines& text_;
  const Read_request& request_;
  Table_sample sample_;
  Text_cells model_;
  Table_layout layout_;
  Header_reader headers_{text_, request_, model_, layout_};
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_LAYOUT_FINDER_H
