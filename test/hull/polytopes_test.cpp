// SPDX-License-Identifier: GPL-3.0-or-later
//
// `convex_hull_d` against CGAL's triangulation, brute force and polytopes whose faces are known.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/polytope_oracle.h"

#include <CGAL/Epeck_d.h>
#include <CGAL/Epick_d.h>
#include <CGAL/Parallel/halfspace_intersection_d.h>
#include <CGAL/property_map.h>

namespace {

namespace P = CGAL::Parallel;
using namespace support;
using Dynamic = CGAL::Epick_d<CGAL::Dynamic_dimension_tag>;

template <std::size_t D>
Table table_of(const Points<D>& points) {
  return nested<Points<D>, double>(points);
}

template <class Kernel = Dynamic>
Plain_hull hull_of(const Table& table, int divisor = 1) {
  std::vector<typename Kernel::Point_d> points;
  for (const auto& row : table) {
    std::vector<typename Kernel::FT> coordinates(row.begin(), row.end());
    for (auto& x : coordinates)
      x = x / divisor;
    points.emplace_back(int(row.size()), coordinates.begin(), coordinates.end());
  }
  return plain(P::convex_hull_d(points));
}

Table grid(std::size_t dimension, std::size_t side, double step) {
  Table points(std::size_t(std::lround(std::pow(side, dimension))));
  for (std::size_t i = 0; i < points.size(); ++i)
    for (std::size_t rest = i; points[i].size() < dimension; rest /= side)
      points[i].push_back(double(rest % side) * step);
  return points;
}

template <std::size_t D>
void expect_cgals_facets(const char* name, std::size_t size) {
  SCOPED_TRACE(std::to_string(D) + "D " + name);
  const Points<D> points = make_input<D>(name, size);
  const auto expected = cgal_facets(table_of(points));
  at_each_thread_count(
      [&] {
        Facet_list facets = plain(P::convex_hull_d(points)).facets;
        for (auto& facet : facets)
          std::sort(facet.begin(), facet.end());
        EXPECT_EQ(facets, Facet_list(expected.begin(), expected.end()));
      },
      {1, 5});
}

TEST(Hull_d, HasTheFacetsOfCgalsTriangulation) {
  expect_cgals_facets<2>("ball", 5000);
  expect_cgals_facets<3>("sphere", 3000);
  for (const char* name : {"cube", "ball", "clusters", "shell"})
    expect_cgals_facets<4>(name, 2500);
  expect_cgals_facets<5>("cube", 2100);
  expect_cgals_facets<6>("ball", 60);
  expect_cgals_facets<8>("cube", 22);
  expect_cgals_facets<10>("cube", 16);
}

TEST(Hull_d, DegenerateInputsSatisfyTheDefinition) {
  for (const std::string& name : input_names) {
    SCOPED_TRACE(name);
    const Table plane = table_of(make_input<2>(name, 150)),
                space = table_of(make_input<3>(name, 150));
    for (const Table& points : {plane, space}) {
      const Plain_hull hull = hull_of(points);
      if (hull.dimension == int(points[0].size()))
        expect_hull_of(points, hull);
      else
        EXPECT_NE(std::string("one_point collinear coplanar upright").find(name),
                  std::string::npos);
    }
  }
  for (const char* name : {"cube_surface", "sphere_copies", "huge", "tiny"}) {
    const Table points = table_of(make_input<4>(name, 90));
    expect_hull_of(points, hull_of(points));
  }
}

TEST(Hull_d, GridsKeepTheirCorners) {
  for (const double step : {1.0, 0.1}) {
    for (const Table& points : {grid(4, 7, step), grid(5, 5, step), grid(6, 2, step)}) {
      const Plain_hull hull = hull_of(points);
      EXPECT_EQ(hull.vertices.size(), std::size_t(1) << points[0].size());
      expect_hull_of(points, hull);
    }
    Table skew = grid(4, 4, step);
    for (auto& p : skew)
      p = {p[0] + p[1], p[1] - 2 * p[2], p[2] + 3 * p[3], p[3] + p[0] + 1e7};
    expect_hull_of(skew, hull_of(skew));
  }
}

TEST(Hull_d, CrossPolytopesHaveAFacetForEachOrthant) {
  for (std::size_t d = 2; d <= 8; ++d) {
    Table points;
    for (std::size_t a = 0; a < 2 * d; ++a) {
      for (std::size_t b = 0; b < 2 * d; ++b) { // Corners, the middles of edges, and the centre.
        points.emplace_back(d, 0);
        points.back()[a / 2] += a % 2 == 0 ? 1 : -1;
        points.back()[b / 2] += b % 2 == 0 ? 1 : -1;
      }
    }
    const Plain_hull hull = hull_of(points);
    EXPECT_EQ(hull.vertices.size(), 2 * d);
    EXPECT_EQ(hull.facets.size(), std::size_t(1) << d);
    expect_hull_of(points, hull);
  }
}

TEST(Hull_d, CyclicPolytopesReachTheUpperBound) {
  // n (n - 3) / 2 facets in 4D, 2 C(n - 3, 2) in 5D, and n / (n - m) C(n - m, m) in 2 m dimensions.
  for (const auto& [d, n, facets] :
       {std::array<std::size_t, 3>{4, 200, 19700}, {5, 50, 2162}, {6, 30, 3250}, {8, 20, 2275}}) {
    Table points(n);
    for (std::size_t t = 0; t < n; ++t)
      for (double power = 1; points[t].size() < d;)
        points[t].push_back(power *= double(t));
    const Plain_hull hull = hull_of(points);
    EXPECT_EQ(hull.vertices.size(), n);
    EXPECT_EQ(hull.facets.size(), facets);
  }
}

TEST(Hull_d, FlatInputGivesTheHullInItsSpan) {
  for (const Table& points : {table_of(make_input<2>("paraboloid", 300)),
                              table_of(make_input<3>("cospherical", 5000)), grid(4, 3, 1)}) {
    for (const std::size_t dimension : {6, 40}) {
      Table lifted;
      for (const auto& p : points) {
        lifted.push_back({0.1});
        lifted.back().insert(lifted.back().end(), p.begin(), p.end());
        while (lifted.back().size() < dimension)
          lifted.back().push_back(p[0] * double(lifted.back().size()) - p[1]);
      }
      EXPECT_EQ(hull_of(lifted), hull_of(points));
    }
  }
  EXPECT_EQ(hull_of({}), (Plain_hull{-1, {}, {}, {}}));
  EXPECT_EQ(hull_of({{1, 2, 3}, {1, 2, 3}}), (Plain_hull{0, {0}, {}, {}}));
  EXPECT_EQ(hull_of({{1, 1}, {3, 5}, {2, 3}, {0, -1}, {3, 5}}),
            (Plain_hull{1, {1, 3}, {{1}, {3}}, {{1}, {0}}}));
  EXPECT_EQ(hull_of({{2}, {1}, {4}}).vertices, (std::vector<std::size_t>{1, 2}));
}

TEST(Hull_d, KernelsAndPointMapsAgree) {
  for (const Table& table : {grid(4, 7, 1), table_of(make_input<4>("cube", 2500))}) {
    const Plain_hull expected = hull_of(table);
    EXPECT_EQ(hull_of<CGAL::Epick_d<CGAL::Dimension_tag<4>>>(table), expected);
    for (const int divisor : {1, 3})
      EXPECT_EQ(hull_of<CGAL::Epeck_d<CGAL::Dynamic_dimension_tag>>(table, divisor), expected);
  }
  using Labelled = std::pair<int, std::array<float, 2>>;
  const std::vector<Labelled> square{{7, {0, 0}}, {7, {1, 1}}, {7, {2, 0}}, {7, {0, 2}}};
  const auto hull = P::convex_hull_d(
      square, CGAL::parameters::point_map(CGAL::Second_of_pair_property_map<Labelled>()));
  EXPECT_EQ(plain(hull).facets, (Facet_list{{0, 2}, {3, 0}, {2, 3}}));
}

TEST(Hull_d, BadInputIsRefusedByName) {
  expect_refusal("position 1 has a NaN", [] {
    P::convex_hull_d(Points<4>{{0, 0, 0, 0}, {0, NAN, 0, 0}});
  });
  expect_refusal("position 1 has dimension 3", [] { hull_of({{0, 0}, {1, 2, 3}}); });
  Table simplex(18, std::vector<double>(17));
  for (std::size_t i = 0; i < 17; ++i)
    simplex[i][i] = 1;
  expect_refusal("span more than 16", [&] { hull_of(simplex); });
}

TEST(Halfspaces_d, CubesAndCrossPolytopesAreEachOthersPolars) {
  for (std::size_t d = 2; d <= 6; ++d) {
    Table signs = grid(d, 2, 2), axes;
    for (auto& p : signs)
      for (double& x : p)
        x -= 1;
    for (std::size_t k = 0; k < 2 * d; ++k)
      axes.emplace_back(d, 0)[k / 2] = k % 2 == 0 ? 1 : -1;
    for (const auto& [normals, corners] : {std::pair(signs, axes), std::pair(axes, signs)}) {
      Table halfspaces = normals, expected = corners; // Both moved by 5 along the first axis.
      for (auto& h : halfspaces)
        h.push_back(-1 - 5 * h[0]);
      for (auto& p : expected)
        p[0] += 5;
      Table found = P::halfspace_intersection_d(halfspaces);
      std::sort(found.begin(), found.end());
      std::sort(expected.begin(), expected.end());
      EXPECT_EQ(found, expected);
    }
  }
}

TEST(Halfspaces_d, VerticesAreThePolarsOfCgalsFacets) {
  const Table normals = table_of(make_input<4>("ball", 2500));
  std::vector<Dynamic::Hyperplane_d> halfspaces;
  for (const auto& a : normals)
    halfspaces.emplace_back(Dynamic::Vector_d(4, a.begin(), a.end()), 1.0);
  const auto facets = cgal_facets(normals);
  const std::array inside{0.0, 0.0, 0.25, 0.0};
  const Table vertices =
      P::halfspace_intersection_d(halfspaces, Dynamic::Point_d(4, inside.begin(), inside.end()));
  ASSERT_EQ(vertices.size(), facets.size());
  auto vertex = vertices.begin();
  for (const auto& facet : facets) {
    for (const std::size_t h : facet)
      ASSERT_NEAR(std::inner_product(vertex->begin(), vertex->end(), normals[h].begin(), 0.0), 1,
                  1e-11);
    ++vertex;
  }
}

} // namespace
