// SPDX-License-Identifier: GPL-3.0-or-later
//
// Kd-trees: building one, finding the neighbours of every point, and inserting and erasing ten
// batches. CGAL's tree has no batch updates, so it is built again after each batch.

#include "harness/inputs.h"
#include "harness/kernels.h"
#include "peers.h"
#include "ranges.h"

#include <CGAL/Orthogonal_k_neighbor_search.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/Orthogonal_k_neighbor_search.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Search_traits_2.h>
#include <CGAL/Search_traits_3.h>

namespace {

namespace P = CGAL::Parallel;
using namespace bench;
using support::Points;

template <std::size_t D>
class Search_jobs {
  using Traits = std::conditional_t<
      D == 2, CGAL::Search_traits_2<Kernel>,
      std::conditional_t<D == 3, CGAL::Search_traits_3<Kernel>, P::Search_traits_array<double, D>>>;
  using Point = typename Traits::Point_d;
  using Numbers = std::vector<typename Traits::FT>;
  using Cgal_search = CGAL::Orthogonal_k_neighbor_search<Traits>;
  using Cgal_tree = typename Cgal_search::Tree;
  using Tree = P::Kd_tree<Traits>;
  using Dynamic_tree = P::Dynamic_kd_tree<Traits>;

public:
  Search_jobs(const Points<D>& coordinates, int divisor, const Options& options)
      : coordinates_(coordinates),
        k_(unsigned(std::min(options.count("--k", 10), coordinates.size()))) {
    if constexpr (D <= 3)
      points_ = support::in_kernel<Kernel>(coordinates, divisor);
    else
      points_ = coordinates;
    for (std::size_t q = 0; q < points_.size(); q += probe_stride(points_.size()))
      probes_.push_back(points_[q]);
  }

  void compare(Harness& harness, const std::string& job, const std::string& name) {
    std::vector<Contender> contenders = job == "kdtree"   ? building()
                                        : job == "knn"    ? searching(harness.options().baselines)
                                        : job == "insert" ? inserting()
                                                          : erasing();
    if constexpr (std::is_same_v<Kernel::FT, double>)
      if (harness.options().baselines)
        add_search_peers(job, coordinates_, k_, expected_, contenders);
    std::stable_sort(contenders.begin(), contenders.end(),
                     [](const Contender& a, const Contender& b) { return a.role < b.role; });
    harness.compare(job, name, points_.size(), contenders);
    harness.output([&] {
      return neighbors_result(coordinates_, built<Tree>()->k_nearest_neighbors(points_, k_));
    });
  }

private:
  auto start_of(std::size_t batch) const {
    return points_.begin() + std::ptrdiff_t(batch_start(points_.size(), batch));
  }

  /// A built tree of the batches [first, last).
  template <class Built>
  std::shared_ptr<Built> built(std::size_t first = 0, std::size_t last = batch_count) const {
    auto tree = std::make_shared<Built>(start_of(first), start_of(last));
    if (!tree->empty())
      tree->build();
    return tree;
  }

  Dynamic_tree filled() const {
    Dynamic_tree tree;
    for (std::size_t b = 0; b < batch_count; ++b)
      tree.insert(start_of(b), start_of(b + 1));
    return tree;
  }

  template <class Search>
  Numbers one_by_one(const typename Search::Tree& tree, const std::vector<Point>& queries) const {
    Numbers found;
    found.reserve(queries.size() * k_);
    for (const Point& query : queries)
      for (const auto& neighbor : Search(tree, query, k_))
        found.push_back(neighbor.second);
    return found;
  }

  template <class Results>
  static Numbers flattened(const Results& results) {
    Numbers found;
    for (const auto& answer : results)
      for (const auto& neighbor : answer)
        found.push_back(neighbor.squared_distance);
    return found;
  }

  Numbers probe(const Cgal_tree& tree) const { return one_by_one<Cgal_search>(tree, probes_); }
  template <class Ours>
  Numbers probe(const Ours& tree) const {
    return flattened(tree.k_nearest_neighbors(probes_, k_));
  }

  /// The baseline's distances are recorded, and the others' must equal them.
  bool judge(Role role, const Numbers& found) {
    if (role == Role::baseline)
      expected_ = found;
    return found == expected_;
  }

