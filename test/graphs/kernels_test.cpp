// SPDX-License-Identifier: GPL-3.0-or-later
//
// Exact numbers and floats give what doubles give, on integer points, where nothing is rounded.

#include "definitions.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/gabriel_graph.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/spanner.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

template <class Point, class Radius>
void expect_as_doubles(const Points<2>& coordinates, const std::vector<Point>& points,
                       const Radius& radius_of_five) {
  EXPECT_TRUE(P::euclidean_minimum_spanning_tree(points) ==
              P::euclidean_minimum_spanning_tree(coordinates));
  EXPECT_TRUE(P::spanner(points, 5) == P::spanner(coordinates, 5));
  for (const double beta : {1.0, 2.0})
    EXPECT_TRUE(P::beta_skeleton(points, beta) == P::beta_skeleton(coordinates, beta));
  EXPECT_EQ(P::dbscan(points, radius_of_five, 5).labels, P::dbscan(coordinates, 5, 5).labels);
  EXPECT_EQ(P::hdbscan(points, 5).labels, P::hdbscan(coordinates, 5).labels);
}

TEST(Graph_kernels, agree) {
  const Threads threads(3);
  Points<2> coordinates = make_input<2>("cube", 700);
  std::vector<std::array<float, 2>> floats;
  for (auto& p : coordinates) {
    p = {std::round(60 * p[0]), std::round(60 * p[1])};
    floats.push_back({float(p[0]), float(p[1])});
  }
  expect_as_doubles(coordinates, floats, 5);
  expect_as_doubles(coordinates, in_kernel<CGAL::Epeck>(coordinates, 3), CGAL::Epeck::FT(5) / 3);
}

TEST(Graph_kernels, an_exact_spanning_tree_gives_up_on_a_quadratic_triangulation) {
  Points<3> skew_lines;
  for (int i = 0; i < 250; ++i)
    skew_lines.insert(skew_lines.end(), {{double(i), 0, 0}, {100.5, i - 150.5, 7}});
  for (const Points<3>& points : {skew_lines, make_input<3>("copies", 500)})
    EXPECT_TRUE(P::euclidean_minimum_spanning_tree(in_kernel<CGAL::Epeck>(points)) ==
                P::euclidean_minimum_spanning_tree(points));
}

} // namespace
