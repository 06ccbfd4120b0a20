// SPDX-License-Identifier: GPL-3.0-or-later
//
// Graphs beside those derived from CGAL's triangulation or kd-tree, and DBSCAN beside
// scikit-learn's.

#include "baselines.h"
#include "harness/inputs.h"
#include "sample_checks.h"
#include "sklearn.h"

#include <CGAL/Parallel/beta_skeleton.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_graph.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/gabriel_graph.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/k_nearest_neighbor_graph.h>
#include <CGAL/Parallel/spanner.h>
#include <CGAL/Parallel/well_separated_pair_decomposition.h>

namespace {

namespace P = CGAL::Parallel;
using bench::Role;
using Graph = std::vector<P::Edge>;

template <std::size_t D>
auto job_points(const support::Points<D>& coordinates, [[maybe_unused]] int divisor) {
  if constexpr (D <= 3)
    return support::in_kernel<bench::Kernel>(coordinates, divisor);
  else
    return coordinates;
}

/// Beyond 3D there are no baselines.
template <std::size_t D>
class Jobs {
public:
  Jobs(bench::Harness& harness, std::string name, const support::Points<D>& coordinates,
       int divisor)
      : harness_(harness), options_(harness.options()), name_(std::move(name)),
        coordinates_(coordinates), divisor_(divisor), points_(job_points(coordinates, divisor)) {}

  void run() {
    const std::size_t k = options_.count("--k", 10);
    const double stretch = options_.number("--stretch", 4), beta = options_.number("--beta", 2);
    compare_graphs("emst", [&] { return P::euclidean_minimum_spanning_tree(points_); });
    const bench::Sample_checks<D> checks(coordinates_);
    compare_by_definition(
        "knn_graph", bench::with("k", double(k)),
        [&] { return P::k_nearest_neighbor_graph(points_, k); },
        [&](const Graph& graph) { return checks.is_neighbor_graph(graph, k); });
    compare_by_definition(
        "spanner", bench::with("stretch", stretch), [&] { return P::spanner(points_, stretch); },
        [&](const Graph& graph) { return checks.is_spanner(graph, stretch); });
    if constexpr (D <= 3) {
      compare_graphs("delaunay_graph", [&] { return P::delaunay_graph(points_); });
      compare_graphs("gabriel", [&] { return P::gabriel_graph(points_); });
      compare_by_definition(
          "beta_skeleton", bench::with("beta", beta),
          [&] { return P::beta_skeleton(points_, beta); },
          [&](const Graph& graph) {
            return checks.is_skeleton(graph, P::delaunay_graph(points_), beta);
          });
    } else if (options_.job == "delaunay_graph" || options_.job == "gabriel" ||
               options_.job == "beta_skeleton") {
      throw std::invalid_argument(options_.job + " takes the dimensions 2 and 3");
    }
    if (harness_.wants("dbscan"))
      compare_dbscan();
    if (harness_.wants("hdbscan") || harness_.wants("separated_pairs"))
      compare_with_tree();
  }

private:
  /// The baseline's edges are sorted after the clock has stopped.
  void compare_graphs(const std::string& job, const std::function<Graph()>& ours) {
    if (!harness_.wants(job))
      return;
    Graph expected;
    std::vector<bench::Contender> contenders;
    if constexpr (D <= 3)
      // CGAL has none of the graphs that take one.
      contenders.push_back(bench::contender(
          "CGAL", Role::baseline,
          [&] {
            return job == "emst" ? bench::cgal_spanning_tree(points_)
                                 : bench::cgal_delaunay_graph(points_, job == "gabriel");
          },
          [&](Graph graph) {
            std::sort(graph.begin(), graph.end());
            expected = std::move(graph);
            return true;
          }));
    const auto is_expected = [&](const Graph& graph) {
      if constexpr (D <= 3)
        if (graph != expected && job == "emst" && has_underflow(expected) &&
            bench::has_exactly_least_lengths(points_, graph))
          expected = graph;
      return graph == expected;
    };
    contenders.push_back(bench::contender("default", Role::ours, ours, is_expected));
    if (job == "emst")
      contenders.push_back(bench::contender(
          "pairs", Role::ours,
          [&] { return P::euclidean_minimum_spanning_tree<P::Well_separated_pairs_tag>(points_); },
          is_expected));
    harness_.compare(job, name_, points_.size(), contenders);
    harness_.output([&] { return bench::edges_result(coordinates_, ours()); });
  }

  bool has_underflow(const Graph& graph) const {
    return std::any_of(graph.begin(), graph.end(), [&](P::Edge edge) {
      const auto &p = coordinates_[edge.source], &q = coordinates_[edge.target];
      return p != q && !std::isnormal(P::internal::squared_distance(p.data(), q.data(), int(D)));
    });
  }

