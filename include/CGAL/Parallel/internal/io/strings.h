// SPDX-License-Identifier: GPL-3.0-or-later
//
// Characters and words, and their form in a message. Nothing here looks at the locale.

#ifndef CGAL_PARALLEL_INTERNAL_IO_STRINGS_H
#define CGAL_PARALLEL_INTERNAL_IO_STRINGS_H

#include <boost/algorithm/cxx11/all_of.hpp>
#include <boost/algorithm/cxx11/any_of.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

using boost::algorithm::all_of, boost::algorithm::any_of;

template <class Range, class Test>
std::size_t count_if(const Range& range, const Test& test) {
  return std::size_t(std::count_if(range.begin(), range.end(), test));
}

inline bool is_blank(char c) {
  return c == ' ' || c == '\t';
}
inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
inline bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

inline bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower)
    c = is_letter(c) ? char(c | 0x20) : c;
  return lower;
}

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front()))
    text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back()))
    text.remove_suffix(1);
  return text;
}

/// For a message: short, and without control characters.
inline std::string shown(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string result(text.substr(0, longest));
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return "'" + result + (text.size() > longest ? "...'" : "'");
}

/// With the fewest digits that read back the same, or with so many significant ones.
inline void append_number(std::string& text, double value, int precision = 0) {
  std::array<char, 32> digits;
  char *const first = digits.data(), *const last = first + digits.size();
  text.append(first, precision > 0 ? std::to_chars(first, last, value, std::chars_format::general,
                                                   (std::min)(precision, 17))
                                         .ptr
                                   : std::to_chars(first, last, value).ptr);
}

inline std::string shown(double value) {
  std::string text;
  append_number(text, value);
  return text;
}

/// Whether `word` is among those of `list`, which has a space between each two.
inline bool is_listed(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != std::string_view::npos)
    return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1))
    if ((at == 0 || list[at - 1] == ' ') &&
        (at + word.size() == list.size() || list[at + word.size()] == ' '))
      return true;
  return false;
}

inline std::string truncation(std::size_t found, std::size_t promised, const std::string& things) {
  return "the file is truncated: it has " + std::to_string(found) + " of the " +
         std::to_string(promised) + " " + things;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_STRINGS_H
