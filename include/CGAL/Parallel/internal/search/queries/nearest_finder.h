// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds the k nearest points of query after query, when each query is close to the one before.
//
// Branch and bound spends most of its time keeping the best so far in order. But the last few
// answers tell how far the k-th point will be. All points within a little more than that are
// collected, and if there are at least k, the answer is among them. A guess that fails only costs
// time. Queries that come in a tight group share one search, for all that is near their box.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_NEAREST_FINDER_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_NEAREST_FINDER_H

#include <CGAL/Parallel/Query_results.h>
#include <CGAL/Parallel/internal/runtime/ordering/ranks.h>
#include <CGAL/Parallel/internal/search/queries/nearby_rows.h>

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

  /// Writes `k` neighbours to `out_of(i)` for each query `i` of a group.
  template <class Out_of>
  void find(Rows<const Number, D> group, const Out_of& out_of) {
    std::size_t i = 0;
    if constexpr (std::is_same_v<Number, Guess>) {
      for (; i < group.size && !can_guess(); ++i)
        find_alone(group[i], out_of(i));
      if (const Number reach = usual_ * margin_ * group_margin;
          gather(group.slice(i, group.size), reach))
        for (; i < group.size; ++i)
          find_nearby(group[i], reach, out_of(i));
      for (; i < group.size; ++i)
        find_alone(group[i], out_of(i));
    } else {
      for (; i < group.size; ++i)
        branch_and_bound(group[i], out_of(i));
    }
  }

private:
  using Guess = std::conditional_t<std::is_same_v<Number, float>, float, double>;
  static constexpr std::size_t capacity = 128;

  /// Fewer queries do not pay for a shared search.
  static constexpr std::size_t least_group = 5;

  /// How far beyond the guess a group gathers: longer scans against more queries that search alone.
  static constexpr Guess group_margin = Guess(1.25);

  bool can_guess() const { return storage_.size() <= capacity / 3 && usual_ > 0; }

  /// After each failure in a row it lets four times as many groups pass.
  bool gather(Rows<const Number, D> group, Number reach) {
    if (group.size < least_group || ++groups_passed_ < pause_)
      return false;
    const bool fits = nearby_.gather(forest_, box_of(group), reach);
    groups_passed_ = 0;
    pause_ = fits ? 1 : 4 * pause_;
    return fits;
  }

  void find_nearby(const Number* query, Number reach, Neighbor<Number>* out) {
    const auto scan = [&](Number limit, const auto& keep) {
      return nearby_.search(query, limit, keep);
    };
    const Number guess = (std::min)(reach, usual_ * margin_);
    const std::size_t count = find_within(guess, scan, out);
    learn_margin(count);
    if (!is_enough(count) &&
        !(count < storage_.size() && guess < reach && is_enough(find_within(reach, scan, out))))
      branch_and_bound(query, out);
    learn_distance(out);
  }

  void find_alone(const Number* query, Neighbor<Number>* out) {
    const auto search = [&](Number limit, const auto& keep) {
      for (const Kd_view<Number, D>& tree : forest_.trees)
        if (!search_ball(Euclidean_metric<Number, D>{tree, query, forest_.instructions},
                         tree.nodes->root(), limit, keep))
          return false;
      return true;
    };
    std::size_t count = 0;
    if (can_guess())
      learn_margin(count = find_within(usual_ * margin_, search, out));
    if (!is_enough(count))
      branch_and_bound(query, out);
    learn_distance(out);
  }

  /// The margin settles where about one guess in twenty is too small.
  void learn_margin(std::size_t count) {
    margin_ =
        std::clamp(margin_ * Number(count < storage_.size() ? 1.04 : 0.998), Number(1), Number(3));
  }

  /// A running mean, which starts again after a jump in density.
  void learn_distance(const Neighbor<Number>* answer) {
    const Number last = answer[storage_.size() - 1].squared_distance;
    usual_ = last < 3 * usual_ && usual_ < 3 * last ? usual_ + (last - usual_) / 4 : last;
  }

  bool is_enough(std::size_t count) const { return storage_.size() <= count && count <= capacity; }

  void branch_and_bound(const Number* query, Neighbor<Number>* out) {
    Best_k<Number> best(storage_);
    for (const Kd_view<Number, D>& tree : forest_.trees) {
      Euclidean_metric<Number, D> metric{tree, query, forest_.instructions};
      Best_first_search(tree, metric, best).run();
    }
    for (Candidate<Number>& candidate : best.sorted())
      *out++ = {candidate.id, std::move(candidate.distance)};
  }

  /// Counts the points that `search(limit, keep)` reports, and answers if that `is_enough`.
  template <class Search>
  std::size_t find_within(Number limit, const Search& search, Neighbor<Number>* out) {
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
    if (!search(limit, keep))
      return capacity + 1;
    if (count < k)
      return count;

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
    return count;
  }

  const Kd_forest<Number, D>& forest_;
  Buffer<Candidate<Number>> storage_;
  Nearby_rows<Guess, D> nearby_;
  std::size_t groups_passed_ = 0, pause_ = 1;
  Guess usual_ = 0;           ///< The squared distance of the k-th point, lately.
  Guess margin_ = Guess(1.4); ///< The guess, as a multiple of that.
};

/// Queries in a block of a loop that finds `k` neighbours for each. A larger block learns the
/// density and cuts a leaf less often, and balances worse.
inline std::size_t nearest_grain(std::size_t k) {
  return std::max<std::size_t>(1, 512 / (1 + k / 32));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_NEAREST_FINDER_H
