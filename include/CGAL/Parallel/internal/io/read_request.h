// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a reader is asked for, and what it gives.

#ifndef CGAL_PARALLEL_INTERNAL_IO_READ_REQUEST_H
#define CGAL_PARALLEL_INTERNAL_IO_READ_REQUEST_H

#include <CGAL/Parallel/IO/Column.h>
#include <CGAL/Parallel/internal/runtime/buffer.h>

#include <vector>

namespace CGAL::Parallel::internal {

struct Read_request {
  std::size_t dimension = 0; ///< 0 leaves it to the file.
  std::vector<IO::Column> columns;
  IO::Row_widths widths = IO::Row_widths::equal;
};

template <class Real>
struct Read_rows {
  std::size_t dimension;
  std::vector<Span<const Real>> parts; ///< Whole rows, in the file's order.
  std::vector<Buffer<Real>> storage;   ///< What they lie in.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_READ_REQUEST_H
