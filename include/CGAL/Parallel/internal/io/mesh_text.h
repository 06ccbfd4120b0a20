// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's mesh readers trust their input: they allocate what a header promises, pass over a short
// row and name no line. So a mesh in text is checked line by line first, and they get the lines
// that matter, in plain form.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESH_TEXT_H
#define CGAL_PARALLEL_INTERNAL_IO_MESH_TEXT_H

#include <CGAL/Parallel/internal/io/cells.h>
#include <CGAL/Parallel/internal/io/text_lines.h>

#include <array>
#include <locale>
#include <sstream>

namespace CGAL::Parallel::internal {

using Mesh_vertices = std::vector<std::array<double, 3>>;

class Mesh_text {
public:
  explicit Mesh_text(const Byte_source& source) : text_(source) {
    kept_.imbue(std::locale::classic());
    kept_.exceptions(std::ios::badbit);
  }

  /// Calls `body(words)` for each line that has any before a #, until it returns false.
  template <class Body>
  void for_each(const Body& body) {
    Text_cells words;
    text_.for_each([&](std::string_view line, Line_place place) {
      place_ = place;
      split_cells(line.substr(0, line.find('#')), ' ', words);
      return words.empty() || body(words);
    });
  }

  /// Refuses the line at hand or, after the last, that one.
  [[noreturn]] void fail(const std::string& cause) const { text_.fail(place_, cause); }

  std::size_t count(const Text_cells& words, std::size_t at) const {
    const auto value = at < words.size() ? count_in(words[at]) : std::nullopt;
    if (!value)
      fail(at < words.size() ? shown(words[at]) + " is not a count"
                             : "the row is short: a count is missing");
    return *value;
  }

  void require_words(const Text_cells& words, std::size_t needed) const {
    if (words.size() < needed)
      fail("the row is short: it has " + std::to_string(words.size()) + " of the " +
           std::to_string(needed) + " values needed");
  }

  /// Refuses a count of things, of at least `bytes` each, that cannot be in the file.
  void require_room(std::size_t count, std::size_t bytes, const std::string& things) const {
    if (bytes > 0 && count > (text_.source().size() + 1) / bytes)
      fail("the header promises " + std::to_string(count) + " " + things +
           ", more than the file's " + std::to_string(text_.source().size()) +
           " bytes can hold: it is truncated or damaged");
  }

  void keep_coordinates(const Text_cells& words, std::size_t first, std::size_t count) {
    require_words(words, first + count);
    for (std::size_t at = first; at < first + count; ++at) {
      if (const std::string fault = coordinate_fault(words[at]); !fault.empty())
        fail("a coordinate " + fault);
      if (words[at].find_first_of(",dD") != std::string_view::npos)
        fail("a coordinate is " + shown(words[at]) +
             ", but this format takes only decimal points and the exponent e");
      keep_number(words[at]);
    }
  }

  std::ostream& keep() { return kept_; }

  std::istream& kept() {
    kept_.exceptions(std::ios::goodbit);
    return kept_;
  }

private:
  /// As digits and an exponent, since CGAL's readers would take the decimal mark of the global
  /// locale.
  void keep_number(std::string_view number) {
    const std::string_view digits = number.substr(0, number.find_first_of("eE"));
    const std::size_t point = digits.find('.');
    if (point == std::string_view::npos) {
      kept_ << number << ' ';
      return;
    }
    const double exponent =
        digits.size() < number.size() ? number_in(number.substr(digits.size() + 1)).value_or(0) : 0;
    kept_ << digits.substr(0, point) << digits.substr(point + 1) << 'e'
          << long(std::clamp(exponent, -1e9, 1e9)) - long(digits.size() - point - 1) << ' ';
  }

  Text_lines text_;
  Line_place place_;
  std::stringstream kept_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESH_TEXT_H
