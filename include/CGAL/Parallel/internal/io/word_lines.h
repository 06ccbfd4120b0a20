// SPDX-License-Identifier: GPL-3.0-or-later
//
// Text formats whose lines are words between blanks, with comments from a #. A header is read line
// by line; the rows below it go through the same parallel blocks and number parser as a table's.

#ifndef CGAL_PARALLEL_INTERNAL_IO_WORD_LINES_H
#define CGAL_PARALLEL_INTERNAL_IO_WORD_LINES_H

#include <CGAL/Parallel/internal/io/field_choice.h>
#include <CGAL/Parallel/internal/io/text_lines.h>

#include <functional>

namespace CGAL::Parallel::internal {

class Word_line {
public:
  explicit Word_line(const Text_lines& text) : text_(text) {}

  /// Whether it has any words.
  bool assign(std::string_view line, Line_place place) {
    place_ = place;
    split_words(line, words_);
    return !words_.empty();
  }

  Line_place place() const { return place_; }
  std::size_t size() const { return words_.size(); }
  std::string_view operator[](std::size_t at) const { return at < size() ? words_[at] : ""; }

  [[noreturn]] void fail(const std::string& cause) const { text_.fail(place_, cause); }

  void require_words(std::size_t needed) const {
    if (size() < needed)
      fail("the row is short: it has " + std::to_string(size()) + " of the " +
           std::to_string(needed) + " values needed");
  }

  void require_only_words(std::size_t needed) const {
    require_words(needed);
    if (size() > needed)
      fail("the row has " + std::to_string(size()) + " values, but the header names " +
           std::to_string(needed));
  }

  /// Refuses a count of things, of at least `bytes` each, that cannot be in the file.
  void require_room(std::size_t count, std::size_t bytes, const std::string& things) const {
    if (const auto cause = text_.source().lack_of_room(0, count, bytes, things); !cause.empty())
      fail(cause);
  }

  std::size_t count(std::size_t at) const {
    const auto value = count_in((*this)[at]);
    if (!value)
      fail(at < size() ? shown(words_[at]) + " is not a count"
                       : "the row is short: a count is missing");
    return *value;
  }

  /// It may be NaN or infinite.
  double number(std::size_t at, bool is_single = false) const {
    require_words(at + 1);
    const std::string_view word = words_[at];
    double value = 0;
    const auto result = parse_rounded(word.data(), word.data() + word.size(), is_single, value);
    if (result.ec == std::errc() && result.ptr == word.data() + word.size())
      return value;
    const std::optional<double> unusual = number_in(word, is_single);
    if (!unusual)
      fail("a coordinate " + coordinate_fault(word, is_single));
    if (word.find_first_of(",dD") != std::string_view::npos)
      fail("a coordinate is " + shown(word) +
           ", but this format takes only decimal points and the exponent e");
    return *unusual;
  }

  double coordinate(std::size_t at, bool is_single = false) const {
    const double value = number(at, is_single);
    if (!std::isfinite(value))
      fail("a coordinate " + coordinate_fault(words_[at], is_single));
    return value;
  }

  /// Whether the `count` coordinates that begin at word `first` are a gap.
  bool is_gap(std::size_t first, std::size_t count = 3) const {
    require_words(first + count);
    return std::all_of(&words_[first], &words_[first] + count, is_gap_value);
  }

  /// Appends a row, whose `k`th value is the word `word_of(k)`.
  template <class Word_of>
  void append_row(Row_shape shape, bool is_single, Buffer<double>& values,
                  const Word_of& word_of) const {
    std::size_t gaps = 0;
    while (gaps < shape.dimension && is_gap_value((*this)[word_of(gaps)]))
      ++gaps;
    for (std::size_t k = 0; k < shape.width(); ++k)
      values.push_back(gaps == shape.dimension ? double(NAN)
                       : k < shape.dimension   ? coordinate(word_of(k), is_single)
                                               : number(word_of(k), is_single));
  }

