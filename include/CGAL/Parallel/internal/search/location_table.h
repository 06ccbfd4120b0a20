// SPDX-License-Identifier: GPL-3.0-or-later
//
// From the coordinates of some rows to their slots, by hashing. A search of the tree reads a path
// and a whole leaf; this reads one word and one row.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_LOCATION_TABLE_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_LOCATION_TABLE_H

#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// For floating-point rows. A seat has a slot in its low bits, and some of the hash in the others.
/// Rows whose hashes agree so far, as those of copies do, share one seat that names none of them.
class Location_table {
public:
  /// What `candidate` gives for such a seat.
  static constexpr Index ambiguous = no_index - 1;
  /// Hashes are made so many at a time, and their seats fetched meanwhile.
  static constexpr std::size_t group = 64;

  template <class Number, int D>
  explicit Location_table(Rows<const Number, D> rows)
      : slot_mask_(Index(low_bits(std::size_t(bit_width(rows.size + 1))))),
        seats_(tabulate(2 * rows.size + 1, [](std::size_t) { return no_index; })) {
    for_each_block(rows.size, default_grain, [&](std::size_t first, std::size_t last) {
      for (; first < last; first += group) {
        const std::size_t count = (std::min)(group, last - first);
        std::array<std::uint64_t, group> hashes;
        for (std::size_t i = 0; i < count; ++i)
          fetch(hashes[i] = hash_of(rows[first + i], rows.dimension()));
        for (std::size_t i = 0; i < count; ++i)
          if (rows.ids[first + i] != no_index)
            enter(hashes[i], Index(first + i));
      }
    });
  }

  template <class Number>
  static std::uint64_t hash_of(const Number* point, int dimension) {
    std::uint64_t hash = 0;
    for (int axis = 0; axis < dimension; ++axis)
      hash = scramble(hash + ordered_bits(double(point[axis])));
    return hash;
  }

  void fetch(std::uint64_t hash) const { prefetch(&seats_[home_of(hash)]); }

  /// The only slot that can have the point, `no_index` or `ambiguous`.
  Index candidate(std::uint64_t hash) const {
    for (std::size_t seat = home_of(hash); seats_[seat] != no_index; seat = after(seat))
      if (has_tag_of(seats_[seat], hash))
        return (seats_[seat] & slot_mask_) == shared_slot() ? ambiguous : seats_[seat] & slot_mask_;
    return no_index;
  }

private:
  Index shared_slot() const { return slot_mask_ - 1; }
  std::size_t home_of(std::uint64_t hash) const {
    return std::size_t(double(std::int64_t(hash >> 24)) * 0x1p-40 *
                       double(std::int64_t(seats_.size())));
  }
  std::size_t after(std::size_t seat) const { return seat + 1 == seats_.size() ? 0 : seat + 1; }
  Index tag_of(std::uint64_t hash) const { return Index(hash << 8) & ~slot_mask_; }
  bool has_tag_of(Index word, std::uint64_t hash) const {
    return (word & ~slot_mask_) == tag_of(hash);
  }

  void enter(std::uint64_t hash, Index slot) {
    for (std::size_t seat = home_of(hash);; seat = after(seat)) {
      Index seen = load_relaxed(seats_[seat]);
      if (seen == no_index && compare_and_swap(seats_[seat], seen, tag_of(hash) | slot))
        return;
      if (has_tag_of(seen, hash)) {
        if ((seen & slot_mask_) != shared_slot())
          store_relaxed(seats_[seat], tag_of(hash) | shared_slot());
        return;
      }
    }
  }

  Index slot_mask_;
  Buffer<Index> seats_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_LOCATION_TABLE_H
