// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every static method against brute force and CGAL's neighbour search.

#include "brute_force.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Orthogonal_k_neighbor_search.h>
#include <CGAL/Parallel/Dynamic_closest_pair.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Search_traits_3.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

template <class Body>
void with_each_method(const Body& body) {
  with_each_of<P::Default_tag, P::Divide_and_conquer_tag, P::Rabin_tag, P::Sieve_tag,
               P::Randomized_incremental_tag>(body);
}

template <std::size_t D>
void check(const Points<D>& points) {
  const Threads threads(3);
  const auto expected = brute_force_pair(points, points);
  with_each_method(
      [&](auto tag) { EXPECT_EQ(positions_of(P::closest_pair<decltype(tag)>(points)), expected); });
  const auto cut = points.begin() + std::ptrdiff_t(points.size() / 3);
  const Points<D> red(points.begin(), cut), blue(cut, points.end());
  EXPECT_EQ(positions_of(P::bichromatic_closest_pair(red, blue)), brute_force_pair(red, blue));
  EXPECT_EQ(positions_of(P::bichromatic_closest_pair(blue, red)), brute_force_pair(blue, red));
}

class Pair_input : public testing::TestWithParam<std::string> {};

TEST_P(Pair_input, is_exact) {
  if (GetParam() == "huge") {
    expect_refusal("would overflow", [] { P::closest_pair(make_input<3>("huge", 1000)); });
    return;
  }
  for (const std::size_t size : {0, 1, 2, 3, 50, GetParam() == "tiny" ? 500 : 4500})
    check(make_input<3>(GetParam(), size));
}

TEST_P(Pair_input, is_exact_in_other_metrics) {
  const Threads threads(3);
  const Points<3> points = make_input<3>(GetParam() == "huge" ? "cube" : GetParam(), 700);
  for (const P::Minkowski& metric :
       {P::Minkowski(P::Manhattan()), P::Minkowski(P::Chebyshev()), P::Minkowski(3)}) {
    const auto expected = brute_force_pair(points, metric.exponent());
    with_each_method([&](auto tag) {
      EXPECT_EQ(positions_of(P::closest_pair<decltype(tag)>(points, metric)), expected)
          << metric.exponent();
    });
  }
}

INSTANTIATE_TEST_SUITE_P(All, Pair_input, testing::ValuesIn(input_names), parameter_name);

TEST(Closest_pair, each_metric_has_its_own_pair) {
  const Threads threads(3);
  // Far apart from each other, and from a lattice that is large enough to share.
  Points<2> points{{-1000, 0}, {-986, 0}, {-2000, 0}, {-1988, 5}, {-3000, 0}, {-2990, 10}};
  for (int i = 0; i < 10000; ++i)
    points.push_back({15.0 * (i % 100), 15.0 * int(i / 100)});
  using Pair = P::Metric_pair<double>;
  EXPECT_EQ(P::closest_pair(points, P::Manhattan()), (Pair{0, 1, 14}));
  EXPECT_EQ(P::closest_pair(points, P::Minkowski(2)), (Pair{2, 3, 13}));
  EXPECT_EQ(P::closest_pair(points, P::Chebyshev()), (Pair{4, 5, 10}));
  const Pair between = P::closest_pair(points, P::Minkowski(2.5)).value();
  EXPECT_EQ(between.first, 2U);
  EXPECT_NEAR(between.distance, std::pow(std::pow(12, 2.5) + std::pow(5, 2.5), 0.4), 1e-13);
  EXPECT_EQ(P::closest_pair(points, P::Minkowski(1e6))->first, 4U);
  expect_refusal("at least 1", [] { P::Minkowski(0.5); });
  expect_refusal("at least 1", [] { P::Minkowski(std::nan("")); });

  // Rounded, these two lengths are equal in both metrics.
  const Points<2> close{{-0x1p-60, 0}, {1, 0}, {0, 9}, {1, 9}};
  EXPECT_EQ(P::closest_pair(close, P::Manhattan())->first, 2U);
  EXPECT_EQ(P::closest_pair(close, P::Chebyshev())->first, 2U);
  // The bound on the Euclidean distance overflows.
  const Points<2> vast{{-4e153, -4e153}, {4e153, 4e153}};
  EXPECT_EQ(P::closest_pair<P::Rabin_tag>(vast, P::Manhattan())->distance, 16e153);
  EXPECT_EQ((P::Dynamic_closest_pair<P::Search_traits_array<double, 2>, P::Manhattan>(vast.begin(),
                                                                                      vast.end())
                 .closest_pair()
                 ->distance),
            16e153);
}

