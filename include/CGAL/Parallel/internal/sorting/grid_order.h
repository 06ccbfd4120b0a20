// SPDX-License-Identifier: GPL-3.0-or-later
//
// Orders rows by the keys of a grid, which is made from a box and has `key(row)`.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_GRID_ORDER_H
#define CGAL_PARALLEL_INTERNAL_SORTING_GRID_ORDER_H

#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/recursion.h>

#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// A power of two that keeps an extent and its inverse finite.
inline double extent_factor(double extent) {
  return extent > 1e100 ? 0.5 : extent < 1e-100 && extent > 0 ? 0x1p200 : 1;
}

template <class Number, int D, class Grid>
Buffer<Keyed_index> grid_keys(Rows<const Number, D> rows, const Grid& grid) {
  return tabulate(rows.size, [&grid, rows](std::size_t i) {
    return Keyed_index{grid.key(rows[i]), Index(i)};
  });
}

/// Sorts `keys`, writes `number(index)` for each to `out`, and returns the stretches there whose
/// keys are equal.
template <class Key, class Number_of>
Buffer<Span<Index>> place_by_keys(Buffer<Keyed<Key>> keys, Index* out, const Number_of& number) {
  radix_sort(keys);
  return collect<Span<Index>>(keys.size(), default_grain,
                              [&](std::size_t first, std::size_t last, Buffer<Span<Index>>& runs) {
                                for (std::size_t i = first; i < last; ++i) {
                                  out[i] = number(keys[i].index);
                                  if (i + 1 == keys.size() || keys[i].key != keys[i + 1].key ||
                                      (i > 0 && keys[i].key == keys[i - 1].key))
                                    continue;
                                  std::size_t end = i + 2;
                                  while (end < keys.size() && keys[end].key == keys[i].key)
                                    ++end;
                                  runs.emplace_back(out + i, end - i);
                                }
                              });
}

/// The numbers of the rows by their keys on `grid`. Points that share a cell are ordered again on
/// a grid over their own box, so that only copies tie; those stay in ascending order.
template <class Number, int D, class Grid>
Buffer<Index> grid_order(Rows<const Number, D> rows, const Grid& grid) {
  Buffer<Index> order(rows.size);
  const auto runs = place_by_keys(grid_keys(rows, grid), order.data(), [](Index i) { return i; });
  if (runs.empty())
    return order;
  split_recursively(std::vector(runs.begin(), runs.end()), [&](Span<Index> run,
                                                               const auto& output) {
    if (find_first(1, run.size(),
                   [&](std::size_t i) { return !rows.has_at(run[i], rows[run[0]]); }) == run.size())
      return;
    Row_store<Number, D> members(run.size(), rows.dimension());
    const Rows<Number, D> own = members.rows();
    parallel_for(run.size(), [&](std::size_t i) { own.assign(i, rows[run[i]], run[i]); });
    const Grid finer(box_of(own.read_only()));
    for (const Span<Index> inner : place_by_keys(grid_keys(own.read_only(), finer), run.data(),
                                                 [&](Index i) { return own.ids[i]; }))
      if (inner.size() < run.size()) // Else they differ only in what the grid ignores.
        output(inner);
  });
  return order;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_GRID_ORDER_H
