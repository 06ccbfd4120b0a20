// SPDX-License-Identifier: GPL-3.0-or-later
//
// The finite cells of an index mesh, as arrays of input positions.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_FINITE_CELLS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_FINITE_CELLS_H

#include <CGAL/Parallel/internal/delaunay/index_mesh.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

template <int D>
void list_finite_cells(const Index_mesh<D>& mesh, Span<const Index> positions,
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
  parallel_for(
      2,
      [&](std::size_t which) {
        (which == 0 ? simplices : neighbors) = sized_vector<std::array<Index, D + 1>>(count);
      },
      count > 4 * default_grain ? 1 : 2);

  const auto number_of = [&](Index cell) {
    const Group& group = groups[cell / 64];
    const std::uint64_t bit = std::uint64_t(1) << cell % 64;
    if (group.finite == ~std::uint64_t(0))
      return Index(group.before + cell % 64);
    return (group.finite & bit) == 0 ? no_index
                                     : Index(group.before + count_bits(group.finite & (bit - 1)));
  };
  parallel_for(
      groups.size(),
      [&](std::size_t g) {
        std::size_t number = groups[g].before;
        for_each_bit(groups[g].finite, [&](std::size_t bit) {
          const auto cell = Index(64 * g + bit);
          for (int i = 0; i <= D; ++i) {
            simplices[number][i] = positions[mesh.vertices(cell)[i]];
            neighbors[number][i] = number_of(mesh.neighbor(cell, i));
          }
          ++number;
        });
      },
      default_grain / 64);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_FINITE_CELLS_H
