// SPDX-License-Identifier: GPL-3.0-or-later
//
// The point-set functions on CGAL's kinds of range, property map and kernel.

#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <CGAL/Parallel/bilateral_smooth_point_set.h>
#include <CGAL/Parallel/cluster_point_set.h>
#include <CGAL/Parallel/compute_average_spacing.h>
#include <CGAL/Parallel/grid_simplify_point_set.h>
#include <CGAL/Parallel/jet_estimate_normals.h>
#include <CGAL/Parallel/jet_smooth_point_set.h>
#include <CGAL/Parallel/mst_orient_normals.h>
#include <CGAL/Parallel/pca_estimate_normals.h>
#include <CGAL/Parallel/remove_outliers.h>

#include <CGAL/Point_set_3.h>

#include <list>
#include <map>
#include <numeric>
#include <thread>
#include <tuple>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
namespace np = CGAL::parameters;
using K = CGAL::Epick;
using Pair = std::pair<K::Point_3, K::Vector_3>;

template <class Element>
auto pair_maps() {
  return np::point_map(CGAL::First_of_pair_property_map<Element>())
      .normal_map(CGAL::Second_of_pair_property_map<Element>());
}

template <class Kernel>
auto pairs_of(const Points<3>& points) {
  std::vector<std::pair<typename Kernel::Point_3, typename Kernel::Vector_3>> pairs;
  for (const auto& point : in_kernel<Kernel>(points))
    pairs.emplace_back(point, CGAL::NULL_VECTOR);
  return pairs;
}

class Point_set_ranges : public testing::Test {
protected:
  Point_set_ranges() {
    for (auto& point : points) // Floats, so that all kernels have the same points.
      for (double& x : point)
        x = float(x);
    pairs = pairs_of<K>(points);
  }

  /// The spacing, and then the points and normals that are left.
  template <class Range, class Maps>
  static std::vector<double> cleaned(Range& range, const Maps& maps) {
    const auto cut = [&](auto end) {
      if constexpr (std::is_same_v<Range, CGAL::Point_set_3<K::Point_3>>)
        range.remove(end, range.end());
      else
        range.erase(end, range.end());
    };
    std::vector<double> all{CGAL::to_double(
        P::compute_average_spacing<CGAL::Parallel_if_available_tag>(range, 6, maps))};
    cut(P::remove_outliers<CGAL::Parallel_tag>(range, 12, maps));
    cut(P::grid_simplify_point_set(range, 0.02, maps));
    P::pca_estimate_normals<CGAL::Sequential_tag>(range, 12, maps);
    cut(P::mst_orient_normals(range, 4, maps));
    P::bilateral_smooth_point_set<CGAL::Sequential_tag>(range, 12, maps);
    P::jet_smooth_point_set<CGAL::Sequential_tag>(range, 12, maps);
    using Helper = CGAL::Point_set_processing_3_np_helper<Range, Maps>;
    for (auto& element : range)
      for (int axis = 0; axis < 3; ++axis)
        all.insert(all.end(),
                   {CGAL::to_double(get(Helper::get_point_map(range, maps), element)[axis]),
                    CGAL::to_double(get(Helper::get_normal_map(range, maps), element)[axis])});
    return all;
  }

  std::vector<double> expected() const {
    std::vector<Pair> copy = pairs;
    return cleaned(copy, pair_maps<Pair>());
  }

  Threads threads{3};
  Points<3> points = make_input<3>("noisy_surface", 6000);
  std::vector<Pair> pairs;
};

TEST_F(Point_set_ranges, all_give_one_result) {
  const std::vector<double> result = expected();
  ASSERT_GT(result.size(), 6 * 4096U);

  using Tuple = std::tuple<int, K::Vector_3, K::Point_3>;
  std::list<Tuple> tuples;
  CGAL::Point_set_3<K::Point_3> set;
  for (const auto& [point, normal] : pairs) {
    tuples.emplace_back(0, normal, point);
    set.insert(point);
  }
  EXPECT_TRUE(cleaned(tuples, np::point_map(CGAL::Nth_of_tuple_property_map<2, Tuple>())
                                  .normal_map(CGAL::Nth_of_tuple_property_map<1, Tuple>())) ==
              result);

  CGAL::Point_set_3<K::Point_3> bare = set;
  expect_refusal("add_normal_map", [&] {
    P::mst_orient_normals(bare, 6,
                          np::point_map(bare.point_map()).normal_map(decltype(bare)::Vector_map()));
  });
  EXPECT_TRUE(cleaned(bare, np::default_values()) == result);
  set.add_normal_map();
  EXPECT_TRUE(cleaned(set, set.parameters()) == result);

  std::vector<std::size_t> indices(pairs.size());
  std::iota(indices.begin(), indices.end(), 0);
  auto places = in_kernel<K>(points);
  std::map<std::size_t, K::Vector_3> normals; // Writing inserts.
  EXPECT_TRUE(cleaned(indices, np::point_map(CGAL::make_property_map(places))
                                   .normal_map(boost::make_assoc_property_map(normals))) == result);
}