  /// A contender whose job returns a pointer to a tree.
  template <class Job>
  Contender maker(const char* name, Role role, Job job) {
    return contender(name, role, job, [this, role](const auto& tree) {
      return this->judge(role, this->probe(*tree));
    });
  }

  template <class Job>
  Contender finder(const char* name, Role role, Job job) {
    return contender(name, role, job,
                     [this, role](const Numbers& found) { return judge(role, found); });
  }

  std::vector<Contender> building() {
    return {maker("CGAL", Role::baseline, [this] { return built<Cgal_tree>(); }),
            maker("default", Role::ours, [this] { return built<Tree>(); }),
            maker("object_median", Role::ours, [this] {
              return built<P::Kd_tree<Traits, CGAL::Median_of_max_spread<Traits>>>();
            })};
  }

  std::vector<Contender> searching(bool with_baseline) {
    const auto in_a_batch = [this](const char* name, auto tree) {
      return contender(
          name, Role::ours, [this, tree] { return tree->k_nearest_neighbors(points_, k_); },
          [this](const auto& results) { return this->judge(Role::ours, flattened(results)); });
    };
    const auto tree = built<Tree>();
    Contender singly = finder("one_by_one", Role::ours, [this, tree] {
      return one_by_one<P::Orthogonal_k_neighbor_search<Traits>>(*tree, points_);
    });
    singly.is_parallel = false;
    return {finder("CGAL", Role::baseline,
                   [this, cgals = built<Cgal_tree>(0, with_baseline ? batch_count : 0)] {
                     return one_by_one<Cgal_search>(*cgals, points_);
                   }),
            in_a_batch("default", tree),
            in_a_batch("dynamic", std::make_shared<Dynamic_tree>(filled())), singly};
  }

  template <class Built>
  auto rebuilding_up() const {
    return [this] {
      for (std::size_t b = 1; b < batch_count; ++b)
        built<Built>(0, b);
      return built<Built>();
    };
  }

  std::vector<Contender> inserting() {
    return {
        maker("CGAL", Role::baseline, rebuilding_up<Cgal_tree>()),
        maker("rebuild", Role::ours, rebuilding_up<Tree>()),
        maker("default", Role::ours, [this] { return std::make_shared<Dynamic_tree>(filled()); })};
  }

  /// Nothing is left at the end, so the trees are probed half way.
  template <class Built>
  auto rebuilding_down() const {
    return [this] {
      Numbers found;
      for (std::size_t b = 1; b < batch_count; ++b)
        if (const auto tree = built<Built>(b); b == batch_count / 2)
          found = probe(*tree);
      return found;
    };
  }

  std::vector<Contender> erasing() {
    using Subject = std::pair<Dynamic_tree, Numbers>;
    return {finder("CGAL", Role::baseline, rebuilding_down<Cgal_tree>()),
            finder("rebuild", Role::ours, rebuilding_down<Tree>()),
            changing_contender(
                "default", Role::ours, [this] { return Subject(filled(), {}); },
                [this](Subject& subject) {
                  for (std::size_t b = 0; b < batch_count; ++b) {
                    if (b == batch_count / 2)
                      subject.second = probe(subject.first);
                    subject.first.erase(start_of(b), start_of(b + 1));
                  }
                },
                [this](const Subject& subject) {
                  return subject.first.empty() && judge(Role::ours, subject.second);
                })};
  }

  const Points<D>& coordinates_;
  unsigned k_;
  std::vector<Point> points_, probes_;
  Numbers expected_;
};

} // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> jobs = bench::jobs_of("search");
  return run_family(argc, argv, "search", [&](Harness& harness) {
    for_each_dimension_and_input(harness.options(), {standard_scan, {"cube", scale}},
                                 [&](const std::string& name, const auto& points) {
                                   if (const std::string& job = harness.options().job;
                                       job == "radius" || job == "range")
                                     return compare_ranges(harness, job, name, points);
                                   for (const auto& [divisor, suffix] : variants) {
                                     Search_jobs contest(points, divisor, harness.options());
                                     for (const std::string& job : jobs)
                                       if (harness.wants(job) && job != "radius" && job != "range")
                                         contest.compare(harness, job, name + suffix);
                                   }
                                 });
  });
}
