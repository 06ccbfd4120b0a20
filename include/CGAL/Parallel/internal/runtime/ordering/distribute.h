// SPDX-License-Identifier: GPL-3.0-or-later
//
// One stable pass of a parallel counting sort.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_DISTRIBUTE_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_DISTRIBUTE_H

#include <CGAL/Parallel/internal/runtime/loops.h>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// Takes a block of elements, and a number for each bucket.
using Bucket_pass = Function_ref<void(std::size_t first, std::size_t last, std::size_t* numbers)>;

inline Buffer<std::size_t> count_and_place(std::size_t size, std::size_t buckets, Bucket_pass count,
                                           Bucket_pass place) {
  // The table of counts is summed on one thread, so a block should be much larger than its row.
  const std::size_t least_grain = (std::max)(default_grain, 16 * buckets);
  const std::size_t threads = size > least_grain ? thread_count() : 1;
  const std::size_t grain = threads == 1 ? size + 1 : (std::max)(least_grain, size / (4 * threads));
  const std::size_t blocks = block_count(size, grain);
  const std::size_t row_length = buckets + cache_line_bytes / sizeof(std::size_t);

  Buffer<std::size_t> table(blocks * row_length);
  for_each_block(size, grain, [&](std::size_t first, std::size_t last) {
    std::size_t* counts = table.data() + first / grain * row_length;
    std::fill_n(counts, buckets, 0);
    count(first, last, counts);
  });

  Buffer<std::size_t> boundaries(buckets + 1);
  std::size_t total = 0;
  for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
    boundaries[bucket] = total;
    for (std::size_t block = 0; block < blocks; ++block)
      total += std::exchange(table[block * row_length + bucket], total);
  }
  boundaries[buckets] = total;

  for_each_block(size, grain, [&](std::size_t first, std::size_t last) {
    place(first, last, table.data() + first / grain * row_length);
  });
  return boundaries;
}

/// Groups the elements [0, size) by `bucket_of(i)`, a cheap function with values below `buckets`,
/// and calls `place(i, slot)` with the new position of each. Returns the `buckets + 1` boundaries.
template <class Bucket_of, class Place>
Buffer<std::size_t> distribute(std::size_t size, std::size_t buckets, const Bucket_of& bucket_of,
                               const Place& place) {
  return count_and_place(
      size, buckets,
      [&](std::size_t first, std::size_t last, std::size_t* counts) {
        for (std::size_t i = first; i < last; ++i)
          ++counts[bucket_of(i)];
      },
      [&](std::size_t first, std::size_t last, std::size_t* cursors) {
        for (std::size_t i = first; i < last; ++i)
          place(i, cursors[bucket_of(i)]++);
      });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_DISTRIBUTE_H
