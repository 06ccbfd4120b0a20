// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Delaunay triangulation of a cloud, of which a rank lists the simplices at some vertices.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLOUD_TRIANGULATION_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLOUD_TRIANGULATION_H

#include <CGAL/Parallel/internal/distributed/cloud.h>
#include <CGAL/Parallel/internal/distributed/jobs/row_sites.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Site, int D>
class Cloud_triangulation {
public:
  Index_triangulation<D> whole;   ///< What it calls positions are places in the cloud.
  Buffer<Position> positions;     ///< By vertex, as is the next.
  Buffer<std::uint8_t> is_marked; ///< A simplex is listed if its lowest position is marked.

  Cloud_triangulation() = default;
  explicit Cloud_triangulation(const Cloud<Site_number<Site>, D>& cloud)
      : whole(triangulate_rows<Site>(cloud.rows())),
        positions(tabulate(whole.positions.size(),
                           [&](std::size_t v) { return cloud.positions[whole.positions[v]]; })) {}

  std::size_t cell_count() const { return whole.dimension == D ? whole.full.cell_count() : 0; }
  const std::array<Index, D + 1>& corners(std::size_t cell) const {
    return whole.full.vertices(Index(cell));
  }

  /// The places in the cloud of the cells' vertices, ascending.
  Buffer<Index> places_in(const Buffer<Index>& cells, std::size_t cloud_size) const {
    return used_indices(cloud_size, cells.size(), [&](std::size_t k, const auto& mark) {
      for (const Index v : corners(cells[k]))
        if (v != no_index)
          mark(whole.positions[v]);
    });
  }

  /// The distinct `cells`, and all that can be reached from them through cells that pass `test`.
  template <class Test>
  Buffer<Index> flood(Buffer<Index> cells, const Test& test) const {
    auto is_seen = tabulate(cell_count(), [](std::size_t) { return std::uint8_t(0); });
    parallel_for(cells.size(), [&](std::size_t k) { is_seen[cells[k]] = 1; });
    for (std::size_t done = 0; done < cells.size();) {
      const auto next = collect<Index>(
          cells.size() - done, default_grain / 8,
          [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
            for (std::size_t k = done + first; k < done + last; ++k) {
              for (int i = 0; i <= D; ++i) {
                const Index beyond = whole.full.neighbor(cells[k], i);
                if (std::uint8_t seen = load_relaxed(is_seen[beyond]);
                    seen == 0 && compare_and_swap(is_seen[beyond], seen, std::uint8_t(1)) &&
                    test(beyond))
                  out.push_back(beyond);
              }
            }
          });
      done = cells.size();
      cells.insert(cells.end(), next.begin(), next.end());
    }
    return cells;
  }

  /// The mesh is used up a slice at a time, so that it and the list are never whole together.
  void append_listed(std::vector<std::array<Position, D + 1>>& simplices) && {
    const std::size_t size = cell_count(), slice = 8 * default_grain * thread_count();
    for (std::size_t first = 0; first < size; first += slice) {
      const std::size_t count = (std::min)(slice, size - first), before = simplices.size();
      const Buffer<Index> listed =
          indices_where(count, [&](std::size_t k) { return is_listed(first + k); });
      simplices.resize(before + listed.size());
      parallel_for(listed.size(), [&](std::size_t k) {
        for (int i = 0; i <= D; ++i)
          simplices[before + k][i] = positions[corners(first + listed[k])[i]];
      });
      whole.full.discard_before(first + count);
    }
  }

private:
  bool is_listed(std::size_t cell) const {
    const auto& own = corners(cell);
    std::uint8_t all = 1;
    for (const Index v : own) {
      if (v == no_index)
        return false;
      all &= is_marked[v];
    }
    const auto is_lower = [&](Index v, Index w) { return positions[v] < positions[w]; };
    return all != 0 || is_marked[*std::min_element(own.begin(), own.end(), is_lower)] != 0;
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLOUD_TRIANGULATION_H
