// SPDX-License-Identifier: GPL-3.0-or-later
//
// A hash table of the occupied cells of a grid, changed in batches. It is made of shards, each of
// which one thread changes at a time.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CELL_TABLE_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CELL_TABLE_H

#include <CGAL/Parallel/internal/closest_pairs/grid_cells.h>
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
  std::uint32_t hash = 0;
  mutable bool flag = false; ///< Its owner may change it atomically while others search.
};

template <class Number, int D>
class Cell_table {
public:
  Cell_table() = default;
  Cell_table(int dimension, std::size_t expected_size)
      : shards_(std::size_t(1) << (std::min)(10, bit_width(expected_size / shard_size)),
                Shard(dimension)) {}

  const Cell_entry* find(const Number* corner, std::uint64_t hash) const {
    const Shard& shard = shards_[shard_of(hash)];
    const std::size_t seat = shard.search(corner, hash);
    return shard.is_taken(seat) ? &shard.entries[seat] : nullptr;
  }
  const Cell_entry* find(const Number* corner) const {
    return find(corner, cell_hash(corner, shards_[0].dimension));
  }

  /// Calls `change(i, entry)` for each of the `cells`; for one cell, in order. An entry comes into
  /// being with a count of 0, and ends if it is left with that.
  template <class Change>
  void edit(Rows<const Number, D> cells, const Change& change) {
    const auto hashes =
        tabulate(cells.size, [&](std::size_t i) { return cell_hash(cells[i], cells.dimension()); });
    const auto apply = [&](std::size_t i) {
      shards_[shard_of(hashes[i])].edit(cells[i], hashes[i],
                                        [&](Cell_entry& entry) { change(i, entry); });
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
          if (shards_[s].size == 0)
            shards_[s].resize((std::min)(bounds[s + 1] - bounds[s], 4 * shard_size));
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
                              for (std::size_t seat = 0; seat < shards_[s].tags.size(); ++seat)
                                if (shards_[s].is_taken(seat) && test(shards_[s].entries[seat]))
                                  out.push_back(shards_[s].entries[seat].value);
                          });
  }

private:
  static constexpr std::size_t shard_size = 4096, least_shared_batch = 512;

  /// Linear probing. Most searches are for empty cells, and read only the tags.
  struct alignas(cache_line_bytes) Shard {
    Buffer<std::uint8_t> tags;
    Buffer<Cell_entry> entries;
    Buffer<Number> corners;
    std::size_t size = 0;
    int dimension;

    explicit Shard(int given_dimension) : dimension(given_dimension) { resize(0); }

    static std::uint8_t tag_of(std::uint64_t hash) { return std::uint8_t(hash >> 32 | 1); }
    std::size_t mask() const { return tags.size() - 1; }
    std::size_t axes() const { return std::size_t(D == any_dimension ? dimension : D); }
    bool is_taken(std::size_t seat) const { return tags[seat] != 0; }

    /// The cell's seat, or the free one that it would get.
    std::size_t search(const Number* corner, std::uint64_t hash) const {
      std::size_t seat = hash & mask();
      while (is_taken(seat) && !(tags[seat] == tag_of(hash) &&
                                 std::equal(corner, corner + axes(), &corners[seat * axes()])))
        seat = (seat + 1) & mask();
      return seat;
    }

    void move_here(std::size_t seat, Shard& from, std::size_t old_seat) {
      tags[seat] = std::exchange(from.tags[old_seat], 0);
      entries[seat] = from.entries[old_seat];
      std::move(&from.corners[old_seat * axes()], &from.corners[old_seat * axes()] + axes(),
                &corners[seat * axes()]);
    }

    void resize(std::size_t room) {
      const std::size_t capacity = std::size_t(2) << bit_width(room + 1);
      Shard old = std::move(*this);
      tags.assign(capacity, 0);
      entries.resize(capacity);
      corners.resize(capacity * axes());
      for (std::size_t from = 0; from < old.tags.size(); ++from) {
        if (!old.is_taken(from))
          continue;
        std::size_t seat = old.entries[from].hash & mask();
        while (is_taken(seat))
          seat = (seat + 1) & mask();
        move_here(seat, old, from);
      }
    }

    template <class Change>
    void edit(const Number* corner, std::uint64_t hash, const Change& change) {
      if (2 * size >= tags.size())
        resize(size);
      const std::size_t seat = search(corner, hash);
      if (!is_taken(seat)) {
        tags[seat] = tag_of(hash);
        entries[seat] = {0, 0, std::uint32_t(hash), false};
        std::copy_n(corner, axes(), &corners[seat * axes()]);
        ++size;
      }
      change(entries[seat]);
      if (entries[seat].count == 0)
        vacate(seat);
    }

    /// Later entries move back, if the hole is on their way from home.
    void vacate(std::size_t hole) {
      tags[hole] = 0;
      --size;
      for (std::size_t seat = (hole + 1) & mask(); is_taken(seat); seat = (seat + 1) & mask())
        if (((seat - entries[seat].hash) & mask()) >= ((seat - hole) & mask()))
          move_here(std::exchange(hole, seat), *this, seat);
    }
  };

  std::size_t shard_of(std::uint64_t hash) const { return (hash >> 48) & (shards_.size() - 1); }

  std::vector<Shard> shards_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CELL_TABLE_H
