// SPDX-License-Identifier: GPL-3.0-or-later
//
// A parallel pseudo-random permutation that is the same at any thread count.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SHUFFLE_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SHUFFLE_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

namespace CGAL::Parallel::internal {

/// Distributes the numbers below `size` into random buckets, then shuffles each bucket by Fisher
/// and Yates's method.
inline Buffer<Index> random_permutation(std::size_t size) {
  constexpr std::size_t most_buckets =
      1024; // More write streams than this would not stay in the cache.
  const std::size_t buckets =
      std::clamp<std::size_t>(block_count(size, default_grain), 1, most_buckets);
  const auto shuffle = [size](Span<Index> bucket, std::size_t stream) {
    Random_stream random(size, stream);
    for (std::size_t i = 1; i < bucket.size(); ++i)
      std::swap(bucket[i], bucket[((random.bits() >> 32) * (i + 1)) >> 32]);
  };
  Buffer<Index> numbers(size);
  if (buckets == 1) {
    std::iota(numbers.begin(), numbers.end(), Index(0));
    shuffle(numbers, 0);
    return numbers;
  }
  const auto bounds = distribute(
      size, buckets, [buckets](std::size_t i) { return ((scramble(i) >> 32) * buckets) >> 32; },
      [&](std::size_t i, std::size_t slot) { numbers[slot] = Index(i); });
  for_each_task(buckets, [&](std::size_t p) {
    shuffle(Span<Index>(numbers).slice(bounds[p], bounds[p + 1]), p);
  });
  return numbers;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SHUFFLE_H
