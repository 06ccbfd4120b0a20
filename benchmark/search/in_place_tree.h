// SPDX-License-Identifier: GPL-3.0-or-later
//
// The baseline B2 of Wang et al. ("ParGeo", ESA 2022, section 6): a kd-tree that keeps the splits
// of its first batch. Later points join the leaves, and erased ones are taken out of them.

#ifndef CGAL_PARALLEL_BENCHMARK_SEARCH_IN_PLACE_TREE_H
#define CGAL_PARALLEL_BENCHMARK_SEARCH_IN_PLACE_TREE_H

#include <CGAL/Parallel/internal/geometry/distances.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <vector>

namespace bench {

template <std::size_t D>
class In_place_tree {
public:
  using Point = std::array<double, D>;
  using Batch = CGAL::Parallel::internal::Span<const Point>;

  /// A complete tree by object medians, along the axes in turn.
  explicit In_place_tree(Batch first) {
    constexpr std::size_t leaf_size = 16;
    std::vector<Point> points(first.begin(), first.end());
    while ((leaf_size << depth_) < points.size())
      ++depth_;
    splits_.resize(std::size_t(1) << depth_);
    leaves_.resize(splits_.size());
    for (std::size_t level = 0; level < depth_; ++level) {
      CGAL::Parallel::internal::for_each_task(std::size_t(1) << level, [&](std::size_t k) {
        const auto at = [&](std::size_t half) {
          return points.data() + (points.size() * (2 * k + half) >> (level + 1));
        };
        std::nth_element(at(0), at(1), at(2), [&](const Point& p, const Point& q) {
          return p[level % D] < q[level % D];
        });
        splits_[(std::size_t(1) << level) + k] = (*at(1))[level % D];
      });
    }
    insert(first);
  }

  void insert(Batch batch) {
    for_each_by_leaf(batch, [](std::vector<Point>& leaf, const Point& p) { leaf.push_back(p); });
  }

  void erase(Batch batch) {
    for_each_by_leaf(batch, [](std::vector<Point>& leaf, const Point& p) {
      if (const auto found = std::find(leaf.begin(), leaf.end(), p); found != leaf.end()) {
        *found = leaf.back();
        leaf.pop_back();
      }
    });
  }

  /// The squared distances of each query's `k` nearest points, query after query.
  std::vector<double> nearest(Batch queries, std::size_t k) const {
    std::vector<double> found(queries.size() * k, std::numeric_limits<double>::infinity());
    const auto order = by_leaf(queries);
    CGAL::Parallel::internal::parallel_for(
        order.size(),
        [&](std::size_t step) {
          double* best = &found[order[step].index * k];
          search(1, 0, queries[order[step].index], best, best + k);
          std::sort_heap(best, best + k);
        },
        256);
    found.erase(std::remove(found.begin(), found.end(), std::numeric_limits<double>::infinity()),
                found.end());
    return found;
  }

private:
  auto by_leaf(Batch batch) const {
    auto order = CGAL::Parallel::internal::tabulate(batch.size(), [&](std::size_t i) {
      std::size_t node = 1;
      for (std::size_t level = 0; level < depth_; ++level)
        node = 2 * node + (batch[i][level % D] < splits_[node] ? 0 : 1);
      return CGAL::Parallel::internal::Keyed_index{node - leaves_.size(), CGAL::Parallel::Index(i)};
    });
    CGAL::Parallel::internal::radix_sort(order);
    return order;
  }

  template <class Change>
  void for_each_by_leaf(Batch batch, const Change& change) {
    const auto order = by_leaf(batch);
    CGAL::Parallel::internal::parallel_for(order.size(), [&](std::size_t first) {
      if (first == 0 || order[first].key != order[first - 1].key)
        for (std::size_t i = first; i < order.size() && order[i].key == order[first].key; ++i)
          change(leaves_[order[i].key], batch[order[i].index]);
    });
  }

  /// [first, last) is a heap of the least distances so far.
  void search(std::size_t node, std::size_t level, const Point& query, double* first,
              double* last) const {
    if (level < depth_) {
      const double gap = query[level % D] - splits_[node];
      search(2 * node + (gap < 0 ? 0 : 1), level + 1, query, first, last);
      if (gap * gap < *first)
        search(2 * node + (gap < 0 ? 1 : 0), level + 1, query, first, last);
      return;
    }
    for (const Point& p : leaves_[node - leaves_.size()]) {
      if (const double squared =
              CGAL::Parallel::internal::squared_distance(query.data(), p.data(), int(D));
          squared < *first) {
        std::pop_heap(first, last);
        last[-1] = squared;
        std::push_heap(first, last);
      }
    }
  }

  std::size_t depth_ = 0;
  std::vector<double> splits_; ///< Node `n` has the children `2n` and `2n + 1`.
  std::vector<std::vector<Point>> leaves_;
};

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_SEARCH_IN_PLACE_TREE_H
