// SPDX-License-Identifier: GPL-3.0-or-later
//
// Each point-set function against CGAL's, and against its definition where CGAL leaves a choice.

#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/point_set_stages.h"
#include "support/point_files.h"

namespace {

using namespace support;

Cloud ours(const Stage_settings& settings, Cloud cloud) {
  run_ours(settings, cloud);
  return cloud;
}

Cloud cgals(const Stage_settings& settings, Cloud cloud) {
  run_cgals(settings, cloud);
  return cloud;
}

Cloud with_normals(const Points<3>& points) {
  return ours({Stage::pca, 10}, Cloud(points));
}

void expect_cgals(const Stage_settings& settings, const Cloud& input) {
  EXPECT_EQ(count_differences(settings, cgals(settings, input), ours(settings, input)), 0U)
      << "stage " << int(settings.stage) << ", k " << settings.k << ", radius " << settings.radius;
}

void expect_definition(const Stage_settings& settings, const Cloud& input) {
  EXPECT_TRUE(meets_definition(settings, input, ours(settings, input)))
      << "stage " << int(settings.stage) << ", k " << settings.k << ", radius " << settings.radius;
}

class Point_sets : public testing::Test {
protected:
  Threads threads{5};
  Cloud scan = with_normals(make_input<3>("noisy_surface", 5000));
};

TEST_F(Point_sets, equal_cgals_by_count) {
  for (const Stage stage : {Stage::spacing, Stage::outliers, Stage::pca, Stage::jet,
                            Stage::orientation, Stage::jet_smoothing, Stage::bilateral})
    for (const unsigned k : {9U, 50U})
      expect_cgals({stage, k}, scan);
  expect_cgals({Stage::spacing, 2}, scan);
  expect_cgals({Stage::orientation, 2}, scan); // Its graph falls apart.
  expect_cgals({Stage::outliers, 9000}, Cloud(make_input<3>("cube", 300)));
  for (const unsigned degree : {1U, 3U, 4U})
    expect_cgals({Stage::jet, 24, 0, degree}, scan);
}

TEST_F(Point_sets, equal_cgals_by_radius) {
  for (const Stage stage :
       {Stage::outliers, Stage::pca, Stage::orientation, Stage::clusters, Stage::grid})
    for (const double radius : {0.03, 0.06, 0.15})
      expect_cgals({stage, 0, radius}, scan);
  expect_cgals({Stage::bilateral, 100, 0.1}, scan);
  expect_cgals({Stage::clusters, 0, -1}, scan);
  expect_cgals({Stage::clusters, 0, 0}, Cloud(make_input<3>("copies", 500)));
  const Cloud grid(make_input<3>("grid", 5000));
  expect_cgals({Stage::clusters, 0, 1.001}, grid);
  EXPECT_EQ(ours({Stage::clusters, 0, 1}, grid).value, 5000); // The ball is open.
  expect_definition({Stage::outliers, 0, 2}, grid);
  expect_definition({Stage::clusters, 0, 1}, Cloud(make_input<3>("copies", 3000)));
  for (const double radius : {0.002, 0.01})
    expect_cgals({Stage::clusters, 0, radius}, Cloud(make_input<3>("clusters", 5000)));
}

TEST_F(Point_sets, equal_cgals_on_a_real_scan) {
  const auto path = data_file("points_3/kitten.xyz");
  if (!path)
    GTEST_SKIP() << "CGAL's data set is absent";
  const Cloud kitten = with_normals(read_point_file(*path));
  for (const Stage stage :
       {Stage::spacing, Stage::outliers, Stage::pca, Stage::jet, Stage::orientation})
    expect_cgals({stage}, kitten);
}

TEST_F(Point_sets, a_cap_keeps_the_nearest_within_the_radius) {
  for (const Stage stage : {Stage::outliers, Stage::jet_smoothing, Stage::orientation})
    for (const unsigned k : {2U, 12U, 36U})
      expect_definition({stage, k, k > 20 ? 0.2 : 0.1}, scan);
}

TEST_F(Point_sets, copies_share_a_neighborhood_within_a_radius) {
  scan.points.insert(scan.points.begin() + 900, 700, scan.points[5]);
  for (const Stage stage : {Stage::outliers, Stage::pca, Stage::jet_smoothing})
    expect_definition({stage, 0, 0.1}, scan);
  expect_cgals({Stage::orientation, 0, 0.1}, scan);
}

// With quadratic work this would take hours.
TEST_F(Point_sets, zeroed_returns_are_ordinary) {
  scan.points.resize(400000, {{0, 0, 0}, {0, 0, 1}});
  scan.points[7].first = {0.01, 0, 0};
  for (const Stage stage :
       {Stage::spacing, Stage::outliers, Stage::grid, Stage::clusters, Stage::pca, Stage::jet,
        Stage::orientation, Stage::jet_smoothing, Stage::bilateral}) {
    for (const unsigned k : {0U, 9U}) {
      if (k == 0 && (stage == Stage::spacing || stage == Stage::bilateral))
        continue;
      const Cloud result = ours({stage, k, k == 0 || stage == Stage::grid ? 0.1 : 0}, scan);
      EXPECT_EQ(result.points[300000], result.points[200000]);
      EXPECT_TRUE(stage != Stage::orientation || result.kept == scan.points.size());
    }
  }
}

TEST_F(Point_sets, thresholds_are_cgals) {
  for (const double percent : {0.0, 3.0, 100.0})
    for (const double distance : {0.0, 0.08, 0.1, 9.0})
      expect_cgals({Stage::outliers, 10, 0, 2, percent, distance}, scan);
  for (const unsigned least : {2U, 9U, 6000U})
    expect_cgals({Stage::grid, 0, 0.15, 2, 0, 0, least}, scan);
}

TEST_F(Point_sets, normals_have_cgals_signs) {
  for (const Stage stage : {Stage::pca, Stage::jet}) {
    const Cloud expected = cgals({stage}, scan), found = ours({stage}, scan);
    for (std::size_t i = 0; i < scan.points.size(); ++i)
      ASSERT_NEAR(expected.points[i].second * found.points[i].second, 1, 1e-9);
  }
}

TEST_F(Point_sets, survey_coordinates_lose_nothing) {
  Cloud moved = scan;
  const CGAL::Epick::Vector_3 shift(1e7, 2e7, 300);
  for (std::size_t i = 0; i < scan.points.size(); ++i)
    scan.points[i].first = (moved.points[i].first += shift) - shift;
  expect_cgals({Stage::pca}, moved);
  // CGAL's jets square the coordinates, so its are those of the points near the origin.
  const Cloud expected = cgals({Stage::jet}, scan), found = ours({Stage::jet}, moved);
  for (std::size_t i = 0; i < scan.points.size(); ++i)
    ASSERT_NEAR(expected.points[i].second * found.points[i].second, 1, 1e-9);
}

TEST_F(Point_sets, ties_go_to_the_lowest_position) {
  for (const char* name : {"grid", "sphere_copies", "copies", "coplanar", "collinear",
                           "cube_surface", "survey", "cylinder", "needle"}) {
    SCOPED_TRACE(name);
    const Cloud input = with_normals(make_input<3>(name, 1200));
    for (const Stage stage :
         {Stage::outliers, Stage::pca, Stage::jet, Stage::orientation, Stage::bilateral})
      expect_definition({stage, 12}, input);
    expect_definition({Stage::pca, 45}, input);
    expect_definition({Stage::grid, 0, 0.3}, input);
  }
}

TEST_F(Point_sets, the_checks_notice_a_wrong_result) {
  for (const Stage stage :
       {Stage::outliers, Stage::pca, Stage::orientation, Stage::jet_smoothing, Stage::bilateral}) {
    const Cloud input = with_normals(make_input<3>("noisy_surface", 1000)),
                wrong = ours({stage, stage == Stage::orientation ? 2U : 6U}, input);
    EXPECT_GT(count_differences({stage}, ours({stage}, input), wrong), 0U);
    EXPECT_FALSE(meets_definition({stage}, input, wrong));
  }
}

TEST_F(Point_sets, no_stage_takes_twice_the_memory_of_its_points_and_normals) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  Cloud cloud(make_input<3>("noisy_surface", 200000));
  for (const Stage stage :
       {Stage::spacing, Stage::outliers, Stage::jet, Stage::orientation, Stage::grid}) {
    reset_peak_bytes();
    const std::size_t before = allocations().live_bytes;
    run_ours({stage, 18, stage == Stage::grid ? 0.01 : 0}, cloud);
    EXPECT_LT(allocations().peak_bytes - before, 2 * sizeof(Oriented_point) * cloud.points.size())
        << int(stage);
  }
}

} // namespace
