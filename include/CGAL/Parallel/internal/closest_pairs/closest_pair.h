// SPDX-License-Identifier: GPL-3.0-or-later
//
// From rows to the ids of their closest pair, by any method. The default searches a kd-tree against
// itself; the others are those of Wang, Yu, Gu and Shun (2021, appendix I).

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_CLOSEST_PAIR_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_CLOSEST_PAIR_H

#include <CGAL/Parallel/Point_pair.h>
#include <CGAL/Parallel/internal/closest_pairs/dual_tree_search.h>
#include <CGAL/Parallel/internal/closest_pairs/pair_divider.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>
#include <CGAL/Parallel/internal/geometry/scaling.h>
#include <CGAL/Parallel/internal/search/bdl_level.h>
#include <CGAL/Parallel/tags.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

using Id_pair = std::pair<Index, Index>;

/// The lowest pair of ids at one location.
template <class Number, int D>
std::optional<Id_pair> first_copies(Rows<const Number, D> rows) {
  const Buffer<Keyed_index> order = locality_order(rows);
  const auto repeats = [&](std::size_t k) { return is_repeat(rows, order, k); };
  const Id_pair lowest = best_of(
      rows.size,
      [&](std::size_t k) {
        Id_pair two{no_index, no_index};
        if (repeats(k + 1) && !repeats(k)) {
          do {
            const Index id = rows.ids[order[k].index];
            two = {(std::min)(two.first, id), (std::min)(two.second, (std::max)(two.first, id))};
          } while (repeats(++k));
        }
        return two;
      },
      std::less<>());
  return lowest.first == no_index ? std::nullopt : std::optional(lowest);
}

template <class Number, int D>
Id_pair ids_of(const Closest<Number, D>& best) {
  return {best.pair().first, best.pair().second};
}

/// \pre There are two rows.
template <class Method, class Number, int D>
Id_pair closest_ids(Row_store<Number, D> store, Lt_metric metric) {
  constexpr bool is_default = std::is_same_v<Method, Default_tag>;
  if constexpr (is_default) { // Copies and tiny distances are rare, so they are not looked for
                              // beforehand.
    Row_tree<Number, D> tree(std::move(store));
    const Closest<Number, D> best = Dual_tree_search<Number, D>(tree, tree, true).run(metric);
    if (!Dual_tree_search<Number, D>::is_zero(best))
      return ids_of(best);
    store = std::move(tree).release();
  }
  if (const auto copies = first_copies(std::as_const(store).rows()))
    return *copies;
  scale_up(store.rows());
  if constexpr (is_default) {
    const Row_tree<Number, D> tree(std::move(store));
    return ids_of(Dual_tree_search<Number, D>(tree, tree, false).run(metric));
  } else if constexpr (std::is_same_v<Method, Divide_and_conquer_tag>) {
    return ids_of(Pair_divider<Number, D>(store.rows(), metric).run());
  } else {
    store = rows_at(std::as_const(store).rows(), random_permutation(store.size()));
    if constexpr (std::is_same_v<Method, Rabin_tag>)
      return ids_of(closest_by_rabin(std::as_const(store).rows(), metric));
    else if constexpr (std::is_same_v<Method, Sieve_tag>)
      return ids_of(closest_by_sieve(std::as_const(store).rows(), metric));
    else
      return ids_of(closest_incrementally(std::as_const(store).rows(), metric));
  }
}

/// \pre Each has a row.
template <class Number, int D>
Id_pair bichromatic_ids(Row_store<Number, D> red, Row_store<Number, D> blue) {
  const int exponent =
      (std::min)(headroom(std::as_const(red).rows()), headroom(std::as_const(blue).rows()));
  rescale(red.rows(), (std::max)(0, exponent));
  rescale(blue.rows(), (std::max)(0, exponent));
  const Row_tree<Number, D> red_tree(std::move(red)), blue_tree(std::move(blue));
  return ids_of(Dual_tree_search<Number, D>(red_tree, blue_tree, false).run());
}

/// The squared distance in the user's own number type.
template <class Set, class Other>
auto pair_between(const Set& set, const Other& other, Id_pair ids) {
  using Number = typename Set::Number;
  Number sum(0);
  for (int axis = 0; axis < set.dimension(); ++axis)
    sum += internal::square<Number>(set.coordinate(ids.first, axis) -
                                    other.coordinate(ids.second, axis));
  return Point_pair<Number>{ids.first, ids.second, sum};
}

/// The distance in the user's own number type.
/// \param coordinate a function of 0 or 1, for the point, and of an axis.
template <class Number, class Coordinate>
Metric_pair<Number> pair_in(Lt_metric metric, Id_pair ids, int dimension,
                            const Coordinate& coordinate) {
  std::vector<Number> both;
  for (const int point : {0, 1})
    for (int axis = 0; axis < dimension; ++axis)
      both.push_back(Number(coordinate(point, axis)));
  return {ids.first, ids.second, metric.length(both.data(), both.data() + dimension, dimension)};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_CLOSEST_PAIR_H
