// SPDX-License-Identifier: GPL-3.0-or-later
//
// Keys along the Hilbert curve on a grid of square or cubic cells.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_GRID_H
#define CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_GRID_H

#include <CGAL/Parallel/internal/runtime/platform/rounding.h>
#include <CGAL/Parallel/internal/sorting/grid_order.h>
#include <CGAL/Parallel/internal/sorting/hilbert_key.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// A grid for `grid_order`. The keys guide a walk and decide nothing, so they may round freely.
template <int D>
class Hilbert_grid {
public:
  explicit Hilbert_grid(const Bounding_box<double, D>& box) {
    double extent = 0;
    for (int axis = 0; axis < D; ++axis)
      extent = (std::max)(extent, box.high[axis] - box.low[axis]);
    factor_ = extent_factor(extent);
    extent = 0;
    for (int axis = 0; axis < D; ++axis) {
      low_[axis] = box.low[axis] * factor_;
      extent = (std::max)(extent, unfused(box.high[axis] * factor_) - low_[axis]);
    }
    scale_ = extent > 0 ? (last_cell + 1.0) / extent : 0;
  }

  std::uint64_t key(const double* point) const {
    std::array<std::uint32_t, D> cell;
    for (int axis = 0; axis < D; ++axis) {
      const double place = (unfused(point[axis] * factor_) - low_[axis]) * scale_;
      cell[axis] = std::uint32_t((std::min)((std::max)(0.0, place), last_cell));
    }
    return hilbert_key<bits, D>(cell);
  }

  /// The leading bits of `key`.
  std::uint32_t short_key(const double* point) const {
    return std::uint32_t(key(point) >> (D * bits - 32));
  }

private:
  /// Fewer table look-ups for each key, against more points that share a cell and are sorted again.
  static constexpr int bits = D == 2 ? 24 : 18;
  static constexpr double last_cell = (1 << bits) - 1;

  std::array<double, D> low_;
  double factor_, scale_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_HILBERT_GRID_H