TEST(Closest_pair, estimates_hold_before_the_last_grid_would_mend_them) {
  for (const char* name : {"cube", "varying", "sphere"}) {
    const Points<3> points = make_input<3>(name, 4500);
    const auto ids = P::internal::iota<P::Index>(points.size());
    const P::internal::Rows<const double, 3> rows{points[0].data(), ids.data(), points.size(), 3};
    const Points<3> sample(points.begin(), points.begin() + 836); // 4500^0.8
    const auto rabin = P::internal::rabin_estimate(rows, {}).pair();
    EXPECT_EQ(positions_of(std::optional(rabin)), brute_force_pair(sample, sample));
    const auto [i, j] = brute_force_pair(points, points).value();
    EXPECT_LE(P::internal::sieve_estimate(rows).pair().squared_distance,
              9 * P::internal::squared_distance(rows[i], rows[j], 3));
  }
}

TEST(Closest_pair, with_kd_tree_neighbourhoods) {
  check(make_input<7>("cube", 4500));
  check(make_input<7>("varying", 2000));
}

TEST(Closest_pair, where_rounding_hides_the_order) {
  // A lattice in tenths, shuffled: thousands of pairs differ only in their last bits.
  Points<3> points = make_input<3>("grid", 4913);
  std::shuffle(points.begin(), points.end(), std::mt19937_64(1));
  for (auto& p : points)
    p = {p[0] * 0.1, p[1] * 0.1 - 0.73, p[2] * 0.1};
  check(points);
  // Both squared distances round to 1.
  check(Points<3>{{0, 0, 0}, {1, 2e-9, 0}, {0, 0, 5}, {1, 1e-9, 5}});
}

TEST(Closest_pair, where_the_extent_is_1e30_times_the_distance) {
  Points<3> points = make_input<3>("cube", 4500);
  for (std::size_t i = 0; i < points.size(); ++i)
    for (std::size_t axis = i % 3; axis < 3; ++axis)
      points[i][axis] =
          i % 2 == 0 ? points[i][axis] * 1e-15
                     : std::round(points[i][axis] * 2) * 1e15 + (axis == 2 ? 1e-3 * double(i) : 0);
  for (std::size_t i = 0; i < points.size(); i += 3)
    points[i][0] = 1e-15 * std::sqrt(double(i));
  check(points);
}

TEST(Closest_pair, equals_cgals_nearest_neighbours) {
  using K = CGAL::Epick;
  using Search = CGAL::Orthogonal_k_neighbor_search<CGAL::Search_traits_3<K>>;
  const Points<3> coordinates = make_input<3>("varying", 60000);
  const auto points = in_kernel<K>(coordinates);
  const Search::Tree tree(points.begin(), points.end());
  double expected = std::numeric_limits<double>::infinity();
  for (const K::Point_3& p : points)
    expected = std::min(expected, std::next(Search(tree, p, 2).begin())->second);
  with_each_method([&](auto tag) {
    at_each_thread_count(
        [&] {
          const auto pair = P::closest_pair<decltype(tag)>(points);
          EXPECT_EQ(pair->squared_distance, expected);
          EXPECT_EQ(CGAL::squared_distance(points[pair->first], points[pair->second]), expected);
        },
        {1, 8});
  });
}

TEST(Closest_pair, of_many_copies_takes_no_quadratic_time) {
  const Points<3> red(300000, {1, 2, 3});
  Points<3> blue(300000, {1, 2, 5});
  blue[0][2] = 6;
  EXPECT_EQ(P::closest_pair(blue), (P::Point_pair<double>{1, 2, 0}));
  EXPECT_EQ(P::bichromatic_closest_pair(red, blue), (P::Point_pair<double>{0, 1, 4}));
}

TEST(Closest_pair, names_the_bad_point) {
  const Points<3> good = make_input<3>("cube", 9000);
  Points<3> bad = good;
  bad[8000][1] = std::nan("");
  expect_refusal("point at position 8000 has a NaN", [&] { P::closest_pair(bad); });
  expect_refusal("blue point at position 8000", [&] { P::bichromatic_closest_pair(good, bad); });
  expect_refusal("red point at position 8000",
                 [&] { P::bichromatic_closest_pair(bad, Points<3>()); });
}

} // namespace
