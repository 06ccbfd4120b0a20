// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// What batch queries return.

#ifndef CGAL_PARALLEL_QUERY_RESULTS_H
#define CGAL_PARALLEL_QUERY_RESULTS_H

#include <CGAL/Parallel/Index.h>
#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/containers/index_iterator.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// A point found by a query: its number, and its squared distance from the query.
template <class FT>
struct Neighbor {
  Index index;
  FT squared_distance;

  friend bool operator==(const Neighbor& a, const Neighbor& b) {
    return a.index == b.index && a.squared_distance == b.squared_distance;
  }
  friend bool operator!=(const Neighbor& a, const Neighbor& b) { return !(a == b); }
};

/// The answers to a batch of queries: a random-access range with one `Answer` for each query. It
/// does not refer to the tree.
template <class T>
class Query_results {
public:
  /// A view of consecutive `T`s, with `begin`, `end`, `size`, `empty`, `front`, `back` and `[]`. It
  /// is valid as long as the results are.
  using Answer = internal::Span<const T>;
  using value_type = Answer;

  using const_iterator = internal::Index_iterator<Query_results, Answer>;
  using iterator = const_iterator;

  Query_results() = default;

  /// \cond INTERNAL
  using Extent = std::pair<std::size_t, std::size_t>;
  /// Answers of equal length, in order.
  Query_results(internal::Buffer<T> values, std::size_t queries)
      : values_(std::move(values)), size_(queries),
        length_(queries == 0 ? 0 : values_.size() / queries) {}
  Query_results(internal::Buffer<T> values, internal::Buffer<Extent> extents)
      : values_(std::move(values)), extents_(std::move(extents)), size_(extents_.size()) {}
  /// \endcond

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const_iterator begin() const { return {this, 0}; }
  const_iterator end() const { return {this, size_}; }

  Answer operator[](std::size_t query) const {
    const auto [first, last] =
        extents_.empty() ? Extent(query * length_, (query + 1) * length_) : extents_[query];
    return Answer(values_).slice(first, last);
  }

private:
  internal::Buffer<T> values_;
  internal::Buffer<Extent> extents_;
  std::size_t size_ = 0, length_ = 0;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_QUERY_RESULTS_H
