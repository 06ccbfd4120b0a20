// SPDX-License-Identifier: GPL-3.0-or-later
//
// Sorting along a curve by splitting at medians (Batista, Millman, Pion and Singler, "Parallel
// geometric algorithms for multi-core computers", 2008, section 4). Near the root each split is
// itself parallel.
//
// A *splitter* holds the elements. `split(cell, count)` moves the `count` first of a cell to its
// front, and `finish(cell, limit)` may sort a small cell outright.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_MEDIAN_SORT_H
#define CGAL_PARALLEL_INTERNAL_SORTING_MEDIAN_SORT_H

#include <CGAL/Parallel/internal/runtime/ordering/partition.h>
#include <CGAL/Parallel/internal/runtime/recursion.h>
#include <CGAL/Parallel/internal/sorting/cached_block.h>
#include <CGAL/Parallel/internal/sorting/curve.h>
#include <CGAL/Parallel/internal/sorting/row_splits.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <int D>
struct Row_splitter {
  Rows<double, D> rows;

  void split(const Curve_cell& cell, std::size_t count) const {
    split_at_rank(rows.slice(cell.first, cell.last), cell.state.axis(), cell.state.descending(),
                  count);
  }

  bool finish(const Curve_cell& cell, std::size_t limit) const {
    const Rows<double, D> own = rows.slice(cell.first, cell.last);
    const auto is_out_of_line = [own](std::size_t i) {
      return !own.has_at(i, own[0]) || own.ids[i] < own.ids[i - 1];
    };
    if (own.has_at(own.size - 1, own[0]) && find_first(1, own.size, is_out_of_line) == own.size)
      return true; // Copies in their order.
    if (cell.size() > Cached_block<D>::capacity)
      return false;
    Cached_block<D>::sort(own, cell.state, limit);
    return true;
  }
};

/// Orders positions through `less(i, j, axis)`.
template <class Less>
struct Traits_splitter {
  Span<Index> order;
  const Less& less;

  void split(const Curve_cell& cell, std::size_t count) const {
    const Span<Index> part = order.slice(cell.first, cell.last);
    // One call of `less` gives the order with ties going to the lower position.
    const auto precedes = [this, axis = cell.state.axis(),
                           descending = cell.state.descending()](Index i, Index j) {
      const bool is_lower = i < j, forward = is_lower == descending;
      return i != j && less(forward ? i : j, forward ? j : i, axis) != is_lower;
    };
    if (part.size() <= 4 * default_grain)
      return std::nth_element(part.begin(), part.begin() + count, part.end(), precedes);
    const Index pivot = select_nth(
                            part.size(), [part](std::size_t i) { return part[i]; }, count, precedes)
                            .value;
    partition_by_swaps(
        part.size(), [&](std::size_t i) { return precedes(part[i], pivot); },
        [part](std::size_t i, std::size_t j) { std::swap(part[i], part[j]); });
  }

  static bool finish(const Curve_cell&, std::size_t) { return false; }
};

template <class Splitter>
void median_sort(const Splitter& splitter, std::vector<Curve_cell> cells, std::size_t limit) {
  if (cells[0].last <= default_grain) // The first cell is the last stretch.
    while (!cells.empty() && splitter.finish(cells.back(), limit))
      cells.pop_back();
  if (cells.empty() || (cells.size() == 1 && splitter.finish(cells[0], limit)))
    return;
  split_recursively(std::move(cells), [&](const Curve_cell& cell, const auto& output) {
    if (cell.is_final(limit) || splitter.finish(cell, limit))
      return;
    const std::size_t middle = cell.first + cell.size() / 2;
    splitter.split(cell, middle - cell.first);
    if (cell.last - middle > 1)
      output({middle, cell.last, cell.state.half(1)});
    if (middle - cell.first > 1)
      output({cell.first, middle, cell.state.half(0)});
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_MEDIAN_SORT_H
