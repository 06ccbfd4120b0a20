// SPDX-License-Identifier: GPL-3.0-or-later
//
// DBSCAN against its definition, and what it shares with HDBSCAN. CI also runs these under the
// sanitizers.

#include "definitions.h"
#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/hdbscan.h>

#include <numeric>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

void check_dbscan(const Points<3>& points, double radius, std::size_t least) {
  const std::size_t size = points.size();
  const auto is_near = [&](std::size_t i, std::size_t j) {
    return squared(points, i, j) <= radius * radius;
  };
  std::vector<Index> cores;
  for (Index i = 0; i < size; ++i) {
    std::size_t count = 0;
    for (std::size_t j = 0; j < size && count < least; ++j)
      count += is_near(i, j) ? 1 : 0;
    if (count >= least)
      cores.push_back(i);
  }
  std::vector<P::Label> labels(size, -1);
  for (const Index seed : cores) {
    for (std::vector<Index> open(labels[seed] < 0 ? 1 : 0, seed); !open.empty();) {
      const Index i = open.back();
      open.pop_back();
      for (const Index j : cores) {
        if (labels[j] < 0 && is_near(i, j)) {
          labels[j] = int(seed);
          open.push_back(j);
        }
      }
    }
  }
  for (std::size_t i = 0; i < size && !cores.empty(); ++i) {
    if (labels[i] >= 0)
      continue;
    const Index nearest = *std::min_element(cores.begin(), cores.end(), [&](Index a, Index b) {
      return squared(points, i, a) < squared(points, i, b);
    });
    labels[i] = is_near(i, nearest) ? labels[nearest] : -1;
  }
  const P::Dbscan_result result = P::dbscan(points, radius, least);
  EXPECT_TRUE(result.core_points == cores);
  EXPECT_TRUE(result.labels == in_order_of_appearance(labels));
  EXPECT_EQ(int(result.cluster_count),
            std::accumulate(result.labels.begin(), result.labels.end(), P::Label(-1),
                            [](P::Label a, P::Label b) { return std::max(a, b); }) +
                1);
}

class Cluster_input : public testing::TestWithParam<std::string> {};

TEST_P(Cluster_input, meets_the_definitions) {
  const Threads threads(3);
  for (const std::size_t size : {0, 1, 2, 30, 1500}) {
    const Points<3> points = make_input<3>(GetParam(), size);
    if (size < 30) {
      check_dbscan(points, 1, 2);
      continue;
    }
    // Radii that some pairs have exactly, from none to all.
    std::vector<double> radii(size);
    for (std::size_t j = 0; j < size; ++j)
      radii[j] = std::sqrt(squared(points, size / 2, j));
    std::sort(radii.begin(), radii.end());
    for (const std::size_t rank : {std::size_t(0), std::size_t(5), size / 20, size / 2})
      check_dbscan(points, radii[rank], rank / 2 + 3);
    check_dbscan(points, radii[2], 1);
  }
}

INSTANTIATE_TEST_SUITE_P(All, Cluster_input,
                         testing::Values("cube", "varying", "grid", "one_point", "copies",
                                         "sphere_copies", "collinear", "exponential"),
                         parameter_name);

TEST(Clusters, are_the_same_at_any_thread_count) {
  const Points<3> points = make_input<3>("varying", 15000);
  const auto levels = P::hdbscan(points, 20);
  const double radius = levels.dendrogram[7000][2];
  const auto dense = P::dbscan(points, radius, 8);
  EXPECT_GT(std::min(levels.cluster_count, dense.cluster_count), 2U);
  at_each_thread_count(
      [&] {
        EXPECT_TRUE(P::hdbscan(points, 20).dendrogram == levels.dendrogram);
        EXPECT_TRUE(P::dbscan(points, radius, 8).labels == dense.labels);
      },
      {1, 32});
}

TEST(Clusters, a_radius_that_covers_everything_takes_linear_memory) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  const Points<3> points = make_input<3>("cube", 100000);
  const std::size_t before = allocations().live_bytes;
  reset_peak_bytes();
  for (const double radius : {1.0, std::numeric_limits<double>::infinity()})
    EXPECT_TRUE(P::dbscan(points, radius, 1000).labels == std::vector<P::Label>(points.size(), 0));
  EXPECT_LT(allocations().peak_bytes - before, 150 * points.size());
}

TEST(Clusters, refuse_senseless_parameters_and_can_be_cancelled) {
  const Points<3> points = make_input<3>("cube", 100);
  expect_refusal("radius", [&] { P::dbscan(points, -1, 3); });
  expect_refusal("min_points", [&] { P::dbscan(points, 1, -3); });
  expect_refusal("min_cluster_size must be at least 2", [&] { P::hdbscan(points, 1); });
  expect_refusal("min_samples", [&] { P::hdbscan(points, 2, 0); });
  const auto cancel = CGAL::parameters::callback([](double) { return false; });
  EXPECT_TRUE(P::dbscan(points, 1, 3, cancel).labels.empty());
  EXPECT_TRUE(P::hdbscan(points, 3, cancel).labels.empty());
}

} // namespace
