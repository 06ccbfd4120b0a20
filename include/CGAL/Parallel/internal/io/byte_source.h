// SPDX-License-Identifier: GPL-3.0-or-later
//
// The bytes of a file, or of a string, for any number of threads to read stretches of.

#ifndef CGAL_PARALLEL_INTERNAL_IO_BYTE_SOURCE_H
#define CGAL_PARALLEL_INTERNAL_IO_BYTE_SOURCE_H

#include <CGAL/Parallel/IO/Read_error.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

class Byte_source {
public:
  explicit Byte_source(const std::filesystem::path& path) : path_(path), name_(path.string()) {
    std::error_code error;
    const auto status = std::filesystem::status(path, error);
    if (status.type() == std::filesystem::file_type::not_found)
      fail("no such file");
    if (!error && !std::filesystem::is_regular_file(status))
      fail("not a regular file");
    size_ = std::size_t(std::filesystem::file_size(path, error));
    if (error)
      fail(error.message());
  }

  Byte_source(std::string name, std::string_view bytes)
      : name_(std::move(name)), bytes_(bytes), size_(bytes.size()) {}

  std::size_t size() const { return size_; }

  /// \pre The source is a file.
  std::ifstream open() const {
    std::ifstream stream(path_, std::ios::binary);
    if (!stream)
      fail("cannot be opened for reading");
    stream.imbue(std::locale::classic());
    return stream;
  }

  /// Appends as much of `[first, first + count)` as there is.
  void append(std::size_t first, std::size_t count, std::string& out) const {
    if (first >= size_)
      return;
    count = (std::min)(count, size_ - first);
    if (bytes_) {
      out += bytes_->substr(first, count);
      return;
    }
    out.resize(out.size() + count);
    if (!open().seekg(std::streamoff(first)).read(&out[out.size() - count], std::streamsize(count)))
      fail("reading failed, or the file shrank meanwhile");
  }

  std::string stretch(std::size_t first, std::size_t count) const {
    std::string out;
    append(first, count, out);
    return out;
  }

  [[noreturn]] void fail(const std::string& cause, std::size_t line = 0) const {
    throw IO::Read_error(name_, line, cause);
  }

private:
  std::filesystem::path path_;
  std::string name_;
  std::optional<std::string_view> bytes_;
  std::size_t size_ = 0;
};

inline std::uint64_t unsigned_from(const char* bytes, std::size_t count, bool is_big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < count; ++i)
    value = value << 8 | static_cast<unsigned char>(bytes[is_big_endian ? i : count - 1 - i]);
  return value;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_BYTE_SOURCE_H
