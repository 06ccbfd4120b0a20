// SPDX-License-Identifier: GPL-3.0-or-later
//
// Closed triangle meshes for booleans, and what two of them are compared by.

#ifndef TEST_SUPPORT_SOLIDS_H
#define TEST_SUPPORT_SOLIDS_H

#include "meshes.h"

#include <array>
#include <cmath>
#include <cstddef>

namespace support {

/// Over a convex polygon that turns left, from the height `low` to `high`.
inline Soup prism(const Points<2>& base, double low, double high) {
  const std::size_t n = base.size();
  Soup soup;
  for (const double z : {low, high})
    for (const auto& [x, y] : base)
      soup.points.push_back({x, y, z});
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t j = (i + 1) % n;
    soup.triangles.insert(soup.triangles.end(), {{i, j, n + j}, {i, n + j, n + i}});
    if (i > 0 && j > 0)
      soup.triangles.insert(soup.triangles.end(), {{0, j, i}, {n, n + i, n + j}});
  }
  return soup;
}

inline Soup box(const std::array<double, 3>& low, const std::array<double, 3>& high) {
  return prism({{low[0], low[1]}, {high[0], low[1]}, {high[0], high[1]}, {low[0], high[1]}}, low[2],
               high[2]);
}

/// Turned by `angle` about an axis through the origin, and then moved.
inline Soup turned(Soup soup, std::size_t axis, double angle,
                   const std::array<double, 3>& shift = {}) {
  const std::size_t x = (axis + 1) % 3, y = (axis + 2) % 3;
  for (auto& p : soup.points) {
    const auto q = p;
    p[x] = q[x] * std::cos(angle) - q[y] * std::sin(angle);
    p[y] = q[x] * std::sin(angle) + q[y] * std::cos(angle);
    for (std::size_t k = 0; k < 3; ++k)
      p[k] += shift[k];
  }
  return soup;
}

/// The unit square, of `2 * parts * parts` triangles.
inline Soup unit_square(std::size_t parts) {
  return subdivided({{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}, {{0, 1, 2}, {0, 2, 3}}}, parts);
}

} // namespace support

#endif // TEST_SUPPORT_SOLIDS_H
