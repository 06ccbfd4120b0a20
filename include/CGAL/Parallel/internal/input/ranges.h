// SPDX-License-Identifier: GPL-3.0-or-later
//
// A user's iterator range, by position: its values as an array, or its elements where they are.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_RANGES_H
#define CGAL_PARALLEL_INTERNAL_INPUT_RANGES_H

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

template <class Iterator>
using Iterator_value = typename std::iterator_traits<Iterator>::value_type;
template <class Iterator>
using Iterator_reference = decltype(*std::declval<Iterator&>());

/// A contiguous range is used in place. Of any other, one pass on the calling thread takes the
/// elements' addresses or else copies.
/// \tparam By_address by default only for mutable elements, as a constant one may live in the
/// iterator.
template <class Iterator,
          bool By_address = std::is_same_v<Iterator_reference<Iterator>, Iterator_value<Iterator>&>>
class Element_range {
public:
  using Value = Iterator_value<Iterator>;
  static constexpr bool is_contiguous = is_contiguous_iterator_of<Iterator, Value>;
  static constexpr bool is_mutable = std::is_same_v<Iterator_reference<Iterator>, Value&>;

  Element_range(Iterator first, Iterator last, const char* plural = "points") : first_(first) {
    if constexpr (is_contiguous) {
      size_ = std::size_t(last - first);
    } else {
      for (; first != last; ++first, ++size_) {
        if constexpr (By_address)
          held_.push_back(std::addressof(*first));
        else
          held_.push_back(*first);
      }
    }
    check_indexable(size_, plural);
  }

  std::size_t size() const { return size_; }

  decltype(auto) operator[](std::size_t i) const {
    if constexpr (is_contiguous)
      return first_[std::ptrdiff_t(i)];
    else if constexpr (By_address)
      return *held_[i];
    else
      return held_[i];
  }

  Iterator iterator(std::size_t i) const { return std::next(first_, std::ptrdiff_t(i)); }
  /// \pre The range is mutable and not contiguous.
  Value* const* addresses() const { return held_.data(); }

private:
  Iterator first_;
  std::size_t size_ = 0;
  mutable Buffer<
      std::conditional_t<By_address, std::remove_reference_t<Iterator_reference<Iterator>>*, Value>>
      held_;
};

/// Copies of the elements at `positions`.
template <class Value, class Positions>
Buffer<Value> elements_at(Span<const Value> values, const Positions& positions) {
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

#endif // CGAL_PARALLEL_INTERNAL_INPUT_RANGES_H
