// SPDX-License-Identifier: GPL-3.0-or-later
//
// Leica's PTX: one or more scans, each a header of ten lines and a grid of points in the scanner's
// frame. The header gives the grid's columns and rows, the scanner's place and axes, and a 4 by 4
// matrix that takes a point, as a row vector, to the common frame. A point at 0 0 0 had no return.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_PTX_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_PTX_H

#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/word_lines.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

namespace CGAL::Parallel::internal {

struct Ptx_scan {
  static constexpr std::size_t header_lines = 10;

  /// \param header the number of its first line.
  Ptx_scan(const Numbered_lines& lines, std::size_t header) : first(header + header_lines) {
    std::size_t size = 1;
    lines.for_each(header, first, [&](std::size_t number, const Word_line& line) {
      const std::size_t l = number - header, words = l < 2 ? 1 : l < 6 ? 3 : 4;
      if (line.size() != words)
        line.fail("line " + std::to_string(l + 1) + " of a PTX scan's header must have " +
                  std::to_string(words) + " numbers");
      if (l < 2) {
        line.require_room(line.count(0), 6 * size, l == 0 ? "columns" : "rows");
        size *= line.count(0);
      } else if (l >= 6) {
        for (std::size_t axis = 0; axis < 3; ++axis)
          matrix[l - 6][axis] = line.coordinate(axis);
        if (l < 9 && std::abs(line.coordinate(3)) > 1e-9)
          line.fail("the transform's last column must be 0 0 0 1, with the shift in its last row");
      }
    });
    if (first > lines.size())
      lines.fail_as_truncated(lines.size() - header, header_lines, "lines of a scan's header");
    if (size > lines.size() - first)
      lines.fail_as_truncated(lines.size() - first, size, "points of a scan");
    last = first + size;
  }

  double placed(const std::array<double, 3>& p, std::size_t axis) const {
    return unfused(p[0] * matrix[0][axis]) + unfused(p[1] * matrix[1][axis]) +
           unfused(p[2] * matrix[2][axis]) + matrix[3][axis];
  }

  std::size_t first, last = 0; ///< The lines of its points.
  std::array<std::array<double, 3>, 4> matrix{};
};

inline bool is_ptx(const File_head& head) {
  for (std::size_t l = 0; l < Ptx_scan::header_lines; ++l)
    if (!head.has_numbers(l, l < 2 ? 1 : l < 6 ? 3 : 4))
      return false;
  return true;
}

inline Read_rows read_ptx(const Byte_source& source, const Read_request& request) {
  const Field_choice choice = choose_fields(source, request);
  const Text_lines text(source, request.block_bytes);
  const Numbered_lines lines(text, std::nullopt);
  std::vector<Ptx_scan> scans;
  for (std::size_t header = 0; header < lines.size(); header = scans.back().last)
    scans.emplace_back(lines, header);
  return lines.parse(choice.shape, [&](std::size_t row, const Word_line& line,
                                       Buffer<double>& values) {
    const Ptx_scan& scan = *std::partition_point(
        scans.begin(), scans.end(), [&](const Ptx_scan& earlier) { return earlier.last <= row; });
    if (row < scan.first || line.is_gap(0))
      return;
    const std::array point{line.coordinate(0), line.coordinate(1), line.coordinate(2)};
    if (point != std::array<double, 3>{})
      for (const std::size_t axis : choice.fields)
        values.push_back(line.checked(scan.placed(point, axis), request));
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_PTX_H
