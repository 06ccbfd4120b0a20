// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Morton (Z) order on a grid over the bounding box, by a radix sort of interleaved bits.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_MORTON_ORDER_H
#define CGAL_PARALLEL_INTERNAL_SORTING_MORTON_ORDER_H

#include <CGAL/Parallel/internal/geometry/rounding.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/recursion.h>
#include <CGAL/Parallel/internal/runtime/sort.h>
#include <CGAL/Parallel/internal/sorting/curve.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// The keys of points in a box. The first axis has the least significant bit of each group.
template <int D>
class Morton_grid {
public:
  template <class Number>
  explicit Morton_grid(const Row_box<Number, D>& box)
      : axes_(std::min(int(box.low.size()), Curve_state::most_axes)),
        bits_(std::min(64 / axes_, 32)), low_(per_axis<double, D>(axes_)), scale_(low_),
        factor_(low_) {
    const double cells = double(std::uint64_t(1) << bits_);
    for (int axis = 0; axis < axes_; ++axis) {
      // A power of two that keeps the extent and its inverse finite.
      const auto low = double(box.low[axis]), high = double(box.high[axis]), extent = high - low;
      factor_[axis] = extent > 1e100 ? 0.5 : extent < 1e-100 && extent > 0 ? 0x1p200 : 1;
      low_[axis] = unfused(low * factor_[axis]);
      scale_[axis] = extent > 0 ? cells / (unfused(high * factor_[axis]) - low_[axis]) : 0;
    }
  }

  template <class Number>
  std::uint64_t key(const Number* point) const {
    const auto last_cell = std::int64_t((std::uint64_t(1) << bits_) - 1);
    std::uint64_t key = 0;
    for (int axis = 0; axis < (D == 2 || D == 3 ? D : axes_); ++axis) {
      const auto cell =
          std::int64_t((unfused(double(point[axis]) * factor_[axis]) - low_[axis]) * scale_[axis]);
      key |= spread(std::uint64_t(std::min(cell, last_cell))) << axis;
    }
    return key;
  }

private:
  /// Moves bit `b` to bit `b * axes_`.
  std::uint64_t spread(std::uint64_t x) const {
    if (axes_ == 2 && (D == 2 || D == any_dimension)) {
      x = (x | x << 16) & 0x0000ffff0000ffff;
      x = (x | x << 8) & 0x00ff00ff00ff00ff;
      x = (x | x << 4) & 0x0f0f0f0f0f0f0f0f;
      x = (x | x << 2) & 0x3333333333333333;
      return (x | x << 1) & 0x5555555555555555;
    }
    if (axes_ == 3 && (D == 3 || D == any_dimension)) {
      x = (x | x << 32) & 0x001f00000000ffff;
      x = (x | x << 16) & 0x001f0000ff0000ff;
      x = (x | x << 8) & 0x100f00f00f00f00f;
      x = (x | x << 4) & 0x10c30c30c30c30c3;
      return (x | x << 2) & 0x1249249249249249;
    }
    std::uint64_t spread = 0;
    for (int bit = 0; bit < bits_; ++bit)
      spread |= (x >> bit & 1) << (bit * axes_);
    return spread;
  }

  int axes_, bits_;
  Per_axis<double, D> low_, scale_, factor_;
};

/// The number and key of each row, on a grid over their box.
/// \pre There is a row.
template <class Number, int D>
Buffer<Keyed_index> morton_keys(Rows<const Number, D> rows) {
  const Morton_grid<D> grid(box_of(rows));
  return tabulate(rows.size, [&grid, rows](std::size_t i) {
    return Keyed_index{grid.key(rows[i]), Index(i)};
  });
}

/// The numbers of the rows in Morton order. Points that share a cell are ordered again on a grid
/// over their own box, so that only copies tie; those stay in ascending order.
template <class Number, int D>
Buffer<Index> morton_order(Rows<const Number, D> rows) {
  Buffer<Index> order(rows.size);
  // Sorts the keys, writes their numbers to a stretch of `order`, and lists the runs that share a
  // cell.
  const auto place = [](Buffer<Keyed_index> keys, Index* out, const auto& number) {
    radix_sort(keys);
    parallel_for(keys.size(), [&](std::size_t i) { out[i] = number(keys[i].index); });
    return collect<Span<Index>>(
        keys.size(), default_grain,
        [&](std::size_t first, std::size_t last, Buffer<Span<Index>>& runs) {
          for (std::size_t i = first; i < last && i + 1 < keys.size(); ++i) {
            if (keys[i].key != keys[i + 1].key || (i > 0 && keys[i].key == keys[i - 1].key))
              continue;
            std::size_t end = i + 2;
            while (end < keys.size() && keys[end].key == keys[i].key)
              ++end;
            if (end - i < keys.size()) // Else the box is a point.
              runs.emplace_back(out + i, end - i);
          }
        });
  };
  if (rows.size == 0)
    return order;
  const auto runs = place(morton_keys(rows), order.data(), [](Index i) { return i; });
  split_recursively(std::vector(runs.begin(), runs.end()), [&](Span<Index> run, const auto& emit) {
    if (std::all_of(run.begin() + 1, run.end(),
                    [&](Index i) { return rows.has_at(i, rows[run[0]]); }))
      return;
    Row_store<Number, D> members(run.size(), rows.dimension());
    const Rows<Number, D> own = members.rows();
    parallel_for(run.size(), [&](std::size_t i) { own.assign(i, rows[run[i]], run[i]); });
    for (const Span<Index> inner :
         place(morton_keys(own.read_only()), run.data(), [&](Index i) { return own.ids[i]; }))
      emit(inner);
  });
  return order;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_MORTON_ORDER_H