TEST_F(Point_set_ranges, other_kernels_give_it_too) {
  auto exact = pairs_of<CGAL::Epeck>(points);
  EXPECT_TRUE(cleaned(exact, pair_maps<decltype(exact)::value_type>()) == expected());

  auto floats = pairs_of<CGAL::Simple_cartesian<float>>(points);
  P::jet_estimate_normals(floats, 12, pair_maps<decltype(floats)::value_type>());
  P::jet_estimate_normals(pairs, 12, pair_maps<Pair>());
  for (std::size_t i = 0; i < pairs.size(); ++i)
    ASSERT_EQ(floats[i].second.y(), float(pairs[i].second.y()));
}

TEST_F(Point_set_ranges, seeds_keep_their_signs) {
  // Two spheres. The first has inward seeds, and the second none.
  pairs = pairs_of<K>(make_input<3>("sphere", 9000));
  CGAL::Point_set_3<K::Point_3> set(true);
  const auto is_seed = set.add_property_map<bool>("seed", false).first;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const K::Vector_3 outward = pairs[i].first - CGAL::ORIGIN;
    is_seed[*set.insert(pairs[i].first + K::Vector_3(i % 2 == 0 ? 0 : 9, 0, 0),
                        i % 3 == 0 ? -outward : outward)] = i % 600 == 0;
  }
  EXPECT_TRUE(P::mst_orient_normals(set, 30, np::point_is_constrained_map(is_seed)) == set.end());
  for (const std::size_t i : set)
    ASSERT_EQ(set.normal(i) * (pairs[i].first - CGAL::ORIGIN) < 0, i % 2 == 0);
}

/// Ignores its keys: it gives the values in turn, round and round, and appends those that it is
/// given. Its copies count for themselves.
template <class Value>
struct Queue_map {
  using key_type = std::size_t;
  using value_type = Value;
  using reference = Value;
  using category = boost::read_write_property_map_tag;

  const Value* data() const { return given->data(); }
  friend Value get(Queue_map& map, std::size_t) {
    return (*map.given)[map.reads++ % map.given->size()];
  }
  friend void put(Queue_map& map, std::size_t, const Value& value) {
    map.written->resize(map.writes++);
    map.written->push_back(value);
  }

  const std::vector<Value>* given;
  std::vector<Value>* written;
  std::size_t reads = 0, writes = 0;
};

