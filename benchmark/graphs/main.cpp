// SPDX-License-Identifier: GPL-3.0-or-later
//
// Graphs beside those derived from CGAL's triangulation or kd-tree, and DBSCAN beside
// scikit-learn's.

#include "baselines.h"
#include "harness/inputs.h"
#include "sklearn.h"

#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_graph.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/gabriel_graph.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/well_separated_pair_decomposition.h>

namespace {

namespace P = CGAL::Parallel;
using bench::Role;
using Graph = std::vector<P::Edge>;

constexpr double dbscan_radius = 0.025;
constexpr std::size_t dbscan_points = 10, least_cluster = 10;

template <std::size_t D>
class Jobs {
public:
  Jobs(bench::Harness& harness, std::string name, const support::Points<D>& coordinates,
       int divisor)
      : harness_(harness), name_(std::move(name)), coordinates_(coordinates), divisor_(divisor),
        points_(support::in_kernel<bench::Kernel>(coordinates, divisor)) {}

  void run() {
    compare_graphs("emst", [&] { return bench::cgal_spanning_tree(points_); },
                   {ours("default", [&] { return P::euclidean_minimum_spanning_tree(points_); }),
                    ours("pairs", [&] {
                      return P::euclidean_minimum_spanning_tree<P::Well_separated_pairs_tag>(
                          points_);
                    })});
    compare_graphs("delaunay_graph", [&] { return bench::cgal_delaunay_graph(points_, false); },
                   {ours("default", [&] { return P::delaunay_graph(points_); })});
    compare_graphs("gabriel", [&] { return bench::cgal_delaunay_graph(points_, true); },
                   {ours("default", [&] { return P::gabriel_graph(points_); })});
    if (harness_.wants("dbscan"))
      compare_dbscan();
    if (harness_.wants("hdbscan"))
      compare_with_tree();
  }

private:
  template <class Job>
  bench::Contender ours(const char* method, const Job& job) {
    return bench::contender(method, Role::ours, job,
                            [this](const Graph& graph) { return graph == expected_; });
  }

  /// The baseline's edges are sorted after the clock has stopped.
  template <class Job>
  void compare_graphs(const std::string& job, const Job& baseline,
                      std::vector<bench::Contender> contenders) {
    if (!harness_.wants(job))
      return;
    contenders.insert(contenders.begin(),
                      bench::contender("CGAL", Role::baseline, baseline, [this](Graph graph) {
                        std::sort(graph.begin(), graph.end());
                        expected_ = std::move(graph);
                        return true;
                      }));
    harness_.compare(job, name_, points_.size(), contenders);
  }

  void compare_dbscan() {
    const auto radius = bench::Kernel::FT(dbscan_radius) / divisor_;
    std::vector<int> expected;
    std::vector contenders{bench::contender(
        "CGAL", Role::baseline, [&] { return bench::cgal_dbscan(points_, radius, dbscan_points); },
        [&](const bench::Clusters& clusters) {
          expected = bench::settled_part(clusters);
          return true;
        })};
    if (const auto peer = bench::sklearn_dbscan({coordinates_[0].data(), D * coordinates_.size()},
                                                D, dbscan_radius, dbscan_points, expected))
      contenders.push_back(*peer);
    contenders.push_back(bench::contender(
        "default", Role::ours, [&] { return P::dbscan(points_, radius, dbscan_points); },
        [&](const P::Dbscan_result& result) {
          return bench::settled_part({result.labels, result.core_points}) == expected;
        }));
    harness_.compare("dbscan", name_, points_.size(), contenders);
  }

  /// These have no counterpart in CGAL. Our spanning tree gives the scale, and a check: no merge is
  /// lower than its Euclidean counterpart, and the pairs cover as many as there are.
  void compare_with_tree() {
    std::vector<double> lengths;
    std::size_t pairs = 0;
    const auto record = [&](const Graph& tree) {
      lengths.clear();
      std::vector<std::size_t> copies(points_.size());
      pairs = points_.size() * (points_.size() - 1) / 2;
      for (const auto [a, b] : tree) {
        lengths.push_back(
            std::sqrt(CGAL::to_double(CGAL::squared_distance(points_[a], points_[b]))));
        pairs -= points_[a] == points_[b] ? ++copies[a] : 0;
      }
      std::sort(lengths.begin(), lengths.end());
      return true;
    };
    harness_.compare("hdbscan", name_, points_.size(),
                     {bench::threaded(bench::contender(
                          "our_emst", Role::baseline,
                          [&] { return P::euclidean_minimum_spanning_tree(points_); }, record)),
                      bench::contender(
                          "default", Role::ours, [&] { return P::hdbscan(points_, least_cluster); },
                          [&](const P::Hdbscan_result& result) {
                            return std::equal(lengths.begin(), lengths.end(),
                                              result.dendrogram.begin(), result.dendrogram.end(),
                                              [](double length, const auto& merge) {
                                                return length * (1 - 1e-4) <= merge[2];
                                              });
                          }),
                      bench::contender(
                          "decomposition", Role::ours,
                          [&] { return P::well_separated_pair_decomposition(points_, 2); },
                          [&](const P::Pair_decomposition& all) {
                            std::size_t covered = 0;
                            for (const auto& [left, right] : all)
                              covered += left.size() * right.size();
                            return covered == pairs;
                          })});
  }

  bench::Harness& harness_;
  std::string name_;
  const support::Points<D>& coordinates_;
  int divisor_;
  bench::Kernel_points<D> points_;
  Graph expected_;
};

template <std::size_t D>
void run_jobs(bench::Harness& harness) {
  bench::for_each_input<D>(harness.options(), {bench::standard_scan, {"cube", bench::scale}},
                           [&](const std::string& name, const support::Points<D>& points) {
                             const std::string label = name + " in " + std::to_string(D) + "D";
                             for (const auto& [divisor, suffix] : bench::variants)
                               Jobs<D>(harness, label + suffix, points, divisor).run();
                           });
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, {"emst", "delaunay_graph", "gabriel", "dbscan", "hdbscan"},
                           [](bench::Harness& harness) {
                             const std::vector<int>& dimensions = harness.options().dimensions;
                             for (const int d : dimensions.empty() ? std::vector{3} : dimensions) {
                               if (d != 2 && d != 3)
                                 throw std::invalid_argument(
                                     "--dimension takes 2 or 3 for this job");
                               d == 2 ? run_jobs<2>(harness) : run_jobs<3>(harness);
                             }
                           });
}
