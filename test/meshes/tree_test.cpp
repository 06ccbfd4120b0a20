// SPDX-License-Identifier: GPL-3.0-or-later
//
// The AABB tree and the inside test on surfaces that strain floats, against brute force and CGAL.

#include "rational_oracle.h"

#include <CGAL/AABB_tree.h>
#include <CGAL/Side_of_triangle_mesh.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Mesh = CGAL::Surface_mesh<K::Point_3>;

Soup surface(const std::string& name) {
  Soup soup = bumpy_torus(1500, 0.4);
  if (name == "lattice")
    return snapped(soup, 16);
  if (name == "survey")
    return snapped(soup, 1000, 1e-3, 1e7);
  for (auto& p : soup.points) {
    if (name == "needles")
      p[0] *= 1e5;
    for (double& x : p)
      x *= name == "tiny" ? 1e-40 : name == "huge" ? 1e40 : 1;
  }
  if (name == "no_data")
    for (const std::size_t v : {3U, 400U, 401U})
      soup.points[v][2] = v == 3 ? -1e15 : -3.4e38;
  if (name == "stray") {
    const std::size_t v = soup.points.size();
    soup.points.insert(soup.points.end(), {{3e9, 0, 0}, {3e9, 1, 0}, {3e9, 0, 1}, {3e9 + 1, 0, 0}});
    soup.triangles.insert(
        soup.triangles.end(),
        {{v, v + 1, v + 2}, {v, v + 3, v + 1}, {v, v + 2, v + 3}, {v + 1, v + 3, v + 2}});
  }
  return soup;
}

class Aabb_tree : public testing::TestWithParam<std::string> {
protected:
  void SetUp() override {
    triangles = triangles_of<K>(surface(GetParam()));
    triangles.erase(std::remove_if(triangles.begin(), triangles.end(),
                                   [](const K::Triangle_3& t) { return t.is_degenerate(); }),
                    triangles.end());
    tree.rebuild(triangles.cbegin(), triangles.cend());
  }

  Threads threads{3};
  Triangle_list<K> triangles;
  Triangle_tree<K> tree;
};

TEST_P(Aabb_tree, closest_points_are_the_least_of_all_projections) {
  auto queries = telling_points<K>(triangles, 300);
  for (const double far_away : {1e3, 1e12, 1e30})
    queries.push_back(queries[0] + far_away * (queries[5] - queries[0]));
  rational::expect_closest<K>(tree, triangles, queries);
  const auto accelerated = tree.closest_points(queries);
  tree.do_not_accelerate_distance_queries();
  EXPECT_TRUE(tree.closest_points(queries) == accelerated);
}

TEST_P(Aabb_tree, first_hits_are_the_least_of_all_intersections) {
  rational::expect_first_hits<K>(tree, triangles, telling_rays<K>(triangles, 400));
}

TEST_P(Aabb_tree, every_kind_of_query_meets_what_the_kernel_says) {
  const auto points = telling_points<K>(triangles, 120);
  for (std::size_t i = 0; i + 6 < points.size() && !HasFailure(); ++i) {
    const K::Point_3 &a = points[i], &b = points[i + 1 + i % 5], &c = points[i + 6];
    expect_all_met<K>(tree, triangles, a);
    expect_all_met<K>(tree, triangles, a.bbox() + b.bbox());
    if (CGAL::collinear(a, b, c))
      continue;
    const K::Point_3 distant = a + (i % 2 == 0 ? 1e9 : 1e25) * (b - a);
    expect_all_met<K>(tree, triangles, K::Segment_3(a, b));
    expect_all_met<K>(tree, triangles, K::Segment_3(distant, c));
    expect_all_met<K>(tree, triangles, K::Segment_3(c, distant));
    expect_all_met<K>(tree, triangles, K::Ray_3(a, b));
    expect_all_met<K>(tree, triangles, K::Line_3(a, b));
    expect_all_met<K>(tree, triangles, K::Plane_3(a, b, c));
    expect_all_met<K>(tree, triangles, K::Plane_3(0, -1, 0, a.y()));
    expect_all_met<K>(tree, triangles, K::Triangle_3(a, b, c));
    expect_all_met<K>(tree, triangles, triangles[i]);
  }
}

TEST_P(Aabb_tree, sides_are_cgals) {
  Mesh soup;
  for (const auto& t : triangles)
    soup.add_face(soup.add_vertex(t[0]), soup.add_vertex(t[1]), soup.add_vertex(t[2]));
  const CGAL::AABB_tree<Face_traits<Mesh>> cgals(faces(soup).first, faces(soup).second, soup);
  const CGAL::Side_of_triangle_mesh<Mesh, K> expected(cgals);
  const auto queries = telling_points<K>(triangles, 3000);
  // With its degenerate faces, which CGAL does not take.
  const auto found =
      P::Side_of_triangle_mesh<Mesh, K>(mesh_of<Mesh>(surface(GetParam()))).sides(queries);
  for (const auto side : {CGAL::ON_BOUNDED_SIDE, CGAL::ON_BOUNDARY, CGAL::ON_UNBOUNDED_SIDE})
    EXPECT_GT(std::count(found.begin(), found.end(), side), 20);
  for (std::size_t i = 0; i < queries.size(); ++i)
    if (GetParam() != "tiny" && GetParam() != "huge") // CGAL's rays need points 1 apart.
      ASSERT_EQ(found[i], expected(queries[i])) << queries[i];
    else
      ASSERT_EQ(found[i] == CGAL::ON_BOUNDARY, cgals.do_intersect(queries[i])) << queries[i];
}

