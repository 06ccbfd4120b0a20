// SPDX-License-Identifier: GPL-3.0-or-later
//
// A cheap first level above the sparse partition, which keeps most points out of it.
//
// A point *touches* the cells of a grid that are within half a radius of it, about two. So two
// points within the radius touch a common cell. A point is *lone* until another touches one of its
// cells, and from then on *crowded*. A cell is known only by a hash, and stays crowded for good;
// both can only make more points crowded than need be.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CROWDING_FILTER_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CROWDING_FILTER_H

#include <CGAL/Parallel/internal/closest_pairs/grid_cells.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// For doubles, below `least_tree_dimension`. Points are named by their slots, and an erased row
/// has the id `no_index`.
template <int D>
class Crowding_filter {
  using Const_rows = Rows<const double, D>;

public:
  /// \param capacity the most points that it should ever be given. More only become crowded.
  Crowding_filter(double squared_radius, std::size_t capacity)
      : squared_radius_(squared_radius), half_radius_(radius_for(squared_radius) / 2),
        inverse_side_(1 / side_for(half_radius_ * half_radius_, side_ratio)),
        cells_(entries_a_point * capacity) {}

  /// Pairs within this computed squared distance consist of crowded points.
  double squared_radius() const { return squared_radius_; }

  /// Takes the live rows from `first` on. Returns the points that have become crowded, ascending.
  Buffer<Index> add(Const_rows rows, std::size_t first) {
    states_.resize(rows.size);
    parallel_for(rows.size - first, [&](std::size_t i) { states_[first + i] = lone; });
    auto found = collect<Index>(
        rows.size - first, grain, [&](std::size_t from, std::size_t to, Buffer<Index>& out) {
          // The entries of a whole block are on their way before the first is read.
          std::array<std::uint64_t, grain << most_axes> hashes;
          std::array<Index, grain << most_axes> touchers;
          std::size_t count = 0;
          for (std::size_t slot = first + from; slot < first + to; ++slot)
            if (rows.ids[slot] != no_index)
              for_each_touched(rows[slot], rows.dimension(), [&](std::uint64_t hash) {
                cells_.prefetch(hash);
                hashes[count] = hash;
                touchers[count++] = Index(slot);
              });
          for (std::size_t k = 0; k < count; ++k)
            enter(hashes[k], touchers[k], out);
        });
    radix_sort(found);
    return found;
  }

  struct Erasure {
    Buffer<Index> victims; ///< Slots of lone points.
    Buffer<Index> passed;  ///< Rows of the batch that may be crowded points.
  };

  /// Forgets the lone points that are in `batch`.
  Erasure erase(Const_rows rows, Const_rows batch) {
    Buffer<Index> victims(batch.size), passed(batch.size);
    for_each_block(batch.size, grain, [&](std::size_t first, std::size_t last) {
      std::array<std::uint64_t, grain> hashes;
      for (std::size_t i = first; i < last; ++i)
        cells_.prefetch(hashes[i - first] = scramble(lowest_cell(batch[i], batch.dimension())));
      for (std::size_t i = first; i < last; ++i) {
        victims[i] = cells_.claimed(hashes[i - first], shared);
        if (victims[i] < shared)
          prefetch(rows[victims[i]]);
      }
      for (std::size_t i = first; i < last; ++i) {
        const Index owner = std::exchange(victims[i], no_index);
        State seen = owner == shared ? crowded : gone;
        if (owner < shared && rows.has_at(owner, batch[i]) &&
            compare_and_swap(states_[owner], seen = lone, gone))
          victims[i] = owner;
        passed[i] = seen == crowded ? Index(i) : no_index;
      }
    });
    return {present(victims), present(passed)};
  }

private:
  using State = std::uint8_t;
  static constexpr State lone = 0, crowded = 1, gone = 2;

  /// A cell has the one point that touches it, or this. So does one that has found no room.
  static constexpr Index shared = no_index - 1;

  /// The side is up to so many half radii, and over half of that. With larger cells a point touches
  /// fewer, and more points are crowded.
  static constexpr double side_ratio = 11.3;
  static constexpr std::size_t entries_a_point = 3;
  static constexpr std::size_t grain = 128;
  static constexpr int most_axes =
      D == any_dimension ? least_tree_dimension - 1 : (std::min)(D, least_tree_dimension);

  /// A coordinate's share in the name of its cell. The addition rounds to whole sides, and is
  /// monotone also where doubles are further apart than that.
  std::uint64_t share_of(double x, int axis) const {
    return bits_of(x * inverse_side_ + 0x1.8p52) * (scramble(std::uint64_t(axis) + 1) | 1);
  }

  std::uint64_t lowest_cell(const double* point, int dimension) const {
    std::uint64_t sum = 0;
    for (int axis = 0; axis < dimension; ++axis)
      sum += share_of(point[axis] - half_radius_, axis);
    return sum;
  }

  template <class Visit>
  void for_each_touched(const double* point, int dimension, const Visit& visit) const {
    std::array<std::uint64_t, most_axes> steps{};
    unsigned straddled = 0;
    for (int axis = 0; axis < dimension; ++axis) {
      steps[axis] =
          share_of(point[axis] + half_radius_, axis) - share_of(point[axis] - half_radius_, axis);
      straddled |= unsigned(steps[axis] != 0) << axis;
    }
    const std::uint64_t lowest = lowest_cell(point, dimension);
    for (unsigned raised = straddled;; raised = (raised - 1) & straddled) {
      std::uint64_t cell = lowest;
      for (int axis = 0; axis < most_axes; ++axis)
        cell += steps[axis] * (raised >> axis & 1);
      visit(scramble(cell));
      if (raised == 0)
        return;
    }
  }

  void enter(std::uint64_t hash, Index slot, Buffer<Index>& newly_crowded) {
    const auto crowd = [&](Index point) {
      if (State seen = lone; compare_and_swap(states_[point], seen, crowded))
        newly_crowded.push_back(point);
    };
    Hash_table::Entry* cell = cells_.claim(hash);
    for (Index owner = cell != nullptr ? load_relaxed(cell->value) : shared; owner != shared;) {
      const bool is_vacant = owner == no_index || load_relaxed(states_[owner]) == gone;
      if (!compare_and_swap(cell->value, owner, is_vacant ? slot : shared))
        continue;
      if (is_vacant)
        return;
      crowd(owner);
      break;
    }
    crowd(slot);
  }

  double squared_radius_, half_radius_, inverse_side_;
  Hash_table cells_;
  Buffer<State> states_; ///< By slot. A crowded point stays so when it is erased.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_CROWDING_FILTER_H
