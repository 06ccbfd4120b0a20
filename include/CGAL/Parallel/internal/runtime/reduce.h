// SPDX-License-Identifier: GPL-3.0-or-later
//
// Parallel reductions and searches.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_REDUCE_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_REDUCE_H

#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Folds `function(0)`, ..., `function(size - 1)` in order. `absorb(held, next)` updates `held`,
/// and is associative.
/// \pre `size > 0`
template <class Function, class Absorb>
auto fold(std::size_t size, const Function& function, const Absorb& absorb) {
  const auto fold_block = [&](std::size_t block) {
    const std::size_t last = (std::min)(size, (block + 1) * default_grain);
    auto held = function(block * default_grain);
    for (std::size_t i = block * default_grain + 1; i < last; ++i)
      absorb(held, function(i));
    return held;
  };
  if (size <= default_grain)
    return fold_block(0);
  const auto partial = tabulate(block_count(size, default_grain), fold_block, 1);
  auto held = partial[0];
  for (std::size_t block = 1; block < partial.size(); ++block)
    absorb(held, partial[block]);
  return held;
}

/// \pre `size > 0`
template <class Function>
auto sum_of(std::size_t size, const Function& function) {
  return fold(size, function, [](auto& sum, const auto& next) { sum += next; });
}

/// The first of the values `function(i)` that no other is `better` than.
/// \pre `size > 0`
template <class Function, class Better>
auto best_of(std::size_t size, const Function& function, const Better& better) {
  return fold(size, function, [&](auto& held, const auto& next) {
    if (better(next, held))
      held = next;
  });
}

/// \param search gives the first match in a block, or the block's end.
inline std::size_t find_in_blocks(std::size_t first, std::size_t last,
                                  Function_ref<std::size_t(std::size_t, std::size_t)> search) {
  const std::size_t middle = (std::min)(last, first + default_grain);
  if (const std::size_t early = search(first, middle); early < middle)
    return early;
  std::size_t found = last;
  for_each_block(last - middle, default_grain, [&](std::size_t from, std::size_t to) {
    if (middle + from < load_relaxed(found))
      if (const std::size_t match = search(middle + from, middle + to); match < middle + to)
        write_min(found, match);
  });
  return found;
}

/// The lowest `i` in [first, last) that satisfies `predicate`, or `last`. A match near the start
/// costs no more than in a sequential search.
template <class Predicate>
std::size_t find_first(std::size_t first, std::size_t last, const Predicate& predicate) {
  return find_in_blocks(first, last, [&](std::size_t from, std::size_t to) {
    while (from < to && !predicate(std::size_t(from)))
      ++from;
    return from;
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_REDUCE_H
