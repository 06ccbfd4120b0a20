// SPDX-License-Identifier: GPL-3.0-or-later
//
// The divide-and-conquer closest pair, as in Wang, Yu, Gu and Shun (2021, appendix I).

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_PAIR_DIVIDER_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_PAIR_DIVIDER_H

#include <CGAL/Parallel/internal/closest_pairs/grid_methods.h>
#include <CGAL/Parallel/internal/sorting/row_splits.h>

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Splits at the median of the widest axis, and merges through the central slab.
template <class Number, int D>
class Pair_divider {
  using Best = Closest<Number, D>;

public:
  Pair_divider(Rows<Number, D> rows, Lt_metric metric) : rows_(rows), metric_(metric) {}

  /// The parts of a level are split side by side, and later merged so.
  Best run() const {
    std::vector<std::vector<Part>> levels{{{0, rows_.size}}};
    const auto on_level = [&](std::vector<Part>& parts, const auto& body) {
      for_each_weighted(
          parts.size(), [&](std::size_t p) { return parts[p].last - parts[p].first; }, body);
    };
    while (levels.back()[0].last > std::max<std::size_t>(default_grain, rows_.size / 512)) {
      std::vector<Part>& parts = levels.back();
      std::vector<Part> halves(2 * parts.size());
      on_level(parts, [&](std::size_t p) {
        std::tie(halves[2 * p], halves[2 * p + 1]) = split(parts[p]);
      });
      levels.push_back(std::move(halves));
    }
    auto results = tabulate(
        levels.back().size(), [&](std::size_t p) { return solve(levels.back()[p]); }, 1);
    for (levels.pop_back(); !levels.empty(); levels.pop_back()) {
      Buffer<Best> merged(levels.back().size());
      on_level(levels.back(), [&](std::size_t p) {
        merged[p] = merge(levels.back()[p], results[2 * p], results[2 * p + 1]);
      });
      results = std::move(merged);
    }
    return results[0];
  }

private:
  struct Part {
    std::size_t first = 0, last = 0;
    int axis = 0;
    Number median{};
  };

  std::pair<Part, Part> split(Part& part) const {
    const Rows<Number, D> rows = rows_.slice(part.first, part.last);
    part.axis = widest_axis(box_of(rows.read_only()));
    split_at_rank(rows, part.axis, false, rows.size / 2);
    part.median = best_of(
        rows.size / 2, [&](std::size_t i) { return rows[i][part.axis]; }, std::greater<>());
    const std::size_t middle = part.first + rows.size / 2;
    return {{part.first, middle}, {middle, part.last}};
  }

  Best merge(const Part& part, Best best, const Best& other) const {
    best.absorb(other);
    const Rows<const Number, D> rows = rows_.slice(part.first, part.last).read_only();
    const Buffer<Index> slab = indices_where(rows.size, [&](std::size_t i) {
      return !(best.reach() < internal::square<Number>(rows[i][part.axis] - part.median));
    });
    const Row_store<Number, D> central = rows_at(rows, slab);
    test_near_pairs(central.rows(), best);
    return best;
  }

  Best solve(Part part) const {
    const Rows<const Number, D> rows = rows_.slice(part.first, part.last).read_only();
    if (rows.size <= 32) {
      Best best = closest_of_two(rows, metric_);
      test_all_pairs(rows, best);
      return best;
    }
    const auto [left, right] = split(part);
    return merge(part, solve(left), solve(right));
  }

  Rows<Number, D> rows_;
  Lt_metric metric_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_PAIR_DIVIDER_H
