// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a reader gives: rows of doubles in parts, which any thread may ask for. Where a file tells
// how many rows each part has, they are decoded only then, straight into the user's points.
// Otherwise all parts are parsed first, in parallel, and stored.

#ifndef CGAL_PARALLEL_INTERNAL_IO_READ_ROWS_H
#define CGAL_PARALLEL_INTERNAL_IO_READ_ROWS_H

#include <CGAL/Parallel/internal/runtime/pack.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

struct Row_shape {
  std::size_t dimension = 0;
  bool has_normals = false; ///< Three more values, after the coordinates.

  std::size_t width() const { return dimension + (has_normals ? 3 : 0); }
};

/// One thread's memory, from part to part.
struct alignas(cache_line_bytes) Part_scratch {
  std::string bytes;
  Buffer<double> values;
};

class Read_rows : public Row_shape {
public:
  /// The whole rows of a part. They may lie in the scratch.
  using Producer = std::function<Span<const double>(std::size_t part, Part_scratch&)>;

  explicit Read_rows(Row_shape shape) : Row_shape(shape) {}

  /// `size` rows, in parts of `part_size`.
  Read_rows(Row_shape shape, std::size_t size, std::size_t part_size, Producer produce)
      : Row_shape(shape), starts_(block_count(size, part_size)), size_(size),
        produce_(std::move(produce)) {
    for (std::size_t part = 0; part < starts_.size(); ++part)
      starts_[part] = part * part_size;
  }

  /// Produces every part now. Of several faults, the first part's is thrown.
  static Read_rows stored(Row_shape shape, std::size_t parts, const Producer& produce) {
    struct Store {
      std::vector<Span<const double>> parts;
      std::vector<std::vector<Buffer<double>>> by_worker;
    };
    const auto store = std::make_shared<Store>();
    store->parts.resize(parts);
    store->by_worker.resize(thread_count());
    std::vector<Part_scratch> scratch(thread_count());
    // A third of a worker's likely share at a time: large enough for huge pages, with little to
    // spare.
    const std::size_t parts_a_buffer = block_count(parts, 3 * scratch.size());
    Read_rows rows(shape);
    rows.starts_.resize(parts);
    for_each_task_by_worker(parts, [&](std::size_t worker, std::size_t part) {
      const Span<const double> values = produce(part, scratch[worker]);
      std::vector<Buffer<double>>& own = store->by_worker[worker];
      if (own.empty() || own.back().size() + values.size() > own.back().capacity())
        own.emplace_back().reserve(values.size() * parts_a_buffer);
      store->parts[part] = {own.back().data() + own.back().size(), values.size()};
      own.back().insert(own.back().end(), values.begin(), values.end());
      rows.starts_[part] = values.size() / shape.width();
    });
    rows.size_ = counts_to_offsets(rows.starts_);
    rows.produce_ = [store](std::size_t part, Part_scratch&) { return store->parts[part]; };
    return rows;
  }

  std::size_t size() const { return size_; }
  std::size_t parts() const { return starts_.size(); }
  std::size_t first_row_of(std::size_t part) const { return starts_[part]; }

  Span<const double> part(std::size_t number, Part_scratch& scratch) const {
    return produce_(number, scratch);
  }

  /// Calls `body(row, values)` for every row, in parallel.
  template <class Body>
  void for_each(const Body& body) const {
    std::vector<Part_scratch> scratch(thread_count());
    for_each_task_by_worker(parts(), [&, step = width()](std::size_t worker, std::size_t number) {
      const Span<const double> values = part(number, scratch[worker]);
      for (std::size_t at = 0, row = starts_[number]; at < values.size(); at += step)
        body(row++, values.slice(at, at + step));
    });
  }

  /// All values, row after row.
  Buffer<double> flat() const {
    Buffer<double> all(size_ * width());
    for_each([&](std::size_t row, Span<const double> values) {
      std::copy(values.begin(), values.end(), all.data() + row * values.size());
    });
    return all;
  }

private:
  std::vector<std::size_t> starts_;
  std::size_t size_ = 0;
  Producer produce_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_READ_ROWS_H