TEST_F(Point_set_ranges, maps_with_state_are_called_in_the_order_of_the_range) {
  const auto plain = pair_maps<Pair>();
  P::pca_estimate_normals(pairs, 12, plain);
  std::vector<K::Point_3> places, new_places;
  std::vector<K::Vector_3> normals, new_normals;
  std::vector<std::size_t> keys;
  for (const auto& [point, normal] : pairs) {
    keys.push_back(keys.size());
    places.push_back(point);
    normals.push_back(normal);
  }
  const auto queues = np::point_map(Queue_map<K::Point_3>{&places, &new_places})
                          .normal_map(Queue_map<K::Vector_3>{&normals, &new_normals});
  const auto expect_same = [&](bool moves, bool turns, const auto& call) {
    std::vector<Pair> expected = pairs;
    std::vector<std::size_t> order = keys;
    new_places.clear();
    new_normals.clear();
    EXPECT_EQ(call(order, queues), call(expected, plain));
    ASSERT_EQ(new_places.size(), moves ? keys.size() : 0);
    ASSERT_EQ(new_normals.size(), turns ? keys.size() : 0);
    for (const std::size_t i : keys)
      ASSERT_EQ(Pair(moves ? new_places[i] : places[order[i]],
                     turns ? new_normals[i] : normals[order[i]]),
                expected[i]);
  };
  expect_same(false, false,
              [](auto& r, const auto& maps) { return P::compute_average_spacing(r, 6, maps); });
  expect_same(false, false,
              [](auto& r, const auto& maps) { return r.end() - P::remove_outliers(r, 6, maps); });
  expect_same(false, false, [](auto& r, const auto& maps) {
    return r.end() - P::grid_simplify_point_set(r, 0.1, maps);
  });
  expect_same(false, true,
              [](auto& r, const auto& maps) { return P::pca_estimate_normals(r, 9, maps), 0; });
  expect_same(false, true,
              [](auto& r, const auto& maps) { return P::jet_estimate_normals(r, 9, maps), 0; });
  expect_same(true, false,
              [](auto& r, const auto& maps) { return P::jet_smooth_point_set(r, 9, maps), 0; });
  expect_same(true, true,
              [](auto& r, const auto& maps) { return P::bilateral_smooth_point_set(r, 9, maps); });

  std::vector<int> labels(keys.size()), queued;
  EXPECT_EQ(P::cluster_point_set(keys, Queue_map<int>{nullptr, &queued}, queues),
            P::cluster_point_set(keys, labels.data(), np::point_map(places.data())));
  EXPECT_EQ(queued, labels);
  P::mst_orient_normals(
      keys, 9, np::point_map(Queue_map<K::Point_3>{&places, nullptr}).normal_map(normals.data()));
  P::mst_orient_normals(pairs, 9, plain);
  for (const std::size_t i : keys)
    ASSERT_EQ(normals[i], pairs[i].second);
}

TEST_F(Point_set_ranges, a_callback_runs_here_and_cancels) {
  const std::vector<Pair> before = pairs;
  double done = 0, stop = 2;
  const std::function<bool(double)> report = [&,
                                              caller = std::this_thread::get_id()](double share) {
    EXPECT_TRUE(std::this_thread::get_id() == caller && share >= 0 && share <= 1);
    return (done = share) < stop;
  };
  const auto maps = pair_maps<Pair>().callback(report);
  const double spacing = P::compute_average_spacing(pairs, 6, maps);
  EXPECT_EQ(done, 1);
  stop = 0;
  EXPECT_NEAR(P::compute_average_spacing(pairs, 6, maps), spacing, spacing / 2);
  EXPECT_TRUE(P::remove_outliers(pairs, 6, maps) == pairs.end());
  P::pca_estimate_normals(pairs, 6, maps);
  P::jet_smooth_point_set(pairs, 6, maps);
  EXPECT_TRUE(std::isnan(P::bilateral_smooth_point_set(pairs, 6, maps)));
  EXPECT_TRUE(pairs == before);
  expect_refusal("sharpness_angle",
                 [&] { P::bilateral_smooth_point_set(pairs, 6, maps.sharpness_angle(90)); });
  expect_refusal("degree_monge", [&] { P::jet_smooth_point_set(pairs, 6, maps.degree_monge(3)); });
}

TEST(Point_set_clusters, are_exact_with_exact_numbers_and_in_the_plane) {
  using Point = CGAL::Epeck::Point_2;
  const CGAL::Epeck::FT third = CGAL::Epeck::FT(1) / 3;
  std::vector<Point> points;
  for (const int step : {9, 0, 1, 2, 4, 5}) // The gaps are one radius and two.
    points.emplace_back(third * step, 0);
  std::map<Point, int> labels;
  std::vector<std::pair<std::size_t, std::size_t>> adjacent;
  const auto map = boost::make_assoc_property_map(labels);
  EXPECT_EQ(
      P::cluster_point_set(
          points, map, np::neighbor_radius(2 * third).adjacencies(std::back_inserter(adjacent))),
      3U);
  EXPECT_EQ(std::tuple(labels[points[0]], labels[points[3]], labels[points[5]]),
            std::tuple(0, 1, 2));
  EXPECT_EQ(adjacent, (decltype(adjacent){{1, 2}}));
  EXPECT_EQ(P::cluster_point_set(points, map, np::callback([](double) { return false; })), 0U);
  EXPECT_EQ(labels[points[3]], -1);
}

} // namespace
