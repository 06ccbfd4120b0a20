// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a reader gives: rows of doubles in parts, which any thread may ask for. Where a file tells
// how many rows each part has, they are decoded only then, straight into the user's points.
// Otherwise all parts are parsed first, in parallel, and stored.
//
// A range image has gaps, and a scan may have deleted points. A reader gives those a NaN as their
// first coordinate, and they are left out here, for all formats.

#ifndef CGAL_PARALLEL_INTERNAL_IO_READ_ROWS_H
#define CGAL_PARALLEL_INTERNAL_IO_READ_ROWS_H

#include <CGAL/Parallel/internal/runtime/pack.h>

#include <algorithm>
#include <cmath>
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

  /// With the gaps.
  std::size_t size() const { return size_; }

  /// \param normals three numbers for each row.
  Read_rows with_normals(Buffer<double> normals) const {
    Read_rows wider = *this;
    wider.has_normals = true;
    wider.produce_ = [rows = *this, all = std::make_shared<Buffer<double>>(std::move(normals))](
                         std::size_t part, Part_scratch& scratch) {
      const Span<const double> points = rows.produce_(part, scratch);
      Buffer<double> values;
      const double* normal = all->data() + 3 * rows.starts_[part];
      for (const double* at = points.begin(); at != points.end();
           at += rows.dimension, normal += 3) {
        values.insert(values.end(), at, at + rows.dimension);
        values.insert(values.end(), normal, normal + 3);
      }
      return Span<const double>(scratch.values = std::move(values));
    };
    return wider;
  }

  /// Calls `put(values, first)` in parallel for each row but the gaps, to set `step` elements of
  /// `out`, and then cuts `out` to the rows.
  /// \pre `out` has `step * size()` elements.
  template <class Vector, class Put>
  void fill(Vector& out, std::size_t step, const Put& put) const {
    const auto start = [&](std::size_t part) {
      return out.begin() + std::ptrdiff_t(step * starts_[part]);
    };
    std::vector<typename Vector::iterator> ends(starts_.size());
    std::vector<Part_scratch> scratch(thread_count());
    for_each_task_by_worker(
        starts_.size(), [&, row = width()](std::size_t worker, std::size_t part) {
          const Span<const double> values = produce_(part, scratch[worker]);
          auto next = start(part);
          for (std::size_t at = 0; at < values.size(); at += row)
            if (!std::isnan(values[at]))
              put(values.slice(at, at + row), std::exchange(next, next + std::ptrdiff_t(step)));
          ends[part] = next;
        });
    auto end = out.begin();
    for (std::size_t part = 0; part < ends.size(); ++part)
      end = end == start(part) ? ends[part] : std::move(start(part), ends[part], end);
    out.erase(end, out.end());
  }

  /// All values, row after row.
  Buffer<double> flat() const {
    Buffer<double> all(size_ * width());
    fill(all, width(), [](Span<const double> values, auto first) {
      std::copy(values.begin(), values.end(), first);
    });
    return all;
  }

  /// The same, but with the gaps.
  Buffer<double> flat_with_gaps() const {
    Buffer<double> all(size_ * width());
    std::vector<Part_scratch> scratch(thread_count());
    for_each_task_by_worker(starts_.size(), [&](std::size_t worker, std::size_t part) {
      const Span<const double> values = produce_(part, scratch[worker]);
      std::copy(values.begin(), values.end(), all.data() + starts_[part] * width());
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
