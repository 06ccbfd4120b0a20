// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads a text table: its layout from the first lines, then all blocks in parallel, then what only
// the whole file can tell.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_TEXT_TABLE_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_TEXT_TABLE_H

#include <CGAL/Parallel/internal/io/table/row_parser.h>
#include <CGAL/Parallel/internal/io/table/wkt_table.h>

namespace CGAL::Parallel::internal {

inline void check_decimal_marks(const Text_lines& text, char separator, const Decimal_marks& all) {
  if (!all.first_comma)
    return;
  if (all.first_point)
    text.fail((std::max)(*all.first_point, *all.first_comma),
              "numbers have a point on line " + std::to_string(text.number_of(*all.first_point)) +
                  " and a comma on line " + std::to_string(text.number_of(*all.first_comma)) +
                  "; use one decimal mark, and none between thousands");
  if (!all.has_sure_comma && separator != ';' && (separator == ',' || all.has_whole_number))
    text.fail(*all.first_comma,
              "a comma before three digits may be a decimal mark or stand between thousands; "
              "use decimal points, or semicolons between the columns");
}

inline void check_counts(const Text_lines& text, Block_findings::Count open,
                         const Block_findings& all) {
  const auto close = [&](const Block_findings::Count& next) {
    if (const std::size_t found = next.rows_before - open.rows_before; found != open.announced)
      text.fail(open.place,
                "the line announces " + std::to_string(open.announced) + " points, but " +
                    std::to_string(found) +
                    (found < open.announced ? " follow: the file is truncated" : " follow"));
    open = next;
  };
  for (const Block_findings::Count& count : all.counts)
    close(count);
  close({all.rows, 0, {}});
}

/// Whether there are no rows, in what its extension or a header shows to be a table of points.
inline bool is_empty_table(const Table_sample& sample, const Read_request& request) {
  bool is_table = sample.kind != Table_kind::any;
  for (const Table_sample::Line& line : sample.lines) {
    const auto names_points = [&](char separator) {
      const Column_names header(line.text, separator);
      return !any_of(line.text, is_digit) && !header.is_prose() &&
             Header_reader(sample, request).has_all_axes(header);
    };
    if (any_of(sample.separators, names_points))
      is_table = true;
    else if (!line.is_comment && !(sample.has_fixed_columns() && trimmed(line.text) == "0"))
      return false;
  }
  return is_table && sample.has_all_lines;
}

inline Read_rows read_table(const Byte_source& source, const Read_request& request,
                            Table_kind kind) {
  const Text_lines text(source, request.block_bytes);
  const Table_sample sample(text, request.dimension, kind);
  if (const std::optional<Wkt_table> table = Wkt_table::find(sample, request))
    return table->read();
  if (is_empty_table(sample, request))
    return Read_rows({request.dimension_or(3)});
  if (!sample.has_model())
    source.fail(sample.lines.empty()
                    ? "no points: the file is empty, and no extension tells its format"
                    : "no points: no row of numbers was found");
  const Table_layout layout(sample, request);
  if (!request.wants_rows)
    return Read_rows(layout.shape);
  const auto blocks = request.share.of(text.blocks());
  std::vector<Block_findings> findings(blocks.second - blocks.first);
  Read_rows rows = Read_rows::stored(layout.shape, findings.size(),
                                     [&](std::size_t part, Part_scratch& scratch) {
                                       return Row_parser(text, layout, request, scratch)
                                           .parse(blocks.first + part, findings[part]);
                                     });
  Block_findings all;
  for (const Block_findings& block : findings)
    all.append(block);
  if (request.pool)
    request.pool(all);
  check_decimal_marks(text, layout.separator, all.marks);
  if (layout.count)
    check_counts(text, {0, layout.count->first, layout.count->second}, all);
  return rows;
}

template <Table_kind kind>
Read_rows read_text_table(const Byte_source& source, const Read_request& request) {
  return read_table(source, request, kind);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_TEXT_TABLE_H
