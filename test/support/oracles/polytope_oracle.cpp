// SPDX-License-Identifier: GPL-3.0-or-later

#include "polytope_oracle.h"

#include <CGAL/Epick_d.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Triangulation.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

namespace support {
namespace {

using Vector = std::vector<CGAL::Exact_rational>;

/// Gauss and Jordan's elimination. Returns the pivots' columns, and multiplies `scale` by the
/// factor that it takes out of determinants.
std::vector<std::size_t> reduce(std::vector<Vector>& rows, CGAL::Exact_rational& scale) {
  std::vector<std::size_t> pivots;
  for (std::size_t column = 0; column < rows[0].size(); ++column) {
    const auto top = rows.begin() + std::ptrdiff_t(pivots.size());
    const auto found =
        std::find_if(top, rows.end(), [&](const Vector& row) { return row[column] != 0; });
    if (found == rows.end())
      continue;
    std::iter_swap(top, found);
    const CGAL::Exact_rational pivot = (*top)[column];
    scale *= found == top ? pivot : CGAL::Exact_rational(-pivot);
    for (auto& x : *top)
      x /= pivot;
    for (Vector& row : rows)
      if (const CGAL::Exact_rational factor = row[column]; &row != &*top && factor != 0)
        for (std::size_t j = column; j < row.size(); ++j)
          row[j] -= factor * (*top)[j];
    pivots.push_back(column);
  }
  return pivots;
}

/// The functional (1, x) -> det[(1, x); (1, v0); (1, v1); ...], up to a positive factor.
Vector inward_functional(const std::vector<Vector>& points, const std::vector<std::size_t>& facet) {
  std::vector<Vector> rows;
  rows.reserve(facet.size());
  for (const std::size_t v : facet)
    rows.push_back(points.at(v));
  CGAL::Exact_rational scale = 1;
  const auto pivots = reduce(rows, scale);
  EXPECT_EQ(pivots.size(), facet.size()) << "a flat facet";
  std::size_t free = 0;
  while (free < pivots.size() && pivots[free] == free)
    ++free;
  Vector functional(facet.size() + 1, 0);
  functional[free] = (scale > 0) == (free % 2 == 0) ? 1 : -1;
  for (std::size_t k = 0; k < pivots.size(); ++k)
    functional[pivots[k]] = -functional[free] * rows[k][free];
  return functional;
}

void expect_closed(const Plain_hull& hull) {
  ASSERT_EQ(hull.facets.size(), hull.neighbors.size());
  std::map<std::set<std::size_t>, std::vector<std::pair<std::size_t, std::size_t>>> ridges;
  for (std::size_t f = 0; f < hull.facets.size(); ++f) {
    for (std::size_t i = 0; i < hull.facets[f].size(); ++i) {
      std::set ridge(hull.facets[f].begin(), hull.facets[f].end());
      ridge.erase(hull.facets[f][i]);
      ridges[ridge].emplace_back(f, hull.neighbors[f].at(i));
    }
  }
  for (const auto& [ridge, sides] : ridges) {
    ASSERT_EQ(sides.size(), 2U);
    ASSERT_EQ(sides[0], std::pair(sides[1].second, sides[1].first));
  }
}

} // namespace

void expect_hull_of(const Table& points, const Plain_hull& hull) {
  const std::size_t d = points.at(0).size();
  ASSERT_EQ(hull.dimension, int(d));
  ASSERT_GT(hull.facets.size(), d);
  expect_closed(hull);
  std::vector<Vector> exact;
  for (const auto& p : points) {
    exact.emplace_back(1, 1);
    exact.back().insert(exact.back().end(), p.begin(), p.end());
  }
  std::set<Vector> planes;
  std::map<std::size_t, std::set<Vector>> planes_at;
  for (const auto& facet : hull.facets) {
    const Vector& plane = *planes.insert(inward_functional(exact, facet)).first;
    for (const std::size_t v : facet)
      planes_at[v].insert(plane);
  }
  for (const Vector& plane : planes)
    for (const Vector& p : exact)
      ASSERT_TRUE(std::inner_product(p.begin(), p.end(), plane.begin(), CGAL::Exact_rational(0)) >=
                  0)
          << "a point is outside";
  std::vector<std::size_t> vertices;
  for (const auto& [v, around] : planes_at) {
    std::vector<Vector> rows(around.begin(), around.end());
    CGAL::Exact_rational scale = 1;
    ASSERT_EQ(reduce(rows, scale).size(), d) << v << " is not extreme";
    ASSERT_EQ(std::size_t(std::find(points.begin(), points.end(), points[v]) - points.begin()), v);
    vertices.push_back(v);
  }
  EXPECT_EQ(hull.vertices, vertices);
}

std::set<std::vector<std::size_t>> cgal_facets(const Table& points) {
  using K = CGAL::Epick_d<CGAL::Dynamic_dimension_tag>;
  using Cells = CGAL::Triangulation_data_structure<CGAL::Dynamic_dimension_tag,
                                                   CGAL::Triangulation_vertex<K, std::size_t>,
                                                   CGAL::Triangulation_full_cell<K>>;
  const int d = int(points.at(0).size());
  CGAL::Triangulation<K, Cells> triangulation(d);
  for (std::size_t i = 0; i < points.size(); ++i)
    triangulation.insert(K::Point_d(d, points[i].begin(), points[i].end()))->data() = i;
  std::set<std::vector<std::size_t>> facets;
  for (auto cell = triangulation.full_cells_begin(); cell != triangulation.full_cells_end();
       ++cell) {
    std::set<std::size_t> finite;
    for (int i = 0; i <= d; ++i)
      if (!triangulation.is_infinite(cell->vertex(i)))
        finite.insert(cell->vertex(i)->data());
    if (finite.size() == std::size_t(d))
      facets.emplace(finite.begin(), finite.end());
  }
  return facets;
}

} // namespace support
