// SPDX-License-Identifier: GPL-3.0-or-later
//
// The lines of a text in any common encoding, in blocks that can be read independently.
//
// A line belongs to the block in which the line before it ends. CR and LF both end a line and empty
// lines are left out, so CRLF needs no care until a line's number is wanted for an error.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TEXT_LINES_H
#define CGAL_PARALLEL_INTERNAL_IO_TEXT_LINES_H

#include <CGAL/Parallel/internal/io/byte_source.h>
#include <CGAL/Parallel/internal/io/cells.h>
#include <CGAL/Parallel/internal/io/encoding.h>
#include <CGAL/Parallel/internal/io/numbers.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <tuple>

namespace CGAL::Parallel::internal {

inline constexpr std::size_t longest_line_bytes = std::size_t(1) << 20;

struct Line_place {
  std::size_t block = 0, offset = 0;

  bool operator<(const Line_place& other) const {
    return std::tie(block, offset) < std::tie(other.block, other.offset);
  }
};

class Text_lines {
public:
  /// A text in UTF-16 or UTF-32 is converted here, and then held in memory.
  Text_lines(Byte_source source, std::size_t block_bytes)
      : source_(std::move(source)), block_bytes_(block_bytes) {
    if (const std::size_t unit = marked_unit_size(source_.stretch(0, 4)); unit > 1) {
      if (source_.size() % unit != 0)
        source_.fail("the file is truncated: it ends within a character");
      try {
        source_ = {source_.name(),
                   as_utf8(source_.stretch(0, source_.size()), boost::locale::conv::stop)};
      } catch (const boost::locale::conv::conversion_error&) {
        source_.fail("the file begins as UTF-16 or UTF-32, but is not valid as that");
      }
      is_converted_ = true;
    }
    mark_bytes_ = source_.stretch(0, 3) == "\xEF\xBB\xBF" ? 3 : 0;
    size_ = source_.size() - mark_bytes_;
  }

  /// The same text with each word as a line of its own, for a format that breaks lines anywhere.
  Text_lines by_words() const {
    Text_lines words = *this;
    words.is_by_words_ = true;
    return words;
  }

  const Byte_source& source() const { return source_; }
  std::size_t blocks() const { return block_count(size_, block_bytes_); }

  /// Calls `body(line, place)` for the block's lines, until it returns false. `text` is scratch.
  /// \return whether it never did.
  template <class Body>
  bool for_each_in(std::size_t block, std::string& text, const Body& body) const {
    const auto extend = [&](std::size_t first, std::size_t count) {
      append(first, count, text);
      if (is_by_words_)
        std::replace_if(text.begin(), text.end(), is_blank, '\n');
    };
    text.clear();
    extend(block * block_bytes_, block_bytes_);
    const std::size_t last_end = text.find_last_of("\r\n"), own = text.size();
    if (block > 0 && last_end == std::string::npos)
      return true;
    // Wraps to 0 if the first line has not ended yet.
    const std::size_t last_start = last_end + 1;
    std::size_t end = std::string::npos;
    for (std::size_t next = (block + 1) * block_bytes_, step = 256;
         end == std::string::npos && next < size_ && text.size() - last_start <= longest_line_bytes;
         next += step, step *= 2) {
      extend(next, step);
      end = text.find_first_of("\r\n", own);
    }
    const std::string_view all = std::string_view(text).substr(0, end);
    std::size_t feed = all.find('\n'), back = all.find('\r');
    for (std::size_t first = 0; first < all.size();) {
      const std::size_t last = (std::min)({feed, back, all.size()});
      if (last > first && (block == 0 || first > 0)) {
        if (last - first > longest_line_bytes)
          fail({block, first},
               "the line is longer than " + std::to_string(longest_line_bytes) + " bytes");
        if (!body(all.substr(first, last - first), Line_place{block, first}))
          return false;
      }
      first = last + 1;
      feed = feed == last ? all.find('\n', first) : feed;
      back = back == last ? all.find('\r', first) : back;
    }
    return true;
  }

  /// The same for all blocks, in order.
  template <class Body>
  void for_each(const Body& body) const {
    std::string text;
    for (std::size_t block = 0; block < blocks() && for_each_in(block, text, body);)
      ++block;
  }

  /// From 1. It reads the file up to there.
  std::size_t number_of(Line_place place) const {
    std::size_t number = 1;
    char before = 0;
    for (std::size_t block = 0; block <= place.block; ++block) {
      std::string text;
      append(block * block_bytes_, block_bytes_, text);
      for (const char c :
           std::string_view(text).substr(0, block < place.block ? text.size() : place.offset)) {
        number += c == '\r' || (c == '\n' && before != '\r') ? 1 : 0;
        before = c;
      }
    }
    return number;
  }

  /// The byte after a header's last line, where binary data begin.
  std::size_t byte_after(Line_place place) const {
    if (is_converted_)
      fail(place, "binary data cannot follow a header in UTF-16 or UTF-32");
    const std::size_t first = mark_bytes_ + place.block * block_bytes_ + place.offset,
                      length = source_.stretch(first, 1024).find('\n');
    if (length == std::string::npos)
      fail(place, "the file is truncated: no line feed ends the header");
    return first + length + 1;
  }

  [[noreturn]] void fail(Line_place place, const std::string& cause) const {
    source_.fail(cause, number_of(place));
  }

private:
  void append(std::size_t first, std::size_t count, std::string& text) const {
    source_.append(mark_bytes_ + first, count, text);
  }

  Byte_source source_;
  std::size_t block_bytes_, mark_bytes_;
  std::size_t size_; ///< Without the mark.
  bool is_converted_ = false, is_by_words_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TEXT_LINES_H
