// SPDX-License-Identifier: GPL-3.0-or-later
//
// What is assumed of the `Compact_container` in which a triangulation keeps its cells and vertices.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_CONTAINERS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_CONTAINERS_H

#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>

#include <CGAL/Compact_container.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Object>
using Time_stamp = decltype(std::declval<const Object&>().time_stamp());
template <class Object>
using Erase_counter = decltype(std::declval<const Object&>().erase_counter());

/// Whether the container has nothing to do when an element ends and another begins in its place.
template <class Object>
inline constexpr bool is_renewable_in_place =
    std::is_trivially_destructible_v<Object> && !is_detected<Time_stamp, Object> &&
    !is_detected<Erase_counter, Object>;

/// A handle to any object, also outside a container. This assumes that a handle is an address and
/// at most a time stamp.
template <class Range>
typename Range::iterator handle_to(typename Range::value_type& object) {
  static_assert(sizeof(typename Range::iterator) <= 2 * sizeof(void*));
  return Range::s_iterator_to(object);
}

/// A container allocates blocks of growing size. This assumes their sizes, and that `merge` appends
/// one container's blocks to another's. `joins_as_expected` checks both.
template <class Range>
struct Container_blocks {
  using Cell = typename Range::value_type;

  /// Time stamps must come from one counter, and the concurrent container keeps its free lists by
  /// thread.
  static constexpr bool can_join =
      std::is_same_v<Range, ::CGAL::Compact_container<Cell>> && !is_detected<Time_stamp, Cell>;
  static constexpr unsigned first_block_size = CGAL_INIT_COMPACT_CONTAINER_BLOCK_SIZE,
                            block_growth = CGAL_INCREMENT_COMPACT_CONTAINER_BLOCK_SIZE;

  static std::size_t size(std::size_t block) { return first_block_size + block * block_growth; }

  /// Makes a new container go on with the size of block number `block`.
  static void skip([[maybe_unused]] Range& range, [[maybe_unused]] std::size_t block) {
    if constexpr (can_join)
      for (; block > 0; --block)
        Addition_size_policy<first_block_size, block_growth>::increase_size(range);
  }

  /// Whether two containers of one block each join into what one container of two would be.
  static bool joins_as_expected() {
    if constexpr (can_join) {
      std::array<Range, 2> halves;
      std::vector<const Cell*> made;
      for (std::size_t block = 0; block < 2; ++block) {
        skip(halves[block], block);
        while (halves[block].size() < size(block))
          made.push_back(&*halves[block].emplace());
      }
      halves[0].merge(halves[1]);
      std::size_t c = 0;
      return halves[0].capacity() == made.size() &&
             std::all_of(halves[0].begin(), halves[0].end(), [&](const Cell& cell) {
               return &cell == made[c] && &cell == &halves[0][c++];
             });
    } else {
      return false;
    }
  }
};

/// Makes sure that one of CGAL's containers can take so many more elements without allocating. Its
/// `reserve` would leave time stamps unset.
template <class Range>
void make_room(Range& range, std::size_t count) {
  if (range.capacity() - range.size() >= count)
    return;
  std::vector<typename Range::iterator> made;
  made.reserve(count);
  run_and_clean_up(
      [&] {
        while (made.size() < count)
          made.push_back(range.emplace());
      },
      [&] {
        for (; !made.empty(); made.pop_back())
          range.erase(made.back());
      });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_CONTAINERS_H
