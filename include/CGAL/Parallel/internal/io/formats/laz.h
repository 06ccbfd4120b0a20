// SPDX-License-Identifier: GPL-3.0-or-later
//
// LAZ, which is LAS with its records compressed in chunks (Isenburg, LASzip: lossless compression
// of lidar data, 2013). The LASzip library unpacks them, a chunk a task, if
// CGAL_PARALLEL_WITH_LASZIP is defined.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_LAZ_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_LAZ_H

#include <CGAL/Parallel/internal/io/byte_source.h>
#include <CGAL/Parallel/internal/io/scalars.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <istream>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#ifdef CGAL_PARALLEL_WITH_LASZIP
// As in LASzip 3's laszip_api.h, which would bring `using namespace std` into the user's program.
// A program may include both.
struct laszip_point;
extern "C" {
int laszip_create(void**);
int laszip_destroy(void*);
int laszip_get_error(void*, char**);
int laszip_get_point_pointer(void*, laszip_point**);
int laszip_decompress_selective(void*, std::uint32_t);
int laszip_seek_point(void*, std::int64_t);
int laszip_read_point(void*);
int laszip_close_reader(void*);
}
int laszip_open_reader_stream(void*, std::istream&, int*);
#endif

namespace CGAL::Parallel::internal {

/// What is kept of a record. It is laid out as in the point formats below 6.
inline constexpr std::size_t laz_record_bytes = 16;

#ifdef CGAL_PARALLEL_WITH_LASZIP

class Laz_reader {
public:
  explicit Laz_reader(const Byte_source& source) : source_(source), stream_(source.stream()) {
    constexpr std::uint32_t heights_and_flags = 5; // LAS 1.4 can skip the other attributes.
    void* made = nullptr;
    if (laszip_create(&made) != 0)
      throw std::bad_alloc();
    handle_.reset(made);
    int is_compressed = 0;
    check(laszip_decompress_selective(made, heights_and_flags));
    check(laszip_open_reader_stream(made, *stream_, &is_compressed));
    check(laszip_get_point_pointer(made, &point_));
  }

  void read(std::size_t first, std::size_t last, char* out) {
    if (first != std::exchange(next_, last))
      check(laszip_seek_point(handle_.get(), std::int64_t(first)));
    for (; first < last; ++first, out += laz_record_bytes) {
      check(laszip_read_point(handle_.get()));
      std::memcpy(out, point_, laz_record_bytes);
    }
  }

private:
  struct Closer {
    void operator()(void* handle) const {
      laszip_close_reader(handle);
      laszip_destroy(handle);
    }
  };

  void check(int status) const {
    if (char* message = nullptr; status != 0 && laszip_get_error(handle_.get(), &message) == 0)
      source_.fail(std::string("the LAZ file is truncated or damaged; LASzip says: ") + message);
  }

  const Byte_source& source_;
  std::unique_ptr<std::istream> stream_;
  std::unique_ptr<void, Closer> handle_;
  laszip_point* point_ = nullptr;
  std::size_t next_ = 0;
};

/// The points in a chunk, or 0 if that varies or there are none. It must suit the count of points.
inline std::size_t checked_chunk_size(const Byte_source& source, std::size_t size) {
  const auto number = [&](std::size_t at, std::size_t bytes) {
    const std::string own = source.stretch(at, bytes);
    if (own.size() < bytes)
      source.fail("the LAZ file is truncated or damaged");
    return unsigned_from(own.data(), bytes, false);
  };
  constexpr std::size_t record_head = 54; // Of the variable-length records after the header.
  const auto points = std::size_t(number(96, 4));
  auto at = std::size_t(number(94, 2));
  for (; at < points && source.stretch(at + 2, 14) != "laszip encoded";
       at += record_head + std::size_t(number(at + 20, 2))) {
  }
  if (at >= points)
    source.fail("the LAZ file lacks the record that tells how it is compressed: it is damaged");
  const auto chunk = std::size_t(number(at + record_head + 12, 4));
  if (number(at + record_head, 2) < 2 || chunk == 0 || chunk == 0xffffffff)
    return 0;
  // A writer that could not seek has put the place of the chunk table last.
  const std::uint64_t table = number(
                          number(points, 8) == ~std::uint64_t(0) ? source.size() - 8 : points, 8),
                      chunks = number(std::size_t(table) + 4, 4);
  if (chunks != block_count(size, chunk))
    source.fail("the header counts " + std::to_string(size) + " points, but there are " +
                std::to_string(chunks) + " chunks of " + std::to_string(chunk) + ": it is damaged");
  return chunk;
}

/// The records of a stretch of the `size` points.
inline Byte_source unpacked_records(const Byte_source& source, std::size_t size,
                                    std::pair<std::size_t, std::size_t> stretch) {
  const std::size_t first = stretch.first, last = stretch.second,
                    chunk = checked_chunk_size(source, size);
  std::string records(laz_record_bytes, '\0');
  if (chunk == 0 && size > 0) // The count is tried before memory is taken for it.
    Laz_reader(source).read(size - 1, size, records.data());
  records.resize((last - first) * laz_record_bytes);

  // A task that begins within a chunk unpacks it from its start, so they are long if that may be.
  const std::size_t task = chunk > 0
                               ? chunk
                               : std::max<std::size_t>(block_count(size, 2 * thread_count()), 1),
                    skipped = first / task;
  std::vector<std::unique_ptr<Laz_reader>> readers(thread_count());
  for_each_task_by_worker(block_count(last, task) - skipped,
                          [&](std::size_t worker, std::size_t k) {
                            if (!readers[worker])
                              readers[worker] = std::make_unique<Laz_reader>(source);
                            const std::size_t from = (std::max)(first, (skipped + k) * task);
                            readers[worker]->read(from, (std::min)(last, (skipped + k + 1) * task),
                                                  &records[(from - first) * laz_record_bytes]);
                          });
  return {source.name(), std::move(records)};
}

#else

[[noreturn]] inline Byte_source unpacked_records(const Byte_source& source, std::size_t,
                                                 std::pair<std::size_t, std::size_t>) {
  source.fail("this is LAZ, compressed LAS, and the program was built without LASzip; install the "
              "package laszip and configure again, or unpack the file with `pdal translate`");
}

#endif

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_LAZ_H
