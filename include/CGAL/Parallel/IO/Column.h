// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// How a caller of `read_points` describes a table.

#ifndef CGAL_PARALLEL_IO_COLUMN_H
#define CGAL_PARALLEL_IO_COLUMN_H

#include <cstddef>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>

namespace CGAL::Parallel::IO {
/// \addtogroup input
/// @{

/// A column by its position, from 0, or by its name in the header, in either letter case.
class Column {
public:
  template <class Integer, class = std::enable_if_t<std::is_integral_v<Integer>>>
  Column(Integer position) : which_(std::size_t(position)) {
    if (static_cast<long long>(position) < 0)
      throw std::invalid_argument("CGAL::Parallel: a column's position must not be negative");
  }
  Column(std::string name) : which_(std::move(name)) {}
  Column(const char* name) : which_(std::string(name)) {}

  /// Null if it was given by name.
  const std::size_t* position() const { return std::get_if<std::size_t>(&which_); }
  /// Null if it was given by position.
  const std::string* name() const { return std::get_if<std::string>(&which_); }

private:
  std::variant<std::size_t, std::string> which_;
};

/// Whether a table's rows may differ in how many numbers they have.
enum class Row_widths {
  equal, ///< A row with more or fewer numbers than the others is an error: it may be shifted.
  any    ///< A row needs only its coordinates.
};

/// @}
} // namespace CGAL::Parallel::IO

#endif // CGAL_PARALLEL_IO_COLUMN_H
