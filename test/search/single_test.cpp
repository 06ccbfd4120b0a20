// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's searches for one query, against sorting all the points.

#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Euclidean_distance_sphere_point.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Manhattan_distance_iso_box_point.h>

#include <CGAL/Parallel/Incremental_neighbor_search.h>
#include <CGAL/Parallel/K_neighbor_search.h>
#include <CGAL/Parallel/Orthogonal_incremental_neighbor_search.h>
#include <CGAL/Parallel/Orthogonal_k_neighbor_search.h>

#include <CGAL/Search_traits_3.h>
#include <CGAL/Search_traits_adapter.h>

#include <boost/iterator/counting_iterator.hpp>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Base = CGAL::Search_traits_3<K>;
using Map = CGAL::Pointer_property_map<K::Point_3>::const_type;
using Traits = CGAL::Search_traits_adapter<std::size_t, Map, Base>;
using Tree = P::Kd_tree<Traits>;
using Found = std::vector<std::pair<std::size_t, double>>;

class Single_search : public testing::TestWithParam<std::string> {
protected:
  Single_search() { queries.insert(queries.end(), points.begin(), points.begin() + 20); }

  template <class Distance>
  Found sorted(const Distance& distance, const typename Distance::Query_item& query, bool nearest,
               std::size_t count) const {
    Found all;
    for (const std::size_t i : tree)
      all.emplace_back(i, distance.transformed_distance(query, i));
    std::sort(all.begin(), all.end(), [&](const auto& a, const auto& b) {
      return a.second == b.second ? a.first < b.first : (a.second < b.second) == nearest;
    });
    all.resize(std::min(count, all.size()));
    return all;
  }

  template <class Search>
  static Found listed(const Search& search) {
    return Found(search.begin(), search.end());
  }

  template <class Inner>
  void expect_general(const typename Inner::Query_item& query) const {
    using Distance = CGAL::Distance_adapter<std::size_t, Map, Inner>;
    using Splitter = CGAL::Sliding_midpoint<Traits>;
    const Distance distance(map);
    for (const bool nearest : {true, false}) {
      ASSERT_EQ(
          listed(P::K_neighbor_search<Traits, Distance>(tree, query, 7, 0, nearest, distance)),
          sorted(distance, query, nearest, 7));
      ASSERT_EQ(listed(P::Incremental_neighbor_search<Traits, Distance, Splitter, Tree>(
                    tree, query, 0, nearest, distance)),
                sorted(distance, query, nearest, points.size()));
    }
  }

  const std::vector<K::Point_3> points = in_kernel<K>(make_input<3>(GetParam(), 1500));
  std::vector<K::Point_3> queries = P::generate_points<K::Point_3>(10, P::In_cube{3}, 9);
  Map map = CGAL::make_property_map(points);
  Tree tree{boost::counting_iterator<std::size_t>(0),
            boost::counting_iterator<std::size_t>(points.size()),
            {},
            Traits(map)};
};

TEST_P(Single_search, finds_the_best_in_order_also_after_removals) {
  using Search = P::Orthogonal_k_neighbor_search<Traits>;
  const Search::Distance distance(map);
  for (const std::size_t left : {1500, 900, 30, 0}) {
    for (std::size_t i = 1500 - tree.size(); tree.size() > left; ++i)
      tree.remove(i, [i](std::size_t other) { return other == i; });
    for (const K::Point_3& query : queries) {
      const Found all = sorted(distance, query, true, left);
      for (const unsigned k : {1U, 2U, 10U, 40U, 41U})
        ASSERT_EQ(listed(Search(tree, query, k, 0, true, distance)),
                  Found(all.begin(), all.begin() + std::ptrdiff_t(std::min<std::size_t>(k, left))));
      ASSERT_EQ(
          listed(P::Orthogonal_incremental_neighbor_search<Traits>(tree, query, 0, true, distance)),
          all);
    }
  }
}

TEST_P(Single_search, takes_queries_that_are_not_points) {
  expect_general<CGAL::Euclidean_distance_sphere_point<Base>>(K::Sphere_3(queries[0], 0.25));
  expect_general<CGAL::Manhattan_distance_iso_box_point<Base>>(
      K::Iso_cuboid_3(queries[0], queries[1]));
}

INSTANTIATE_TEST_SUITE_P(All, Single_search,
                         testing::Values("ball", "grid", "copies", "one_point", "collinear",
                                         "clusters"),
                         parameter_name);

TEST(Incremental_search, does_only_the_work_that_is_asked_for) {
  const auto points = in_kernel<K>(make_input<3>("cube", 20000));
  using Search = P::Orthogonal_incremental_neighbor_search<Base>;
  const Search::Tree tree(points.begin(), points.end());
  Search::iterator at = Search(tree, points[5]).begin();
  EXPECT_EQ((*at++).first, points[5]);
  EXPECT_GT(at->second, 0);
  EXPECT_LT(at.the_number_of_items_visited(), 300);

  Search::iterator exact = Search(tree, {0, 0, 2}).begin(),
                   rough = Search(tree, {0, 0, 2}, 0.5).begin();
  for (int i = 0; i < 50; ++i, ++exact, ++rough)
    EXPECT_LE(rough->second, 2.25 * exact->second);
  EXPECT_LT(rough.the_number_of_items_visited(), exact.the_number_of_items_visited());
  expect_refusal("eps", [&] { return Search(tree, points[0], -1); });
  expect_refusal("query", [&] { return Search(tree, {0, NAN, 0}).begin(); });
}

} // namespace
