// SPDX-License-Identifier: GPL-3.0-or-later
//
// The occupied cells of a grid, changed in batches. They are kept in shards, each of which one
// thread changes at a time.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CELL_TABLE_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CELL_TABLE_H

#include <CGAL/Parallel/internal/closest_pairs/grid_cells.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

struct Cell_entry {
  Index count = 0;
  Index value = 0;

  mutable bool flag = false; ///< Its owner may change it atomically while others search.
};

template <class Number, int D>
class Cell_table {
public:
  Cell_table() = default;
  Cell_table(int dimension, std::size_t expected_size)
      : shards_(std::size_t(1) << (std::min)(10, bit_width(expected_size / shard_size))),
        dimension_(dimension) {}

  const Cell_entry* find(const Number* corner, std::uint64_t hash) const {
    const Shard& shard = shards_[shard_of(hash)];
    const Index cell = search(shard, corner, hash);
    return cell != no_index ? &shard.entries[cell] : nullptr;
  }
  const Cell_entry* find(const Number* corner) const {
    return find(corner, cell_hash(corner, dimension_));
  }

  /// Calls `change(i, entry)` for each of the `cells`; for one cell, in order. An entry comes into
  /// being with a count of 0, and ends if it is left with that.
  template <class Change>
  void edit(Rows<const Number, D> cells, const Change& change) {
    const auto hashes =
        tabulate(cells.size, [&](std::size_t i) { return cell_hash(cells[i], cells.dimension()); });
    const auto apply = [&](std::size_t i) {
      Shard& shard = shards_[shard_of(hashes[i])];
      Index cell = search(shard, cells[i], hashes[i]);
      if (cell == no_index)
        cell = add(shard, cells[i], hashes[i]);
      change(i, shard.entries[cell]);
      if (shard.entries[cell].count == 0) {
        shard.table.erase(hashes[i], cell);
        shard.unused.push_back(cell);
      }
    };
    if (cells.size < least_shared_batch) {
      for (std::size_t i = 0; i < cells.size; ++i)
        apply(i);
      return;
    }
    Buffer<Index> order(cells.size);
    const auto bounds = distribute(
        cells.size, shards_.size(), [&](std::size_t i) { return shard_of(hashes[i]); },
        [&](std::size_t i, std::size_t slot) { order[slot] = Index(i); });
    parallel_for(
        shards_.size(),
        [&](std::size_t s) {
          for (std::size_t k = bounds[s]; k < bounds[s + 1]; ++k) {
            const Index ahead = order[(std::min)(k + 8, cells.size - 1)];
            prefetch(cells[ahead]);
            prefetch(&hashes[ahead]);
            apply(order[k]);
          }
        },
        std::max<std::size_t>(1, shards_.size() * (least_shared_batch / 4) / cells.size));
  }

  /// The values of the entries that pass `test`.
  template <class Test>
  Buffer<Index> values_where(const Test& test) const {
    return collect<Index>(shards_.size(), 2,
                          [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
                            for (std::size_t s = first; s < last; ++s)
                              for (const Cell_entry& entry : shards_[s].entries)
                                if (entry.count > 0 && test(entry))
                                  out.push_back(entry.value);
                          });
  }

private:
  static constexpr std::size_t shard_size = 4096, least_shared_batch = 512;

  struct alignas(cache_line_bytes) Shard {
    Hash_table table; ///< Its values number the cells.
    Buffer<Cell_entry> entries;
    Buffer<Number> corners;
    Buffer<Index> unused;
  };

  std::size_t axes() const { return std::size_t(D == any_dimension ? dimension_ : D); }

  Index search(const Shard& shard, const Number* corner, std::uint64_t hash) const {
    return shard.table.find(hash, [&](Index cell) {
      return std::equal(corner, corner + axes(), &shard.corners[cell * axes()]);
    });
  }

  Index add(Shard& shard, const Number* corner, std::uint64_t hash) const {
    if (shard.unused.empty()) {
      shard.unused.push_back(Index(shard.entries.size()));
      shard.entries.emplace_back();
      shard.corners.resize(shard.entries.size() * axes());
    }
    const Index cell = shard.unused.back();
    shard.unused.pop_back();
    shard.entries[cell] = {};
    std::copy_n(corner, axes(), &shard.corners[cell * axes()]);
    shard.table.insert(hash, cell);
    return cell;
  }

  std::size_t shard_of(std::uint64_t hash) const { return (hash >> 48) & (shards_.size() - 1); }

  std::vector<Shard> shards_;
  int dimension_ = D;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CELL_TABLE_H
