// SPDX-License-Identifier: GPL-3.0-or-later
//
// The three randomized static methods of Wang, Yu, Gu and Shun (2021, appendix I). Each takes two
// or more rows at distinct locations.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_GRID_METHODS_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_GRID_METHODS_H

#include <CGAL/Parallel/internal/closest_pairs/neighborhoods.h>
#include <CGAL/Parallel/internal/closest_pairs/pair_order.h>
#include <CGAL/Parallel/internal/runtime/ordering/shuffle.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

inline constexpr std::size_t neighborhood_grain = 512;

template <class Number, int D>
void test_all_pairs(Rows<const Number, D> rows, Closest<Number, D>& best) {
  for (std::size_t i = 1; i < rows.size; ++i)
    for (std::size_t j = 0; j < i; ++j)
      if (const Number squared = internal::squared_distance(rows[i], rows[j], rows.dimension());
          !(best.reach() < squared))
        best.offer(pair_at(rows, i, j, squared));
}

/// Tests every pair that is within the reach of `best`. Linear if few are.
template <class Number, int D>
void test_near_pairs(Rows<const Number, D> rows, Closest<Number, D>& best) {
  if (rows.size <= 32)
    return test_all_pairs(rows, best);
  const Neighborhoods<Number, D> grid(rows, best.reach());
  improve(best, rows.size, neighborhood_grain,
          [&, own_rows = grid.rows()](std::size_t k, Closest<Number, D>& own) {
            const Index i = own_rows.ids[k];
            grid.for_each_near(own_rows[k], [&](Index j, const Number& squared) {
              if (j < i && !(own.reach() < squared))
                own.offer(pair_at(rows, i, j, squared));
              return true;
            });
          });
}

template <class Number, int D>
Closest<Number, D> closest_by_rabin(Rows<const Number, D> rows, Lt_metric metric);

/// The closest pair of a sample of n^0.8 rows.
/// \pre The rows are in a random order, so that a prefix is a sample.
template <class Number, int D>
Closest<Number, D> rabin_estimate(Rows<const Number, D> rows, Lt_metric metric) {
  return rows.size <= 32
             ? closest_of_two(rows, metric)
             : closest_by_rabin(rows.slice(0, std::size_t(std::pow(double(rows.size), 0.8))),
                                metric);
}

template <class Number, int D>
Closest<Number, D> closest_by_rabin(Rows<const Number, D> rows, Lt_metric metric) {
  Closest<Number, D> best = rabin_estimate(rows, metric);
  test_near_pairs(rows, best);
  return best;
}

/// A pair whose Euclidean distance is at most three times the least.
/// \pre The rows are in a random order.
template <class Number, int D>
Closest<Number, D> sieve_estimate(Rows<const Number, D> all) {
  Row_store<Number, D> survivors;
  for (Rows<const Number, D> rows = all;; rows = std::as_const(survivors).rows()) {
    Closest<Number, D> best = nearest_to(rows, scramble(rows.size) % rows.size);
    const Neighborhoods<Number, D> grid(rows, Number(best.pair().squared_distance / 9));
    Buffer<Index> crowded = indices_where(
        rows.size,
        [&, own = grid.rows()](std::size_t k) {
          return !grid.for_each_near(own[k],
                                     [&](Index j, const Number&) { return j == own.ids[k]; });
        },
        neighborhood_grain);
    // With none, no pair is three times as close as the pivot's. With all, squares have
    // underflowed.
    if (crowded.empty() || crowded.size() == rows.size)
      return best;
    parallel_for(crowded.size(), [&](std::size_t k) { crowded[k] = grid.rows().ids[crowded[k]]; });
    sort_unique(crowded);
    survivors = rows_at(rows, crowded);
  }
}

template <class Number, int D>
Closest<Number, D> closest_by_sieve(Rows<const Number, D> rows, Lt_metric metric) {
  Closest<Number, D> best(sieve_estimate(rows).pair(), rows.dimension(), metric);
  test_near_pairs(rows, best);
  return best;
}

/// Batches double. In each, the first row that is in a closer pair with an earlier one makes a new
/// grid.
/// \pre The rows are in a random order.
template <class Number, int D>
Closest<Number, D> closest_incrementally(Rows<const Number, D> rows, Lt_metric metric) {
  Closest<Number, D> best = closest_of_two(rows, metric);
  for (std::size_t next = 2, last = 2; next < rows.size;) {
    last = next < last ? last : (std::min)(2 * last, rows.size);
    const Neighborhoods<Number, D> grid(rows.slice(0, last), best.reach());
    next = find_first(next, last, [&](std::size_t i) {
      return !grid.for_each_near(rows[i], [&](Index j, const Number& squared) {
        return j >= i || !best.is_beaten_by(pair_at(rows, i, j, squared));
      });
    });
    if (next < last) {
      best.absorb(nearest_to(rows.slice(0, next + 1), next, metric));
      ++next;
    }
  }
  return best;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_GRID_METHODS_H
