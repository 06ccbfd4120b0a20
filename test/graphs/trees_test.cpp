// SPDX-License-Identifier: GPL-3.0-or-later
//
// Spanning trees, neighbour graphs, decompositions and spanners. CI also runs these under the
// sanitizers.

#include "definitions.h"
#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/k_nearest_neighbor_graph.h>
#include <CGAL/Parallel/spanner.h>
#include <CGAL/Parallel/well_separated_pair_decomposition.h>

#include <thread>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

template <std::size_t D>
void check_tree(const Points<D>& points) {
  const Graph expected =
      prim(points.size(), [&](Index i, Index j) { return squared(points, i, j); });
  EXPECT_TRUE(P::euclidean_minimum_spanning_tree(points) == expected);
  EXPECT_TRUE(P::euclidean_minimum_spanning_tree<P::Well_separated_pairs_tag>(points) == expected);
}

void check_neighbors(const Points<3>& points, std::size_t k) {
  Graph expected;
  for (Index i = 0; i < points.size(); ++i) {
    std::vector<std::pair<double, Index>> others;
    for (Index j = 0; j < points.size(); ++j)
      if (j != i)
        others.emplace_back(squared(points, i, j), j);
    const auto last = others.begin() + std::ptrdiff_t(std::min(k, others.size()));
    std::partial_sort(others.begin(), last, others.end());
    std::for_each(others.begin(), last, [&](const auto& other) {
      expected.push_back({i, other.second});
    });
  }
  std::sort(expected.begin(), expected.end());
  EXPECT_TRUE(P::k_nearest_neighbor_graph(points, k) == expected);
}

void check_decomposition(const Points<3>& points, double separation) {
  const std::size_t size = points.size();
  std::vector<int> covers(size * size);
  std::size_t faults = 0;
  for (const auto& [left, right] : P::well_separated_pair_decomposition(points, separation)) {
    double widest = 0;
    for (const auto& side : {left, right})
      for (const Index i : side)
        for (const Index j : side)
          widest = std::max(widest, squared(points, i, j));
    for (const Index i : left) {
      for (const Index j : right) {
        ++covers[std::min(i, j) * size + std::max(i, j)];
        faults += squared(points, i, j) < separation * separation * widest / 4 ? 1 : 0;
      }
    }
  }
  for (std::size_t i = 0; i < size; ++i)
    for (std::size_t j = i; j < size; ++j)
      faults += covers[i * size + j] != (points[i] == points[j] ? 0 : 1) ? 1 : 0;
  EXPECT_EQ(faults, 0U);
}

/// By Floyd and Warshall's shortest paths.
void check_stretch(const Points<3>& points, double stretch) {
  const std::size_t size = points.size();
  const std::vector<Index> firsts = first_occurrences(points);
  const Graph graph = P::spanner(points, stretch);
  EXPECT_TRUE(std::is_sorted(graph.begin(), graph.end()) &&
              std::adjacent_find(graph.begin(), graph.end()) == graph.end());
  std::vector<std::vector<double>> paths(
      size, std::vector(size, std::numeric_limits<double>::infinity()));
  for (const auto [a, b] : graph) {
    ASSERT_TRUE(a < b && firsts[a] == a && (firsts[b] == b || firsts[b] == a));
    paths[a][b] = paths[b][a] = std::sqrt(squared(points, a, b));
  }
  for (std::size_t via = 0; via < size; ++via)
    for (std::vector<double>& from : paths)
      for (std::size_t j = 0; j < size; ++j)
        from[j] = std::min(from[j], from[via] + paths[via][j]);
  for (std::size_t i = 0; i < size; ++i)
    for (std::size_t j = 0; j < i; ++j)
      ASSERT_LE(paths[i][j], stretch * std::sqrt(squared(points, i, j)));
}

class Graph_input : public testing::TestWithParam<std::string> {};

