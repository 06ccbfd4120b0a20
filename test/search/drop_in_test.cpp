// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's searching interface on our tree, against CGAL's tree.

#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Fuzzy_iso_box.h>
#include <CGAL/Fuzzy_sphere.h>
#include <CGAL/Orthogonal_k_neighbor_search.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/Orthogonal_k_neighbor_search.h>
#include <CGAL/Search_traits_3.h>
#include <CGAL/Search_traits_adapter.h>
#include <CGAL/Weighted_Minkowski_distance.h>

#include <boost/iterator/counting_iterator.hpp>

#include <list>
#include <set>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Point = K::Point_3;
using Traits = CGAL::Search_traits_3<K>;
using Search = P::Orthogonal_k_neighbor_search<Traits>;

class Search_drop_in : public testing::Test {
protected:
  Threads threads{3};
  std::vector<Point> points = in_kernel<K>(make_input<3>("ball", 12000));
  std::vector<Point> queries = P::generate_points<Point>(50, P::In_cube{1.2}, 9);
  Search::Tree tree{points.begin(), points.end()};
  CGAL::Kd_tree<Traits> cgal_tree{points.begin(), points.end()};

  template <class Tree, class Query>
  static std::multiset<Point> found_in(const Tree& searched, const Query& query) {
    std::multiset<Point> found;
    searched.search(std::inserter(found, found.end()), query);
    return found;
  }

  template <class Distance>
  void expect_cgals_neighbors(const Distance& distance) {
    for (const bool nearest : {true, false}) {
      for (const Point& q : queries) {
        const P::Orthogonal_k_neighbor_search<Traits, Distance> ours(tree, q, 9, 0, nearest,
                                                                     distance);
        const CGAL::Orthogonal_k_neighbor_search<Traits, Distance> cgals(cgal_tree, q, 9, 0,
                                                                         nearest, distance);
        ASSERT_TRUE(std::equal(
            ours.begin(), ours.end(), cgals.begin(), cgals.end(), [](const auto& a, const auto& b) {
              return a.first == b.first &&
                     std::abs(a.second - b.second) < 1e-14; // CGAL's sums may be fused.
            }));
      }
    }
  }
};

TEST_F(Search_drop_in, finds_cgals_nearest_and_furthest_points) {
  expect_cgals_neighbors(CGAL::Euclidean_distance<Traits>());
  const std::array weights{1.0, 3.0, 0.5};
  for (const double power : {1.0, 3.0})
    expect_cgals_neighbors(
        CGAL::Weighted_Minkowski_distance<Traits>(power, 3, weights.begin(), weights.end()));
}

TEST_F(Search_drop_in, eps_saves_work_within_its_bound) {
  for (const bool nearest : {true, false}) {
    int exact_work = 0, rough_work = 0;
    for (const Point& q : queries) {
      const Search exact(tree, q, 5, 0, nearest), rough(tree, q, 5, 1, nearest);
      for (auto e = exact.begin(), r = rough.begin(); e != exact.end(); ++e, ++r)
        EXPECT_LE(nearest ? r->second / e->second : e->second / r->second, 4);
      exact_work += exact.items_visited();
      rough_work += rough.items_visited();
    }
    EXPECT_LT(rough_work, exact_work);
  }
  expect_refusal("eps", [&] { return Search(tree, queries[0], 1, -1); });
}

TEST_F(Search_drop_in, a_search_among_copies_visits_few) {
  const std::vector<Point> copies(200000, Point(1, 2, 3));
  const Search::Tree same(copies.begin(), copies.end());
  for (const bool nearest : {true, false})
    for (const Point& q : {copies[0], queries[0]})
      EXPECT_LT(Search(same, q, 10, 0, nearest).items_visited(), 100);
}

