// SPDX-License-Identifier: GPL-3.0-or-later
//
// HDBSCAN against its definition, which removes all the edges of one weight at once. CI also runs
// these under the sanitizers.

#include "definitions.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Parallel/hdbscan.h>

#include <map>
#include <numeric>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using Members = std::vector<Index>;
using Weighted_edges = std::vector<std::pair<double, Edge>>;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// Squared.
std::vector<double> core_distances(const Points<3>& points, std::size_t rank) {
  std::vector<double> cores, row(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < points.size(); ++j)
      row[j] = squared(points, i, j);
    const auto nth = row.begin() + std::ptrdiff_t(std::min(rank, points.size()) - 1);
    std::nth_element(row.begin(), nth, row.end());
    cores.push_back(*nth);
  }
  return cores;
}

/// The spanning tree under mutual reachability, by rising weight.
Weighted_edges reachability_tree(const Points<3>& points, const std::vector<double>& cores) {
  const auto weight = [&](Index i, Index j) {
    return std::max({squared(points, i, j), cores[i], cores[j]});
  };
  Weighted_edges edges;
  for (const Edge edge : prim(points.size(), weight))
    edges.emplace_back(weight(edge.source, edge.target), edge);
  std::sort(edges.begin(), edges.end());
  return edges;
}

std::vector<std::array<double, 4>> linkage(const Weighted_edges& edges) {
  std::vector<std::array<double, 4>> rows;
  std::vector<double> cluster(edges.size() + 1);
  std::iota(cluster.begin(), cluster.end(), 0);
  for (const auto& [weight, edge] : edges) {
    const double a = cluster[edge.source], b = cluster[edge.target];
    const auto made = double(cluster.size() + rows.size());
    std::replace(cluster.begin(), cluster.end(), a, made);
    std::replace(cluster.begin(), cluster.end(), b, made);
    rows.push_back({std::min(a, b), std::max(a, b), std::sqrt(weight),
                    double(std::count(cluster.begin(), cluster.end(), made))});
  }
  return rows;
}

/// Finds the components anew at every level, and chooses clusters by recursion.
class Definition {
public:
  Definition(const Weighted_edges& edges, std::size_t size, std::size_t least)
      : edges_(edges), least_(least), exits_(size), last_(size) {
    Members all(size);
    std::iota(all.begin(), all.end(), 0);
    if (size >= least)
      grow(all, infinity, 0);
  }

  void expect_equal(const P::Hdbscan_result& result, const P::Hdbscan_options& options) const {
    std::vector<P::Label> labels(exits_.size(), -1);
    std::vector<double> probabilities(exits_.size()), scores(exits_.size());
    const double epsilon = options.cluster_selection_epsilon;
    std::vector<std::size_t> chosen;
    if (!clusters_.empty())
      choose(0, options, chosen);
    for (std::size_t& c : chosen)
      if (clusters_[c].birth < epsilon)
        while (clusters_[c].birth <= epsilon &&
               (clusters_[c].parent != 0 || options.allow_single_cluster))
          c = clusters_[c].parent;
    std::sort(chosen.rbegin(), chosen.rend()); // Ancestors last, to overwrite.
    for (const std::size_t c : chosen) {
      for (const Index i : clusters_[c].members) {
        const bool is_out = c == 0 && exits_[i] > (epsilon > 0 ? epsilon : clusters_[0].end);
        labels[i] = is_out ? -1 : P::Label(c);
        probabilities[i] = is_out                          ? 0
                           : exits_[i] <= clusters_[c].end ? 1
                                                           : clusters_[c].end / exits_[i];
      }
    }
    for (std::size_t i = 0; i < scores.size() && !clusters_.empty(); ++i) {
      double densest = infinity;
      for (const Index j : clusters_[last_[i]].members)
        densest = std::min(densest, exits_[j]);
      scores[i] = exits_[i] == 0 ? 0 : 1 - densest / exits_[i];
    }
    EXPECT_EQ(result.labels, in_order_of_appearance(labels));
    EXPECT_EQ(result.probabilities, probabilities);
    EXPECT_EQ(result.outlier_scores, scores);
  }

private:
  struct Cluster {
    Members members;
    std::size_t parent;
    double birth, end;
    long double stability;
    std::vector<std::size_t> children;
  };

