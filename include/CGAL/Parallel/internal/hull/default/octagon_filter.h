// SPDX-License-Identifier: GPL-3.0-or-later
//
// Culling for 2D inputs too small to sample: Akl and Toussaint's octagon of the extremes along the
// axes and diagonals. Its corners need not be the true extremes, because a point to the left of
// every edge of a closed path is surrounded by the path's vertices.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_OCTAGON_FILTER_H
#define CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_OCTAGON_FILTER_H

#include <CGAL/Parallel/internal/geometry/coordinate_source.h>
#include <CGAL/Parallel/internal/runtime/platform/vector.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Octagon_filter {
public:
  /// \pre `size > 0`, and the points are finite.
  Octagon_filter(const double* points, std::size_t size) {
    std::array<std::size_t, 4> highest{}, lowest{};
    const auto along = [&](std::size_t i) {
      const double x = points[2 * i], y = points[2 * i + 1];
      return std::array{x, x + y, y, y - x};
    };
    std::array<double, 4> high = along(0), low = high;
    for (std::size_t i = 1; i < size; ++i) {
      const std::array<double, 4> reach = along(i);
      for (std::size_t k = 0; k < 4; ++k) {
        if (reach[k] > high[k]) {
          high[k] = reach[k];
          highest[k] = i;
        } else if (reach[k] < low[k]) {
          low[k] = reach[k];
          lowest[k] = i;
        }
      }
    }
    origin_ = {low[0], low[2]};
    const double width = high[0] - low[0], height = high[2] - low[2];

    const auto corner = [&](std::size_t k) {
      const std::size_t i = k % 8 < 4 ? highest[k % 4] : lowest[k % 4];
      return Coordinates<2>{points[2 * i], points[2 * i + 1]};
    };
    for (std::size_t k = 0; k < 8; ++k) {
      const Coordinates<2> a = corner(k), b = corner(k + 1);
      const double nx = a[1] - b[1], ny = b[0] - a[0];
      // A point's level and the edge's each carry four roundings, of 2^-53 of `magnitude` at most.
      // The margin is twice their sum. It is infinite or NaN if a level can overflow.
      const double magnitude = std::abs(nx) * width + std::abs(ny) * height;
      const double level = nx * (a[0] - origin_[0]) + ny * (a[1] - origin_[1]);
      const bool is_void = a == b && width > 0;
      normal_x_[k / 2][k % 2] = nx;
      normal_y_[k / 2][k % 2] = ny;
      least_level_[k / 2][k % 2] =
          is_void ? -1 : level + (0x1p-49 * magnitude + underflow_allowance);
    }
  }

  bool proves_interior(double x, double y) const {
    const double dx = x - origin_[0], dy = y - origin_[1];
    auto inside = least_level_[0] < normal_x_[0] * dx + normal_y_[0] * dy;
    for (std::size_t k = 1; k < 4; ++k)
      inside &= least_level_[k] < normal_x_[k] * dx + normal_y_[k] * dy;
    return (inside[0] & inside[1]) != 0;
  }

private:
  Coordinates<2> origin_;
  Simd_vector<double> normal_x_[4], normal_y_[4], least_level_[4];
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_OCTAGON_FILTER_H
