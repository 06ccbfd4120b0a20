// SPDX-License-Identifier: GPL-3.0-or-later
//
// Triangulations in a form that does not depend on the order of their cells and vertices.

#ifndef CGAL_PARALLEL_TEST_DELAUNAY_COMPARISON_H
#define CGAL_PARALLEL_TEST_DELAUNAY_COMPARISON_H

#include "support/points.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <vector>

namespace support {

/// The finite cells of the highest dimension, each as its sorted points, sorted.
template <class Point>
using Simplices = std::vector<std::vector<Point>>;

template <class Point>
Simplices<Point> sorted(Simplices<Point> simplices) {
  for (auto& simplex : simplices)
    std::sort(simplex.begin(), simplex.end());
  std::sort(simplices.begin(), simplices.end());
  return simplices;
}

template <class Triangulation>
auto cells_of(const Triangulation& t) -> decltype((t.tds().cells())) {
  return t.tds().cells();
}
template <class Triangulation>
auto cells_of(const Triangulation& t) -> decltype((t.tds().faces())) {
  return t.tds().faces();
}

/// The first `D` coordinates, times `divisor`.
template <std::size_t D, class Triangulation>
Simplices<std::array<double, D>> simplices_of(const Triangulation& t, int divisor = 1) {
  Simplices<std::array<double, D>> simplices;
  for (const auto& cell : cells_of(t)) {
    std::vector<typename Triangulation::Point> corners;
    for (int i = 0; i <= t.dimension(); ++i)
      if (!t.is_infinite(cell.vertex(i)))
        corners.push_back(cell.vertex(i)->point());
    if (int(corners.size()) > t.dimension())
      simplices.push_back(coordinates_of<D>(corners, divisor));
  }
  return sorted(std::move(simplices));
}

template <std::size_t D, class Triangulation>
void expect_triangulation(const Triangulation& t, const Simplices<std::array<double, D>>& expected,
                          int divisor = 1) {
  EXPECT_TRUE(t.is_valid());
  EXPECT_TRUE(simplices_of<D>(t, divisor) == expected);
}

/// Checks the simplices, and that each neighbour has the facet and points back.
template <std::size_t D, class Mesh>
void expect_mesh(const Mesh& mesh, const Points<D>& points,
                 const Simplices<std::array<double, D>>& expected) {
  Simplices<std::array<double, D>> found;
  std::vector<std::vector<std::size_t>> open_facets;
  std::size_t faults = 0;
  ASSERT_EQ(mesh.neighbors.size(), mesh.simplices.size());
  for (std::size_t s = 0; s < mesh.simplices.size(); ++s) {
    found.emplace_back();
    for (std::size_t i = 0; i <= D; ++i) {
      found.back().push_back(points.at(mesh.simplices[s][i]));
      std::vector<std::size_t> facet(mesh.simplices[s].begin(), mesh.simplices[s].end());
      facet.erase(facet.begin() + std::ptrdiff_t(i));
      std::sort(facet.begin(), facet.end());
      if (mesh.neighbors[s][i] == mesh.no_neighbor) {
        open_facets.push_back(facet);
        continue;
      }
      const auto &other = mesh.simplices.at(mesh.neighbors[s][i]),
                 &back = mesh.neighbors[mesh.neighbors[s][i]];
      faults += std::count(back.begin(), back.end(), s) != 1 ? 1 : 0;
      for (const std::size_t v : facet)
        faults += std::count(other.begin(), other.end(), v) != 1 ? 1 : 0;
    }
  }
  EXPECT_EQ(faults, 0U);
  std::sort(open_facets.begin(), open_facets.end());
  EXPECT_EQ(std::adjacent_find(open_facets.begin(), open_facets.end()), open_facets.end());
  EXPECT_TRUE(sorted(std::move(found)) == expected);
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_DELAUNAY_COMPARISON_H
