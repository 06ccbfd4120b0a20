// SPDX-License-Identifier: GPL-3.0-or-later
//
// The spatial sorts against CGAL's, and against plain definitions where CGAL has none or leaves
// ties open.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/point_files.h"

#include <CGAL/Epick_d.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/morton_sort.h>
#include <CGAL/Parallel/spatial_sort.h>
#include <CGAL/Projection_traits_yz_3.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Spatial_sort_traits_adapter_3.h>
#include <CGAL/Spatial_sort_traits_adapter_d.h>
#include <CGAL/spatial_sort.h>

#include <deque>
#include <numeric>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Kd = CGAL::Epick_d<CGAL::Dynamic_dimension_tag>;
using Median = CGAL::Hilbert_sort_median_policy;
using Middle = CGAL::Hilbert_sort_middle_policy;
using Order = std::vector<std::size_t>;

Order input_order(std::size_t size) {
  Order order(size);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

template <class Kernel>
auto adapter(std::vector<CGAL::Point_2<Kernel>>& points) {
  return CGAL::Spatial_sort_traits_adapter_2<Kernel, CGAL::Point_2<Kernel>*>(points.data());
}
template <class Kernel>
auto adapter(std::vector<CGAL::Point_3<Kernel>>& points) {
  return CGAL::Spatial_sort_traits_adapter_3<Kernel, CGAL::Point_3<Kernel>*>(points.data());
}

/// Traits on positions that can only compare.
template <std::size_t D>
struct Comparing_traits {
  const Points<D>* points;

  auto along(std::size_t axis) const {
    return [this, axis](std::size_t i, std::size_t j) {
      return (*points)[i][axis] < (*points)[j][axis];
    };
  }
};
struct Comparing_traits_2 : Comparing_traits<2> {
  using Point_2 = std::size_t;
  auto less_x_2_object() const { return along(0); }
  auto less_y_2_object() const { return along(1); }
};
struct Comparing_traits_3 : Comparing_traits<3> {
  using Point_3 = std::size_t;
  auto less_x_3_object() const { return along(0); }
  auto less_y_3_object() const { return along(1); }
  auto less_z_3_object() const { return along(2); }
};

template <std::size_t D>
auto comparing(const Points<D>& points) {
  return std::conditional_t<D == 2, Comparing_traits_2, Comparing_traits_3>{{&points}};
}

template <class Range, class... Arguments>
void expect_cgal_order(const Range& input, const Arguments&... arguments) {
  Range expected = input;
  if (!input.empty()) // CGAL's middle policy reads the first point regardless.
    CGAL::hilbert_sort(expected.begin(), expected.end(), arguments...);
  at_each_thread_count([&] {
    Range sorted = input;
    P::hilbert_sort(sorted.begin(), sorted.end(), arguments...);
    EXPECT_TRUE(sorted == expected) << input.size() << " points";
  });
}

template <class... Arguments>
Order hilbert_order(std::size_t size, const Arguments&... arguments) {
  Order order = input_order(size);
  P::hilbert_sort(order.begin(), order.end(), arguments...);
  return order;
}

TEST(Hilbert_sort, gives_cgals_order_in_2d_and_3d) {
  with_each_of<Median, Middle>([](auto policy) {
    for (const char* name : {"cube", "sphere", "varying", "sorted", "huge"}) {
      SCOPED_TRACE(name);
      for (const std::size_t size : {0, 1, 2, 3, 7, 64, 65, 1000, 50000}) {
        expect_cgal_order(in_kernel<K>(make_input<2>(name, size)), policy);
        expect_cgal_order(in_kernel<K>(make_input<3>(name, size)), policy);
      }
    }
  });
}

TEST(Hilbert_sort, gives_cgals_order_in_d_dimensions) {
  for (const std::size_t dimension : {1, 2, 3, 4, 5, 7, 30, 100}) {
    SCOPED_TRACE(dimension);
    for (const std::size_t size : {2, 40, 12000}) {
      const auto points =
          P::generate_points<Kd::Point_d>(size, P::Varying_seed_spreader{}, 1, dimension);
      expect_cgal_order(points);
      if (dimension <= 7) // CGAL visits every one of the 2^d subcells.
        expect_cgal_order(points, Middle());
    }
  }
}

TEST(Hilbert_sort, gives_cgals_order_with_each_kind_of_traits_and_range) {
  const Points<3> coordinates = make_input<3>("ball", 40000);
  auto points = in_kernel<K>(coordinates);
  expect_cgal_order(std::deque(points.begin(), points.end()), K());
  expect_cgal_order(points, CGAL::Projection_traits_yz_3<K>());
  expect_cgal_order(input_order(points.size()), comparing(coordinates));
  std::vector<std::ptrdiff_t> keys(points.size());
  std::iota(keys.begin(), keys.end(), 0);
  expect_cgal_order(keys, adapter(points), Middle());
  for (const int divisor : {1, 3}) {
    expect_cgal_order(in_kernel<CGAL::Epeck>(make_input<3>("ball", 20000), divisor));
    expect_cgal_order(in_kernel<CGAL::Epeck>(make_input<2>("ball", 5000), divisor), Middle());
  }
  expect_cgal_order(in_kernel<CGAL::Simple_cartesian<float>>(make_input<2>("ball", 1000)));

  using Labelled = std::pair<Kd::Point_d, int>;
  std::vector<Labelled> labelled;
  for (const auto& p : P::generate_points<Kd::Point_d>(5000, P::In_cube{}, 1, 4))
    labelled.emplace_back(p, int(labelled.size()));
  expect_cgal_order(
      labelled,
      CGAL::Spatial_sort_traits_adapter_d<Kd, CGAL::First_of_pair_property_map<Labelled>>());

  Points<3> arrays = coordinates;
  P::hilbert_sort<CGAL::Sequential_tag>(arrays.begin(), arrays.end());
  CGAL::hilbert_sort(points.begin(), points.end());
  EXPECT_TRUE(arrays == coordinates_of<3>(points));
}

/// Each sort of the positions of `coordinates`: Hilbert and Morton, by median and by middle.
template <std::size_t D>
std::vector<Order> all_orders(const Points<D>& coordinates) {
  auto points = in_kernel<K>(coordinates);
  std::vector<Order> orders;
  for (const bool hilbert : {true, false}) {
    with_each_of<Median, Middle>([&](auto policy) {
      std::vector<std::ptrdiff_t> keys(points.size());
      std::iota(keys.begin(), keys.end(), 0);
      if (hilbert)
        P::hilbert_sort(keys.begin(), keys.end(), adapter(points), policy);
      else
        P::morton_sort(keys.begin(), keys.end(), adapter(points), policy);
      orders.emplace_back(keys.begin(), keys.end());
    });
  }
  return orders;
}

template <std::size_t D>
void expect_one_order_with_copies_ascending(const Points<D>& points) {
  const std::vector<Order> orders = all_orders(points);
  at_each_thread_count([&] { EXPECT_TRUE(all_orders(points) == orders); }, {1, 3, 8});
  EXPECT_TRUE(hilbert_order(points.size(), comparing(points)) == orders[0]);
  for (Order order : orders) {
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t i, std::size_t j) { return points[i] < points[j]; });
    Order expected = input_order(points.size());
    std::stable_sort(expected.begin(), expected.end(),
                     [&](std::size_t i, std::size_t j) { return points[i] < points[j]; });
    EXPECT_TRUE(order == expected);
  }
}

