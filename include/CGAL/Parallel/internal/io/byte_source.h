// SPDX-License-Identifier: GPL-3.0-or-later
//
// The bytes of a file, a pipe or a stream, for any number of threads to read stretches of. A
// regular file stays on disk; anything else can be read only once, and is held in memory. Copies
// are cheap.

#ifndef CGAL_PARALLEL_INTERNAL_IO_BYTE_SOURCE_H
#define CGAL_PARALLEL_INTERNAL_IO_BYTE_SOURCE_H

#include <CGAL/Parallel/IO/Read_error.h>
#include <CGAL/Parallel/internal/runtime/platform/standard_input.h>

#include <boost/interprocess/streams/bufferstream.hpp>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

class Byte_source {
public:
  /// "-" is the standard input, unless a file has that name.
  explicit Byte_source(const std::filesystem::path& path) : path_(path), name_(path.string()) {
    using Type = std::filesystem::file_type;
    std::error_code error;
    const Type type = std::filesystem::status(path, error).type();
    if (type == Type::not_found && name_ == "-") {
      name_ = "standard input";
      hold(binary_standard_input());
    } else if (type == Type::not_found) {
      fail("no such file");
    } else if (type == Type::fifo) {
      std::ifstream stream = open();
      hold(stream);
    } else {
      if (!error && type != Type::regular)
        fail("not a regular file or a pipe");
      size_ = std::size_t(std::filesystem::file_size(path, error));
      if (error)
        fail(error.message());
    }
  }

  explicit Byte_source(std::istream& stream) : name_("stream") { hold(stream); }

  Byte_source(const std::string& name, std::string bytes) : path_(name), name_(name) {
    hold(std::move(bytes));
  }

  std::size_t size() const { return size_; }
  const std::string& name() const { return name_; }
  std::string extension() const { return path_.extension().string(); }

  /// Appends as much of `[first, first + count)` as there is.
  void append(std::size_t first, std::size_t count, std::string& out) const {
    count = available(first, count);
    out.resize(out.size() + count);
    copy(first, count, &out[out.size() - count]);
  }

  std::string stretch(std::size_t first, std::size_t count) const {
    std::string out;
    append(first, count, out);
    return out;
  }

  /// The same without a copy where there is no need of one. It may lie in `scratch`.
  std::string_view view(std::size_t first, std::size_t count, std::string& scratch) const {
    count = available(first, count);
    if (bytes_)
      return std::string_view(*bytes_).substr((std::min)(first, size_), count);
    scratch.resize((std::max)(scratch.size(), count));
    copy(first, count, scratch.data());
    return {scratch.data(), count};
  }

  /// For a library that reads by itself. The source must outlive it.
  std::unique_ptr<std::istream> stream() const {
    if (bytes_)
      return std::make_unique<boost::interprocess::ibufferstream>(bytes_->data(), size_);
    return std::make_unique<std::ifstream>(open());
  }

  [[noreturn]] void fail(const std::string& cause, std::size_t line = 0) const {
    throw IO::Read_error(name_, line, cause);
  }

  /// Why `count` things of at least `bytes` each cannot follow `first`; empty if they can.
  std::string lack_of_room(std::size_t first, std::size_t count, std::size_t bytes,
                           const std::string& things) const {
    if (bytes == 0 || count <= available(first, size_) / bytes)
      return "";
    return "the header promises " + std::to_string(count) + " " + things +
           ", more than the file's " + std::to_string(size_) +
           " bytes can hold: it is truncated or damaged";
  }

  void require_room(std::size_t first, std::size_t count, std::size_t bytes,
                    const std::string& things) const {
    if (const std::string cause = lack_of_room(first, count, bytes, things); !cause.empty())
      fail(cause);
  }

  /// Refuses a file whose header has counted too few of its records, of `bytes` each, so that more
  /// lie in `[first, last)`. Zeros and blanks there are padding.
  void require_end(std::size_t first, std::size_t last, std::size_t bytes,
                   std::size_t counted) const {
    constexpr std::size_t enough = 4096;
    const std::size_t rest = available(first, last - (std::min)(first, last));
    if (rest >= bytes &&
        stretch(first, (std::min)(rest, enough)).find_first_not_of("\0 \t\r\n", 0, 5) !=
            std::string::npos)
      fail("the header counts " + std::to_string(counted) +
           " points, but more records follow: it is damaged");
  }

private:
  std::size_t available(std::size_t first, std::size_t count) const {
    return first < size_ ? (std::min)(count, size_ - first) : 0;
  }

  std::ifstream open() const {
    std::ifstream stream(path_, std::ios::binary);
    if (!stream)
      fail("cannot be opened for reading");
    return stream;
  }

  void copy(std::size_t first, std::size_t count, char* out) const {
    if (count > 0 && bytes_)
      bytes_->copy(out, count, first);
    else if (count > 0 && !open().seekg(std::streamoff(first)).read(out, std::streamsize(count)))
      fail("reading failed, or the file shrank meanwhile");
  }

  void hold(std::string bytes) {
    size_ = bytes.size();
    bytes_ = std::make_shared<const std::string>(std::move(bytes));
  }

  /// Through the buffer, so that the end is no failure to a stream that throws on those.
  void hold(std::istream& stream) {
    constexpr std::size_t step = std::size_t(1) << 16;
    if (!stream)
      fail("the stream is not open, or has failed");
    std::string bytes;
    try {
      for (std::size_t got = step; got > 0;) {
        const std::size_t size = bytes.size();
        bytes.resize(size + step);
        got = std::size_t(stream.rdbuf()->sgetn(&bytes[size], step));
        bytes.resize(size + got);
      }
    } catch (const std::ios::failure& error) {
      fail(std::string("reading failed: ") + error.what());
    }
    hold(std::move(bytes));
  }

  std::filesystem::path path_;
  std::string name_;
  std::shared_ptr<const std::string> bytes_;
  std::size_t size_ = 0;
};

[[noreturn]] inline void refuse_shares(const Byte_source& source, const std::string& kind) {
  source.fail(kind +
              " cannot be read in shares; those are for text tables, LAS, .npy and binary PLY");
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_BYTE_SOURCE_H
