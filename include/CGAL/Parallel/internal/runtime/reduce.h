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

/// The lowest `i` in [first, last) that satisfies `predicate`, or `last`. A match near the start
/// costs no more than in a sequential search.
template <class Predicate>
std::size_t find_first(std::size_t first, std::size_t last, const Predicate& predicate) {
  std::size_t found = last;
  const auto search = [&](std::size_t from, std::size_t to) {
    if (from > load_relaxed(found))
      return;
    while (from < to && !predicate(from))
      ++from;
    if (from < to)
      write_min(found, from);
  };
  const std::size_t middle = (std::min)(last, first + default_grain);
  search(first, middle);
  if (found == last)
    for_each_block(last - middle, default_grain,
                   [&](std::size_t from, std::size_t to) { search(middle + from, middle + to); });
  return found;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_REDUCE_H