TEST_F(Search_drop_in, finds_cgals_points_in_spheres_and_boxes) {
  for (const Point& q : queries) {
    const CGAL::Fuzzy_sphere<Traits> sphere(q, 0.3);
    const CGAL::Fuzzy_iso_box<Traits> box(q, queries[0]);
    const auto exact = found_in(cgal_tree, sphere);
    EXPECT_EQ(found_in(tree, sphere), exact);
    EXPECT_EQ(found_in(tree, box), found_in(cgal_tree, box));
    const auto any = tree.search_any_point(sphere);
    EXPECT_TRUE(any ? exact.count(*any) == 1 : exact.empty());

    const auto inner = found_in(cgal_tree, CGAL::Fuzzy_sphere<Traits>(q, 0.2));
    const auto fuzzy = found_in(tree, CGAL::Fuzzy_sphere<Traits>(q, 0.3, 0.1));
    const auto outer = found_in(cgal_tree, CGAL::Fuzzy_sphere<Traits>(q, 0.4));
    EXPECT_TRUE(std::includes(fuzzy.begin(), fuzzy.end(), inner.begin(), inner.end()));
    EXPECT_TRUE(std::includes(outer.begin(), outer.end(), fuzzy.begin(), fuzzy.end()));
  }
}

TEST_F(Search_drop_in, takes_each_kind_of_box) {
  const K::Iso_cuboid_3 box(queries[0], queries[1]);
  const std::size_t expected =
      found_in(cgal_tree, CGAL::Fuzzy_iso_box<Traits>(queries[0], queries[1])).size();
  ASSERT_GT(expected, 0U);
  EXPECT_EQ(tree.points_in_boxes(std::list{box})[0].size(), expected);
  const auto hits = tree.points_in_boxes(
      std::array{box.bbox(), CGAL::Bbox_3(),
                 CGAL::Bbox_3(-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL)});
  EXPECT_EQ(std::tuple(hits[0].size(), hits[1].size(), hits[2].size()),
            std::tuple(expected, 0U, points.size()));
}

TEST_F(Search_drop_in, has_cgals_members) {
  EXPECT_FALSE(tree.is_built());
  EXPECT_TRUE(std::equal(tree.begin(), tree.end(), points.begin(), points.end()));
  tree.build<CGAL::Parallel_tag>();
  EXPECT_TRUE(tree.is_built());
  EXPECT_EQ(std::multiset(tree.begin(), tree.end()), std::multiset(points.begin(), points.end()));
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_EQ(tree.bounding_box().min_coord(axis), cgal_tree.bounding_box().min_coord(axis));
    EXPECT_EQ(tree.bounding_box().max_coord(axis), cgal_tree.bounding_box().max_coord(axis));
  }
  tree.insert(Point(7, 0, 0));
  EXPECT_EQ(tree.bounding_box().max_coord(0), 7);
  tree.insert(tree.begin(), tree.end());
  EXPECT_EQ(tree.size(), 2 * points.size() + 2);
  tree.clear();
  const Search nothing(tree, queries[0]);
  EXPECT_TRUE(tree.empty() && nothing.begin() == nothing.end());
}

TEST_F(Search_drop_in, searches_keys_through_the_adapter) {
  using Map = CGAL::Pointer_property_map<Point>::type;
  using Adapter = CGAL::Search_traits_adapter<std::size_t, Map, Traits>;
  using Key_search = P::Orthogonal_k_neighbor_search<Adapter>;
  points[11] = points[5];
  const Map map = CGAL::make_property_map(points);
  const boost::counting_iterator<std::size_t> first(0), last(points.size());
  Key_search::Tree keys(first, last, Key_search::Splitter(), Adapter(map));
  const auto nearest_key = [&](const Point& q) {
    return Key_search(keys, q, 1, 0, true, Key_search::Distance(map)).begin()->first;
  };
  const auto expected = Search::Tree(points.begin(), points.end()).k_nearest_neighbors(queries, 1);
  P::Dynamic_kd_tree<Adapter> moving{Adapter(map)};
  moving.insert(first, last);
  for (std::size_t q = 0; q < queries.size(); ++q) {
    EXPECT_EQ(nearest_key(queries[q]), expected[q][0].index);
    EXPECT_EQ(moving.k_nearest_neighbors(queries, 1)[q][0], expected[q][0]);
  }
  EXPECT_EQ(keys.k_nearest_neighbors(std::vector<std::size_t>{11}, 2)[0][1].index, 11U);

  keys.remove(5, [](std::size_t key) { return key == 11; });
  std::vector<std::size_t> found;
  keys.search(std::back_inserter(found),
              CGAL::Fuzzy_sphere<Adapter>(points[5], 0, 0, Adapter(map)));
  EXPECT_EQ(found, std::vector<std::size_t>{5});
  points[77] = Point(9, 9, 9);
  keys.invalidate_build();
  EXPECT_EQ(nearest_key(Point(8, 8, 8)), 77U);
}

} // namespace