INSTANTIATE_TEST_SUITE_P(Surfaces, Aabb_tree,
                         testing::Values("smooth", "lattice", "survey", "needles", "stray",
                                         "no_data", "tiny", "huge"),
                         parameter_name);

TEST(Aabb_tree_sizes, every_size_around_a_full_level_finds_all) {
  const auto all = triangles_of<K>(bumpy_torus(600, 0.4));
  for (const int size : {1, 2, 7, 8, 9, 63, 64, 65, 511, 512, 513}) {
    const Triangle_list<K> triangles(all.begin(), all.begin() + size);
    const Triangle_tree<K> tree(triangles.begin(), triangles.end());
    EXPECT_EQ(tree.number_of_intersected_primitives(tree.bbox()), std::size_t(size));
    EXPECT_EQ(tree.bbox(), CGAL::bbox_3(triangles.begin(), triangles.end()));
    rational::expect_closest<K>(tree, triangles, telling_points<K>(all, 20));
  }
}

TEST(Aabb_tree_degenerate, a_face_without_area_is_its_segment_or_point) {
  const Triangle_list<K> triangles{{{4, 0, 0}, {0, 0, 0}, {1, 0, 0}},
                                   {{0, 3, 0}, {0, 3, 0}, {0, 3, 0}}};
  const Triangle_tree<K> tree(triangles.begin(), triangles.end());
  EXPECT_EQ(tree.closest_point({2, -1, 0}), K::Point_3(2, 0, 0));
  EXPECT_EQ(tree.squared_distance({0, 5, 0}), 4);
  EXPECT_EQ(tree.number_of_intersected_primitives(K::Line_3({0, -1, 0}, K::Point_3(0, 9, 0))), 2U);
  EXPECT_FALSE(tree.do_intersect(K::Segment_3({5, -1, 0}, {5, 1, 0})));
  EXPECT_TRUE(tree.do_intersect(K::Segment_3({3, 0, 0}, {3, 0, 0})));
  EXPECT_TRUE(tree.do_intersect(K::Triangle_3({3, 0, -1}, {3, 0, 2}, {3, 0, 1})));
  const auto hits =
      tree.first_intersections(std::vector<K::Ray_3>{{{0, 9, 0}, K::Point_3(0, 8, 0)},
                                                     {{9, 0, 0}, K::Point_3(8, 0, 0)},
                                                     {{1, 1, 1}, K::Point_3(2, 2, 2)}});
  ASSERT_TRUE(hits[0] && hits[1] && !hits[2]);
  EXPECT_TRUE(hits[0]->first == decltype(hits[0]->first)(K::Point_3(0, 3, 0)));
  EXPECT_TRUE(hits[1]->second == triangles.begin());
}

TEST(Aabb_tree_degenerate, a_ray_that_leaves_a_face_behind_in_its_plane_misses_it) {
  const Triangle_list<K> triangles{{{0, 9, -9}, {0, 3, 4}, {0, 3, 2}},
                                   {{0, 3, 2}, {0, 3, 4}, {0, 9, -9}}};
  const Triangle_tree<K> tree(triangles.begin(), triangles.end());
  EXPECT_FALSE(tree.first_intersection(K::Ray_3({0, 3, -2}, K::Point_3(0, 3, -5))));
}

TEST(Aabb_tree_degenerate, copies_tie_and_the_first_wins) {
  const Triangle_list<K> triangles(5000, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}});
  const Triangle_tree<K> tree(triangles.begin(), triangles.end());
  EXPECT_TRUE(tree.closest_point_and_primitive({0.25, 0.25, 1}).second == triangles.begin());
  const K::Ray_3 ray({0.25, 0.25, 1}, K::Point_3(0.25, 0.25, 0));
  EXPECT_TRUE(tree.first_intersected_primitive(ray) == triangles.begin());
  EXPECT_TRUE(tree.first_intersected_primitive(ray, [&](auto t) {
    return t < triangles.begin() + 77;
  }) == triangles.begin() + 77);
}

TEST(Aabb_tree_degenerate, the_ends_of_the_doubles_range_are_ordinary_for_predicates) {
  for (const double unit : {1e-310, 1e305}) {
    const auto triangles = triangles_of<K>(snapped(bumpy_torus(200, 0.4), 100, unit));
    const Triangle_tree<K> tree(triangles.begin(), triangles.end());
    const K::Point_3 center(0, 0, 0), inside(100 * unit, 0, 0);
    expect_all_met<K>(tree, triangles, K::Segment_3(center, inside));
    expect_all_met<K>(tree, triangles, K::Plane_3(1, 1, 0, 0));
    EXPECT_EQ(Side_of_triangles<K>(tree)(center), CGAL::ON_UNBOUNDED_SIDE);
    EXPECT_EQ(Side_of_triangles<K>(tree)(inside), CGAL::ON_BOUNDED_SIDE);
    if (unit > 1)
      expect_refusal("would overflow", [&] { return tree.closest_point(center); });
  }
}

} // namespace
