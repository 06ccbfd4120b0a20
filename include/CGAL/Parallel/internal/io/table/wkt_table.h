// SPDX-License-Identifier: GPL-3.0-or-later
//
// A table whose points are in one cell, as well-known text (OGC 06-103r4, section 7): POINT (x y),
// with Z, M or ZM before the bracket for a height and a measure.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_WKT_TABLE_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_WKT_TABLE_H

#include <CGAL/Parallel/internal/io/read_rows.h>
#include <CGAL/Parallel/internal/io/table/header_reader.h>

namespace CGAL::Parallel::internal {

struct Wkt_geometry {
  /// The first in `line`, from `from` on.
  static std::optional<Wkt_geometry> find(std::string_view line, std::size_t from = 0) {
    for (std::size_t open = line.find('(', from); open != std::string_view::npos;
         open = line.find('(', open + 1)) {
      std::size_t first = open;
      while (first > 0 && (is_letter(line[first - 1]) || line[first - 1] == ' '))
        --first;
      std::string kind = lower_case(line.substr(first, open - first));
      kind.erase(std::remove(kind.begin(), kind.end(), ' '), kind.end());
      const std::size_t stem = kind.find_last_not_of("zm") + 1, close = line.find(')', open);
      const std::size_t number = line.find_first_not_of("( ", open);
      if (close != std::string_view::npos && !is_letter(line[number]) &&
          is_listed(kind.substr(0, stem),
                    "point multipoint linestring multilinestring polygon multipolygon"))
        return Wkt_geometry{kind.substr(0, stem), kind.substr(stem),
                            line.substr(open + 1, close - open - 1), close};
    }
    return std::nullopt;
  }

  std::size_t dimension(std::size_t count) const { return axes == "m" || count < 3 ? 2 : 3; }

  std::string kind, axes;
  std::string_view numbers;
  std::size_t end;
};

class Wkt_table {
public:
  /// Columns that the caller chooses, or that a header names, go before a geometry.
  static std::optional<Wkt_table> find(const Table_sample& sample, const Read_request& request) {
    const auto row = std::find_if(sample.lines.begin(), sample.lines.end(), [](const auto& line) {
      return !line.is_comment && Wkt_geometry::find(line.text);
    });
    if (row == sample.lines.end() || !request.columns.empty())
      return std::nullopt;
    Wkt_table table(sample.text, request, *row);
    const bool has_height = table.dimension_ > 2;
    Text_cells cells;
    for (auto line = sample.lines.begin(); line != row; ++line) {
      for (const char separator : {',', ';', '\t', '|'}) {
        const Column_names header(line->text, separator);
        if (!line->is_comment && header.size() > 1 && header.has_numbers())
          table.stray_row_ = line->place;
        if (header.size() < 2 || !split_cells(row->text, separator, cells) ||
            cells.size() != header.size())
          continue;
        const std::vector<Axis_match> axes = Axis_names(header).match(3);
        const bool names_height = axes[2].columns.size() == 1;
        if (axes[0].columns.size() == 1 && axes[1].columns.size() == 1 &&
            (names_height || !has_height))
          return std::nullopt;
        if (names_height && !has_height)
          table.height_ = {axes[2].columns[0], cells.size(), separator};
      }
    }
    // One geometry in a title does not make a table of them.
    if (sample.has_model() && row->place < sample.model().place &&
        std::none_of(row + 1, sample.lines.end(),
                     [](const auto& line) { return Wkt_geometry::find(line.text).has_value(); }))
      return std::nullopt;
    return table;
  }

  Read_rows read() const {
    if (stray_row_)
      text_.fail(*stray_row_, "the row has no WKT point");
    const Row_shape shape{request_.dimension > 0 ? request_.dimension : height_ ? 3 : dimension_};
    if (!request_.wants_rows)
      return Read_rows(shape);
    const auto blocks = request_.share.of(text_.blocks());
    return Read_rows::stored(
        shape, blocks.second - blocks.first, [&](std::size_t part, Part_scratch& scratch) {
          const std::size_t block = blocks.first + part;
          Text_cells words, cells;
          scratch.values.clear();
          text_.for_each_in(block, scratch.bytes, [&](std::string_view line, Line_place place) {
            if (place < start_ || is_empty_row(line) || is_comment(line))
              return true;
            read_point(line, place, words);
            if (height_ && words.size() == 2 && shape.dimension == 3) {
              if (!split_cells(line, height_->separator, cells) || cells.size() != height_->cells)
                text_.fail(place, "the row has not as many columns as the header");
              words.push_back(cells[height_->column]);
            }
            if (words.size() < shape.dimension)
              text_.fail(place, "the point has " + std::to_string(words.size()) + " of the " +
                                    std::to_string(shape.dimension) + " coordinates needed");
            if (all_of(words, is_gap_value))
              return true;
            for (std::size_t axis = 0; axis < shape.dimension; ++axis) {
              const std::optional<double> value = number_in(words[axis], request_.is_single);
              if (!value || !std::isfinite(*value))
                text_.fail(place,
                           "a coordinate " + coordinate_fault(words[axis], request_.is_single));
              scratch.values.push_back(*value);
            }
            return true;
          });
          return Span<const double>(scratch.values);
        });
  }

private:
  struct Height_column {
    std::size_t column, cells;
    char separator;
  };

  Wkt_table(const Text_lines& text, const Read_request& request, const Table_sample::Line& row)
      : text_(text), request_(request), start_(row.place) {
    const std::optional<Wkt_geometry> geometry = Wkt_geometry::find(row.text);
    Text_cells words;
    split_words(geometry->numbers, words);
    dimension_ = geometry->dimension(words.size());
  }

  void read_point(std::string_view line, Line_place place, Text_cells& words) const {
    const std::optional<Wkt_geometry> point = Wkt_geometry::find(line);
    if (!point)
      text_.fail(place, "the row has no WKT point");
    if (point->kind != "point" || point->numbers.find(',') != std::string_view::npos)
      text_.fail(place, "the geometry is a " + point->kind +
                            " and not one WKT point; export its vertices as points");
    if (Wkt_geometry::find(line, point->end))
      text_.fail(place, "the row has two geometries; keep one");
    split_words(point->numbers, words);
    if (words.size() < 2 + point->axes.size() || words.size() > 4)
      text_.fail(place, "the WKT point has " + std::to_string(words.size()) + " numbers");
    words.resize(point->dimension(words.size()));
  }

  const Text_lines& text_;
  const Read_request& request_;
  Line_place start_;
  std::size_t dimension_ = 2;
  std::optional<Height_column> height_;
  std::optional<Line_place> stray_row_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_WKT_TABLE_H
