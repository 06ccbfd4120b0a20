// SPDX-License-Identifier: GPL-3.0-or-later
//
// Graphs that CGAL lacks, checked against their definitions at a sample of the points.

#ifndef CGAL_PARALLEL_BENCHMARK_GRAPHS_SAMPLE_CHECKS_H
#define CGAL_PARALLEL_BENCHMARK_GRAPHS_SAMPLE_CHECKS_H

#include "support/points.h"

#include <CGAL/Exact_rational.h>
#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/geometry/distances.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

namespace bench {

template <std::size_t D>
class Sample_checks {
  using Edge = CGAL::Parallel::Edge;
  using Index = CGAL::Parallel::Index;
  using Graph = std::vector<Edge>;

public:
  explicit Sample_checks(const support::Points<D>& points) : points_(points) {}

  /// Each point's edges lead as far as its `k` nearest others are.
  bool is_neighbor_graph(const Graph& graph, std::size_t k) const {
    k = std::min(k, points_.size() - 1);
    return graph.size() == k * points_.size() &&
           holds_for_sample(points_.size(), [&](std::size_t i) {
             std::vector<double> all, found{0};
             for (std::size_t j = 0; j < points_.size(); ++j)
               all.push_back(squared(i, j));
             std::partial_sort(all.begin(), all.begin() + std::ptrdiff_t(k + 1), all.end());
             for (const Edge edge : graph)
               if (edge.source == i && edge.target != i)
                 found.push_back(squared(i, edge.target));
             std::sort(found.begin(), found.end());
             return found.size() == k + 1 &&
                    std::equal(found.begin(), found.end(), all.begin(),
                               [](double a, double b) { return std::abs(a - b) <= tolerance * b; });
           });
  }

  /// \param delaunay has all edges that can be in it.
  bool is_skeleton(const Graph& graph, const Graph& delaunay, double beta) const {
    return std::includes(delaunay.begin(), delaunay.end(), graph.begin(), graph.end()) &&
           holds_for_sample(delaunay.size(), [&](std::size_t e) {
             const auto &p = points_[delaunay[e].source], &q = points_[delaunay[e].target];
             const double length = squared(delaunay[e].source, delaunay[e].target);
             bool is_empty = true;
             for (std::size_t i = 0; i < points_.size() && is_empty && p != q; ++i)
               if (const auto& x = points_[i];
                   x != p && x != q && squared(delaunay[e].source, i) <= 2 * beta * length)
                 is_empty = !is_in_ball(p, q, x, beta) || !is_in_ball(q, p, x, beta);
             return is_empty == std::binary_search(graph.begin(), graph.end(), delaunay[e]);
           });
  }

  /// By Dijkstra's algorithm from a few points to all.
  bool is_spanner(const Graph& graph, double stretch) const {
    std::vector<std::vector<Index>> neighbors(points_.size());
    for (const auto [a, b] : graph) {
      neighbors[a].push_back(b);
      neighbors[b].push_back(a);
    }
    return holds_for_sample(
        points_.size(),
        [&](std::size_t source) {
          using Path = std::pair<double, std::size_t>;
          std::vector<double> lengths(points_.size(), std::numeric_limits<double>::infinity());
          std::priority_queue<Path, std::vector<Path>, std::greater<>> open;
          std::size_t near_enough = 0;
          for (open.emplace(lengths[source] = 0, source); !open.empty();) {
            const auto [length, i] = open.top();
            open.pop();
            if (length > lengths[i])
              continue;
            near_enough += length <= (stretch + tolerance) * std::sqrt(squared(source, i)) ? 1 : 0;
            for (const Index j : neighbors[i])
              if (const double longer = length + std::sqrt(squared(i, j)); longer < lengths[j])
                open.emplace(lengths[j] = longer, j);
          }
          return near_enough == points_.size();
        },
        3);
  }

private:
  static constexpr double tolerance = 1e-9;

  template <class Test>
  static bool holds_for_sample(std::size_t size, const Test& test, std::size_t count = 32) {
    bool holds = true;
    for (std::size_t i = 0; i < size && holds; i += size / count + 1)
      holds = test(i);
    return holds;
  }

  double squared(std::size_t i, std::size_t j) const {
    return CGAL::Parallel::internal::squared_distance(points_[i].data(), points_[j].data(), int(D));
  }

  /// The ball whose diameter runs from `p` towards `q`, `beta` times as far. It is closed for 1.
  static bool is_in_ball(const std::array<double, D>& p, const std::array<double, D>& q,
                         const std::array<double, D>& x, double beta) {
    using Exact = CGAL::Exact_rational;
    Exact power(0);
    for (std::size_t axis = 0; axis < D; ++axis) {
      const Exact v = Exact(x[axis]) - Exact(p[axis]);
      power += v * (v - Exact(beta) * (Exact(q[axis]) - Exact(p[axis])));
    }
    return beta == 1 ? power <= 0 : power < 0;
  }

  const support::Points<D>& points_;
};

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_GRAPHS_SAMPLE_CHECKS_H
