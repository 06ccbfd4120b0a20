// SPDX-License-Identifier: GPL-3.0-or-later
//
// Points as plain coordinates, the form in which inputs and oracles meet, whatever the kernel.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_POINTS_H
#define CGAL_PARALLEL_TEST_SUPPORT_POINTS_H

#include <CGAL/number_utils.h>

#include <array>
#include <cstddef>
#include <type_traits>
#include <vector>

namespace support {

template <std::size_t D>
using Points = std::vector<std::array<double, D>>;

/// The points of `Kernel`, with each coordinate divided by `divisor` in the kernel's number type.
template <class Kernel, std::size_t D>
auto in_kernel(const Points<D>& points, int divisor = 1) {
  using Number = typename Kernel::FT;
  const auto number = [&](double x) {
    return divisor == 1 ? Number(x) : Number(Number(x) / Number(divisor));
  };
  std::vector<std::conditional_t<D == 2, typename Kernel::Point_2, typename Kernel::Point_3>>
      result;
  result.reserve(points.size());
  for (const auto& p : points) {
    if constexpr (D == 2)
      result.emplace_back(number(p[0]), number(p[1]));
    else
      result.emplace_back(number(p[0]), number(p[1]), number(p[2]));
  }
  return result;
}

template <std::size_t D, class Point>
std::array<double, D> point_coordinates(const Point& p, int divisor) {
  std::array<double, D> coordinates;
  for (std::size_t d = 0; d < D; ++d) {
    const auto x = p[static_cast<int>(d)];
    if constexpr (std::is_floating_point_v<decltype(x)>)
      coordinates[d] = x * divisor;
    else
      coordinates[d] = CGAL::to_double((x * divisor).exact());
  }
  return coordinates;
}

/// The inverse of `in_kernel`.
template <std::size_t D, class Range>
Points<D> coordinates_of(const Range& range, int divisor = 1) {
  Points<D> points;
  for (const auto& p : range)
    points.push_back(point_coordinates<D>(p, divisor));
  return points;
}

/// The first `D` coordinates of each point.
template <std::size_t D>
Points<D> truncated(const Points<3>& points) {
  Points<D> result(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    for (std::size_t d = 0; d < D; ++d)
      result[i][d] = points[i][d];
  return result;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_POINTS_H
