// SPDX-License-Identifier: GPL-3.0-or-later
//
// The finite cells of an index mesh, as arrays of input positions.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_FINITE_CELLS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_FINITE_CELLS_H

#include <CGAL/Parallel/internal/delaunay/index_mesh.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// The mesh is used up a slice at a time, so that it and the arrays are never whole together.
template <int D>
void list_finite_cells(Index_mesh<D> mesh, Span<const Index> positions,
                       std::vector<std::array<Index, D + 1>>& simplices,
                       std::vector<std::array<Index, D + 1>>& neighbors) {
  struct Group { // Of 64 cells.
    std::uint64_t finite;
    std::size_t before;
  };
  auto groups = tabulate(
      block_count(mesh.cell_count(), 64),
      [&](std::size_t g) {
        return Group{mask_of(64 * g, std::min<std::size_t>(64, mesh.cell_count() - 64 * g),
                             [&](std::size_t c) {
                               const auto& corners = mesh.vertices(Index(c));
                               return *std::max_element(corners.begin(), corners.end()) !=
                                      mesh.infinite();
                             }),
                     0};
      },
      default_grain / 16);
  std::size_t count = 0;
  for (Group& group : groups)
    group.before = std::exchange(count, count + count_bits(group.finite));
  reserve_untouched(simplices, count);
  reserve_untouched(neighbors, count);

  const auto number_of = [&](Index cell) {
    const Group& group = groups[cell / 64];
    const std::uint64_t bit = std::uint64_t(1) << cell % 64;
    if (group.finite == ~std::uint64_t(0))
      return Index(group.before + cell % 64);
    return (group.finite & bit) == 0 ? no_index
                                     : Index(group.before + count_bits(group.finite & (bit - 1)));
  };
  const auto list_group = [&](std::size_t g) {
    std::size_t number = groups[g].before;
    for_each_bit(groups[g].finite, [&](std::size_t bit) {
      const auto cell = Index(64 * g + bit);
      for (int i = 0; i <= D; ++i) {
        simplices[number][i] = positions[mesh.vertices(cell)[i]];
        neighbors[number][i] = number_of(mesh.neighbor(cell, i));
      }
      ++number;
    });
  };
  const std::size_t slice = std::max<std::size_t>(groups.size() / 16, 4096);
  for (std::size_t first = 0; first < groups.size(); first += slice) {
    const std::size_t last = (std::min)(groups.size(), first + slice);
    const std::size_t listed = last < groups.size() ? groups[last].before : count;
    parallel_for(
        2, [&](std::size_t which) { (which == 0 ? simplices : neighbors).resize(listed); },
        count > 4 * default_grain ? 1 : 2);
    parallel_for(
        last - first, [&](std::size_t g) { list_group(first + g); }, default_grain / 64);
    mesh.discard_before((std::min)(64 * last, mesh.cell_count()));
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_FINITE_CELLS_H
