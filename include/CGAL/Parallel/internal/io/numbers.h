// SPDX-License-Identifier: GPL-3.0-or-later
//
// A cell as a number. Nothing here looks at the locale.

#ifndef CGAL_PARALLEL_INTERNAL_IO_NUMBERS_H
#define CGAL_PARALLEL_INTERNAL_IO_NUMBERS_H

#include <CGAL/Parallel/internal/io/strings.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

/// By way of a double, a number that is meant for a float would be rounded twice.
inline std::from_chars_result parse_rounded(const char* first, const char* last, bool is_single,
                                            double& value) {
  if (!is_single)
    return std::from_chars(first, last, value);
  float single = 0;
  const std::from_chars_result result = std::from_chars(first, last, single);
  value = single;
  return result;
}

/// For a number that is out of range: whether it is too small rather than too large.
inline bool underflows(std::string_view number) {
  const std::string_view digits = number.substr(0, number.find_first_of("eE"));
  double exponent = 0;
  for (const char c : number.substr(digits.size()))
    exponent = is_digit(c) ? 10 * exponent + (c - '0') : exponent;
  if (number.find('-', digits.size()) != std::string_view::npos)
    exponent = -exponent;
  return double((std::min)(digits.find('.'), digits.size())) -
             double(digits.find_first_of("123456789")) + exponent <
         0;
}

/// The whole cell as a number, which may be NaN or infinite. Beside what `from_chars` takes, it may
/// have a leading plus, a decimal comma and Fortran's D for an exponent.
inline std::optional<double> number_in(std::string_view cell, bool is_single = false) {
  if (starts_with(cell, "+") && !starts_with(cell, "+-"))
    cell.remove_prefix(1);
  double value = 0;
  const auto result = parse_rounded(cell.data(), cell.data() + cell.size(), is_single, value);
  if (const auto stop = std::size_t(result.ptr - cell.data()); stop == cell.size()) {
    if (result.ec != std::errc::result_out_of_range)
      return result.ec == std::errc() ? std::optional(value) : std::nullopt;
    return (cell[0] == '-' ? -1 : 1) * (underflows(cell) ? 0.0 : double(INFINITY));
  }
  // A comma that ends a cell is a separator, not a decimal mark.
  if (cell.find_first_of(",dD") == std::string_view::npos || !is_digit(cell.back()) ||
      cell[0] == '+')
    return std::nullopt;
  std::string plain(cell);
  for (char& c : plain)
    c = c == ',' ? '.' : c == 'd' || c == 'D' ? 'e' : c;
  return number_in(plain, is_single);
}

inline bool is_number(std::string_view cell) {
  return number_in(cell).has_value();
}

/// NaN or infinity, spelled out. A point with no other coordinates is a gap in a range image.
inline bool is_gap_value(std::string_view cell) {
  return !cell.empty() && !is_digit(cell.back()) &&
         std::none_of(cell.begin(), cell.end(), is_digit) && is_number(cell);
}

inline std::optional<std::size_t> count_in(std::string_view cell) {
  std::size_t count = 0;
  const auto result = std::from_chars(cell.data(), cell.data() + cell.size(), count);
  return result.ec == std::errc() && result.ptr == cell.data() + cell.size() ? std::optional(count)
                                                                             : std::nullopt;
}

/// Why `cell` is no coordinate; empty if it is one.
inline std::string coordinate_fault(std::string_view cell, bool is_single) {
  const std::optional<double> value = number_in(cell, is_single);
  if (!value)
    return cell.empty() ? "is empty" : "is " + shown(cell) + ", which is not a number";
  return std::isfinite(*value) ? "" : "is " + shown(cell) + ", which is NaN, infinite or too large";
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_NUMBERS_H