TEST_P(Graph_input, meets_the_definitions) {
  const Threads threads(3);
  for (const std::size_t size : {0, 1, 2, 5, 120}) {
    const Points<3> points = make_input<3>(GetParam(), size);
    check_tree(points);
    check_neighbors(points, 200);
    check_stretch(points, size == 5 ? 1.01 : 3);
  }
  check_tree(make_input<3>(GetParam(), 1500));
  check_neighbors(make_input<3>(GetParam(), 600), 4);
  check_decomposition(make_input<3>(GetParam(), 400), 1.5);
}

INSTANTIATE_TEST_SUITE_P(All, Graph_input,
                         testing::Values("cube", "sphere", "varying", "grid", "survey", "one_point",
                                         "copies", "sphere_copies", "collinear", "cospherical",
                                         "exponential", "needle"),
                         parameter_name);

TEST(Spanning_tree, in_other_dimensions_and_at_tiny_scales) {
  check_tree(make_input<1>("cube", 600));
  check_tree(make_input<6>("varying", 1200));
  Points<3> points = make_input<3>("skew_grid", 1000);
  const Graph expected = P::euclidean_minimum_spanning_tree(points);
  for (auto& p : points)
    for (double& x : p)
      x *= 0x1p-1000;
  EXPECT_TRUE(P::euclidean_minimum_spanning_tree(points) == expected);
}

TEST(Spanning_tree, is_the_same_by_both_methods_at_any_thread_count) {
  for (const char* name : {"varying", "grid"}) {
    const Points<3> points = make_input<3>(name, 12000);
    const Graph expected = P::euclidean_minimum_spanning_tree<P::Well_separated_pairs_tag>(points);
    at_each_thread_count(
        [&] { EXPECT_TRUE(P::euclidean_minimum_spanning_tree(points) == expected); }, {1, 2, 32});
  }
}

TEST(Spanning_tree, takes_at_most_150_bytes_a_point_and_survives_without_them) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  const Threads threads(3);
  Points<3> points = make_input<3>("cube", 50000);
  const std::size_t before = allocations().live_bytes;
  reset_peak_bytes();
  P::euclidean_minimum_spanning_tree(points);
  EXPECT_LT(allocations().peak_bytes - before, 150 * sizeof(P::Index) / 4 * points.size());
  points.resize(5000);
  with_failing_allocations([&] { P::euclidean_minimum_spanning_tree(points); }, [](bool) {});
}

TEST(Graphs, report_progress_and_can_be_cancelled) {
  const Threads threads(3);
  const Points<3> points = make_input<3>("cube", 5000);
  for (const double limit : {1.0, 0.0}) {
    std::vector<double> reports;
    const auto np =
        CGAL::parameters::callback([&, caller = std::this_thread::get_id()](double done) {
          EXPECT_EQ(std::this_thread::get_id(), caller);
          reports.push_back(done);
          return done <= limit;
        });
    const auto expect = [&](const auto& result) {
      EXPECT_EQ(result.empty(), limit == 0);
      EXPECT_TRUE(std::is_sorted(reports.begin(), reports.end()));
      EXPECT_TRUE(limit == 0 || reports.back() == 1);
      reports.clear();
    };
    expect(P::euclidean_minimum_spanning_tree(points, np));
    expect(P::euclidean_minimum_spanning_tree<P::Well_separated_pairs_tag>(points, np));
    expect(P::k_nearest_neighbor_graph(points, 3, np));
    expect(P::well_separated_pair_decomposition(points, 1, np));
    expect(P::spanner(points, 50, np));
  }
}

TEST(Graphs, refuse_senseless_parameters_by_name) {
  Points<3> points = make_input<3>("cube", 10);
  expect_refusal("k must be at least 1",
                 [&] { P::k_nearest_neighbor_graph(points, std::size_t(0)); });
  expect_refusal("stretch", [&] { P::spanner(points, 1); });
  expect_refusal("separation", [&] { P::well_separated_pair_decomposition(points, std::nan("")); });
  points[7][0] = 1e200;
  expect_refusal("position 7 has a coordinate so large",
                 [&] { P::euclidean_minimum_spanning_tree(points); });
}

} // namespace
