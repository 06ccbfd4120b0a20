// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Morton (Z) order on a grid over the bounding box, by a radix sort of interleaved bits.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_MORTON_ORDER_H
#define CGAL_PARALLEL_INTERNAL_SORTING_MORTON_ORDER_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute_in_place.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>
#include <CGAL/Parallel/internal/sorting/curve.h>
#include <CGAL/Parallel/internal/sorting/grid_order.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Every number of 11 bits with its bit `b` moved to bit `b * D`.
template <int D>
inline constexpr auto spread_bits = [] {
  std::array<std::uint32_t, 2048> table{};
  for (std::uint32_t x = 1; x < table.size(); ++x)
    table[x] = table[x / 2] << D | (x & 1);
  return table;
}();

/// The keys of points in a box. The first axis has the least significant bit of each group.
template <int D>
class Morton_grid {
public:
  template <class Number>
  explicit Morton_grid(const Bounding_box<Number, D>& box)
      : axes_((std::min)(int(box.low.size()), Curve_state::most_axes)),
        bits_((std::min)(64 / axes_, 32)), low_(per_axis<double, D>(axes_)), scale_(low_),
        factor_(low_) {
    const double cells = double(std::uint64_t(1) << bits_);
    for (int axis = 0; axis < axes_; ++axis) {
      const auto low = double(box.low[axis]), high = double(box.high[axis]), extent = high - low;
      factor_[axis] = extent_factor(extent);
      low_[axis] = unfused(low * factor_[axis]);
      scale_[axis] = extent > 0 ? cells / (unfused(high * factor_[axis]) - low_[axis]) : 0;
    }
  }

  int key_bits() const { return axes_ * bits_; }

  template <class Number>
  std::uint64_t key(const Number* point) const {
    const auto last_cell = std::int64_t((std::uint64_t(1) << bits_) - 1);
    std::uint64_t key = 0;
    for (int axis = 0; axis < (D == 2 || D == 3 ? D : axes_); ++axis) {
      const auto cell =
          std::int64_t((unfused(double(point[axis]) * factor_[axis]) - low_[axis]) * scale_[axis]);
      key |= spread(std::uint64_t((std::min)(cell, last_cell))) << axis;
    }
    return key;
  }

private:
  /// Moves bit `b` to bit `b * axes_`.
  std::uint64_t spread(std::uint64_t x) const {
    if constexpr (D == 2 || D == 3) {
      const auto& table = spread_bits<D>;
      const std::uint64_t low = table[x & 2047] | std::uint64_t(table[x >> 11 & 2047]) << 11 * D;
      if constexpr (D == 2)
        return low | std::uint64_t(table[x >> 22]) << 44;
      return low;
    }
    std::uint64_t spread = 0;
    for (int bit = 0; bit < bits_; ++bit)
      spread |= (x >> bit & 1) << (bit * axes_);
    return spread;
  }

  int axes_, bits_;
  Per_axis<double, D> low_, scale_, factor_;
};

/// \pre There is a row.
template <class Number, int D>
Buffer<Index> morton_order(Rows<const Number, D> rows) {
  return grid_order(rows, Morton_grid<D>(box_of(rows)));
}

/// Puts the points themselves in that order. They are distributed into buckets by the leading bits
/// of their keys, so that each bucket is sorted and gathered within the cache. If memory runs out,
/// they are in some other order.
/// \pre Each row has `Width` coordinates.
template <std::size_t Width, int D>
void morton_sort_rows(Rows<double, D> rows) {
  using Point = std::array<double, Width>;
  struct Bucket : Span<Point> {
    int free_bits; ///< The bits of the key that are left to distribute by.
  };
  constexpr std::size_t usual_bucket = 2 * default_grain, largest_bucket = 4 * usual_bucket;
  constexpr int most_bits = 10; // Fewer passes against more buffers than the cache holds.

  const Morton_grid<D> grid(box_of(rows.read_only()));
  const Bucket all{{reinterpret_cast<Point*>(rows.coordinates), rows.size}, grid.key_bits()};
  split_recursively(std::vector{all}, [&](const Bucket& bucket, const auto& output) {
    if (bucket.size() <= largest_bucket || bucket.free_bits == 0) {
      const Buffer<Index> order = grid_order(
          Rows<const double, D>{bucket[0].data(), nullptr, bucket.size(), int(Width)}, grid);
      Buffer<Point> sorted =
          tabulate(bucket.size(), [&](std::size_t i) { return bucket[order[i]]; });
      return parallel_copy<Point>(sorted, bucket);
    }

    const int bits = (std::min)(
                  {most_bits, bucket.free_bits, bit_width(bucket.size() / usual_bucket)}),
              rest = bucket.free_bits - bits;
    const auto bounds =
        In_place_distribution<Point>(bucket, std::size_t(1) << bits)
            .run([&grid, rest, mask = low_bits(std::size_t(bits))](const Point& point) {
              return grid.key(point.data()) >> rest & mask;
            });
    for (std::size_t p = 0; p + 1 < bounds.size(); ++p) {
      // A bucket that has kept nearly all may do so pass after pass, as around a far outlier.
      const Span<Point> part = bucket.slice(bounds[p], bounds[p + 1]);
      if (part.size() > 1)
        output(Bucket{part, part.size() > bucket.size() / 8 * 7 ? 0 : rest});
    }
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_MORTON_ORDER_H