  /// Lowers `weight` to the greatest below it among `members`, and returns the parts without it.
  std::map<Index, Members> remove_heaviest(const Members& members, double& weight) const {
    std::vector<Index> parent(exits_.size(), Index(-1));
    for (const Index i : members)
      parent[i] = i;
    const auto find = [&](Index i) {
      while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
      return i;
    };
    Weighted_edges own;
    std::copy_if(edges_.begin(), edges_.end(), std::back_inserter(own), [&](const auto& edge) {
      return edge.first < weight && parent[edge.second.source] != Index(-1);
    });
    weight = own.back().first;
    for (const auto& [other, edge] : own)
      if (other < weight)
        parent[find(edge.source)] = find(edge.target);
    std::map<Index, Members> parts;
    for (const Index i : members)
      parts[find(i)].push_back(i);
    return parts;
  }

  std::size_t grow(Members members, double weight, std::size_t parent) {
    const std::size_t c = clusters_.size();
    const long double first_density = 1 / std::sqrt(static_cast<long double>(weight));
    clusters_.push_back({members, parent, std::sqrt(weight), 0, 0, {}});
    std::vector<Members> large{std::move(members)};
    while (large.size() == 1) {
      const Members whole = std::exchange(large, {})[0];
      for (const auto& part : remove_heaviest(whole, weight))
        if (part.second.size() >= least_)
          large.push_back(part.second);
      for (const Index i : whole) {
        exits_[i] = std::sqrt(weight);
        last_[i] = c;
      }
    }
    clusters_[c].end = std::sqrt(weight);
    for (const Index i : clusters_[c].members)
      clusters_[c].stability += 1 / static_cast<long double>(exits_[i]) - first_density;
    for (const Members& part : large) {
      const std::size_t child = grow(part, weight, c);
      clusters_[c].children.push_back(child);
    }
    return c;
  }

  /// Appends the best clusters under `c`, and returns their stability.
  long double choose(std::size_t c, const P::Hdbscan_options& options,
                     std::vector<std::size_t>& chosen) const {
    const std::size_t before = chosen.size();
    long double below = 0;
    for (const std::size_t child : clusters_[c].children)
      below += choose(child, options, chosen);
    const bool is_best = options.cluster_selection_method == P::Cluster_selection::leaf
                             ? clusters_[c].children.empty()
                             : clusters_[c].stability * (1 + 1e-15L) >= below;
    if (!is_best || (c == 0 && !options.allow_single_cluster))
      return below;
    chosen.resize(before);
    chosen.push_back(c);
    return clusters_[c].stability;
  }

  const Weighted_edges& edges_;
  std::size_t least_;
  std::vector<double> exits_;
  std::vector<std::size_t> last_;
  std::vector<Cluster> clusters_;
};

void check(const Points<3>& points, std::size_t least, std::size_t rank) {
  const P::Hdbscan_result result = P::hdbscan(points, least, rank);
  std::vector<double> cores = core_distances(points, rank);
  const Weighted_edges edges = reachability_tree(points, cores);
  for (double& core : cores)
    core = std::sqrt(core);
  EXPECT_EQ(result.core_distances, cores);
  EXPECT_EQ(result.dendrogram, linkage(edges));
  const Definition definition(edges, points.size(), least);
  definition.expect_equal(result, {});
  if (edges.empty())
    return;
  for (const auto method : {P::Cluster_selection::excess_of_mass, P::Cluster_selection::leaf})
    for (const double epsilon : {0.0, result.dendrogram[edges.size() * 9 / 10][2], 1e300})
      for (const bool allows_single : {false, true})
        definition.expect_equal(P::hdbscan(points, least, rank, {method, epsilon, allows_single}),
                                {method, epsilon, allows_single});
}

class Hierarchy_input : public testing::TestWithParam<std::string> {};

TEST_P(Hierarchy_input, meets_the_definition) {
  const Threads threads(3);
  for (const std::size_t size : {0, 1, 2, 30, 1500})
    check(make_input<3>(GetParam(), size), 5, size == 1500 ? 5 : 40);
  check(make_input<3>(GetParam(), 700), 10, 25);
}

TEST_P(Hierarchy_input, has_the_core_distances_of_a_large_rank) {
  const Threads threads(3);
  const Points<3> points = make_input<3>(GetParam(), 1500);
  for (const std::size_t rank : {43, 400, 1500}) {
    const std::vector<double> cores = core_distances(points, rank);
    const P::Hdbscan_result result = P::hdbscan(points, rank);
    for (std::size_t i = 0; i < points.size(); ++i)
      ASSERT_EQ(result.core_distances[i], std::sqrt(cores[i]));
    EXPECT_EQ(result.dendrogram, linkage(reachability_tree(points, cores)));
  }
}

