// SPDX-License-Identifier: GPL-3.0-or-later
//
// Orders rows by the keys of a grid, which is made from a box and has `key(row)`.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_GRID_ORDER_H
#define CGAL_PARALLEL_INTERNAL_SORTING_GRID_ORDER_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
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

/// Orders each run of points that share a cell again, on a grid over its own box, so that only
/// copies tie; those stay in ascending order.
/// \param assign `assign(rows, slot, number)` makes a row of the point with that number.
template <class Grid, class Number, int D, class Assign>
void order_within_cells(std::vector<Span<Index>> runs, int dimension, const Assign& assign) {
  split_recursively(std::move(runs), [&](Span<Index> run, const auto& output) {
    Row_store<Number, D> members(run.size(), dimension);
    const Rows<Number, D> own = members.rows();
    parallel_for(run.size(), [&](std::size_t i) { assign(own, i, run[i]); });
    if (find_first(1, run.size(), [&](std::size_t i) { return !own.has_at(i, own[0]); }) ==
        run.size())
      return;
    const Grid finer(box_of(own.read_only()));
    for (const Span<Index> inner : place_by_keys(grid_keys(own.read_only(), finer), run.data(),
                                                 [&](Index i) { return own.ids[i]; }))
      if (inner.size() < run.size()) // Else they differ only in what the grid ignores.
        output(inner);
  });
}

/// The numbers of the rows along the curve of `grid`.
template <class Number, int D, class Grid>
Buffer<Index> grid_order(Rows<const Number, D> rows, const Grid& grid) {
  Buffer<Index> order(rows.size);
  const auto runs = place_by_keys(grid_keys(rows, grid), order.data(), [](Index i) { return i; });
  // Most runs are copies, which are quicker to tell where they lie.
  const auto mixed = flat_map<Span<Index>>(runs.size(), [&](std::size_t r, const auto& output) {
    const Span<Index> run = runs[r];
    if (find_first(1, run.size(),
                   [&](std::size_t i) { return !rows.has_at(run[i], rows[run[0]]); }) < run.size())
      output(run);
  });
  if (!mixed.empty())
    order_within_cells<Grid, Number, D>(
        {mixed.begin(), mixed.end()}, rows.dimension(),
        [rows](Rows<Number, D> own, std::size_t slot, Index i) { own.assign(slot, rows[i], i); });
  return order;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_GRID_ORDER_H
