// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds the k nearest points of query after query, when each query is close to the one before.
//
// Branch and bound spends most of its time keeping the best so far in order. But the last few
// answers tell how far the k-th point will be. All points within a little more than that are
// collected, and if there are at least k, the answer is among them. A guess that fails only costs
// time.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_NEAREST_FINDER_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_NEAREST_FINDER_H

#include <CGAL/Parallel/internal/runtime/ranks.h>
#include <CGAL/Parallel/internal/search/kd_queries.h>
#include <CGAL/Parallel/internal/search/query_results.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Nearest_finder {
public:
  /// \pre `0 < k <= forest.size`
  Nearest_finder(const Kd_forest<Number, D>& forest, std::size_t k)
      : forest_(forest), storage_(k) {}

  /// Writes `k` neighbours to `out`.
  void find(const Number* query, Neighbor<Number>* out) {
    if constexpr (std::is_same_v<Number, Guess>) {
      if (!(storage_.size() <= capacity / 3 && usual_ > 0 &&
            find_within(query, usual_ * margin_, out)))
        branch_and_bound(query, out);
      const Number last = out[storage_.size() - 1].squared_distance;
      // A running mean, which starts again after a jump in density.
      usual_ = last < 3 * usual_ && usual_ < 3 * last ? usual_ + (last - usual_) / 4 : last;
    } else {
      branch_and_bound(query, out);
    }
  }

private:
  using Guess = std::conditional_t<std::is_same_v<Number, float>, float, double>;

  static constexpr std::size_t capacity = 128;

  void branch_and_bound(const Number* query, Neighbor<Number>* out) {
    Best_k<Number> best(storage_);
    for (const Kd_view<Number, D>& tree : forest_.trees) {
      Euclidean_metric<Number, D> metric{tree, query, forest_.instructions};
      Best_first_search(tree, metric, best).run();
    }
    for (Candidate<Number>& candidate : best.sorted())
      *out++ = {candidate.id, std::move(candidate.distance)};
  }

  bool find_within(const Number* query, Number limit, Neighbor<Number>* out) {
    const std::size_t k = storage_.size();
    std::array<Neighbor<Number>, capacity + 1> found;
    std::size_t count = 0;
    const auto keep = [&](Index id, Number distance) {
      found[count] = {id, distance};
      if (count == capacity)
        return false;
      ++count;
      return true;
    };
    bool is_complete = true;
    for (const Kd_view<Number, D>& tree : forest_.trees)
      is_complete =
          is_complete && search_ball(Euclidean_metric<Number, D>{tree, query, forest_.instructions},
                                     tree.nodes->root(), limit, keep);
    // The margin settles where about one guess in twenty is too small.
    margin_ = std::clamp(margin_ * Number(count < k ? 1.04 : 0.998), Number(1), Number(3));
    if (count < k || !is_complete)
      return false;

    std::array<std::uint8_t, capacity> ranks;
    const Number scale = 1 / limit;
    const auto distance = [&](std::size_t i) { return found[i].squared_distance; };
    if (!std::isfinite(scale) ||
        !count_ranks<float>(
            count, [&](std::size_t i) { return distance(i) * scale; }, ranks)) {
      count_ranks<Number>(count, distance, ranks);
      count_ranks<double>(
          count, [&](std::size_t i) { return double(ranks[i]) * 0x1p46 + double(found[i].index); },
          ranks);
    }
    std::array<std::uint8_t, capacity> by_rank;
    for (std::size_t i = 0; i < count; ++i)
      by_rank[ranks[i]] = std::uint8_t(i);
    for (std::size_t rank = 0; rank < k; ++rank)
      out[rank] = found[by_rank[rank]];
    return true;
  }

  const Kd_forest<Number, D>& forest_;
  Buffer<Candidate<Number>> storage_;
  Guess usual_ = 0;           ///< The squared distance of the k-th point, lately.
  Guess margin_ = Guess(1.4); ///< The guess, as a multiple of that.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_NEAREST_FINDER_H
