// SPDX-License-Identifier: GPL-3.0-or-later
//
// Compiled without OpenMP and with 64-bit indices.

#include "support/inputs.h"
#include "support/oracles/hull_oracle.h"

#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Simple_cartesian.h>

#include <gtest/gtest.h>

#ifdef _OPENMP
#error "this test must be compiled without OpenMP"
#endif

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Simple_cartesian<double>;

static_assert(sizeof(P::Index) == 8);

TEST(Sequential, hulls_equal_cgals) {
  for (const char* name : {"ball", "sphere_copies", "grid"}) {
    const Points<3> coordinates = make_input<3>(name, 10000);
    const auto points = in_kernel<K>(coordinates);
    std::vector<K::Point_3> vertices;
    Triangles triangles;
    P::convex_hull_3(points.begin(), points.end(), vertices, triangles);
    EXPECT_TRUE((Triangle_soup{coordinates_of<3>(vertices), triangles}) ==
                cgal_hull_3(coordinates).soup);

    vertices.clear();
    P::convex_hull_2(points.begin(), points.end(), std::back_inserter(vertices),
                     CGAL::Projection_traits_xy_3<K>());
    const Positions expected = cgal_hull_2(truncated<2>(coordinates));
    ASSERT_EQ(vertices.size(), expected.size());
    for (std::size_t v = 0; v < vertices.size(); ++v)
      EXPECT_EQ(vertices[v], points[expected[v]]);
  }
}

TEST(Sequential, a_grid_has_two_triangles_a_square_and_six_tetrahedra_a_cube) {
  EXPECT_EQ(P::delaunay_simplices(make_input<2>("grid", 4900)).simplices.size(), 2U * 69 * 69);
  EXPECT_EQ(P::delaunay_simplices(make_input<3>("grid", 1000)).simplices.size(), 6U * 9 * 9 * 9);
}

} // namespace
