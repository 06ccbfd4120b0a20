// SPDX-License-Identifier: GPL-3.0-or-later
//
// Loops that call a user's property map: from all threads only if that is known to be safe, or the
// user has passed `Parallel_tag`.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_MAP_ACCESS_H
#define CGAL_PARALLEL_INTERNAL_INPUT_MAP_ACCESS_H

#include <CGAL/Parallel/internal/cgal/property_maps.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <CGAL/tags.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

template <class Map, class Tag>
inline constexpr bool is_shared_map = is_plain_map<Map> || std::is_same_v<Tag, Parallel_tag>;

/// Calls `access(i)` for each `i` below `size`: in order and on the calling thread, unless `Map` or
/// the user's tag allows more.
template <class Map, class Tag, class Access>
void for_each_access(std::size_t size, const Access& access) {
  static_assert(is_one_of<Tag, Sequential_tag, Parallel_tag>,
                "CGAL::Parallel: the concurrency tag is Sequential_tag, Parallel_tag or "
                "Parallel_if_available_tag");
  parallel_for(size, access, is_shared_map<Map, Tag> ? default_grain : size + 1);
}

/// The same for the slots of a tree. A map that is not shared sees their `positions` ascending,
/// since it may count its calls.
template <class Map, class Tag, class Access>
void for_each_access(Span<const Index> positions, const Access& access) {
  if constexpr (is_shared_map<Map, Tag>) {
    for_each_access<Map, Tag>(positions.size(), access);
  } else {
    Buffer<Index> slot_of(positions.size());
    parallel_for(positions.size(),
                 [&](std::size_t slot) { slot_of[positions[slot]] = Index(slot); });
    for_each_access<Map, Tag>(positions.size(), [&](std::size_t i) { access(slot_of[i]); });
  }
}

/// Puts `value_of(i)` at `keys[i]`.
template <class Map, class Keys, class Value_of>
void put_all(Map map, const Keys& keys, const Value_of& value_of) {
  using ::put; // For a plain pointer as the map.
  parallel_for(
      keys.size(), [&](std::size_t i) { put(map, keys[i], value_of(i)); },
      is_writable_together<Map> ? default_grain : keys.size() + 1);
}

/// The values at `keys`, as `convert` makes them.
template <class Map, class Keys, class Convert>
auto get_all(const Map& map, const Keys& keys, const Convert& convert) {
  using ::get;
  return tabulate(
      keys.size(), [&](std::size_t i) { return convert(get(map, keys[i])); },
      is_plain_map<Map> ? default_grain : keys.size() + 1);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_MAP_ACCESS_H
