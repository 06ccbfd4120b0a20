// SPDX-License-Identifier: GPL-3.0-or-later
//
// A user's range whose elements are read, written and reordered by position.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_ELEMENT_RANGE_H
#define CGAL_PARALLEL_INTERNAL_INPUT_ELEMENT_RANGE_H

#include <CGAL/Parallel/internal/input/input_range.h>

#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// A contiguous range is used in place. Of any other, one pass on the calling thread takes the
/// elements' addresses, or copies if they cannot be changed.
template <class Range>
class Element_range {
public:
  using Iterator = decltype(std::declval<Range&>().begin());
  using Value = typename std::iterator_traits<Iterator>::value_type;
  static constexpr bool is_contiguous = is_contiguous_iterator_of<Iterator, Value>;
  static constexpr bool is_mutable = std::is_same_v<decltype(*std::declval<Iterator>()), Value&>;

  explicit Element_range(Range& range) : first_(range.begin()) {
    if constexpr (is_contiguous) {
      size_ = std::size_t(range.end() - first_);
    } else {
      for (Iterator at = first_; at != range.end(); ++at) {
        if constexpr (is_mutable)
          held_.push_back(std::addressof(*at));
        else
          held_.push_back(*at);
      }
      size_ = held_.size();
    }
    check_indexable(size_, "points");
  }

  std::size_t size() const { return size_; }

  decltype(auto) operator[](std::size_t i) const {
    if constexpr (is_contiguous)
      return first_[std::ptrdiff_t(i)];
    else if constexpr (is_mutable)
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
  mutable Buffer<std::conditional_t<is_mutable, Value*, Value>> held_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_ELEMENT_RANGE_H
