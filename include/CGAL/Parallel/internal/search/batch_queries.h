// SPDX-License-Identifier: GPL-3.0-or-later
//
// Many queries at once on a *forest*, one or more static trees that together hold the points. The
// queries are answered along a Morton curve, so that each finds in the cache what the last one
// read.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_BATCH_QUERIES_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_BATCH_QUERIES_H

#include <CGAL/Parallel/internal/search/nearest_finder.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Queries in a block. A query takes about as long as a hundred steps of a light loop.
inline constexpr std::size_t query_grain = 256;

/// The order in which to answer queries. A few, or exact ones, whose time goes into arithmetic,
/// stay as they are.
template <class Number, int D>
Buffer<Index> answering_order(Rows<const Number, D> queries) {
  if constexpr (std::is_floating_point_v<Number>)
    if (queries.size > query_grain)
      return morton_order(queries);
  return iota<Index>(queries.size);
}

template <class Number, int D>
Query_results<Neighbor<Number>> nearest_in_forest(const Kd_forest<Number, D>& forest,
                                                  Rows<const Number, D> queries, std::size_t k) {
  k = std::min(k, forest.size);
  Buffer<Neighbor<Number>> found(queries.size * k);
  const Buffer<Index> order = k > 0 ? answering_order(queries) : Buffer<Index>();
  for_each_block(order.size(), std::max<std::size_t>(1, query_grain / (1 + k / 32)),
                 [&](std::size_t first, std::size_t last) {
                   Nearest_finder<Number, D> finder(forest, k);
                   for (std::size_t step = first; step < last; ++step) {
                     __builtin_prefetch(queries[order[std::min(step + 4, last - 1)]]);
                     Neighbor<Number>* out = &found[order[step] * k];
                     for (std::size_t j = 0; j < std::min<std::size_t>(k + 3, 16); j += 4)
                       __builtin_prefetch(out + std::min(j, k - 1), 1);
                     finder.find(queries[order[step]], out);
                   }
                 });
  return {std::move(found), queries.size};
}

/// Gathers what `answer(query, out)` appends, sorted by `less`.
template <class T, class Answer, class Less>
Query_results<T> gather_answers(const Buffer<Index>& order, const Answer& answer,
                                const Less& less) {
  Buffer<typename Query_results<T>::Extent> extents(order.size());
  Buffer<std::size_t> offsets(block_count(order.size(), query_grain));
  Buffer<T> values = collect<T>(order.size(), query_grain,
                                [&](std::size_t first, std::size_t last, Buffer<T>& out) {
                                  for (std::size_t step = first; step < last; ++step) {
                                    const std::size_t start = out.size();
                                    answer(order[step], out);
                                    sample_sort(Span<T>(out).slice(start, out.size()), less);
                                    extents[order[step]] = {start, out.size()};
                                  }
                                  offsets[first / query_grain] = out.size();
                                });
  counts_to_offsets(offsets);
  parallel_for(order.size(), [&](std::size_t step) {
    extents[order[step]].first += offsets[step / query_grain];
    extents[order[step]].second += offsets[step / query_grain];
  });
  return {std::move(values), std::move(extents)};
}

template <class Number, int D>
Query_results<Neighbor<Number>> balls_in_forest(const Kd_forest<Number, D>& forest,
                                                Rows<const Number, D> queries,
                                                const Number& radius) {
  using Found = Neighbor<Number>;
  const Number limit = radius * radius;
  return gather_answers<Found>(
      answering_order(queries),
      [&](Index query, Buffer<Found>& out) {
        for (const Kd_view<Number, D>& tree : forest.trees)
          search_ball(Euclidean_metric<Number, D>{tree, queries[query], forest.instructions},
                      tree.nodes->root(), limit, [&](Index id, const Number& distance) {
                        out.push_back({id, distance});
                        return true;
                      });
      },
      Nearer());
}

/// `lows` and `highs` are the corners of closed boxes.
template <class Number, int D>
Query_results<Index> boxes_in_forest(const Kd_forest<Number, D>& forest, Rows<const Number, D> lows,
                                     Rows<const Number, D> highs) {
  const int dimension = lows.dimension();
  return gather_answers<Index>(
      answering_order(lows),
      [&](Index box, Buffer<Index>& out) {
        const Number *low = lows[box], *high = highs[box];
        for (const Kd_view<Number, D>& tree : forest.trees)
          search_region(
              tree, tree.nodes->root(),
              [&](const Kd_node& node) {
                const Number *node_low = tree.nodes->low(node), *node_high = tree.nodes->high(node);
                if (!is_between(low, node_high, node_low, high, dimension))
                  return Overlap::none;
                return is_between(low, node_low, node_high, high, dimension) ? Overlap::whole
                                                                             : Overlap::part;
              },
              [&](Index slot) {
                return is_between(low, tree.rows[slot], tree.rows[slot], high, dimension);
              },
              [&](Index slot) {
                out.push_back(tree.rows.ids[slot]);
                return true;
              });
      },
      std::less<>());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_BATCH_QUERIES_H
