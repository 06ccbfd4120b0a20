// SPDX-License-Identifier: GPL-3.0-or-later
//
// Many queries at once on a *forest*, one or more static trees that together hold the points. The
// queries are answered in a spatial order, so that each finds in the cache what the last one read.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_BATCH_QUERIES_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_BATCH_QUERIES_H

#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/queries/nearest_finder.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Queries in a block. A query takes about as long as a hundred steps of a light loop.
inline constexpr std::size_t query_grain = 256;

/// A few queries, or exact ones, whose time goes into arithmetic, are answered as they come.
template <class Number>
bool is_worth_ordering(std::size_t queries) {
  return std::is_floating_point_v<Number> && queries > query_grain;
}

template <class Number, int D>
Buffer<Index> answering_order(Rows<const Number, D> queries) {
  if constexpr (std::is_floating_point_v<Number>)
    if (is_worth_ordering<Number>(queries.size))
      return morton_order(queries);
  return iota<Index>(queries.size);
}

/// Queries in groups that can share a search. Many are put in a tree of their own for that, whose
/// leaves are the groups.
template <class Number, int D>
class Query_groups {
public:
  explicit Query_groups(Row_store<Number, D> queries) {
    if (is_worth_ordering<Number>(queries.size()))
      tree_.emplace(std::move(queries));
    else
      unordered_ = std::move(queries);
  }

  Rows<const Number, D> rows() const { return tree_ ? tree_->rows() : unordered_.rows(); }

  /// Calls `visit(from, to)` for the groups that make up the rows [first, last).
  template <class Visit>
  void for_each(std::size_t first, std::size_t last, const Visit& visit) const {
    if (tree_)
      return tree_->nodes().for_each_leaf_part(tree_->nodes().root(), first, last, visit);
    for (; first < last; ++first)
      visit(first, first + 1);
  }

private:
  std::optional<Row_tree<Number, D>> tree_;
  Row_store<Number, D> unordered_;
};

/// Fetches the place of an answer, which is anywhere in a large array.
template <class T>
void prefetch_answer(T* first, std::size_t k) {
  for (std::size_t j = 0; j < std::min<std::size_t>(k + 3, 16); j += 4)
    prefetch<true>(first + (std::min)(j, k - 1));
}

/// \param queries with their positions as ids.
template <class Number, int D>
Query_results<Neighbor<Number>> nearest_in_forest(const Kd_forest<Number, D>& forest,
                                                  Row_store<Number, D> queries, std::size_t k) {
  k = (std::min)(k, forest.size);
  const std::size_t size = queries.size();
  Buffer<Neighbor<Number>> found(size * k);
  if (k > 0) {
    const Query_groups<Number, D> groups(std::move(queries));
    const std::size_t grain =
        size > 64 * query_grain ? nearest_grain(k) : block_count(nearest_grain(k), 2);
    for_each_block(size, grain, [&](std::size_t first, std::size_t last) {
      Nearest_finder<Number, D> finder(forest, k);
      groups.for_each(first, last, [&](std::size_t from, std::size_t to) {
        const Rows<const Number, D> group = groups.rows().slice(from, to);
        for (std::size_t i = 0; i < group.size; ++i)
          prefetch_answer(&found[group.ids[i] * k], k);
        finder.find(group, [&](std::size_t i) { return &found[group.ids[i] * k]; });
      });
    });
  }
  return {std::move(found), size};
}

inline void sort_answer(Span<Index> found) {
  radix_sort(found);
}

template <class Number>
void sort_answer(Span<Neighbor<Number>> found) {
  if constexpr (std::is_floating_point_v<Number>) {
    if (4 < found.size() && found.size() <= most_ranked) {
      std::array<Neighbor<Number>, most_ranked> copy;
      std::copy(found.begin(), found.end(), copy.begin());
      const Span<const Neighbor<Number>> listed(copy.data(), found.size());
      return select_nearest<Number>(
          listed, found.size(), largest_distance(listed), [](Index id) { return id; },
          found.data());
    }
  }
  sample_sort(found, Nearer());
}

/// Gathers what `answer(query, out)` appends, sorted.
template <class T, class Answer>
Query_results<T> gather_answers(const Buffer<Index>& order, const Answer& answer) {
  Buffer<typename Query_results<T>::Extent> extents(order.size());
  Buffer<std::size_t> offsets(block_count(order.size(), query_grain));
  Buffer<T> values = collect<T>(order.size(), query_grain,
                                [&](std::size_t first, std::size_t last, Buffer<T>& out) {
                                  for (std::size_t step = first; step < last; ++step) {
                                    const std::size_t start = out.size();
                                    answer(order[step], out);
                                    sort_answer(Span<T>(out).slice(start, out.size()));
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

/// Appends the rows within the squared distance `limit`, in no order.
template <class Number, int D>
void append_within(const Kd_forest<Number, D>& forest, const Number* query, const Number& limit,
                   Buffer<Neighbor<Number>>& out) {
  for (const Kd_view<Number, D>& tree : forest.trees)
    search_ball(Euclidean_metric<Number, D>{tree, query, forest.instructions}, tree.nodes->root(),
                limit, [&](Index id, const Number& distance) {
                  out.push_back({id, distance});
                  return true;
                });
}

template <class Number, int D>
Query_results<Neighbor<Number>> balls_in_forest(const Kd_forest<Number, D>& forest,
                                                Rows<const Number, D> queries,
                                                const Number& radius) {
  const Number limit = radius * radius;
  return gather_answers<Neighbor<Number>>(answering_order(queries),
                                          [&](Index query, Buffer<Neighbor<Number>>& out) {
                                            append_within(forest, queries[query], limit, out);
                                          });
}

/// Calls `report(slot)` for the live rows in a closed box.
template <class Number, int D, class Report>
void search_box(const Kd_view<Number, D>& tree, const Number* low, const Number* high,
                const Report& report) {
  search_nodes(
      tree, *common_ancestor(tree, low, high),
      [&](const Kd_node& node) {
        const int dimension = tree.rows.dimension();
        const Number *node_low = tree.nodes->low(node), *node_high = tree.nodes->high(node);
        if (!is_between(low, node_high, node_low, high, dimension))
          return Overlap::none;
        return is_between(low, node_low, node_high, high, dimension) ? Overlap::whole
                                                                     : Overlap::part;
      },
      [&](const Kd_node& node, Overlap overlap) {
        const auto rows = tree.rows.slice(node.first, node.last);
        const auto report_live = [&](std::size_t i) {
          if (rows.ids[i] != no_index)
            report(Index(node.first + i));
        };
        if (overlap == Overlap::whole)
          for (std::size_t i = 0; i < rows.size; ++i)
            report_live(i);
        else
          for_each_passing(
              rows.size,
              [&](std::size_t i) {
                return is_between(low, rows[i], rows[i], high, rows.dimension());
              },
              report_live);
        return true;
      });
}

/// `lows` and `highs` are the corners of closed boxes.
template <class Number, int D>
Query_results<Index> boxes_in_forest(const Kd_forest<Number, D>& forest, Rows<const Number, D> lows,
                                     Rows<const Number, D> highs) {
  return gather_answers<Index>(answering_order(lows), [&](Index box, Buffer<Index>& out) {
    for (const Kd_view<Number, D>& tree : forest.trees)
      search_box(tree, lows[box], highs[box],
                 [&](Index slot) { out.push_back(tree.rows.ids[slot]); });
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_BATCH_QUERIES_H
