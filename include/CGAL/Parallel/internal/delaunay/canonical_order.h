// SPDX-License-Identifier: GPL-3.0-or-later
//
// Numbers the cells of a 3D index mesh in an order that depends on their vertices alone. A cell is
// turned so that its lowest vertex comes first and the next lowest second, and the cells are
// sorted. The vertices follow a curve, so cells that are close in space become close in memory.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CANONICAL_ORDER_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CANONICAL_ORDER_H

#include <CGAL/Parallel/internal/delaunay/index_mesh.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

class Canonical_order {
  using Mesh = Index_mesh<3>;
  using Vertices = Mesh::Vertices;

public:
  /// \pre The mesh is compact.
  static Mesh of(Mesh mesh) { return Canonical_order(mesh).run(); }

private:
  /// Cells are sorted in buckets of so many lowest vertices, which fit the second-level cache.
  static constexpr int bucket_bits = 9;
  /// The old cells are freed in blocks, each once all its cells have been copied.
  static constexpr std::size_t block_size = 16384;

  /// A cell with its vertices turned.
  struct Turned {
    Vertices vertices;
    std::array<Mesh::Side, 4> neighbors;
  };

  explicit Canonical_order(Mesh& old)
      : old_(old), mesh_(old.site_count(), old.cell_count()), new_cell_(old.cell_count()),
        new_corners_(old.cell_count()) {}

  Mesh run() {
    const std::size_t buckets = block_count(old_.site_count(), std::size_t(1) << bucket_bits);
    std::vector<Index> last_bucket(block_count(old_.cell_count(), block_size));
    // Until a cell has its number, it has its bucket there.
    for_each_block(old_.cell_count(), block_size, [&](std::size_t first, std::size_t last) {
      Index highest = 0;
      for (std::size_t c = first; c < last; ++c) {
        const Vertices& v = old_.vertices(Index(c));
        new_cell_[c] = (std::min)((std::min)(v[0], v[1]), (std::min)(v[2], v[3])) >> bucket_bits;
        highest = (std::max)(highest, new_cell_[c]);
      }
      last_bucket[first / block_size] = highest;
    });
    Buffer<Index> order(old_.cell_count());
    const Buffer<std::size_t> starts = distribute(
        order.size(), buckets, [&](std::size_t c) { return new_cell_[c]; },
        [&](std::size_t c, std::size_t slot) { order[slot] = Index(c); });

    std::vector<Scratch> scratch(thread_count());
    const std::size_t slice = std::max<std::size_t>(buckets / 8, 8 * scratch.size());
    for (std::size_t first = 0; first < buckets; first += slice) {
      const std::size_t last = (std::min)(buckets, first + slice);
      for_each_task_by_worker(last - first, [&](std::size_t worker, std::size_t k) {
        const std::size_t b = first + k;
        copy_bucket(Span<const Index>(order).slice(starts[b], starts[b + 1]), starts[b],
                    scratch[worker]);
      });
      discard_copied(last_bucket, last);
    }
    link();
    return std::move(mesh_);
  }

  struct alignas(cache_line_bytes) Scratch {
    Buffer<Turned> cells;
    Buffer<Keyed<std::uint64_t>> keys;
  };

  /// Its neighbours keep their old numbers.
  Turned turn(Index c) {
    const Vertices& v = old_.vertices(c);
    // Each corner is compared with its position in the low bits, so there are no branches.
    const auto key = [&](int corner, int tag) {
      return std::uint64_t(v[corner]) << 2 | unsigned(tag);
    };
    const auto first =
        int((std::min)((std::min)(key(0, 0), key(1, 1)), (std::min)(key(2, 2), key(3, 3))) & 3);
    // Both the exclusive or and a rotation of the last three are even permutations.
    const int second = int(
                  (std::min)((std::min)(key(first ^ 1, 1), key(first ^ 2, 2)), key(first ^ 3, 3)) &
                  3),
              third = 0b01'11'10'00 >> 2 * second & 3;
    const std::array<int, 4> from{first, first ^ second, first ^ third, first ^ second ^ third};
    Turned turned;
    unsigned corners = 0;
    for (int i = 0; i < 4; ++i) {
      turned.vertices[i] = v[from[i]];
      turned.neighbors[i] = old_.across(c, v, from[i]);
      corners |= unsigned(i) << 2 * from[i];
    }
    new_corners_[c] = std::uint8_t(corners);
    return turned;
  }

