// SPDX-License-Identifier: GPL-3.0-or-later
//
// The distance of a query's k-th nearest row, for a large k, without the k rows.
//
// The answer for the query before gives a narrow band in which to look. Nodes that lie wholly below
// the band are counted, and only the distances within it are kept and selected from. In d
// dimensions that meets about k^(1 - 1/d) rows. A band that misses only costs time.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_KTH_DISTANCE_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_KTH_DISTANCE_H

#include <CGAL/Parallel/internal/search/queries/kd_queries.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// All distances are squared.
template <class Number, int D>
class Kth_distance {
public:
  /// \pre `0 < k <= tree.rows.size`, and no row is erased.
  Kth_distance(const Kd_view<Number, D>& tree, std::size_t k) : tree_(tree), k_(k) {}

  /// Quickest if `query` is close to the one before, which must still exist.
  const Number& operator()(const Number* query) {
    const Number* before = std::exchange(query_, query);
    if (before != nullptr && std::equal(query, query + tree_.rows.dimension(), before))
      return answer_;
    const Number all = span(tree_.nodes->root());
    if (before == nullptr) {
      look_between(Number(0), all);
      return answer_;
    }
    const Number guess = answer_;
    const auto scaled = [&](double factor) { return Number(guess * Number(factor)); };
    Number low = scaled(1 / (1 + width_)), high = scaled(1 + width_);
    const bool is_hit = look_between(low, high);
    for (double width = 4 * width_; !is_found_; width *= 4) {
      const bool is_last = width > widest;
      if (below_ >= k_)
        high = std::exchange(low, is_last ? Number(0) : scaled(1 / (1 + width)));
      else
        low = std::exchange(high, is_last ? all : scaled(1 + width));
      look_between(low, high);
    }
    // The width settles where about one band in ten misses.
    width_ = std::clamp(width_ * (is_hit ? 0.98 : 1.2), narrowest, widest);
    return answer_;
  }

private:
  /// The band's relative width. Beyond the widest, the guess says too little to be of use.
  static constexpr double narrowest = 0x1p-10, widest = 2;

  Number gap(const Kd_node& node) const {
    return squared_distance_to_box(query_, tree_.nodes->low(node), tree_.nodes->high(node),
                                   tree_.rows.dimension());
  }
  Number span(const Kd_node& node) const {
    return squared_span_of_boxes(query_, query_, tree_.nodes->low(node), tree_.nodes->high(node),
                                 tree_.rows.dimension());
  }

  /// Tells whether the answer is in the closed band. If not, `below_` tells on which side it is.
  bool look_between(const Number& low, const Number& high) {
    low_ = low;
    high_ = high;
    below_ = 0;
    band_.clear();
    is_found_ = false;
    visit(tree_.nodes->root());
    is_found_ = below_ < k_ && k_ <= below_ + band_.size();
    if (is_found_) {
      keep_needed();
      answer_ = high_;
    }
    return is_found_;
  }

  /// Lowers the top of the band to the k-th distance so far. So a band that holds a dense cluster,
  /// or many copies, costs O(k) and not their number.
  void keep_needed() {
    const auto last = band_.begin() + std::ptrdiff_t(k_ - below_ - 1);
    std::nth_element(band_.begin(), last, band_.end());
    high_ = *last;
    band_.erase(last + 1, band_.end());
    is_found_ = true;
  }

  void visit(const Kd_node& node) {
    if (span(node) < low_) {
      below_ += node.size();
    } else if (node.is_leaf()) {
      below_ += scan_shell(tree_.rows, node, query_, low_, high_, instructions_,
                           [&](const Number& distance) { band_.push_back(distance); });
      if (below_ < k_ && band_.size() > 2 * (k_ - below_) + 64)
        keep_needed();
    } else {
      const Kd_node* children = &tree_.nodes->child(node, 0);
      const std::array<Number, 2> gaps{gap(children[0]), gap(children[1])};
      const std::size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
      for (const std::size_t side : {nearer, 1 - nearer})
        if (below_ < k_ && (is_found_ ? gaps[side] < high_ : !(high_ < gaps[side])))
          visit(children[side]);
    }
  }

  Kd_view<Number, D> tree_;
  std::size_t k_;
  const Number* query_ = nullptr;
  Number answer_{}, low_{}, high_{};
  std::size_t below_ = 0; ///< The rows met that are nearer than `low_`.
  Buffer<Number> band_;
  bool is_found_ = false; ///< k rows are within `high_`, so more at that distance change nothing.
  double width_ = 0.125;
  Instruction_set instructions_ = best_instruction_set();
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_KTH_DISTANCE_H
