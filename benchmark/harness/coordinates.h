// SPDX-License-Identifier: GPL-3.0-or-later
//
// Points of any dimension, seen where they lie.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_COORDINATES_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_COORDINATES_H

#include <array>
#include <cstddef>
#include <vector>

namespace bench {

struct Coordinates {
  const double* values;
  std::size_t size, dimension;

  Coordinates(const double* first, std::size_t count, std::size_t width)
      : values(first), size(count), dimension(width) {}

  template <std::size_t D>
  Coordinates(const std::vector<std::array<double, D>>& points)
      : values(reinterpret_cast<const double*>(points.data())), size(points.size()), dimension(D) {}

  const double* operator[](std::size_t i) const { return values + i * dimension; }
};

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_COORDINATES_H
