// SPDX-License-Identifier: GPL-3.0-or-later
//
// The point-set functions on degenerate input at any thread count, and what they refuse.

#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/point_set_stages.h"

#include <cmath>
#include <tuple>

namespace {

using namespace support;

const std::vector<Stage_settings> every_stage{
    {Stage::spacing, 6},        {Stage::outliers, 8},      {Stage::grid, 0, 0.05},
    {Stage::clusters, 0, 0.05}, {Stage::pca, 40, 0.05},    {Stage::jet, 8},
    {Stage::orientation, 8},    {Stage::jet_smoothing, 8}, {Stage::bilateral, 8}};

auto parts_of(const Cloud& cloud) {
  return std::tie(cloud.points, cloud.kept, cloud.value, cloud.labels, cloud.adjacent);
}

class Point_set_input : public testing::TestWithParam<std::string> {};

TEST_P(Point_set_input, gives_unit_normals_and_one_result) {
  std::vector<Cloud> results;
  at_each_thread_count(
      [&] {
        Cloud& cloud = results.emplace_back(make_input<3>(GetParam(), 4500));
        for (const Stage_settings& settings : every_stage) {
          run_ours(settings, cloud);
          ASSERT_TRUE(std::isfinite(cloud.value));
          for (const auto& [point, normal] : cloud.points)
            ASSERT_TRUE(std::isfinite(point.x() + point.y() + point.z()) &&
                        std::abs(normal * normal - 1) < 1e-12)
                << int(settings.stage);
        }
      },
      {1, 7});
  EXPECT_TRUE(parts_of(results[0]) == parts_of(results[1]));
}

INSTANTIATE_TEST_SUITE_P(All, Point_set_input,
                         testing::Values("noisy_surface", "grid", "one_point", "copies",
                                         "collinear", "upright", "exponential", "tiny"),
                         parameter_name);

TEST(Point_set_errors, few_points_are_ordinary_or_refused) {
  for (const std::size_t size : {0, 1, 2, 5}) {
    for (const Stage_settings& settings : every_stage) {
      Cloud cloud(make_input<3>("cube", size));
      const bool is_jet = settings.stage == Stage::jet || settings.stage == Stage::jet_smoothing;
      if (size == 0 ? settings.stage == Stage::spacing : is_jet) {
        expect_refusal("too few points", [&] { run_ours(settings, cloud); });
      } else {
        run_ours(settings, cloud);
        EXPECT_EQ(cloud.points.size(), size);
        EXPECT_TRUE(std::isfinite(cloud.value));
      }
    }
  }
}

TEST(Point_set_errors, name_the_cause_and_change_nothing) {
  const Threads threads(4);
  Cloud cloud(make_input<3>("cube", 9000));
  const auto expect = [&](const std::string& cause, const Stage_settings& settings) {
    const std::vector<Oriented_point> before = cloud.points;
    expect_refusal(cause, [&] { run_ours(settings, cloud); });
    EXPECT_TRUE(cloud.points == before);
  };
  for (const Stage stage :
       {Stage::spacing, Stage::outliers, Stage::pca, Stage::orientation, Stage::bilateral})
    expect("k must be at least 2", {stage, 1});
  expect("k must be at least 5", {Stage::jet, 4});
  expect("degree_fitting", {Stage::jet_smoothing, 9, 0, 0});
  expect("neighbor_radius", {Stage::pca, 9, -1});
  expect("neighbor_radius", {Stage::clusters, 9, NAN});
  expect("threshold_percent", {Stage::outliers, 9, 0, 2, 101});
  expect("threshold_distance", {Stage::outliers, 9, 0, 2, 5, NAN});
  expect("epsilon", {Stage::grid, 0, 0});
  expect("epsilon", {Stage::grid, 0, 1e-320});
  expect("min_points_per_cell", {Stage::grid, 0, 1, 2, 0, 0, 0});

  cloud.points[4321].second = cloud.points[8000].second = {0, HUGE_VAL, 0};
  for (const Stage stage : {Stage::orientation, Stage::bilateral})
    expect("normal at position 4321", {stage});
  for (const double bad : {HUGE_VAL, 1e200}) {
    cloud.points[5000].first = cloud.points[8500].first = {0, 0, bad};
    for (const Stage_settings& settings : every_stage)
      expect("point at position 5000", settings);
  }
}

TEST(Point_set_errors, failing_allocations_lose_no_point) {
  const Threads threads(3);
  const Points<3> points = make_input<3>("noisy_surface", 4200);
  const auto is_lower = [](const Oriented_point& a, const Oriented_point& b) {
    return a.first < b.first;
  };
  Cloud sorted(points);
  std::sort(sorted.points.begin(), sorted.points.end(), is_lower);
  Cloud cloud = sorted;
  for (const Stage stage : {Stage::outliers, Stage::orientation}) {
    with_failing_allocations(
        [&] {
          run_ours({stage, 3}, cloud);
        },
        [&](bool) {
          std::sort(cloud.points.begin(), cloud.points.end(), is_lower);
          EXPECT_TRUE(cloud.points == sorted.points);
        });
  }
}

} // namespace
