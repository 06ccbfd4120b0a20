// SPDX-License-Identifier: GPL-3.0-or-later
//
// Constraints for 2D triangulations: points, and pairs of their positions.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_OUTLINES_H
#define CGAL_PARALLEL_TEST_SUPPORT_OUTLINES_H

#include "inputs.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <random>
#include <tuple>
#include <utility>
#include <vector>

namespace support {

using Index_pairs = std::vector<std::pair<std::size_t, std::size_t>>;

struct Drawing {
  Points<2> points;
  Index_pairs segments;
};

/// Closed jagged outlines of `corners` points each, side by side on a square, like the parcels of a
/// map. \param reach the largest radius. Above 0.5, neighbours cross.
inline Drawing outlines(std::size_t count, std::size_t corners, double reach = 0.45) {
  Drawing drawing;
  std::mt19937_64 random(1);
  const auto side = std::size_t(std::ceil(std::sqrt(double(count))));
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t row = k / side;
    for (std::size_t i = 0; i < corners; ++i) {
      const double angle = 6.283185307179586 * double(i) / double(corners),
                   radius = reach * (1 - double(random() >> 11) * 0x1p-55);
      drawing.points.push_back(
          {double(k % side) + radius * std::cos(angle), double(row) + radius * std::sin(angle)});
      drawing.segments.emplace_back(k * corners + i, k * corners + (i + 1) % corners);
    }
  }
  return drawing;
}

/// Break lines through any points: paths from left to right in strips of `strip` points, through
/// one point in `stride`. They do not cross unless the points are degenerate.
inline Drawing break_lines(Points<2> points, std::size_t strip, std::size_t stride) {
  Drawing drawing{std::move(points), {}};
  std::vector<std::size_t> order(drawing.points.size());
  std::iota(order.begin(), order.end(), 0);
  const auto by = [&](std::size_t axis) {
    return [&p = drawing.points, axis](std::size_t i, std::size_t j) {
      return std::tie(p[i][axis], p[i][1 - axis], i) < std::tie(p[j][axis], p[j][1 - axis], j);
    };
  };
  std::sort(order.begin(), order.end(), by(1));
  for (std::size_t first = 0; first < order.size(); first += strip) {
    const std::size_t last = std::min(order.size(), first + strip);
    std::sort(order.data() + first, order.data() + last, by(0));
    for (std::size_t i = first; i + stride < last; i += stride)
      drawing.segments.emplace_back(order[i], order[i + stride]);
  }
  return drawing;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_OUTLINES_H
