// SPDX-License-Identifier: GPL-3.0-or-later
//
// From points to the first of each cell of a grid. The points of a cell become copies of its
// corner, and a sort brings those together.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_GRID_THINNING_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_GRID_THINNING_H

#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/sorting/copies.h>

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// By position, whether a point is the first of a cell that has at least `least > 0`.
inline Buffer<std::uint8_t> first_in_cells(Row_store<double, 3> store, double side,
                                           std::size_t least) {
  const Rows<double, 3> cells = store.rows();
  parallel_for(3 * cells.size, [x = cells.coordinates, side](std::size_t i) {
    x[i] = std::floor(x[i] / side);
    require(std::isfinite(x[i]), "epsilon is so small that the cells cannot be numbered");
  });
  const Buffer<Keyed_index> order = locality_order(cells.read_only());
  const auto share_cell = [&](std::size_t a, std::size_t b) {
    return order[a].key == order[b].key && cells.has_at(order[a].index, cells[order[b].index]);
  };
  Buffer<std::uint8_t> is_first(cells.size);
  parallel_for(cells.size, [&](std::size_t step) {
    is_first[order[step].index] =
        (step == 0 || !share_cell(step - 1, step)) &&
        (least == 1 || (least <= cells.size - step && share_cell(step, step + least - 1)));
  });
  return is_first;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_GRID_THINNING_H
