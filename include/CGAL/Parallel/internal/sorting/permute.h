// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reorders a user's range.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_PERMUTE_H
#define CGAL_PARALLEL_INTERNAL_SORTING_PERMUTE_H

#include <CGAL/Parallel/internal/input/ranges.h>

#include <algorithm>
#include <iterator>
#include <memory>

namespace CGAL::Parallel::internal {

/// Puts the element at `order[i]` in place `i`. All memory is allocated before any element moves.
template <class Iterator>
void permute(Iterator first, const Buffer<Index>& order) {
  using Element = typename std::iterator_traits<Iterator>::value_type;
  using Difference = typename std::iterator_traits<Iterator>::difference_type;
  if constexpr (is_contiguous_iterator_of<Iterator, Element> &&
                std::is_default_constructible_v<Element>) {
    constexpr std::size_t lookahead = 16;
    Element* elements = std::addressof(*first);
    Buffer<Element> sorted = tabulate(order.size(), [&](std::size_t i) {
      prefetch(elements + order[(std::min)(i + lookahead, order.size() - 1)]);
      return std::move(elements[order[i]]);
    });
    parallel_for(order.size(), [&](std::size_t i) { elements[i] = std::move(sorted[i]); });
  } else {
    Buffer<Element> sorted;
    sorted.reserve(order.size());
    for (const Index position : order)
      sorted.push_back(std::move(*(first + Difference(position))));
    std::move(sorted.begin(), sorted.end(), first);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_PERMUTE_H
