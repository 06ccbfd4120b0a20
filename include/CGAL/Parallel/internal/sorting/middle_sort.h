// SPDX-License-Identifier: GPL-3.0-or-later
//
// Sorting along the Hilbert curve by splitting cells at their middles.
//
// CGAL stops at a cell whose points all fall into one subcell, and leaves them as its shuffle and
// its partitions have left them. To give the same order, this code stops there too, and relies on
// `partition_by_swaps` moving elements as `std::partition` does.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_MIDDLE_SORT_H
#define CGAL_PARALLEL_INTERNAL_SORTING_MIDDLE_SORT_H

#include <CGAL/Parallel/internal/runtime/recursion.h>
#include <CGAL/Parallel/internal/runtime/sort.h>
#include <CGAL/Parallel/internal/sorting/curve.h>
#include <CGAL/Parallel/internal/sorting/row_splits.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Puts the ids of equal rows in ascending order. No row moves.
template <int D>
void order_copies(Rows<double, D> rows) {
  if (rows.size == 2) {
    if (rows.ids[1] < rows.ids[0] && rows.has_at(0, rows[1]))
      rows.swap(0, 1);
    return;
  }
  const auto sorted_by = [rows](const auto& tie_break) {
    Buffer<Index> slots = iota<Index>(rows.size);
    sample_sort(Span<Index>(slots), [&](Index i, Index j) {
      return rows.has_at(i, rows[j]) ? tie_break(i) < tie_break(j) : rows.is_below(i, j);
    });
    return slots;
  };
  const Buffer<Index> by_slot = sorted_by([](Index i) { return i; });
  const Buffer<Index> by_id = sorted_by([rows](Index i) { return rows.ids[i]; });
  const auto ids = tabulate(rows.size, [&](std::size_t k) { return rows.ids[by_id[k]]; });
  parallel_for(rows.size, [&](std::size_t k) { rows.ids[by_slot[k]] = ids[k]; });
}

template <int D>
struct Boxed_cell : Curve_cell {
  Row_box<double, D> box;
  std::size_t frame_size; ///< The size of the cell with which the frame began.
};

/// A point on a splitting plane goes to the low side if `ties_go_low`, as in CGAL's d-dimensional
/// sort, and else to the high side, as in its 2D and 3D sorts.
template <int D>
void middle_sort(Rows<double, D> rows, const std::vector<Curve_cell>& roots, std::size_t limit,
                 bool ties_go_low) {
  std::vector<Boxed_cell<D>> cells;
  for (const Curve_cell& root : roots)
    if (!root.is_final(limit))
      cells.push_back({root, box_of(rows.slice(root.first, root.last).read_only()), root.size()});

  split_recursively(std::move(cells), [&](Boxed_cell<D> cell, const auto& emit) {
    // The larger half is split next, in this loop, once the cell is too small to share.
    for (;;) {
      const int axis = cell.state.axis();
      const bool descending = cell.state.descending();
      const double middle = (cell.box.low[axis] + cell.box.high[axis]) / 2;
      const std::size_t cut =
          cell.first + split_by(rows.slice(cell.first, cell.last), axis, [=](double x) {
            return (ties_go_low ? x <= middle : x < middle) != descending;
          });
      const auto narrow = [&](Boxed_cell<D>& part, unsigned side) {
        (side == 0 ? part.last : part.first) = cut;
        ((side == 0) != descending ? part.box.high : part.box.low)[axis] = middle;
        part.state = part.state.half(side);
        if (part.is_final(limit))
          return false;
        if (part.state.starts_frame() &&
            std::exchange(part.frame_size, part.size()) == part.size()) {
          order_copies(rows.slice(part.first, part.last));
          return false;
        }
        return true;
      };
      const unsigned larger = cut - cell.first < cell.last - cut ? 1 : 0;
      if (std::min(cut - cell.first, cell.last - cut) > 1)
        if (Boxed_cell<D> smaller = cell; narrow(smaller, 1 - larger))
          emit(std::move(smaller));
      if (!narrow(cell, larger))
        return;
      if (cell.size() > default_grain / 2)
        return emit(std::move(cell));
    }
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_MIDDLE_SORT_H