  /// Appends the chosen ones of the x, y and z that begin at word `first`.
  void append_point(std::size_t first, const Read_request& request, const Field_choice& choice,
                    Buffer<double>& values) const {
    require_words(first + 3);
    append_row(choice.shape, request.is_single, values,
               [&](std::size_t k) { return first + choice.fields[k]; });
  }

  /// For a coordinate that is computed from the words.
  double checked(double value, const Read_request& request) const {
    if (!(std::abs(value) <= request.largest_coordinate()))
      fail("a coordinate is NaN, infinite or too large");
    return value;
  }

private:
  const Text_lines& text_;
  Line_place place_;
  Text_cells words_;
};

/// What the reader of a mesh does with a row, beside taking its point. The rows of one block come
/// in order, on one thread. \param kind which of a file's lists it belongs to.
using Row_hook = std::function<void(std::size_t kind, const Word_line&)>;

/// Calls `body(line)` in order, until it returns false.
/// \return where that was, or else the last line.
template <class Body>
Line_place for_each_word_line(const Text_lines& text, const Body& body) {
  Word_line line(text);
  Line_place last;
  text.for_each([&](std::string_view bytes, Line_place place) {
    if (!line.assign(bytes, place))
      return true;
    last = place;
    return bool(body(line));
  });
  return last;
}

/// The lines below a header, numbered from 0. Counting them costs a pass, and lets each block know
/// what its lines are.
class Numbered_lines {
public:
  Numbered_lines(const Text_lines& text, std::optional<Line_place> header_end)
      : text_(text), header_end_(header_end), starts_(text.blocks()) {
    std::vector<Part_scratch> scratch(thread_count());
    for_each_task_by_worker(text.blocks(), [&](std::size_t worker, std::size_t block) {
      std::size_t count = 0;
      text.for_each_in(block, scratch[worker].bytes, [&](std::string_view line, Line_place place) {
        const std::size_t first = line.find_first_not_of(" \t");
        count += first != std::string_view::npos && line[first] != '#' && header_end < place;
        return true;
      });
      starts_[block] = count;
    });
    size_ = counts_to_offsets(starts_);
  }

  std::size_t size() const { return size_; }

  /// Calls `body(number, line, values)` for all lines, in parallel. It may append a row.
  template <class Body>
  Read_rows parse(Row_shape shape, const Body& body) const {
    return Read_rows::stored(shape, text_.blocks(), [&](std::size_t block, Part_scratch& scratch) {
      scratch.values.clear();
      visit(block, scratch.bytes,
            [&](std::size_t number, const Word_line& line) { body(number, line, scratch.values); });
      return Span<const double>(scratch.values);
    });
  }

  /// Calls `body(number, line)` for the lines of `[first, last)`, in order.
  template <class Body>
  void for_each(std::size_t first, std::size_t last, const Body& body) const {
    std::string bytes;
    auto block = std::upper_bound(starts_.begin(), starts_.end(), first) - 1;
    for (; block != starts_.end() && *block < last; ++block)
      visit(std::size_t(block - starts_.begin()), bytes,
            [&](std::size_t number, const Word_line& line) {
              if (number >= first && number < last)
                body(number, line);
            });
  }

  /// Refuses the last line, after which the rest of `promised` things should have come.
  [[noreturn]] void fail_as_truncated(std::size_t found, std::size_t promised,
                                      const std::string& things) const {
    Line_place last = header_end_.value_or(Line_place());
    if (size_ > 0)
      for_each(size_ - 1, size_, [&](std::size_t, const Word_line& line) { last = line.place(); });
    text_.fail(last, truncation(found, promised, things));
  }

private:
  template <class Body>
  void visit(std::size_t block, std::string& bytes, const Body& body) const {
    Word_line line(text_);
    std::size_t number = starts_[block];
    text_.for_each_in(block, bytes, [&](std::string_view words, Line_place place) {
      if (header_end_ < place && line.assign(words, place))
        body(number++, line);
      return true;
    });
  }

  const Text_lines& text_;
  std::optional<Line_place> header_end_;
  std::vector<std::size_t> starts_;
  std::size_t size_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_WORD_LINES_H
