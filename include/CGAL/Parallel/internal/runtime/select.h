// SPDX-License-Identifier: GPL-3.0-or-later
//
// Parallel selection of the k-th smallest value.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_SELECT_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_SELECT_H

#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/sample.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// A value, with how many values are smaller and how many equal it.
template <class T>
struct Selection {
  T value;
  std::size_t below, equal;
};

/// Quickselect without branches on the data: each pass copies the smaller values to the front of
/// the other array and the larger to its back. Both arrays are overwritten.
template <class T, class Less>
Selection<T> quickselect(T* values, T* spare, std::size_t size, std::size_t k, const Less& less) {
  const std::array<T*, 2> arrays{values, spare};
  std::size_t below = 0;
  for (std::size_t round = 1;; ++round) {
    // Pseudo-random places, so that no pattern in the input makes the pivots bad.
    const std::uint64_t bits = (round + size) * golden_ratio_bits;
    const auto pick = [&](int shift) { return values[((bits >> shift & 0xffff) * size) >> 16]; };
    const T a = pick(48), b = pick(32), c = pick(16);
    const T pivot = std::max(std::min(a, b, less), std::min(std::max(a, b, less), c, less), less);
    T* out = arrays[round % 2];
    std::size_t smaller = 0, last_free = size - 1;
    for (std::size_t i = 0; i < size; ++i) {
      const T value = values[i];
      out[smaller] = value;
      out[last_free] = value;
      smaller += less(value, pivot) ? 1 : 0;
      last_free -= less(pivot, value) ? 1 : 0;
    }
    const std::size_t not_larger = last_free + 1;
    if (smaller <= k && k < not_larger)
      return {pivot, below + smaller, not_larger - smaller};
    const std::size_t skipped = k < smaller ? 0 : not_larger;
    size = k < smaller ? smaller : size - not_larger;
    values = out + skipped;
    below += skipped;
    k -= skipped;
  }
}

/// The value that has rank `k` among `value(0)`, ..., `value(size - 1)`. For large sizes two pivots
/// from a sample enclose it, and one pass keeps what is between them (Floyd and Rivest, 1975).
template <class Value_at, class Less,
          class T = std::decay_t<std::invoke_result_t<Value_at, std::size_t>>>
Selection<T> select_nth(std::size_t size, const Value_at& value, std::size_t k, const Less& less) {
  static_assert(std::is_trivially_copyable_v<T>, "select pointers or indices instead");
  constexpr std::size_t direct_size = 2048; // Up to here a sample saves less than it costs.
  if (size <= direct_size) {
    std::array<T, direct_size> values, spare;
    for (std::size_t i = 0; i < size; ++i)
      values[i] = value(i);
    return quickselect(values.data(), spare.data(), size, k, less);
  }

  const auto among = [&](Buffer<T> values, std::size_t rank) {
    Buffer<T> spare(values.size());
    return quickselect(values.data(), spare.data(), values.size(), rank, less);
  };
  const auto count = std::size_t(std::cbrt(double(size) * double(size)));
  const Buffer<Index> positions = sample_positions(size, count);
  const auto sample = tabulate(count, [&](std::size_t i) { return value(positions[i]); });
  const auto expected = std::size_t(double(k) / double(size) * double(count));
  const auto slack = std::size_t(1.75 * std::sqrt(double(count))); // 3.5 standard deviations.
  const T low = among(sample, expected - std::min(expected, slack)).value;
  const T high = among(sample, std::min(count - 1, expected + slack)).value;

  std::size_t below = 0;
  Buffer<T> between =
      collect<T>(size, default_grain, [&](std::size_t first, std::size_t last, Buffer<T>& out) {
        std::array<T, default_grain> kept;
        std::size_t smaller = 0, inside = 0;
        for (std::size_t i = first; i < last; ++i) {
          const T v = value(i);
          const bool is_smaller = less(v, low), is_larger = less(high, v);
          kept[inside] = v;
          smaller += is_smaller ? 1 : 0;
          inside += (is_smaller | is_larger) ? 0 : 1;
        }
        fetch_add(below, smaller);
        out.assign(kept.data(), kept.data() + inside);
      });
  if (k < below || k - below >= between.size())
    return among(tabulate(size, value), k);
  if (!less(low, high))
    return {low, below, between.size()};
  Selection<T> selection = among(std::move(between), k - below);
  selection.below += below;
  return selection;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_SELECT_H