class Sort_input : public testing::TestWithParam<std::string> {};

TEST_P(Sort_input, has_one_order_for_any_traits_and_threads_and_keeps_copies_ascending) {
  expect_one_order_with_copies_ascending(make_input<2>(GetParam(), 20000));
  expect_one_order_with_copies_ascending(make_input<3>(GetParam(), 20000));
}

TEST_P(Sort_input, has_the_same_morton_order_in_place_as_through_an_adapter) {
  const Points<3> input = make_input<3>(GetParam(), 100000);
  auto points = in_kernel<K>(input);
  std::vector<std::ptrdiff_t> keys(points.size());
  std::iota(keys.begin(), keys.end(), 0);
  P::morton_sort(keys.begin(), keys.end(), adapter(points));
  at_each_thread_count(
      [&] {
        Points<3> sorted = input;
        P::morton_sort(sorted.begin(), sorted.end());
        EXPECT_TRUE(std::equal(
            sorted.begin(), sorted.end(), keys.begin(),
            [&](const auto& p, std::ptrdiff_t key) { return p == input[std::size_t(key)]; }));
      },
      {1, 5});
}

INSTANTIATE_TEST_SUITE_P(All, Sort_input, testing::ValuesIn(input_names), parameter_name);

TEST(Hilbert_sort, keeps_copies_ascending_in_the_cells_where_cgal_stops) {
  Points<3> points = make_input<3>("clusters", 15000);
  for (std::size_t i = 0; i < 9000; ++i)
    points.push_back(points[i % 3 == 0 ? 0 : i * 7 % 2500]);
  points.push_back({1e3, 1e3, 1e3});
  expect_one_order_with_copies_ascending(points);
}

