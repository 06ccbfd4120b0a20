// SPDX-License-Identifier: GPL-3.0-or-later
//
// Parallel loops whose steps each yield any number of values, kept in the order of the loop.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PACK_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PACK_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/progress.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Replaces each count by the sum of those before it, and returns the total. It is sequential,
/// being meant for one count a block.
template <class Counts>
std::size_t counts_to_offsets(Counts& counts) {
  std::size_t total = 0;
  for (auto& count : counts)
    total += std::exchange(count, total);
  return total;
}

/// The sums of `count(0)`, ..., `count(i - 1)`, for each `i` up to `size`. Each is called once.
/// \param things what is counted, for the error if there are too many.
template <class Count>
Buffer<Index> prefix_sums(std::size_t size, const Count& count, const char* things = "elements") {
  Buffer<Index> sums(size + 1);
  Buffer<std::size_t> offsets(block_count(size, default_grain));
  for_each_block(size, default_grain, [&](std::size_t first, std::size_t last) {
    std::size_t sum = 0;
    for (std::size_t i = first; i < last; ++i)
      sums[i] = Index(std::exchange(sum, sum + std::size_t(count(i))));
    offsets[first / default_grain] = sum;
  });
  const std::size_t total = counts_to_offsets(offsets);
  check_indexable(total, things);
  parallel_for(size, [&](std::size_t i) { sums[i] += Index(offsets[i / default_grain]); });
  sums[size] = Index(total);
  return sums;
}

/// The containers `part(0)`, ..., `part(parts - 1)`, end to end.
template <class T>
Buffer<T> concatenate(std::size_t parts, Function_ref<Span<const T>(std::size_t)> part) {
  auto offsets = tabulate(parts, [&](std::size_t p) -> std::size_t { return part(p).size(); });
  Buffer<T> whole(counts_to_offsets(offsets));
  for_each_block(whole.size(), 4 * default_grain, [&](std::size_t first, std::size_t last) {
    auto p = static_cast<std::size_t>(std::upper_bound(offsets.begin(), offsets.end(), first) -
                                      offsets.begin() - 1);
    for (; first < last; ++p) {
      const Span<const T> values = part(p);
      const std::size_t count = (std::min)(last, offsets[p] + values.size()) - first;
      std::copy_n(values.data() + (first - offsets[p]), count, whole.data() + first);
      first += count;
    }
  });
  return whole;
}

template <class T>
using Collecting_body = Function_ref<void(std::size_t first, std::size_t last, Buffer<T>& out)>;

/// What `body` appends for each block of [0, size). One pass, for costly tests that few elements
/// pass.
template <class T>
Buffer<T> collect(std::size_t size, std::size_t grain, const Progress& progress,
                  Collecting_body<T> body) {
  std::vector<Buffer<T>> parts(block_count(size, grain));
  for_each_block(size, grain, progress, [&](std::size_t first, std::size_t last) {
    Buffer<T> part; // Local, because neighbouring entries of `parts` share a cache line.
    body(first, last, part);
    parts[first / grain] = std::move(part);
  });
  if (parts.size() == 1)
    return std::move(parts[0]);
  return concatenate<T>(parts.size(), [&](std::size_t p) -> const Buffer<T>& { return parts[p]; });
}

template <class T>
Buffer<T> collect(std::size_t size, std::size_t grain, Collecting_body<T> body) {
  return collect<T>(size, grain, Progress(), body);
}

/// The values that `body(i, output)` passes to `output`, for each `i` in [0, size). Two passes, one
/// to count and one to write in place, for cheap bodies. Both must emit the same.
template <class T, class Body>
Buffer<T> flat_map(std::size_t size, const Body& body) {
  Buffer<std::size_t> offsets(block_count(size, default_grain));
  for_each_block(size, default_grain, [&](std::size_t first, std::size_t last) {
    std::size_t count = 0;
    for (std::size_t i = first; i < last; ++i)
      body(i, [&count](const T&) { ++count; });
    offsets[first / default_grain] = count;
  });
  Buffer<T> values(counts_to_offsets(offsets));
  for_each_block(size, default_grain, [&](std::size_t first, std::size_t last) {
    T* out = values.data() + offsets[first / default_grain];
    for (std::size_t i = first; i < last; ++i)
      body(i, [&out](const T& value) { *out++ = value; });
  });
  return values;
}

/// The numbers below `size` that pass `test`, ascending. Each is tested once.
template <class Test>
Buffer<Index> indices_where(std::size_t size, const Test& test, std::size_t grain = default_grain) {
  return collect<Index>(size, grain, [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
    for (std::size_t i = first; i < last; ++i)
      if (test(i))
        out.push_back(Index(i));
  });
}

/// The members of `list` that pass `test`, in their order.
template <class Test>
Buffer<Index> filter_indices(const Buffer<Index>& list, const Test& test,
                             std::size_t grain = default_grain) {
  return collect<Index>(
      list.size(), (std::min)(grain, default_grain),
      [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
        std::array<Index, default_grain> kept; // So that it allocates once a block.
        std::size_t count = 0;
        for_each_passing(
            last - first, [&](std::size_t k) { return test(list[first + k]); },
            [&](std::size_t k) { kept[count++] = list[first + k]; });
        out.assign(kept.data(), kept.data() + count);
      });
}

/// The numbers below `size` that any `body(i, mark)`, for `i` in [0, steps), passes to `mark`,
/// ascending and each once.
template <class Body>
Buffer<Index> used_indices(std::size_t size, std::size_t steps, const Body& body) {
  auto used = tabulate(size, [](std::size_t) { return std::uint8_t(0); });
  parallel_for(steps, [&](std::size_t i) {
    body(i, [&](std::size_t index) { store_relaxed(used[index], std::uint8_t(1)); });
  });
  return flat_map<Index>(size, [&](std::size_t index, const auto& output) {
    if (used[index] != 0)
      output(Index(index));
  });
}

/// The values that are not `no_index`.
inline Buffer<Index> present(const Buffer<Index>& values) {
  return filter_indices(values, [](Index i) { return i != no_index; });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PACK_H
