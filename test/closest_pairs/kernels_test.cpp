// SPDX-License-Identifier: GPL-3.0-or-later
//
// Closest pairs of exact numbers, floats and points whose dimension is known at run time.

#include "history.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Epick_d.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Search_traits_2.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

TEST(Pair_kernels, epeck_with_doubles_and_with_thirds) {
  const Threads threads(3);
  for (const char* name : {"cube", "grid", "copies", "huge", "tiny"}) {
    SCOPED_TRACE(name);
    const Points<2> coordinates = make_input<2>(name, 600);
    const auto expected = brute_force_pair(coordinates, coordinates);
    for (const int divisor : {1, 3}) {
      const auto points = in_kernel<CGAL::Epeck>(coordinates, divisor);
      const auto pair = P::closest_pair(points);
      EXPECT_EQ(positions_of(pair), expected);
      EXPECT_EQ(pair->squared_distance,
                CGAL::squared_distance(points[pair->first], points[pair->second]));
      EXPECT_EQ(P::closest_pair<P::Rabin_tag>(points), pair);
      const auto by_blocks = P::closest_pair(points, P::Manhattan());
      EXPECT_EQ(positions_of(by_blocks), brute_force_pair(coordinates, 1));
      const auto apart = points[by_blocks->first] - points[by_blocks->second];
      EXPECT_EQ(by_blocks->distance, CGAL::abs(apart.x()) + CGAL::abs(apart.y()));
    }
    P::Dynamic_closest_pair<CGAL::Search_traits_2<CGAL::Epeck>> pairs;
    check_history(
        pairs, coordinates, 60, 25,
        [](const Points<2>& batch) { return in_kernel<CGAL::Epeck>(batch, 3); },
        [](const Points<2>& live) { return brute_force_pair(live, live); });
  }
}

TEST(Pair_kernels, floats_are_compared_exactly) {
  using Point = std::array<float, 2>;
  const auto pair = P::closest_pair(std::vector<Point>{{0, 0}, {1, 2e-5F}, {0, 5}, {1, 5.00001F}});
  EXPECT_EQ(pair, (P::Point_pair<float>{2, 3, 1}));
}

TEST(Pair_kernels, a_dynamic_dimension) {
  using K = CGAL::Epick_d<CGAL::Dynamic_dimension_tag>;
  const auto convert = [](const auto& batch) {
    std::vector<K::Point_d> points;
    points.reserve(batch.size());
    for (const auto& p : batch)
      points.emplace_back(p.begin(), p.end());
    return points;
  };
  const auto solve = [](const auto& live) { return brute_force_pair(live, live); };
  P::Dynamic_closest_pair<K> pairs;
  check_history(pairs, make_input<6>("varying", 500), 60, 25, convert, solve);
  const Points<1> line = make_input<1>("cube", 500);
  expect_refusal("has dimension 1 instead of 6", [&] { pairs.insert(convert(line)); });
  pairs.clear();
  check_history(pairs, line, 60, 25, convert, solve);
  EXPECT_EQ(positions_of(P::closest_pair(convert(line))), solve(line));
  expect_refusal("has dimension 6 instead of 1", [&] {
    P::bichromatic_closest_pair(convert(line), convert(make_input<6>("cube", 5)));
  });
}

} // namespace