TEST(Hilbert_sort, walks_a_grid_in_unit_steps) {
  with_each_of<Median, Middle>([](auto policy) {
    Points<3> grid = make_input<3>("grid", 32768);
    P::hilbert_sort(grid.begin(), grid.end(), policy);
    for (std::size_t i = 1; i < grid.size(); ++i)
      ASSERT_EQ(std::hypot(grid[i][0] - grid[i - 1][0], grid[i][1] - grid[i - 1][1],
                           grid[i][2] - grid[i - 1][2]),
                1);
  });
}

/// On a full grid of side 2^bits, point number `key` has the bits of `key` dealt to its axes.
template <std::size_t D>
void expect_interleaved_bits(std::size_t bits) {
  Points<D> expected(std::size_t(1) << (bits * D));
  for (std::size_t key = 0; key < expected.size(); ++key)
    for (std::size_t bit = 0; bit < bits * D; ++bit)
      expected[key][bit % D] += double((key >> bit & 1) << (bit / D));
  const auto expect_sorted = [&](bool with_outlier, auto... policy) {
    Points<D> points = expected;
    if (with_outlier) // The grid is then all in one cell of the first pass.
      points.emplace_back().fill(1e30);
    std::shuffle(points.begin(), points.end(), std::mt19937(1));
    P::morton_sort(points.begin(), points.end(), policy...);
    points.resize(expected.size());
    EXPECT_TRUE(points == expected);
  };
  at_each_thread_count([&] {
    expect_sorted(false);
    expect_sorted(true);
    expect_sorted(false, Median());
  });
}

TEST(Morton_sort, interleaves_bits) {
  expect_interleaved_bits<2>(7);
  expect_interleaved_bits<2>(8);
  expect_interleaved_bits<3>(5);
  expect_interleaved_bits<3>(6);
  expect_interleaved_bits<4>(4);
  expect_interleaved_bits<5>(3);
}

TEST(Morton_sort, needs_only_comparisons) {
  const Points<3> points = make_input<3>("clusters", 20000);
  Order order = input_order(points.size());
  P::morton_sort(order.begin(), order.end(), comparing(points));
  EXPECT_TRUE(order == all_orders(points)[2]);
}

