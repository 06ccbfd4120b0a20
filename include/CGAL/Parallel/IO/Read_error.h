// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// What `read_points` throws.

#ifndef CGAL_PARALLEL_IO_READ_ERROR_H
#define CGAL_PARALLEL_IO_READ_ERROR_H

#include <cstddef>
#include <stdexcept>
#include <string>

namespace CGAL::Parallel::IO {
/// \addtogroup input
/// @{

/// `what()` is `file:line: cause`, or `file: cause` if no one line is at fault.
class Read_error : public std::runtime_error {
public:
  Read_error(const std::string& file, std::size_t line, const std::string& cause)
      : std::runtime_error(file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause),
        line_(line) {}

  /// From 1; 0 if no one line is at fault.
  std::size_t line() const { return line_; }

private:
  std::size_t line_;
};

/// @}
} // namespace CGAL::Parallel::IO

#endif // CGAL_PARALLEL_IO_READ_ERROR_H
