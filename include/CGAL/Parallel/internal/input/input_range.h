// SPDX-License-Identifier: GPL-3.0-or-later
//
// A user's iterator range as an array.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_INPUT_RANGE_H
#define CGAL_PARALLEL_INTERNAL_INPUT_INPUT_RANGE_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Iterator, class Value>
inline constexpr bool is_contiguous_iterator_of =
    std::is_same_v<Iterator, Value*> || std::is_same_v<Iterator, const Value*> ||
    std::is_same_v<Iterator, typename std::vector<Value>::iterator> ||
    std::is_same_v<Iterator, typename std::vector<Value>::const_iterator>;

template <class Range>
using Range_value =
    typename std::iterator_traits<decltype(std::begin(std::declval<const Range&>()))>::value_type;

/// Views a contiguous range in place. Any other is copied in one pass on the calling thread, so its
/// iterators need not be safe to share, nor jump in constant time (those of a `Surface_mesh` with
/// removed elements do not).
template <class Value>
class Input_range {
public:
  template <class Iterator>
  Input_range(Iterator first, Iterator last) {

    constexpr bool in_place = is_contiguous_iterator_of<Iterator, Value>;
    if constexpr (is_random_access<Iterator>) {
      const auto size = static_cast<std::uintmax_t>(last - first);
      check_indexable(size, "points");
      if constexpr (!in_place)
        copy_.reserve(size);
      else if (size > 0)
        values_ = {std::addressof(*first), static_cast<std::size_t>(size)};
    }
    if constexpr (!in_place) {
      for (; first != last; ++first)
        copy_.emplace_back(*first);
      check_indexable(copy_.size(), "points");
      values_ = copy_;
    }
  }

  explicit Input_range(Buffer<Value> values) : copy_(std::move(values)), values_(copy_) {
    check_indexable(copy_.size(), "points");
  }

  Input_range(const Input_range&) = delete;
  Input_range& operator=(const Input_range&) = delete;

  Span<const Value> values() const { return values_; }

private:
  Buffer<Value> copy_;
  Span<const Value> values_;
};

/// Copies of the elements at `positions`.
template <class Value>
Buffer<Value> elements_at(Span<const Value> values, const Buffer<Index>& positions) {
  if constexpr (std::is_default_constructible_v<Value>) {
    return tabulate(positions.size(), [&](std::size_t i) { return values[positions[i]]; });
  } else {
    Buffer<Value> elements;
    elements.reserve(positions.size());
    for (const Index position : positions)
      elements.push_back(values[position]);
    return elements;
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_INPUT_RANGE_H
