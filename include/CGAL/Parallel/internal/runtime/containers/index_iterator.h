// SPDX-License-Identifier: GPL-3.0-or-later
//
// An iterator over what `range[0]`, `range[1]`, ... return by value.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_INDEX_ITERATOR_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_INDEX_ITERATOR_H

#include <boost/iterator/iterator_facade.hpp>

#include <cstddef>
#include <iterator>

namespace CGAL::Parallel::internal {

template <class Range, class Value>
class Index_iterator : public boost::iterator_facade<Index_iterator<Range, Value>, Value,
                                                     std::random_access_iterator_tag, Value> {
public:
  Index_iterator() = default;
  Index_iterator(const Range* range, std::size_t i) : range_(range), i_(std::ptrdiff_t(i)) {}

private:
  friend class boost::iterator_core_access;

  Value dereference() const { return (*range_)[std::size_t(i_)]; }
  bool equal(const Index_iterator& other) const { return i_ == other.i_; }
  void increment() { ++i_; }
  void decrement() { --i_; }
  void advance(std::ptrdiff_t steps) { i_ += steps; }
  std::ptrdiff_t distance_to(const Index_iterator& other) const { return other.i_ - i_; }

  const Range* range_ = nullptr;
  std::ptrdiff_t i_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_INDEX_ITERATOR_H
