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
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/search/queries/nearby_rows.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// Ties go to the lowest id, however the rows are named.
template <class Number, int D, Naming By = Naming::id>
class Nearest_finder {
public:
  /// \pre `0 < k <= forest.size`
  Nearest_finder(const Kd_forest<Number, D>& forest, std::size_t k)
      : forest_(forest), storage_(k), capacity_((std::max)(most_ranked, 3 * k)),
        margin_(Guess((std::min)(1.4, 1 + 3 / std::sqrt(double(k))))) {}

  /// Writes `k` neighbours to `out_of(i)` for each query `i` of a group, and may read them again.
  template <class Out_of>
  void find(Rows<const Number, D> group, const Out_of& out_of) {
    std::size_t i = 0;
    if constexpr (std::is_same_v<Number, Guess>) {
      // Where the points have copies, so have most queries, and those share an answer.
      const auto is_repeated = [&] {
        for (std::size_t j = i; has_met_copies_ && j-- > i - (std::min)(i, longest_look_back);) {
          if (group.has_at(j, group[i])) {
            std::copy_n(out_of(j), storage_.size(), out_of(i));
            return true;
          }
        }
        return false;
      };

      for (; i < group.size && !can_guess(); ++i)
        if (!is_repeated())
          find_alone(group[i], out_of(i));
      const Number reach = usual_ * margin_ * group_margin;
      const bool is_shared = group.size - i >= least_group &&
                             nearby_.gather(forest_, box_of(group.slice(i, group.size)), reach);
      for (; i < group.size; ++i)
        if (!is_repeated())
          is_shared ? find_nearby(group[i], reach, out_of(i)) : find_alone(group[i], out_of(i));
    } else {
      for (; i < group.size; ++i)
        branch_and_bound(group[i], out_of(i));
    }
  }

private:
  using Guess = std::conditional_t<std::is_same_v<Number, float>, float, double>;

  /// Fewer queries do not pay for a shared search.
  static constexpr std::size_t least_group = 5;
  static constexpr std::size_t longest_look_back = 32; ///< A leaf.

  /// How far beyond the guess a group gathers: longer scans against more queries that search alone.
  static constexpr Guess group_margin = Guess(1.25);

  bool can_guess() const { return usual_ > 0; }

  Index id_of(Index name) const {
    return By == Naming::id ? name : forest_.trees[0].rows.ids[name];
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
        if (!search_ball<By>(Euclidean_metric<Number, D>{tree, query, forest_.instructions},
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
    has_met_copies_ =
        storage_.size() > 1 && answer[1].squared_distance == answer[0].squared_distance;
    usual_ = last < 3 * usual_ && usual_ < 3 * last ? usual_ + (last - usual_) / 4 : last;
  }

  bool is_enough(std::size_t count) const { return storage_.size() <= count && count <= capacity_; }

  void branch_and_bound(const Number* query, Neighbor<Number>* out) {
    Best_k<Number> best(storage_);
    for (const Kd_view<Number, D>& tree : forest_.trees) {
      Euclidean_metric<Number, D> metric{tree, query, forest_.instructions};
      Best_first_search(tree, metric, best).run();
    }
    for (Candidate<Number>& candidate : best.sorted())
      *out++ = {By == Naming::id ? candidate.id : candidate.slot, std::move(candidate.distance)};
  }

  /// Counts the points that `search(limit, keep)` reports, and answers if that `is_enough`.
  template <class Search>
  std::size_t find_within(Number limit, const Search& search, Neighbor<Number>* out) {
    if (capacity_ > most_ranked)
      return find_many_within(limit, search, out);
    std::array<Neighbor<Number>, most_ranked + 1> found;
    const std::size_t count = list_within(limit, search, found.data(), most_ranked);
    if (is_enough(count))
      select_nearest<Number>(
          {found.data(), count}, storage_.size(), limit, [this](Index name) { return id_of(name); },
          out);
    return count;
  }

  template <class Search>
  CGAL_PARALLEL_NO_INLINE std::size_t find_many_within(Number limit, const Search& search,
                                                       Neighbor<Number>* out) {
    many_.resize(capacity_ + 1);
    const std::size_t count = list_within(limit, search, many_.data(), capacity_);
    if (is_enough(count)) {
      sort_many(count, limit);
      std::copy_n(many_.begin(), storage_.size(), out);
    }
    return count;
  }

  void sort_many(std::size_t count, Number limit) {
    const double scale = (std::min)(0x1p30 / double(limit), 0x1p1000);
    radix_sort(
        Span<Neighbor<Number>>(many_.data(), count),
        [scale](const Neighbor<Number>& a) {
          return std::uint32_t(double(a.squared_distance) * scale);
        },
        [this](const Neighbor<Number>& a, const Neighbor<Number>& b) {
          return a.squared_distance < b.squared_distance ||
                 (a.squared_distance == b.squared_distance && id_of(a.index) < id_of(b.index));
        });
  }

  /// Returns how many it has written, or one more than `room` if there are more.
  template <class Search>
  static std::size_t list_within(Number limit, const Search& search, Neighbor<Number>* found,
                                 std::size_t room) {
    std::size_t count = 0;
    const auto keep = [&](Index name, Number distance) {
      found[count] = {name, distance};
      if (count == room)
        return false;
      ++count;
      return true;
    };
    return search(limit, keep) ? count : room + 1;
  }

  const Kd_forest<Number, D>& forest_;
  Buffer<Candidate<Number>> storage_;
  std::size_t capacity_; ///< A guess that gives more candidates has failed.
  Buffer<Neighbor<Guess>> many_;
  Nearby_rows<Guess, D, By> nearby_;

  bool has_met_copies_ = false; ///< In the last answer.
  Guess usual_ = 0;             ///< The squared distance of the k-th point, lately.
  Guess margin_;                ///< The guess, as a multiple of that.
};

/// Queries in a block of a loop that finds `k` neighbours for each. A larger block learns the
/// density and cuts a leaf less often, and balances worse.
inline std::size_t nearest_grain(std::size_t k) {
  return std::max<std::size_t>(1, 512 / (1 + k / 32));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_NEAREST_FINDER_H