  void compare_dbscan() {
    const double reach = options_.file.empty() ? options_.number("--radius", 0.025)
                                               : bench::search_radius(options_, coordinates_);
    const std::size_t least = options_.count("--min-points", 10);
    const auto radius = bench::Kernel::FT(reach) / divisor_;
    const auto ours = [&] { return P::dbscan(points_, radius, least); };
    std::vector<int> expected;
    std::vector<bench::Contender> contenders;
    if constexpr (D <= 3) {
      contenders.push_back(bench::contender(
          "CGAL", Role::baseline, [&] { return bench::cgal_dbscan(points_, radius, least); },
          [&](const bench::Clusters& clusters) {
            expected = bench::settled_part(clusters);
            return true;
          }));
      if (options_.baselines && reach > 0)
        if (const auto peer = bench::sklearn_dbscan(
                {coordinates_[0].data(), D * coordinates_.size()}, D, reach, least, expected))
          contenders.push_back(*peer);
    }
    contenders.push_back(
        bench::contender("default", Role::ours, ours, [&](const P::Dbscan_result& result) {
          return bench::settled_part({result.labels, result.core_points}) == expected;
        }));
    harness_.compare("dbscan", name_ + bench::with("radius", reach), points_.size(), contenders);
    harness_.output([&] { return bench::labels_result(coordinates_, ours().labels); });
  }

  /// A row for each point of each side of each pair.
  /// CGAL has none of these, so the time stands beside that of our spanning tree.
  void compare_by_definition(const std::string& job, const std::string& parameter,
                             const std::function<Graph()>& ours,
                             const std::function<bool(const Graph&)>& is_right) {
    if (!harness_.wants(job))
      return;
    harness_.compare(job, name_ + parameter, points_.size(),
                     {tree_baseline([](const Graph&) { return true; }),
                      bench::contender("default", Role::ours, ours, is_right)});
    harness_.output([&] { return bench::edges_result(coordinates_, ours()); });
  }

  bench::Contender tree_baseline(const std::function<bool(const Graph&)>& record) const {
    return bench::threaded(bench::contender(
        "our_emst", Role::baseline, [this] { return P::euclidean_minimum_spanning_tree(points_); },
        record));
  }

  bench::Result pairs_result(const P::Pair_decomposition& pairs) const {
    bench::Result result(coordinates_);
    result.columns = {"pair", "side", "point"};
    double number = 0;
    for (const auto& [left, right] : pairs) {
      for (const P::Index point : left)
        result.table.insert(result.table.end(), {number, 0, double(point)});
      for (const P::Index point : right)
        result.table.insert(result.table.end(), {number, 1, double(point)});
      ++number;
    }
    return result;
  }

  /// These have no counterpart in CGAL. Our spanning tree gives the scale, and a check: no merge is
  /// lower than its Euclidean counterpart, and the pairs cover as many as there are.
  void compare_with_tree() {
    const bench::Result plain(coordinates_);
    std::vector<double> lengths;
    std::size_t pairs = 0;
    const auto record = [&](const Graph& tree) {
      lengths.clear();
      std::vector<std::size_t> copies(points_.size());
      pairs = points_.size() * (points_.size() - 1) / 2;
      for (const auto [a, b] : tree) {
        lengths.push_back(plain.distance(a, b) / divisor_);
        pairs -= points_[a] == points_[b] ? ++copies[a] : 0;
      }
      std::sort(lengths.begin(), lengths.end());
      return true;
    };
    const auto cluster = [&] {
      return P::hdbscan(points_, options_.count("--min-cluster-size", 10));
    };
    const auto decompose = [&] {
      return P::well_separated_pair_decomposition(points_, options_.number("--separation", 2));
    };
    const auto is_no_lower = [&](const P::Hdbscan_result& result) {
      return std::equal(
          lengths.begin(), lengths.end(), result.dendrogram.begin(), result.dendrogram.end(),
          [](double length, const auto& merge) { return length * (1 - 1e-4) <= merge[2]; });
    };
    const auto covers_all = [&](const P::Pair_decomposition& all) {
      std::size_t covered = 0;
      for (const auto& [left, right] : all)
        covered += left.size() * right.size();
      return covered == pairs;
    };
    const bench::Contender tree = tree_baseline(record);
    if (harness_.wants("hdbscan")) {
      harness_.compare("hdbscan", name_, points_.size(),
                       {tree, bench::contender("default", Role::ours, cluster, is_no_lower)});
      harness_.output([&] { return bench::labels_result(coordinates_, cluster().labels); });
    }
    if (harness_.wants("separated_pairs")) {
      harness_.compare("separated_pairs", name_, points_.size(),
                       {tree, bench::contender("default", Role::ours, decompose, covers_all)});
      harness_.output([&] { return pairs_result(decompose()); });
    }
  }

  bench::Harness& harness_;
  const bench::Options& options_;
  std::string name_;
  const support::Points<D>& coordinates_;
  int divisor_;
  decltype(job_points(coordinates_, 1)) points_;
};

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "graphs", [](bench::Harness& harness) {
    bench::for_each_dimension_and_input<bench::Dimensions<2, 3>>(
        harness.options(), {bench::standard_scan, {"cube", bench::scale}},
        [&](const std::string& name, const auto& points) {
          for (const auto& variant : bench::variants)
            Jobs(harness, name + variant.second, points, variant.first).run();
        });
  });
}