/// With a Hilbert threshold of 1, CGAL's own rounds leave a range that is in the right order
/// unchanged.
TEST(Spatial_sort, sorts_cgals_rounds_along_the_curve) {
  const auto input = in_kernel<K>(make_input<3>("sorted", 60000));
  auto sorted = input;
  P::spatial_sort(sorted.begin(), sorted.end(), 1, 100, 0.4);
  auto again = sorted;
  using Hilbert = CGAL::Hilbert_sort_3<K, Median>;
  CGAL::Multiscale_sort<Hilbert>(Hilbert(K(), 1), 100, 0.4)(again.begin(), again.end());
  EXPECT_TRUE(again == sorted);
  // The earlier rounds are a fair sample, although the input is sorted by x.
  EXPECT_NEAR(double(std::count_if(sorted.begin(), sorted.begin() + 24000,
                                   [](const auto& p) { return p.x() < 0; })),
              12000, 400);
  std::sort(again.begin(), again.end());
  EXPECT_TRUE(again == input);
}

/// If the rounds are CGAL's and so is the `limit` on unsorted cells, then sorting each round in
/// full moves points only within such cells.
template <class Hilbert, class Range, class... Arguments>
void expect_rounds(const Range& input, std::ptrdiff_t limit, std::ptrdiff_t threshold, double ratio,
                   Arguments... arguments) {
  Range ours = input;
  P::spatial_sort(ours.begin(), ours.end(), arguments...);
  at_each_thread_count([&] {
    Range again = input;
    P::spatial_sort(again.begin(), again.end(), arguments...);
    EXPECT_TRUE(again == ours);
  });
  Range finished = ours;
  CGAL::Multiscale_sort<Hilbert>(Hilbert({}, 1), threshold, ratio)(finished.begin(),
                                                                   finished.end());
  std::ptrdiff_t furthest = 0;
  for (auto p = ours.begin(); p != ours.end(); ++p) {
    const auto from = finished.begin() + std::max<std::ptrdiff_t>(0, p - ours.begin() - 50);
    furthest =
        std::max(furthest, std::abs((std::find(from, finished.end(), *p) - finished.begin()) -
                                    (p - ours.begin())));
  }
  EXPECT_EQ(furthest, limit - 1);
}

/// The sizes make cells of exactly the limit in the last round.
TEST(Spatial_sort, has_cgals_defaults) {
  expect_rounds<CGAL::Hilbert_sort_2<K, Median>>(in_kernel<K>(make_input<2>("cube", 21000)), 4, 16,
                                                 0.25);
  expect_rounds<CGAL::Hilbert_sort_3<K, Median>>(in_kernel<K>(make_input<3>("cube", 36000)), 8, 64,
                                                 0.125);
  expect_rounds<CGAL::Hilbert_sort_3<K, Middle>>(in_kernel<K>(make_input<3>("cube", 30000)), 12, 64,
                                                 0.7, K(), Middle(), 12, 0, 0.7);
  expect_rounds<CGAL::Hilbert_sort_d<Kd, Median>>(
      P::generate_points<Kd::Point_d>(10500, P::In_cube{}, 1, 5), 10, 500, 0.05);
}

TEST(Hilbert_sort, gives_cgals_order_on_a_scan) {
  const auto path = data_file("points_3/hippo1.ply");
  if (!path)
    GTEST_SKIP() << "set CGAL_DATA_DIR to the data folder of a CGAL release";
  expect_cgal_order(in_kernel<K>(read_point_file(*path)), Middle());
  expect_one_order_with_copies_ascending(read_point_file(*path));
}

TEST(Sort_errors, mixed_dimensions_are_refused) {
  auto points = P::generate_points<Kd::Point_d>(9000, P::In_cube{}, 1, 4);
  points[7000] = P::generate_points<Kd::Point_d>(1, P::In_cube{}, 1, 3)[0];
  expect_refusal("position 7000 has dimension 3",
                 [&] { P::hilbert_sort(points.begin(), points.end()); });
  expect_refusal("position 7000 has dimension 3",
                 [&] { P::morton_sort(points.begin(), points.end()); });
}

} // namespace
