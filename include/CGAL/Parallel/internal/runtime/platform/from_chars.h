// SPDX-License-Identifier: GPL-3.0-or-later
//
// `std::from_chars` for floats and doubles, which libc++ lacks before version 20.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_FROM_CHARS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_FROM_CHARS_H

#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

/// The number goes to the C library without its decimal point, so that no locale matters.
template <class Real>
std::from_chars_result real_by_strtod(const char* first, const char* last, Real& value) {
  const char* at = first;
  const auto take = [&](std::string_view word) {
    const bool found = std::size_t(last - at) >= word.size() &&
                       std::equal(word.begin(), word.end(), at, [](char lower, char c) {
                         return c == lower || (lower >= 'a' && (c | 0x20) == lower);
                       });
    at += found ? word.size() : 0;
    return found;
  };
  const auto take_digits = [&] {
    const char* const from = at;
    at = std::find_if(at, last, [](char c) { return c < '0' || c > '9'; });
    return std::string_view(from, std::size_t(at - from));
  };
  const Real sign = take("-") ? -1 : 1;
  if (const bool is_nan = take("nan"); is_nan || take("infinity") || take("inf")) {
    if (const char* close = std::find(at, last, ')'); is_nan && close != last && take("("))
      at = close + 1;
    value = sign * Real(is_nan ? NAN : INFINITY);
    return {at, std::errc()};
  }
  std::string digits(take_digits());
  const std::string_view decimals = take(".") ? take_digits() : "";
  if (digits.append(decimals).empty())
    return {first, std::errc::invalid_argument};
  long long exponent = 0;
  if (const char* const end = at; take("e")) {
    const bool is_negative = !take("+") && take("-");
    const std::string_view written = take_digits();
    for (const char c : written)
      exponent = (std::min)(10 * exponent + (c - '0'), 1LL << 30);
    exponent = is_negative ? -exponent : exponent;
    at = written.empty() ? end : at;
  }
  const bool is_zero = digits.find_first_not_of('0') == std::string::npos;
  digits += "e" + std::to_string(exponent - static_cast<long long>(decimals.size()));
  const auto size = Real(sizeof(Real) == sizeof(float) ? std::strtof(digits.c_str(), nullptr)
                                                       : std::strtod(digits.c_str(), nullptr));
  if (std::isinf(size) || (size == 0 && !is_zero))
    return {at, std::errc::result_out_of_range};
  value = sign * size;
  return {at, std::errc()};
}

template <class Real>
std::from_chars_result real_from_chars(const char* first, const char* last, Real& value) {
#if defined(__cpp_lib_to_chars) && !defined(CGAL_PARALLEL_STANDARD_CPP)
  return std::from_chars(first, last, value);
#else
  return real_by_strtod(first, last, value);
#endif
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_FROM_CHARS_H
