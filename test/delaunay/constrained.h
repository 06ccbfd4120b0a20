// SPDX-License-Identifier: GPL-3.0-or-later
//
// Compares constrained triangulations, face for face and constrained edge for constrained edge.

#ifndef CGAL_PARALLEL_TEST_DELAUNAY_CONSTRAINED_H
#define CGAL_PARALLEL_TEST_DELAUNAY_CONSTRAINED_H

#include "comparison.h"
#include "support/outlines.h"

namespace support {

/// Each once for each of its sides that has the mark.
template <class Triangulation>
Simplices<std::array<double, 2>> constrained_sides(const Triangulation& t) {
  Simplices<std::array<double, 2>> sides;
  for (const auto& face : cells_of(t))
    for (int i = t.dimension() == 2 ? 0 : 2; i < 3 && t.dimension() > 0; ++i)
      if (face.is_constrained(i))
        sides.push_back({point_coordinates<2>(face.vertex(t.cw(i))->point(), 1),
                         point_coordinates<2>(face.vertex(t.ccw(i))->point(), 1)});
  return sorted(std::move(sides));
}

template <class Triangulation, class Expected>
void expect_same_constrained(const Triangulation& t, const Expected& expected) {
  EXPECT_EQ(t.number_of_vertices(), expected.number_of_vertices());
  expect_triangulation<2>(t, simplices_of<2>(expected));
  EXPECT_TRUE(constrained_sides(t) == constrained_sides(expected));
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_DELAUNAY_CONSTRAINED_H
