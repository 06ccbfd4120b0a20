// SPDX-License-Identifier: GPL-3.0-or-later
//
// Groups values by small integer keys: a counting sort in two passes, the second within the cache.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_GROUPS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_GROUPS_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// Calls `body(key, values)`, in parallel, for each key below `keys` that some element has. The
/// values are `value_of(i)` for the elements with that `key_of(i)`, in their order.
template <class Key_of, class Value_of, class Body>
void for_each_group(std::size_t keys, std::size_t size, const Key_of& key_of,
                    const Value_of& value_of, const Body& body) {
  using Value = decltype(value_of(size));
  struct Item {
    Index key;
    Value value;
  };
  constexpr std::size_t most_buckets =
      1024; // More would be more write streams than the cache holds.
  const int shift =
      bit_width(keys / std::clamp<std::size_t>(size / default_grain, 1, most_buckets));
  const std::size_t width = std::size_t(1) << shift, buckets = block_count(keys, width);

  Buffer<Item> items(size);
  const auto bounds = distribute(
      size, buckets, [&](std::size_t i) { return std::size_t(key_of(i)) >> shift; },
      [&](std::size_t i, std::size_t slot) {
        items[slot] = {key_of(i), value_of(i)};
      });

  parallel_for(
      buckets,
      [&](std::size_t b) {
        const Span<Item> own = Span<Item>(items).slice(bounds[b], bounds[b + 1]);
        const std::size_t first = b * width;
        Buffer<Index> ends((std::min)(width, keys - first), 0);
        for (const Item& item : own)
          ++ends[item.key - first];
        Index total = 0;
        for (Index& end : ends)
          total += std::exchange(end, total);
        Buffer<Value> values(own.size());
        for (const Item& item : own)
          values[ends[item.key - first]++] = item.value;
        for (std::size_t k = 0, start = 0; k < ends.size(); start = ends[k++])
          if (start < ends[k])
            body(Index(first + k), Span<Value>(values).slice(start, ends[k]));
      },
      1);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_GROUPS_H
