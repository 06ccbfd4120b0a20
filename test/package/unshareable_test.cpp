// SPDX-License-Identifier: GPL-3.0-or-later
//
// CORE's numbers count references without atomics, and their intervals are not tight. Every family
// must keep them on the calling thread, and give what it gives for the same points as doubles.

#include "support/checks.h"
#include "support/inputs.h"
#include "unshareable.h"

#include <CGAL/Box_intersection_d/Box_d.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel_with_sqrt.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Batch_heap.h>
#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Parallel/Dynamic_closest_pair.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/box_intersection_d.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/hilbert_sort.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Search_traits_2.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_exact_constructions_kernel_with_sqrt;
using Traits = CGAL::Search_traits_2<K>;

using P::internal::is_shareable;
static_assert(is_shareable<CGAL::Epick> && is_shareable<CGAL::Epick::Point_3> &&
              is_shareable<CGAL::Exact_rational> && is_shareable<std::array<double, 2>>);
static_assert(!is_shareable<K> && !is_shareable<std::pair<const K::Point_3, int>> &&
              !is_shareable<std::array<K::FT, 2>> && !is_shareable<CGAL::Lazy_exact_nt<K::FT>> &&
              !is_shareable<std::vector<Private_number>>);

/// Integers as doubles, and the same times the root of two. The oracles run on one thread.
class Unshareable : public testing::Test {
protected:
  Unshareable() {
    const Threads one(1);
    for (const auto& [x, y] : make_input<2>("ball", 4500)) {
      const auto [a, b] = plain_.emplace_back(std::array{std::round(x * 1e6), std::round(y * 1e6)});
      points_.emplace_back(root_ * a, root_ * b);
    }
  }

  ~Unshareable() override { EXPECT_LE(running_threads(), before_); }

  template <class Job>
  static auto alone(const Job& job) {
    const Threads one(1);
    return job();
  }

  const std::size_t before_ = running_threads();
  const Threads threads_{int(before_) + 3};
  const K::FT root_ = CGAL::sqrt(K::FT(2));
  Points<2> plain_;
  std::vector<K::Point_2> points_;
};

TEST_F(Unshareable, hulls_and_balls) {
  std::vector<K::Point_2> hull;
  P::convex_hull_2(points_.begin(), points_.end(), std::back_inserter(hull));
  std::vector<CGAL::Epick::Point_2> doubles = in_kernel<CGAL::Epick>(plain_), expected;
  alone([&] { return P::convex_hull_2(doubles.begin(), doubles.end(), back_inserter(expected)); });
  ASSERT_EQ(hull.size(), expected.size());
  for (std::size_t i = 0; i < hull.size(); ++i)
    EXPECT_TRUE(hull[i].x() == root_ * expected[i].x());

  std::vector<K::Point_3> cone{{0, 0, 1}}, corners;
  for (const K::Point_2& p : points_)
    cone.emplace_back(p.x(), p.y(), 0);
  P::extreme_points_3(cone, std::back_inserter(corners));
  EXPECT_EQ(corners.size(), hull.size() + 1);
  EXPECT_EQ(P::smallest_enclosing_ball(points_).value().support,
            alone([&] { return P::smallest_enclosing_ball(plain_).value().support; }));
}

TEST_F(Unshareable, sorts_and_triangulations) {
  const P::Delaunay_triangulation_2<K> triangulation(points_.begin(), points_.end());
  EXPECT_EQ(triangulation.number_of_vertices(), points_.size());
  EXPECT_TRUE(triangulation.is_valid());
  P::hilbert_sort(points_.begin(), points_.end());
  alone([&] { P::hilbert_sort(plain_.begin(), plain_.end()); });
  for (std::size_t i = 0; i < points_.size(); ++i)
    ASSERT_TRUE(points_[i].x() == root_ * plain_[i][0]);
}

TEST_F(Unshareable, searches_and_pairs) {
  const auto expected = alone([&] { return P::closest_pair(plain_).value(); });
  const std::vector query{points_[expected.first]};
  const P::Kd_tree<Traits> tree(points_.begin(), points_.end());
  EXPECT_EQ(tree.k_nearest_neighbors(points_, 2)[expected.first][1].index, expected.second);
  const P::Dynamic_kd_tree<Traits> dynamic(points_.begin(), points_.end());
  EXPECT_EQ(dynamic.k_nearest_neighbors(query, 2)[0][1].index, expected.second);
  EXPECT_EQ(P::closest_pair(points_).value().second, expected.second);
  EXPECT_EQ(P::closest_pair<P::Rabin_tag>(points_).value().second, expected.second);
  EXPECT_EQ(P::dbscan(points_, root_ * 20000, 3).labels,
            alone([&] { return P::dbscan(plain_, 20000, 3).labels; }));
}

TEST_F(Unshareable, grids_of_numbers_whose_intervals_are_loose) {
  // Integers in disguise lie on the cells' borders, and equal ones are made in different ways.
  std::vector<K::Point_2> lattice;
  lattice.reserve(49);
  for (int i = 0; i < 49; ++i)
    lattice.emplace_back(root_ * (i % 7) * root_ * 4,
                         (K::FT(i - i % 7) / 3 + root_) * 3 - 3 * root_);
  lattice.emplace_back(8, 14);
  P::Dynamic_closest_pair<Traits> pairs(lattice.begin(), lattice.end());
  EXPECT_TRUE(pairs.closest_pair() == (P::Point_pair<K::FT>{15, 49, 0}));
  EXPECT_EQ(pairs.erase(std::array{K::Point_2(8, 14), K::Point_2(8, 14), K::Point_2(0, 0)}), 3U);
  EXPECT_TRUE(pairs.closest_pair() == (P::Point_pair<K::FT>{1, 8, 49}));
  lattice.back() = {47, 42};
  EXPECT_TRUE(P::closest_pair<P::Rabin_tag>(lattice) == (P::Point_pair<K::FT>{48, 49, 1}));
}

TEST_F(Unshareable, boxes_heaps_and_generators) {
  std::vector<CGAL::Box_intersection_d::Box_d<K::FT, 1>> boxes;
  std::vector<K::FT> keys;
  for (int i = 0; i < 9000; ++i) {
    std::array<K::FT, 2> ends{root_ * i, root_ * i + 2};
    boxes.emplace_back(&ends[0], &ends[1]);
    keys.push_back(-ends[0]);
  }
  std::size_t pairs = 0;
  P::box_self_intersection_d(boxes.begin(), boxes.end(),
                             [&](const auto&, const auto&) { ++pairs; });
  EXPECT_EQ(pairs, 8999U);
  EXPECT_EQ(P::Batch_heap<K::FT>(keys.begin(), keys.end()).top_handle(), 8999U);
  EXPECT_TRUE(P::generate_points<K::Point_2>(9000, P::In_cube{}, 1).back().x() ==
              alone([] { return make_input<2>("cube", 9000).back()[0]; }));
}

} // namespace
