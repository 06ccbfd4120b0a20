// SPDX-License-Identifier: GPL-3.0-or-later
//
// DBSCAN and HDBSCAN against their definitions. CI also runs these under the sanitizers.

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

/// Excess of mass by recursion over the members of each cluster.
struct Flat_clusters {
  const std::vector<std::array<double, 4>>& merges;
  std::size_t least;
  std::vector<std::vector<std::size_t>> members;
  std::vector<P::Label> labels;

  /// Labels the best clusters under `node`, and returns their stability.
  double choose(std::size_t node, double birth) {
    double stability = 0, below = 0;
    for (std::size_t rest = node; members[rest].size() >= least;) {
      const auto& [a, b, distance, count] = merges[rest - labels.size()];
      const std::size_t small =
          std::size_t(members[std::size_t(a)].size() < members[std::size_t(b)].size() ? a : b);
      rest = std::size_t(a + b) - small;
      const bool splits = members[small].size() >= least;
      stability += (1 / distance - birth) *
                   (splits || members[rest].size() < least ? count : double(members[small].size()));
      if (splits) {
        below = choose(small, 1 / distance) + choose(rest, 1 / distance);
        break;
      }
    }
    if (stability >= below && node + 1 < members.size())
      for (const std::size_t i : members[node])
        labels[i] = int(node);
    return std::max(stability, below);
  }
};

void check_hdbscan(const Points<3>& points, std::size_t least, std::size_t rank) {
  const std::size_t size = points.size();
  const P::Hdbscan_result result = P::hdbscan(points, least, rank);
  std::vector<double> cores(size), row(size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j)
      row[j] = squared(points, i, j);
    std::nth_element(row.begin(), row.begin() + std::ptrdiff_t(std::min(rank, size) - 1),
                     row.end());
    cores[i] = row[std::min(rank, size) - 1];
    ASSERT_EQ(result.core_distances.at(i), std::sqrt(cores[i]));
  }
  const auto weight = [&](Index i, Index j) {
    return std::max({squared(points, i, j), cores[i], cores[j]});
  };
  Graph tree = prim(size, weight);
  std::stable_sort(tree.begin(), tree.end(), [&](Edge a, Edge b) {
    return weight(a.source, a.target) < weight(b.source, b.target);
  });

  Flat_clusters flat{result.dendrogram, least, {}, std::vector<P::Label>(size, -1)};
  std::vector<std::size_t> cluster(size);
  for (std::size_t i = 0; i < size; ++i)
    flat.members.push_back({cluster[i] = i});
  ASSERT_EQ(result.dendrogram.size(), tree.size());
  for (std::size_t m = 0; m < tree.size(); ++m) {
    const std::size_t a = cluster[tree[m].source], b = cluster[tree[m].target];
    std::vector<std::size_t> both = flat.members[a];
    both.insert(both.end(), flat.members[b].begin(), flat.members[b].end());
    ASSERT_EQ(result.dendrogram[m],
              (std::array{double(std::min(a, b)), double(std::max(a, b)),
                          std::sqrt(weight(tree[m].source, tree[m].target)), double(both.size())}));
    for (const std::size_t i : both)
      cluster[i] = size + m;
    flat.members.push_back(both);
  }
  if (size > 0)
    flat.choose(2 * size - 2, 0);
  EXPECT_TRUE(result.labels == in_order_of_appearance(flat.labels));
}

class Cluster_input : public testing::TestWithParam<std::string> {};

TEST_P(Cluster_input, meets_the_definitions) {
  const Threads threads(3);
  for (const std::size_t size : {0, 1, 2, 30, 1500}) {
    const Points<3> points = make_input<3>(GetParam(), size);
    check_hdbscan(points, 5, size == 1500 ? 5 : 40);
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
  check_hdbscan(make_input<3>(GetParam(), 700), 10, 25);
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
