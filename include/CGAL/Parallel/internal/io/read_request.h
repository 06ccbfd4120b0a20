// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a reader is asked for.

#ifndef CGAL_PARALLEL_INTERNAL_IO_READ_REQUEST_H
#define CGAL_PARALLEL_INTERNAL_IO_READ_REQUEST_H

#include <CGAL/Parallel/IO/Column.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

struct Block_findings;

/// One of so many consecutive parts of a file.
struct File_share {
  std::size_t number = 0, count = 0; ///< With a count of 0 it is the whole, in any format.

  /// The first and the last of `size` blocks or records.
  std::pair<std::size_t, std::size_t> of(std::size_t size) const {
    if (count == 0)
      return {0, size};
    const auto start = [&](std::size_t k) {
      return size / count * k + (std::min)(k, size % count);
    };
    return {start(number), start(number + 1)};
  }
};

struct Read_request {
  std::size_t dimension = 0; ///< 0 leaves it to the file.
  std::vector<IO::Column> columns;
  IO::Row_widths widths = IO::Row_widths::equal;
  bool is_single = false; ///< The points have floats, so text is rounded straight to those.
  bool wants_normals = false;
  /// Numbers that may or may not be a normal are refused, and not passed over.
  bool needs_normals = false;
  bool wants_rows = true; ///< If not, the dimension is enough.
  /// Smaller blocks pay more for opening the file; larger ones leave the cache before they are
  /// parsed.
  std::size_t block_bytes = std::size_t(1) << 18;
  File_share share = {};
  /// If set, it turns what a share of a table has shown into what all have.
  std::function<void(Block_findings&)> pool = nullptr;

  std::size_t dimension_or(std::size_t usual) const { return dimension > 0 ? dimension : usual; }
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