INSTANTIATE_TEST_SUITE_P(All, Hierarchy_input,
                         testing::Values("cube", "varying", "grid", "one_point", "copies",
                                         "sphere_copies", "collinear", "exponential"),
                         parameter_name);

TEST(Hierarchy, of_small_lattice_sets_where_stabilities_tie) {
  std::mt19937_64 random(3);
  for (int round = 0; round < 400; ++round) {
    Points<3> points(4 + random() % 24);
    for (auto& p : points)
      p = {double(random() % (round % 2 == 0 ? 60 : 12)), double(random() % (1 + round % 2 * 5)),
           0};
    check(points, 2 + random() % 3, 1 + random() % 3);
  }
}

TEST(Hierarchy, a_parent_wins_a_tie_that_rounding_would_break) {
  // The group splits off at 5 s and into two at 3.75 s. Its pairs part at 3 s, and
  // 1 / 3.75 - 1 / 5 = 1 / 3 - 1 / 3.75.
  for (int s = 1; s < 100; ++s) {
    Points<1> points{{0}, {3}, {6.75}, {9.75}, {14.75}, {15}};
    for (auto& p : points)
      p[0] *= s;
    EXPECT_EQ(P::hdbscan(points, 2, 1).labels, (std::vector<P::Label>{0, 0, 0, 0, 1, 1})) << s;
  }
}

TEST(Hierarchy, gives_copies_one_label) {
  // The copies at (7, 0) fall away at the very distance at which the two clusters part.
  const Points<2> points{{4, 0}, {4, 1}, {0, 1}, {0, 1}, {7, 0}, {1, 0}, {7, 0}, {4, 1}};
  EXPECT_EQ(P::hdbscan(points, 3).labels, (std::vector<P::Label>{0, 0, 1, 1, -1, 1, -1, 0}));
}

TEST(Hierarchy, does_not_depend_on_the_order_of_the_points) {
  Points<2> points = make_input<2>("gaussian", 12000);
  for (auto& p : points)
    p = {11 + std::round(p[0] * 40) * 1e-4, 48 + std::round(p[1] * 40) * 1e-4};
  const auto expected = P::hdbscan(points, 5);
  EXPECT_GT(expected.cluster_count, 10U);
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), std::mt19937_64(1));
  const auto shuffled = [&](const auto& values) {
    auto copy = values;
    for (std::size_t i = 0; i < order.size(); ++i)
      copy[i] = values[order[i]];
    return copy;
  };
  const Threads threads(5);
  const auto found = P::hdbscan(shuffled(points), 5);
  EXPECT_EQ(found.labels, in_order_of_appearance(shuffled(expected.labels)));
  EXPECT_EQ(found.probabilities, shuffled(expected.probabilities));
  EXPECT_EQ(found.outlier_scores, shuffled(expected.outlier_scores));
}

TEST(Hierarchy, has_the_labels_of_rs_dbscan_package) {
  // From dbscan::hdbscan(points, 2)$cluster, version 1.1-11, renumbered, with . for noise. At that
  // size no weights tie; the package removes equal ones in turn.
  std::string found;
  for (const P::Label label : P::hdbscan(make_input<2>("cube", 80), 2).labels)
    found += label < 0 ? '.' : char('a' + label);
  EXPECT_EQ(found,
            "abcdeefgfch.gijk.dgld.hm.nngkfccompqergg.fstffnuaohgfbdqgqpdgtruiodl.sn..fgjrbur");
}

TEST(Hierarchy, binds_to_four_names) {
  const Points<1> points{{0}, {1}, {5}, {7}};
  const auto [labels, count, dendrogram, cores] = P::hdbscan(points, 2);
  EXPECT_EQ(labels, (std::vector<P::Label>{0, 0, 1, 1}));
  EXPECT_EQ(count, 2U);
  EXPECT_EQ(dendrogram.back()[2], 4);
  P::Hdbscan_result result{labels, count, dendrogram, cores};
  auto& [a, b, c, d] = result;
  EXPECT_EQ(&d, &result.core_distances);
}

TEST(Hierarchy, refuses_a_senseless_epsilon) {
  for (const double epsilon : {-1.0, std::nan("")})
    expect_refusal("cluster_selection_epsilon", [&] {
      P::hdbscan(Points<2>(), 2, P::Hdbscan_options{P::Cluster_selection::leaf, epsilon, false});
    });
}

} // namespace
