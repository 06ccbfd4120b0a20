// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a reader is asked for.

#ifndef CGAL_PARALLEL_INTERNAL_IO_READ_REQUEST_H
#define CGAL_PARALLEL_INTERNAL_IO_READ_REQUEST_H

#include <CGAL/Parallel/IO/Column.h>

#include <algorithm>
#include <limits>
#include <vector>

namespace CGAL::Parallel::internal {

struct Read_request {
  std::size_t dimension = 0; ///< 0 leaves it to the file.
  std::vector<IO::Column> columns;
  IO::Row_widths widths = IO::Row_widths::equal;
  bool is_single = false; ///< The points have floats, so text is rounded straight to those.
  bool wants_normals = false;
  bool wants_rows = true; ///< If not, the dimension is enough.
  /// Smaller blocks pay more for opening the file; larger ones leave the cache before they are
  /// parsed.
  std::size_t block_bytes = std::size_t(1) << 18;

  double largest_coordinate() const {
    return is_single ? (std::numeric_limits<float>::max)() : (std::numeric_limits<double>::max)();
  }

  bool names_a_column() const {
    return std::any_of(columns.begin(), columns.end(),
                       [](const IO::Column& column) { return column.name() != nullptr; });
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_READ_REQUEST_H
