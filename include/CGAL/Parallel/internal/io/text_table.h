// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads a text table: its layout from the first lines, then all blocks in parallel, then what only
// the whole file can tell.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TEXT_TABLE_H
#define CGAL_PARALLEL_INTERNAL_IO_TEXT_TABLE_H

#include <CGAL/Parallel/internal/io/layout_finder.h>
#include <CGAL/Parallel/internal/io/table_block.h>

#include <memory>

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

template <class Real>
void check_counts(const Text_lines& text, Block_findings::Count open, const Read_rows<Real>& rows,
                  const std::vector<Block_findings>& blocks) {
  const auto close = [&](const Block_findings::Count& next) {
    if (const std::size_t found = next.rows_before - open.rows_before; found != open.announced)
      text.fail(open.place,
                "the line announces " + std::to_string(open.announced) + " points, but " +
                    std::to_string(found) +
                    (found < open.announced ? " follow: the file is truncated" : " follow"));
    open = next;
  };
  std::size_t before = 0;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (const Block_findings::Count& count : blocks[b].counts)
      close({before + count.rows_before, count.announced, count.place});
    before += rows.parts[b].size() / rows.dimension;
  }
  close({before, 0, {}});
}

template <class Real>
Read_rows<Real> read_text_table(const Text_lines& text, const Read_request& request) {
  const Table_layout layout = Layout_finder::run(text, request);
  Read_rows<Real> rows{layout.columns.size(), std::vector<Span<const Real>>(text.blocks()), {}};
  std::vector<Block_findings> findings(text.blocks());
  std::vector<std::unique_ptr<Block_parser<Real>>> parsers(thread_count());
  for_each_task_by_worker(text.blocks(), [&](std::size_t worker, std::size_t block) {
    if (!parsers[worker])
      parsers[worker] =
          std::make_unique<Block_parser<Real>>(text, layout, request.widths, parsers.size());
    rows.parts[block] = parsers[worker]->parse(block, findings[block]);
  });
  for (const auto& parser : parsers)
    if (parser)
      std::move(parser->storage.begin(), parser->storage.end(), std::back_inserter(rows.storage));
  check_decimal_marks(text, layout.separator, findings);
  if (layout.count)
    check_counts(text, {0, layout.count->first, layout.count->second}, rows, findings);
  return rows;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TEXT_TABLE_H
