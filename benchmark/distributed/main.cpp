// SPDX-License-Identifier: GPL-3.0-or-later
//
// The calls over MPI beside their one-process namesakes. Each rank makes the whole input, and
// brings an even share of it.

#include "harness/files/safe_file.h"
#include "harness/inputs.h"
#include "ranks_harness.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Distributed/IO/read_points.h>
#include <CGAL/Parallel/Distributed/Kd_tree.h>
#include <CGAL/Parallel/Distributed/closest_pair.h>
#include <CGAL/Parallel/Distributed/convex_hull_2.h>
#include <CGAL/Parallel/Distributed/convex_hull_3.h>
#include <CGAL/Parallel/Distributed/dbscan.h>
#include <CGAL/Parallel/Distributed/delaunay_simplices.h>
#include <CGAL/Parallel/Distributed/smallest_enclosing_ball.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Search_traits_3.h>

#include <unistd.h>

namespace {

namespace P = CGAL::Parallel;
namespace D = P::Distributed;
using K = CGAL::Epick;
using Hash = std::uint64_t;
using P::internal::bits_of;
using P::internal::scramble;

/// Of numbers or points in a sequence, of which these begin at `first`.
template <class Range>
Hash hash_of(const Range& values, std::size_t first = 0) {
  Hash sum = 0;
  for (const auto& value : values) {
    Hash hash = scramble(first++);
    if constexpr (std::is_integral_v<std::decay_t<decltype(value)>>)
      hash = scramble(hash + Hash(value));
    else
      for (int axis = 0; axis < value.dimension(); ++axis)
        hash = scramble(hash + bits_of(value[axis]));
    sum += hash;
  }
  return sum;
}

template <class Answers>
Hash hash_of_answers(const Answers& answers, std::size_t first) {
  Hash sum = 0;
  for (const auto& answer : answers) {
    Hash hash = scramble(first++);
    for (const auto& neighbor : answer)
      hash = scramble(hash + neighbor.index) + bits_of(neighbor.squared_distance);
    sum += hash;
  }
  return sum;
}

template <std::size_t N>
class Jobs {
  using Points = std::vector<std::conditional_t<N == 2, K::Point_2, K::Point_3>>;

public:
  Jobs(bench::Ranks_harness& harness, const bench::Options& options, std::string name,
       const support::Points<N>& all)
      : harness_(harness), options_(options), name_(std::move(name)), size_(all.size()),
        own_(support::in_kernel<K>(support::Points<N>(all.data() + harness.start(size_),
                                                      all.data() + harness.start(size_, 1)))) {
    if (harness.is_first())
      all_ = support::in_kernel<K>(all);
    if constexpr (N == 3)
      radius_ = bench::search_radius(options, all);
  }

  void run() {
    compare(
        "delaunay" + std::to_string(N), [&] { return P::delaunay_simplices(all_); },
        [&] { return D::delaunay_simplices(MPI_COMM_WORLD, own_); },
        [](const auto& mesh, std::size_t) {
          Hash sum = 0;
          for (auto simplex : mesh.simplices) {
            std::sort(simplex.begin(), simplex.end());
            sum += scramble(hash_of(simplex));
          }
          return sum;
        });
    compare(
        "hull" + std::to_string(N), [&] { return hull(all_); },
        [&] { return hull(own_, MPI_COMM_WORLD); },
        on_first([](const Points& vertices) { return hash_of(vertices); }));
    if constexpr (N == 3) {
      run_distances();
      run_tree();
      run_reader();
    }
  }

private:
  bool wants(const std::string& job) const { return options_.job.empty() || options_.job == job; }

  template <class... Parts>
  void compare(const std::string& job, const Parts&... parts) {
    if (wants(job))
      harness_.compare(job, name_, size_, parts...);
  }

  /// For a result that every rank has.
  template <class Function>
  auto on_first(Function hash) const {
    return [this, hash](const auto& result, std::size_t) {
      return harness_.is_first() ? Hash(hash(result)) : 0;
    };
  }

  template <class... Comm>
  static Points hull(const Points& points, Comm... comm) {
    Points vertices;
    std::vector<std::array<P::Index, 3>> faces;
    if constexpr (N == 2 && sizeof...(Comm) == 0)
      P::convex_hull_2(points.begin(), points.end(), std::back_inserter(vertices));
    else if constexpr (N == 2)
      D::convex_hull_2(comm..., points.begin(), points.end(), std::back_inserter(vertices));
    else if constexpr (sizeof...(Comm) == 0)
      P::convex_hull_3(points.begin(), points.end(), vertices, faces);
    else
      D::convex_hull_3(comm..., points.begin(), points.end(), vertices, faces);
    return vertices;
  }

  void run_distances() {
    compare(
        "ball", [&] { return P::smallest_enclosing_ball(all_); },
        [&] { return D::smallest_enclosing_ball(MPI_COMM_WORLD, own_); },
        on_first([](const auto& ball) {
          return hash_of(ball->support) + bits_of(ball->squared_radius);
        }));
    compare(
        "closest_pair", [&] { return P::closest_pair(all_); },
        [&] { return D::closest_pair(MPI_COMM_WORLD, own_); },
        on_first([](const auto& pair) { return pair ? scramble(pair->first) + pair->second : 0; }));
    const std::size_t least = options_.count("--min-points", 10);
    compare(
        "dbscan", [&] { return P::dbscan(all_, radius_, least); },
        [&] { return D::dbscan(MPI_COMM_WORLD, own_, radius_, least); },
        [](const auto& clusters, std::size_t first) { return hash_of(clusters.labels, first); });
  }

