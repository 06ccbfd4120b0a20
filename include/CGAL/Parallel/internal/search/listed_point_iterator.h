// SPDX-License-Identifier: GPL-3.0-or-later
//
// The iterator of a kd-tree's points.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_LISTED_POINT_ITERATOR_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_LISTED_POINT_ITERATOR_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <boost/iterator/iterator_facade.hpp>

#include <cstddef>
#include <iterator>

namespace CGAL::Parallel::internal {

/// Runs over an array, or over the elements that a list of slots names.
template <class Point>
class Listed_point_iterator
    : public boost::iterator_facade<Listed_point_iterator<Point>, const Point,
                                    std::random_access_iterator_tag> {
public:
  Listed_point_iterator() = default;
  Listed_point_iterator(const Point* points, const Index* slot_list, std::size_t step)
      : points_(points), slots_(slot_list), step_(std::ptrdiff_t(step)) {}

  const Point& operator[](std::ptrdiff_t steps) const { return *(*this + steps); }

private:
  friend class boost::iterator_core_access;
  const Point& dereference() const {
    return points_[slots_ != nullptr ? std::ptrdiff_t(slots_[step_]) : step_];
  }
  bool equal(const Listed_point_iterator& other) const { return step_ == other.step_; }
  void increment() { ++step_; }
  void decrement() { --step_; }
  void advance(std::ptrdiff_t steps) { step_ += steps; }
  std::ptrdiff_t distance_to(const Listed_point_iterator& other) const {
    return other.step_ - step_;
  }

  const Point* points_ = nullptr;
  const Index* slots_ = nullptr;
  std::ptrdiff_t step_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_LISTED_POINT_ITERATOR_H
