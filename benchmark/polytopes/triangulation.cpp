// SPDX-License-Identifier: GPL-3.0-or-later

#include "triangulation.h"

#include <CGAL/Epick_d.h>
#include <CGAL/Triangulation.h>

#include <algorithm>

namespace bench {

std::vector<std::size_t> cgal_hull_vertices(const Coordinates& points) {
  using K = CGAL::Epick_d<CGAL::Dynamic_dimension_tag>;
  using Cells = CGAL::Triangulation_data_structure<CGAL::Dynamic_dimension_tag,
                                                   CGAL::Triangulation_vertex<K, std::size_t>,
                                                   CGAL::Triangulation_full_cell<K>>;
  using Triangulation = CGAL::Triangulation<K, Cells>;
  const int d = int(points.dimension);
  Triangulation t(d);
  Triangulation::Face face(d);
  Triangulation::Facet facet;
  Triangulation::Locate_type where{};
  for (std::size_t i = 0; i < points.size; ++i) {
    const K::Point_d p(d, points[i], points[i + 1]);
    const auto cell = t.locate(p, where, face, facet);
    if (where == Triangulation::OUTSIDE_CONVEX_HULL || where == Triangulation::OUTSIDE_AFFINE_HULL)
      t.insert(p, where, face, facet, cell)->data() = i;
  }
  std::vector<std::size_t> vertices;
  for (auto cell = t.full_cells_begin(); cell != t.full_cells_end(); ++cell)
    if (t.is_infinite(*cell))
      for (int i = 0; i <= t.current_dimension(); ++i)
        if (!t.is_infinite(cell->vertex(i)))
          vertices.push_back(cell->vertex(i)->data());
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

} // namespace bench