  void run_tree() {
    if (!wants("kdtree") && !wants("knn") && !wants("radius"))
      return;
    using Traits = CGAL::Search_traits_3<K>;
    const auto build_alone = [&] {
      auto tree = std::make_unique<P::Kd_tree<Traits>>(all_.begin(), all_.end());
      tree->build();
      return tree;
    };
    const auto build = [&] {
      return std::make_unique<D::Kd_tree<Traits>>(MPI_COMM_WORLD, own_.begin(), own_.end());
    };
    compare("kdtree", build_alone, build, [&](const auto& tree, std::size_t) {
      const Hash hash = hash_of_answers(
          tree->k_nearest_neighbors(
              Points(own_.begin(),
                     own_.begin() + std::ptrdiff_t(std::min<std::size_t>(own_.size(), 100))),
              10),
          0);
      return harness_.is_first() ? hash : 0;
    });
    const auto whole = harness_.has_baseline() ? build_alone() : nullptr;
    const auto tree = build();
    const std::size_t k = options_.count("--k", 10);
    const auto hash = [](const auto& answers, std::size_t first) {
      return hash_of_answers(answers, first);
    };
    compare(
        "knn", [&] { return whole->k_nearest_neighbors(all_, k); },
        [&] { return tree->k_nearest_neighbors(own_, k); }, hash);
    // Among clusters the usual radius would give each point thousands of neighbours.
    double radius = radius_;
    if (options_.text("--radius").empty()) {
      radius = std::sqrt(
          tree->k_nearest_neighbors(Points(1, own_.empty() ? CGAL::ORIGIN : own_[0]), 10)[0]
              .back()
              .squared_distance);
      MPI_Allreduce(MPI_IN_PLACE, &radius, 1, MPI_DOUBLE, MPI_MIN, MPI_COMM_WORLD);
    }
    compare(
        "radius", [&] { return whole->neighbors_in_radius(all_, radius); },
        [&] { return tree->neighbors_in_radius(own_, radius); }, hash);
  }

  /// The user's file, or else the points as a table.
  void run_reader() {
    if (!wants("read"))
      return;
    int writer = getpid();
    MPI_Bcast(&writer, 1, MPI_INT, 0, MPI_COMM_WORLD);
    const bool writes = options_.file.empty() && harness_.is_first();
    const std::filesystem::path path =
        options_.file.empty()
            ? std::filesystem::temp_directory_path() / ("points." + std::to_string(writer) + ".xyz")
            : std::filesystem::path(options_.file);
    const P::internal::Scope_exit clean_up([&] {
      if (writes)
        unlink(path.c_str());
    });
    if (writes)
      bench::write_file(path, [&](std::ostream& out) {
        out << std::fixed;
        for (const auto& p : all_)
          out << p << '\n';
      });
    const auto read = [&](bool is_alone) {
      Points points;
      is_alone ? P::IO::read_points(path, points)
               : D::IO::read_points(MPI_COMM_WORLD, path, points);
      P::internal::count_usage({0, points.size()});
      return std::pair(std::move(points), is_alone);
    };
    compare(
        "read", [&] { return read(true); }, [&] { return read(false); },
        [&](const auto& result, std::size_t) {
          const std::uint64_t own = result.first.size();
          std::uint64_t first = 0;
          if (!result.second)
            MPI_Exscan(&own, &first, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
          return hash_of(result.first, harness_.is_first() ? 0 : first);
        });
  }

  bench::Ranks_harness& harness_;
  const bench::Options& options_;
  std::string name_;
  std::size_t size_;
  Points own_, all_; ///< Only the first rank has all.
  double radius_ = 0;
};

int run(const std::vector<std::string>& arguments) {
  const std::vector<std::string> jobs{"hull2", "delaunay2",    "hull3",  "delaunay3",
                                      "ball",  "closest_pair", "dbscan", "kdtree",
                                      "knn",   "radius",       "read"};
  const bench::Options options = bench::parse_options(arguments, jobs);
  if (!options.output.empty() || !options.json.empty() || !options.dimensions.empty() ||
      !options.only.empty() || options.file == "-")
    throw std::invalid_argument(
        "--ranks takes no --output, --json, --dimension, --only or standard input");
  bench::Ranks_harness harness(options);
  const auto run_in = [&](auto dimension) {
    bench::for_each_input<dimension>(options, {{"cube", 4000000}},
                                     [&](const std::string& name, const auto& points) {
                                       Jobs<dimension>(harness, options, name, points).run();
                                     });
  };
  if (options.job.empty() || options.job.back() == '2')
    run_in(bench::Dimension<2>());
  if (options.job.empty() || options.job.back() != '2')
    run_in(bench::Dimension<3>());
  return harness.has_mismatch() ? 1 : 0;
}

} // namespace

int main(int argc, char** argv) {
  int provided = 0, status = 2;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  try {
    status = run({argv + 1, argv + argc});
  } catch (const std::exception& error) { // It may be this rank's alone.
    std::cerr << "error: " << error.what() << "\n";
    MPI_Abort(MPI_COMM_WORLD, status);
  } catch (...) {
    std::cerr << "error of an unknown type\n";
    MPI_Abort(MPI_COMM_WORLD, status);
  }
  MPI_Finalize();
  return status;
}
