// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads a text table: its layout from the first lines, then all blocks in parallel, then what only
// the whole file can tell.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_TEXT_TABLE_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_TEXT_TABLE_H

#include <CGAL/Parallel/internal/io/table/row_parser.h>
#include <CGAL/Parallel/internal/io/table/wkt_table.h>

namespace CGAL::Parallel::internal {

inline void check_decimal_marks(const Text_lines& text, char separator,
                                const std::vector<Block_findings>& blocks) {
  Block_findings all;
  for (const Block_findings& block : blocks) {
    all.decimal_point = all.decimal_point ? all.decimal_point : block.decimal_point;
    all.decimal_comma = all.decimal_comma ? all.decimal_comma : block.decimal_comma;
    all.has_sure_comma = all.has_sure_comma || block.has_sure_comma;
    all.has_whole_number = all.has_whole_number || block.has_whole_number;
  }
  if (!all.decimal_comma)
    return;
  if (all.decimal_point)
    text.fail((std::max)(*all.decimal_point, *all.decimal_comma),
              "numbers have a point on line " + std::to_string(text.number_of(*all.decimal_point)) +
                  " and a comma on line " + std::to_string(text.number_of(*all.decimal_comma)) +
                  "; use one decimal mark, and none between thousands");
  if (!all.has_sure_comma && separator != ';' && (separator == ',' || all.has_whole_number))
    text.fail(*all.decimal_comma,
              "a comma before three digits may be a decimal mark or stand between thousands; "
              "use decimal points, or semicolons between the columns");
}

inline void check_counts(const Text_lines& text, Block_findings::Count open, const Read_rows& rows,
                         const std::vector<Block_findings>& blocks) {
  const auto close = [&](const Block_findings::Count& next) {
    if (const std::size_t found = next.rows_before - open.rows_before; found != open.announced)
      text.fail(open.place,
                "the line announces " + std::to_string(open.announced) + " points, but " +
                    std::to_string(found) +
                    (found < open.announced ? " follow: the file is truncated" : " follow"));
    open = next;
  };
  for (std::size_t b = 0; b < blocks.size(); ++b)
    for (const Block_findings::Count& count : blocks[b].counts)
      close({rows.first_row_of(b) + count.rows_before, count.announced, count.place});
  close({rows.size(), 0, {}});
}

inline Read_rows read_table(const Byte_source& source, Read_request request, Table_kind kind) {
  if (kind == Table_kind::pwn && request.dimension == 0)
    request.dimension = 3;
  const Text_lines text(source, request.block_bytes);
  const Table_sample sample(text, request.dimension);
  if (const std::optional<Wkt_table> table = Wkt_table::find(sample, request))
    return table->read();
  if (!sample.has_model())
    source.fail(sample.lines.empty() ? "no points: the file is empty"
                                     : "no points: no row of numbers was found");
  const Table_layout layout(sample, request, kind);
  if (!request.wants_rows)
    return Read_rows(layout.shape);
  std::vector<Block_findings> findings(text.blocks());
  Read_rows rows =
      Read_rows::stored(layout.shape, text.blocks(), [&](std::size_t block, Part_scratch& scratch) {
        return Row_parser(text, layout, request, scratch).parse(block, findings[block]);
      });
  check_decimal_marks(text, layout.separator, findings);
  if (layout.count)
    check_counts(text, {0, layout.count->first, layout.count->second}, rows, findings);
  return rows;
}

template <Table_kind kind>
Read_rows read_text_table(const Byte_source& source, const Read_request& request) {
  return read_table(source, request, kind);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_TEXT_TABLE_H
