// SPDX-License-Identifier: GPL-3.0-or-later
//
// Parallel selection of the k-th smallest value.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SELECT_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SELECT_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/ordering/sample.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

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

/// Quickselect without branches on the data. Each round counts, and then keeps the side that has
/// the rank. `values` is overwritten.
template <class T, class Less>
Selection<T> quickselect(T* values, std::size_t size, std::size_t k, const Less& less) {
  for (std::size_t below = 0;;) {
    // Pseudo-random places, so that no pattern in the input makes the pivots bad.
    const std::uint64_t bits = size * golden_ratio_bits;
    const auto pick = [&](int shift) { return values[((bits >> shift & 0xffff) * size) >> 16]; };
    const T a = pick(48), b = pick(32), c = pick(16);
    const T pivot =
        (std::max)((std::min)(a, b, less), (std::min)((std::max)(a, b, less), c, less), less);
    std::size_t smaller = 0, kept = 0;
    for (std::size_t i = 0; i < size; ++i)
      smaller += less(values[i], pivot) ? 1 : 0;
    const auto keep = [&](std::size_t i) { values[kept++] = values[i]; };
    if (k < smaller) {
      for_each_passing(
          size, [&](std::size_t i) { return less(values[i], pivot); }, keep);
    } else {
      for_each_passing(
          size, [&](std::size_t i) { return less(pivot, values[i]); }, keep);
      if (k < size - kept)
        return {pivot, below + smaller, size - kept - smaller};
      below += size - kept;
      k -= size - kept;
    }
    size = kept;
  }
}

/// Two values from a sample that very likely enclose the one of rank `k`, and few others (Floyd and
/// Rivest, 1975).
template <class Value_at, class Less>
auto bracket_rank(std::size_t size, const Value_at& value, std::size_t k, const Less& less) {
  const auto count = std::size_t(std::cbrt(double(size) * double(size)));
  const Buffer<Index> positions = sample_positions(size, count);
  auto sample = tabulate(count, [&](std::size_t i) { return value(positions[i]); });
  auto copy = sample;
  const auto expected = std::size_t(double(k) / double(size) * double(count));
  const auto slack = std::size_t(1.75 * std::sqrt(double(count))); // 3.5 standard deviations.
  return std::pair(
      quickselect(sample.data(), count, expected - (std::min)(expected, slack), less).value,
      quickselect(copy.data(), count, (std::min)(count - 1, expected + slack), less).value);
}

/// The value that has rank `k` among `value(0)`, ..., `value(size - 1)`.
template <class Value_at, class Less,
          class T = std::decay_t<std::invoke_result_t<Value_at, std::size_t>>>
Selection<T> select_nth(std::size_t size, const Value_at& value, std::size_t k, const Less& less) {
  static_assert(std::is_trivially_copyable_v<T>, "select pointers or indices instead");
  constexpr std::size_t direct_size = 2048; // Up to here a sample saves less than it costs.
  if (size <= direct_size) {
    std::array<T, direct_size> values;
    for (std::size_t i = 0; i < size; ++i)
      values[i] = value(i);
    return quickselect(values.data(), size, k, less);
  }
  const auto bracket = bracket_rank(size, value, k, less);
  std::size_t below = 0;
  auto between =
      collect<T>(size, default_grain, [&](std::size_t first, std::size_t last, Buffer<T>& out) {
        std::size_t own = 0;
        for_each_passing(
            last - first,
            [&own, value, less, bracket, first](std::size_t i) {
              const bool is_below = less(value(first + i), bracket.first);
              own += std::size_t(is_below);
              return is_below ==
                     less(bracket.second, value(first + i)); // Neither, without a branch.
            },
            [&](std::size_t i) { out.push_back(value(first + i)); });
        fetch_add(below, own);
      });
  if (k < below || k - below >= between.size())
    return quickselect(tabulate(size, value).data(), size, k, less);
  Selection<T> selection = quickselect(between.data(), between.size(), k - below, less);
  selection.below += below;
  return selection;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SELECT_H
