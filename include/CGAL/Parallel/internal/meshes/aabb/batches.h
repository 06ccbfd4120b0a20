// SPDX-License-Identifier: GPL-3.0-or-later
//
// Refuses the queries that have no answer, and runs a batch of the others.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_BATCHES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_BATCHES_H

#include <CGAL/Parallel/internal/boxes/box_order.h>
#include <CGAL/Parallel/internal/meshes/aabb/nearest_walk.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>

#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

/// Null if there is none.
template <class Query>
const char* fault_of(const Query& query) {
  if (!is_finite_shape(query))
    return "has a NaN or infinite coordinate";
  if constexpr (is_kernel_shape<Query> && !is_bounded<Query>)
    if (query.is_degenerate())
      return "has no direction";
  return nullptr;
}

inline void check_query(const char* fault) {
  if (fault != nullptr)
    refuse(std::string("the query ") + fault);
}

/// Calls `answer(positions, results)` for blocks of the queries. Points go along a curve, so that
/// one finds the nodes and faces of the last in the cache. Rays gain less by that than it costs.
template <class Result, class Query, class Fault, class Answer>
std::vector<Result> answer_in_blocks(Span<const Query> queries, const Fault& fault,
                                     const Answer& answer) {
  constexpr std::size_t grain = 256; // A query takes about a microsecond.
  const std::size_t size = queries.size(),
                    bad = find_first(0, size, [&](std::size_t i) { return fault(queries[i]); });
  if (bad < size)
    refuse_element("query", bad, fault(queries[bad]));
  Buffer<Index> order = iota<Index>(size);
  if constexpr (is_point<Query>) {
    if (size > grain) {
      order_by_centers<3>(order, [&](std::size_t i) {
        std::array<double, 3> place = enclosure(queries[i]).low;
        for (double& x : place)
          x = (std::max)(x, std::numeric_limits<double>::lowest()); // An exact number may be less.
        return place;
      });
    }
  }
  std::vector<Result> results;
  resize_result(results, size);
  for_each_block(size, grain, [&](std::size_t first, std::size_t last) {
    for (std::size_t k = first; k < last; ++k) {
      prefetch_whole(queries[order[k]]);
      prefetch_whole<true>(results[order[k]]);
    }
    answer(Span<const Index>(order).slice(first, last), results.data());
  });
  return results;
}

/// Runs a `Search(tree, query)` for each, in turns, and gives what `finish(search, query)` makes of
/// it.
template <class Search, class Tree, class Query, class Fault, class Finish>
auto search_all(const Tree& tree, Span<const Query> queries, const Fault& fault,
                const Finish& finish) {
  using Result = std::invoke_result_t<Finish, const Search&, const Query&>;
  return answer_in_blocks<Result>(queries, fault, [&](Span<const Index> block, Result* results) {
    Buffer<std::optional<Search>> searches((std::min)(most_walks, block.size()));
    std::array<Search*, most_walks> open;
    for (std::size_t first = 0; first < block.size(); first += most_walks) {
      const Span<const Index> part =
          block.slice(first, (std::min)(first + most_walks, block.size()));
      for (std::size_t k = 0; k < part.size(); ++k)
        open[k] = &searches[k].emplace(tree, queries[part[k]]);
      search_in_turns(open.data(), part.size());
      for (std::size_t k = 0; k < part.size(); ++k)
        results[part[k]] = finish(*searches[k], queries[part[k]]);
    }
  });
}

/// `answer(query)` for each.
template <class Query, class Fault, class Answer>
auto answer_all(Span<const Query> queries, const Fault& fault, const Answer& answer) {
  using Result = std::invoke_result_t<Answer, const Query&>;
  return answer_in_blocks<Result>(queries, fault, [&](Span<const Index> block, Result* results) {
    for (const Index i : block)
      results[i] = answer(queries[i]);
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_BATCHES_H
