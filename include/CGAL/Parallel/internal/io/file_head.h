// SPDX-License-Identifier: GPL-3.0-or-later
//
// The beginning of a file, by which its format is told.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FILE_HEAD_H
#define CGAL_PARALLEL_INTERNAL_IO_FILE_HEAD_H

#include <CGAL/Parallel/internal/io/cells.h>
#include <CGAL/Parallel/internal/io/numbers.h>
#include <CGAL/Parallel/internal/io/text_lines.h>

namespace CGAL::Parallel::internal {

class File_head {
public:
  explicit File_head(const Byte_source& source)
      : size(source.size()), bytes(source.stretch(0, most_bytes)), is_whole(size <= most_bytes) {

    std::string scratch;
    Text_lines(Byte_source(source.name(), as_utf8(bytes, boost::locale::conv::skip)),
               2 * most_bytes)
        .for_each_in(0, scratch, [&](std::string_view line, Line_place) {
          text.append(line) += '\n';
          return true;
        });
    Text_cells words;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
      end = text.find('\n', at);
      split_words(std::string_view(text).substr(at, end - at), words);
      if (!words.empty() && (is_whole || end + 1 < text.size()))
        lines.push_back(words);
    }
  }
  File_head(const File_head&) = delete;
  File_head& operator=(const File_head&) = delete;

  /// Empty where there is none.
  std::string_view word(std::size_t line, std::size_t at = 0) const {
    return line < lines.size() && at < lines[line].size() ? lines[line][at] : "";
  }

  bool has_line(std::string_view first_word) const {
    return std::any_of(lines.begin(), lines.end(),
                       [&](const Text_cells& words) { return words[0] == first_word; });
  }

  /// Whether a line is just so many numbers.
  bool has_numbers(std::size_t line, std::size_t count) const {
    return line < lines.size() && lines[line].size() == count &&
           std::all_of(lines[line].begin(), lines[line].end(), is_number);
  }

  const std::size_t size; ///< Of the whole file.
  const std::string bytes;
  const bool is_whole;
  std::string text;              ///< Decoded, and without empty lines.
  std::vector<Text_cells> lines; ///< The words of the whole lines that have any before a #.

private:
  static constexpr std::size_t most_bytes = 8192;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FILE_HEAD_H