  void copy_bucket(Span<const Index> cells, std::size_t start, Scratch& scratch) {
    constexpr std::size_t mask = (std::size_t(1) << bucket_bits) - 1, lookahead = 16;
    scratch.cells.resize(cells.size());
    scratch.keys.resize(cells.size());
    std::array<std::size_t, mask + 1> ends{};
    for (std::size_t k = 0; k < cells.size(); ++k) {
      prefetch(&old_.vertices(cells[(std::min)(k + lookahead, cells.size() - 1)]));
      ++ends[(scratch.cells[k] = turn(cells[k])).vertices[0] & mask];
    }
    counts_to_offsets(ends);
    // The first three vertices are an oriented facet, which only one cell has.
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const Vertices& v = scratch.cells[k].vertices;
      scratch.keys[ends[v[0] & mask]++] = {std::uint64_t(v[1]) << 32 | std::uint32_t(v[2]),
                                           Index(k)};
    }
    const auto put = [&](Index k, std::size_t place) {
      const Index c = new_cell_[cells[k]] = Index(start + place);
      mesh_.set_vertices(c, scratch.cells[k].vertices);
      for (int i = 0; i < 4; ++i)
        mesh_.set_neighbor(c, i, scratch.cells[k].neighbors[i]);
    };
    std::size_t first = 0;
    for (const std::size_t last : ends) {
      const Span<Keyed<std::uint64_t>> run(scratch.keys.data() + first, last - first);
      // A short run is ranked without branches. Beyond 32 bits a key cannot hold two vertices.
      if (run.size() <= 64 && old_.site_count() < UINT32_MAX) {
        for (const auto& own : run) {
          std::size_t rank = 0;
          for (const auto& other : run)
            rank += other.key < own.key ? 1 : 0;
          put(own.index, first + rank);
        }
      } else {
        std::sort(run.begin(), run.end(), [&](const auto& p, const auto& q) {
          return scratch.cells[p.index].vertices < scratch.cells[q.index].vertices;
        });
        for (std::size_t rank = 0; rank < run.size(); ++rank)
          put(run[rank].index, first + rank);
      }
      first = last;
    }
  }

  void discard_copied(const std::vector<Index>& last_bucket, std::size_t buckets_done) {
    for (std::size_t first = 0, last = 0; first < last_bucket.size(); first = last + 1) {
      for (last = first; last < last_bucket.size() && last_bucket[last] < buckets_done;)
        ++last;
      old_.discard(first * block_size, (std::min)(last * block_size, old_.cell_count()));
    }
  }

  /// Renumbers the neighbours, and anchors each vertex at its lowest cell.
  void link() {
    parallel_for(old_.site_count() + 1,
                 [&](std::size_t slot) { mesh_.set_anchor(Index(slot - 1), no_index); });
    parallel_for(mesh_.cell_count(), [&](std::size_t k) {
      const auto c = Index(k);
      const Vertices v = mesh_.vertices(c);
      for (int i = 0; i < 4; ++i) {
        const Mesh::Side side = mesh_.across(c, v, i);
        const Index other = Mesh::cell_of(side);
        mesh_.set_neighbor(
            c, i,
            Mesh::side(new_cell_[other], new_corners_[other] >> 2 * Mesh::index_of(side) & 3));
        mesh_.lower_anchor(v[i], c);
      }
    });
  }

  Mesh& old_;
  Mesh mesh_;
  Buffer<Index> new_cell_;
  Buffer<std::uint8_t> new_corners_; ///< Two bits for each old corner.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CANONICAL_ORDER_H
