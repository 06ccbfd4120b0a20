// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes the rows of a file, as text or as little-endian bytes. Threads make blocks of them, and
// the calling thread writes those in order.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_ROW_WRITER_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_ROW_WRITER_H

#include <CGAL/Parallel/internal/io/safe_file.h>
#include <CGAL/Parallel/internal/io/scalars.h>
#include <CGAL/Parallel/internal/io/strings.h>
#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

struct Write_options {
  std::optional<bool> is_binary; ///< For a format that has both forms.
  int precision = 0;             ///< As for `append_number`.
};

/// Appends rows to its bytes.
class alignas(cache_line_bytes) Row {
public:
  Row(bool is_binary, int precision) : is_binary_(is_binary), precision_(precision) {}

  /// \tparam Stored its type in a binary file.
  template <class Stored, class Number>
  Row& add(Number value) {
    if (is_binary_) {
      append_scalar(bytes, Stored(value));
      return *this;
    }
    if constexpr (std::is_floating_point_v<Stored>) {
      append_number(bytes, value, precision_);
    } else {
      std::array<char, 24> digits;
      bytes.append(
          digits.data(),
          std::to_chars(digits.data(), digits.data() + digits.size(), std::uint64_t(value)).ptr);
    }
    bytes += ' ';
    return *this;
  }

  /// The `width` values of element `i`, if there are values at all.
  template <class Stored>
  Row& add(const Buffer<double>& values, std::size_t i, std::size_t width) {
    for (std::size_t k = 0; k < width && !values.empty(); ++k)
      add<Stored>(values[i * width + k]);
    return *this;
  }

  template <class Count, class Stored>
  Row& add_list(Span<const Index> list) {
    add<Count>(list.size());
    for (const Index value : list)
      add<Stored>(value);
    return *this;
  }

  /// Only text has these.
  Row& add_words(std::string_view words) {
    if (!is_binary_)
      bytes.append(words) += ' ';
    return *this;
  }

  Row& end() {
    if (!is_binary_)
      bytes.back() = '\n';
    return *this;
  }

  std::string bytes;

private:
  bool is_binary_;
  int precision_;
};

class Row_writer {
public:
  Row_writer(std::ostream& out, bool is_binary, int precision)
      : out_(out), empty_(is_binary, precision) {}

  /// Writes what `make(i, row)` adds, for each `i` below `size`.
  void write(std::size_t size, Function_ref<void(std::size_t, Row&)> make) const {
    // A few blocks a thread at a time, so that the file is never in memory.
    std::vector<Row> blocks((std::min)(block_count(size, default_grain), 8 * thread_count()),
                            empty_);
    for (std::size_t done = 0; done < size && out_; done += blocks.size() * default_grain) {
      const std::size_t count = (std::min)(size - done, blocks.size() * default_grain);
      for_each_block(count, default_grain, [&](std::size_t first, std::size_t last) {
        Row& row = blocks[first / default_grain];
        row.bytes.clear();
        for (std::size_t i = first; i < last; ++i)
          make(done + i, row);
      });
      for (std::size_t b = 0; b < block_count(count, default_grain); ++b)
        out_.write(blocks[b].bytes.data(), std::streamsize(blocks[b].bytes.size()));
    }
  }

private:
  std::ostream& out_;
  Row empty_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_ROW_WRITER_H
