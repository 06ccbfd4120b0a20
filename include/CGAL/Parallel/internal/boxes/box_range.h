// SPDX-License-Identifier: GPL-3.0-or-later
//
// A user's range of boxes, read where the boxes are, since an id may be a box's address.

#ifndef CGAL_PARALLEL_INTERNAL_BOXES_BOX_RANGE_H
#define CGAL_PARALLEL_INTERNAL_BOXES_BOX_RANGE_H

#include <CGAL/Parallel/internal/input/input_range.h>

#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Iterator>
class Box_range {
  using Value = typename std::iterator_traits<Iterator>::value_type;
  using Reference = decltype(*std::declval<Iterator&>());
  static constexpr bool has_addresses = std::is_lvalue_reference_v<Reference>;
  static constexpr bool is_array = !has_addresses || is_contiguous_iterator_of<Iterator, Value>;
  using Element = std::conditional_t<has_addresses, std::remove_reference_t<Reference>, Value>;

public:
  Box_range(Iterator first, Iterator last) : size_(std::size_t(std::distance(first, last))) {
    check_indexable(size_, "boxes");
    if constexpr (!has_addresses) {
      copies_.assign(first, last);
      array_ = copies_.data();
    } else if constexpr (is_array) {
      array_ = size_ == 0 ? nullptr : std::addressof(*first);
    } else {
      addresses_.reserve(size_);
      for (; first != last; ++first)
        addresses_.push_back(std::addressof(*first));
    }
  }
  Box_range(const Box_range&) = delete;
  Box_range& operator=(const Box_range&) = delete;

  std::size_t size() const { return size_; }
  Element* address(std::size_t i) const { return is_array ? array_ + i : addresses_[i]; }
  Element& operator()(std::size_t i) const { return *address(i); }

private:
  std::size_t size_;
  Element* array_ = nullptr;
  Buffer<Element*> addresses_;
  Buffer<Value> copies_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BOXES_BOX_RANGE_H
