// SPDX-License-Identifier: GPL-3.0-or-later
//
// Brings the copies among rows together.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_COPIES_H
#define CGAL_PARALLEL_INTERNAL_SORTING_COPIES_H

#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// The rows' numbers in an order of locality, in which copies are together and ascending.
template <class Number, int D>
Buffer<Keyed_index> locality_order(Rows<const Number, D> rows) {
  Buffer<Keyed_index> order;
  if constexpr (std::is_floating_point_v<Number>) {
    if (rows.size > 0)
      order = grid_keys(rows, Morton_grid<D>(box_of(rows)));
  } else { // Equal exact numbers need not round alike, so they get no key.
    order = tabulate(rows.size, [](std::size_t i) { return Keyed_index{0, Index(i)}; });
  }
  radix_sort(
      Span<Keyed_index>(order), [](const Keyed_index& a) { return a.key; },
      [rows](const Keyed_index& a, const Keyed_index& b) {
        if (a.key != b.key)
          return a.key < b.key;
        return rows.has_at(a.index, rows[b.index]) ? a.index < b.index
                                                   : rows.is_below(a.index, b.index);
      });
  return order;
}

/// Whether there is such a step in that order, and it has a copy of the step before.
template <class Number, int D>
bool is_repeat(Rows<const Number, D> rows, const Buffer<Keyed_index>& order, std::size_t step) {
  return step > 0 && step < order.size() && order[step].key == order[step - 1].key &&
         rows.has_at(order[step].index, rows[order[step - 1].index]);
}

/// An estimate, from a sample with the rows before its members: true if a row has about one
/// copy or more on average.
template <class Number, int D>
bool are_copies_common(Rows<const Number, D> rows) {
  constexpr std::size_t sample_factor = 8, expected_pairs = sample_factor * sample_factor / 2;
  const Buffer<Index> positions = sample_positions(
      rows.size, (std::min)(rows.size, sample_factor * std::size_t(std::sqrt(double(rows.size)))));
  const Row_store<Number, D> sample = rows_at(rows, positions);
  const Buffer<Keyed_index> order = locality_order(sample.rows());
  std::size_t apart = 0, adjacent = 0;
  for (std::size_t k = 1; k < order.size(); ++k) {
    apart += is_repeat(sample.rows(), order, k) ? 1 : 0;
    adjacent += rows.has_at(positions[k] - 1, rows[positions[k]]) ? 1 : 0;
  }
  return apart > expected_pairs / 2 || adjacent > order.size() / 4;
}

/// Puts the ids of equal rows in ascending order. No row moves.
template <int D>
void order_copies(Rows<double, D> rows) {
  constexpr std::size_t few = 12; // Up to here, trying all pairs beats sorting.
  if (rows.size <= few) {
    for (std::size_t i = 0; i < rows.size; ++i)
      for (std::size_t j = i + 1; j < rows.size; ++j)
        if (rows.has_at(i, rows[j]) && rows.ids[j] < rows.ids[i])
          std::swap(rows.ids[i], rows.ids[j]);
    return;
  }
  const Buffer<Keyed_index> order = locality_order(rows.read_only());
  const auto repeats = [&](std::size_t step) { return is_repeat(rows.read_only(), order, step); };
  // The first and the last step of each run of copies.
  const Buffer<Index> ends = indices_where(
      rows.size, [&](std::size_t step) { return repeats(step) != repeats(step + 1); });
  const auto length = [&](std::size_t run) {
    return ends[2 * run + 1] - ends[2 * run] + std::size_t(1);
  };
  for_each_weighted(ends.size() / 2, length, [&](std::size_t run) {
    const Keyed_index* members = &order[ends[2 * run]];
    auto ids = tabulate(length(run), [&](std::size_t k) { return rows.ids[members[k].index]; });
    radix_sort(ids);
    parallel_for(ids.size(), [&](std::size_t k) { rows.ids[members[k].index] = ids[k]; });
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_COPIES_H
