// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a hull in any dimension must be, by CGAL's d-dimensional triangulation and exact rationals.

#ifndef CGAL_PARALLEL_TEST_HULL_POLYTOPE_ORACLE_H
#define CGAL_PARALLEL_TEST_HULL_POLYTOPE_ORACLE_H

#include <CGAL/Parallel/convex_hull_d.h>

#include "support/points.h"

#include <set>
#include <vector>

namespace support {

using Table = std::vector<std::vector<double>>;
using Facet_list = std::vector<std::vector<std::size_t>>;

struct Plain_hull {
  int dimension;
  std::vector<std::size_t> vertices;
  Facet_list facets, neighbors;

  bool operator==(const Plain_hull& other) const {
    return dimension == other.dimension && vertices == other.vertices && facets == other.facets &&
           neighbors == other.neighbors;
  }
};

template <class Rows, class Value = std::size_t>
std::vector<std::vector<Value>> nested(const Rows& rows) {
  std::vector<std::vector<Value>> result;
  result.reserve(rows.size());
  for (const auto& row : rows)
    result.emplace_back(row.begin(), row.end());
  return result;
}

template <int D>
Plain_hull plain(const CGAL::Parallel::Convex_hull<D>& hull) {
  return {hull.dimension,
          {hull.vertices.begin(), hull.vertices.end()},
          nested(hull.facets),
          nested(hull.neighbors)};
}

/// The hull's facets by CGAL, each ascending.
/// \pre General position.
std::set<std::vector<std::size_t>> cgal_facets(const Table& points);

/// Expects, by brute force, a closed and outward boundary with no point beyond it, whose vertices
/// are extreme and the first of their copies.
/// \pre The points span their space.
void expect_hull_of(const Table& points, const Plain_hull& hull);

} // namespace support

#endif // CGAL_PARALLEL_TEST_HULL_POLYTOPE_ORACLE_H
