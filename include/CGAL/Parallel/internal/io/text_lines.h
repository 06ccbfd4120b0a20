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
#include <CGAL/Parallel/internal/io/scalars.h>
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

/// By a byte-order mark, or by the zeros of UTF-16 without one.
struct Text_encoding {
  explicit Text_encoding(const std::string& head) {
    using namespace std::string_view_literals;
    const auto has_mark = [&](std::string_view mark) {
      const bool found = head.compare(0, mark.size(), mark) == 0;
      mark_bytes = found ? mark.size() : 0;
      return found;
    };
    if (has_mark("\xFF\xFE\0\0"sv) || has_mark("\0\0\xFE\xFF"sv))
      unit = 4;
    else if (has_mark("\xFF\xFE") || has_mark("\xFE\xFF") ||
             (!has_mark("\xEF\xBB\xBF") && head.size() >= 4 && (head[0] == 0) != (head[1] == 0) &&
              (head[0] == 0) == (head[2] == 0) && (head[1] == 0) == (head[3] == 0)))
      unit = 2;
    is_big_endian = unit > 1 && (head[0] == 0 || (mark_bytes > 0 && head[0] == '\xFE'));
  }

  std::size_t mark_bytes = 0, unit = 1;
  bool is_big_endian = false;
};

class Text_lines {
public:
  Text_lines(Byte_source source, std::size_t block_units)
      : source_(std::move(source)), encoding_(source_.stretch(0, 4)), block_units_(block_units),
        units_((source_.size() - encoding_.mark_bytes) / encoding_.unit) {
    if (source_.size() % encoding_.unit != 0)
      source_.fail("the file is truncated: it ends within a character");
  }

  /// The same text with each word as a line of its own, for a format that breaks lines anywhere.
  Text_lines by_words() const {
    Text_lines words = *this;
    words.is_by_words_ = true;
    return words;
  }

  const Byte_source& source() const { return source_; }
  std::size_t blocks() const { return block_count(units_, block_units_); }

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
    extend(block * block_units_, block_units_);
    const std::size_t last_end = text.find_last_of("\r\n"), own = text.size();
    if (block > 0 && last_end == std::string::npos)
      return true;
    // Wraps to 0 if the first line has not ended yet.
    const std::size_t last_start = last_end + 1;
    std::size_t end = std::string::npos;
    for (std::size_t next = (block + 1) * block_units_, step = 256;
         end == std::string::npos && next < units_ &&
         text.size() - last_start <= longest_line_bytes;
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
      append(block * block_units_, block_units_, text);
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
    if (encoding_.unit > 1)
      fail(place, "binary data cannot follow a header in UTF-16 or UTF-32");
    const std::size_t first = encoding_.mark_bytes + place.block * block_units_ + place.offset,
                      length = source_.stretch(first, 1024).find('\n');
    if (length == std::string::npos)
      fail(place, "the file is truncated: no line feed ends the header");
    return first + length + 1;
  }

  [[noreturn]] void fail(Line_place place, const std::string& cause) const {
    source_.fail(cause, number_of(place));
  }

private:
  /// Wide units become UTF-8. A character beyond 16 bits is in no number, and is garbled.
  void append(std::size_t first, std::size_t count, std::string& text) const {
    const auto [mark_bytes, unit, is_big_endian] = encoding_;
    if (unit == 1)
      return source_.append(mark_bytes + first, count, text);
    const std::string raw = source_.stretch(mark_bytes + first * unit, count * unit);
    for (std::size_t at = 0; at < raw.size(); at += unit) {
      const auto code =
          (std::min<std::uint64_t>)(unsigned_from(&raw[at], unit, is_big_endian), 0xFFFD);
      if (code >= 0x800)
        text += char(0xE0 | code >> 12);
      if (code >= 0x80)
        text += char(code >= 0x800 ? 0x80 | (code >> 6 & 0x3F) : 0xC0 | code >> 6);
      text += char(code >= 0x80 ? 0x80 | (code & 0x3F) : code);
    }
  }

  Byte_source source_;
  Text_encoding encoding_;
  std::size_t block_units_, units_;
  bool is_by_words_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TEXT_LINES_H
