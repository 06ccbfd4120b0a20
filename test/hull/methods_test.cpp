// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every hull method against CGAL, on every named input, on scans and on seeded random inputs.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/hull_oracle.h"
#include "support/point_files.h"

#include <CGAL/Convex_hull_traits_adapter_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Surface_mesh.h>

#include <numeric>
#include <random>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

/// Through the adapter, which shows which copy was chosen, and directly, which reads in place.
void expect_cgal_hull(const Points<2>& coordinates, std::initializer_list<int> threads) {
  const Positions expected = cgal_hull_2(coordinates);
  auto points = in_kernel<K>(coordinates);
  Positions all(points.size());
  std::iota(all.begin(), all.end(), 0);
  const CGAL::Convex_hull_traits_adapter_2<K, K::Point_2*> adapter(points.data());
  std::vector<K::Point_2> expected_points;
  for (const std::size_t position : expected)
    expected_points.push_back(points[position]);

  with_each_hull_method<2>([&](auto method) {
    at_each_thread_count(
        [&] {
          Positions positions;
          P::convex_hull_2<decltype(method)>(all.begin(), all.end(), std::back_inserter(positions),
                                             adapter);
          EXPECT_EQ(positions, expected);
        },
        threads);
    std::vector<K::Point_2> polygon;
    P::convex_hull_2<decltype(method)>(points.begin(), points.end(), std::back_inserter(polygon));
    EXPECT_EQ(polygon, expected_points);
  });
}

/// The vertices come in input order, so the comparison also shows which copies were chosen.
void expect_cgal_hull(const Points<3>& coordinates, std::initializer_list<int> threads) {
  const Expected_hull_3 expected = cgal_hull_3(coordinates);
  const auto points = in_kernel<K>(coordinates);
  with_each_hull_method<3>([&](auto method) {
    at_each_thread_count(
        [&] {
          CGAL::Surface_mesh<K::Point_3> mesh;
          P::convex_hull_3<decltype(method)>(points.begin(), points.end(), mesh);
          ASSERT_TRUE(mesh.is_valid(false));
          const Triangle_soup soup = soup_of(mesh);
          EXPECT_EQ(soup.vertices, expected.soup.vertices);
          EXPECT_EQ(soup.triangles, expected.soup.triangles);
        },
        threads);
  });
}

class Hull_input : public testing::TestWithParam<std::string> {
protected:
  /// Large enough for the parallel path, but less where CGAL takes quadratic time or every
  /// predicate needs exact arithmetic.
  static std::size_t size() {
    const std::string& name = GetParam();
    for (const char* slow : {"huge", "tiny", "needle", "nearly_flat", "cylinder", "cone"})
      if (name == slow)
        return 4500;
    return name == "exponential" ? 1200 : 15000;
  }
};

TEST_P(Hull_input, equals_cgal_in_2d) {
  expect_cgal_hull(make_input<2>(GetParam(), 2 * size()), {1, 2, 3, 8});
}

TEST_P(Hull_input, equals_cgal_in_3d) {
  expect_cgal_hull(make_input<3>(GetParam(), size()), {1, 2, 3, 8});
}

TEST_P(Hull_input, equals_cgal_on_few_points) {
  for (const std::size_t count : {0, 1, 2, 3, 4, 5, 9, 23, 24, 33, 100, 1100}) {
    SCOPED_TRACE(count);
    expect_cgal_hull(make_input<2>(GetParam(), count), {3});
    expect_cgal_hull(make_input<3>(GetParam(), count), {3});
  }
}

INSTANTIATE_TEST_SUITE_P(All, Hull_input, testing::ValuesIn(input_names), parameter_name);

class Hull_scan : public testing::TestWithParam<std::string> {};

TEST_P(Hull_scan, equals_cgal) {
  const auto path = data_file(GetParam());
  if (!path)
    GTEST_SKIP() << "set CGAL_DATA_DIR to the data folder of a CGAL release";
  const Points<3> points = read_point_file(*path);
  expect_cgal_hull(points, {1, 2, 3, 8});
  expect_cgal_hull(truncated<2>(points), {1, 2, 3, 8});
}

INSTANTIATE_TEST_SUITE_P(All, Hull_scan,
                         testing::Values("points_3/building.ply", "points_3/b9_training.ply",
                                         "points_3/radar.xyz", "points_3/cube.pwn",
                                         "points_3/hippo1.ply", "meshes/bunny00.off"),
                         parameter_name);

TEST(Hull_property, equals_cgal_when_the_sample_is_sampled_again) {
  expect_cgal_hull(make_input<2>("ball", 600000), {3});
  expect_cgal_hull(make_input<3>("ball", 300000), {3});
}

/// Few distinct values make most points copies, collinear or coplanar.
TEST(Hull_property, equals_cgal_on_random_lattice_points) {
  std::mt19937 random(7);
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    const std::array<unsigned long, 3> extent{1 + random() % 6, 1 + random() % 6, 1 + random() % 6};
    const auto shear = double(random() % 3);
    Points<3> points(1 + random() % (round % 20 == 0 ? 6000 : 80));
    for (auto& p : points) {
      p = {double(random() % extent[0]), double(random() % extent[1]),
           double(random() % extent[2])};
      p = {p[0] + shear * p[2], p[1] - shear * p[0], p[2] + shear * p[1]};
    }
    expect_cgal_hull(points, {2});
    expect_cgal_hull(truncated<2>(points), {2});
  }
}

/// A point that the sample missed, one unit in the last place outside a face, must not be culled.
TEST(Hull_property, keeps_a_point_that_is_barely_outside) {
  std::mt19937 random(11);
  for (std::size_t round = 0; round < 12; ++round) {
    Points<3> points = make_input<3>("cube", 6000, round);
    for (std::size_t i = 0; i < points.size(); i += 2)
      for (double& x : points[i])
        x = x < 0 ? -1 : 1;
    const double sign = round % 2 == 0 ? 1 : -1;
    points[2 * (random() % 3000) + 1][round % 3] = std::nextafter(sign, 2 * sign);
    ASSERT_EQ(cgal_hull_3(points).positions.size(), 9U);
    expect_cgal_hull(points, {2});
    expect_cgal_hull(truncated<2>(points), {2});
  }
}

} // namespace
