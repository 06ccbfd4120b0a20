// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A kd-tree over the ranks' points.

#ifndef CGAL_PARALLEL_DISTRIBUTED_KD_TREE_H
#define CGAL_PARALLEL_DISTRIBUTED_KD_TREE_H

#include <CGAL/Parallel/internal/distributed/jobs/tree.h>
#include <CGAL/Parallel/internal/distributed/messages/exclusive_calls.h>
#include <CGAL/Parallel/internal/search/queries/cgal_queries.h>

#include <cstddef>
#include <iterator>

namespace CGAL::Parallel::Distributed {
/// \addtogroup distributed
/// @{

/// The batch queries of `Parallel::Kd_tree` over the points of all ranks. The construction, each
/// query and the destruction are collective, so a query that overlaps another thread's throws
/// `std::invalid_argument`. The tree keeps only coordinates and positions. It can be moved, and may
/// outlive `MPI_Finalize`.
template <class SearchTraits, class Splitter_ = Sliding_midpoint<SearchTraits>>
class Kd_tree {
public:
  using Traits = SearchTraits;
  using Splitter = Splitter_;
  using Point_d = typename Traits::Point_d;
  using FT = typename Traits::FT;
  using size_type = std::size_t;

  template <class InputIterator>
  Kd_tree(MPI_Comm comm, InputIterator first, InputIterator last,
          const Splitter& splitter = Splitter(), const Traits& traits = Traits())
      : traits_(traits), channel_(comm) {
    tree_ = with_rows(first, last, "point", [&](const Share& share) {
      return Tree(channel_, share, internal::shape_of(splitter));
    });
  }

  /// Of all ranks.
  size_type size() const { return tree_.size(); }
  bool empty() const { return size() == 0; }
  const Traits& traits() const { return traits_; }

  /// The answers to this rank's queries. `k` must be the same on every rank.
  template <class Range>
  Query_results<Neighbor<FT>> k_nearest_neighbors(const Range& queries, std::size_t k) const {
    return with_rows(std::begin(queries), std::end(queries), "query", [&](const Share& share) {
      channel_.require_same(Query::nearest, "the kind of query");
      channel_.require_same(k, "k");
      return tree_.nearest(channel_, share, k);
    });
  }

  /// Likewise, for the closed balls of one radius.
  template <class Range>
  Query_results<Neighbor<FT>> neighbors_in_radius(const Range& queries, const FT& radius) const {
    return with_rows(std::begin(queries), std::end(queries), "query", [&](const Share& share) {
      channel_.require_same(Query::in_radius, "the kind of query");
      internal::require(radius >= 0, "radius must not be negative or NaN");
      channel_.require_same(radius, "radius");
      return tree_.in_balls(channel_, share, radius);
    });
  }

private:
  enum class Query { nearest, in_radius };
  using Share = internal::Share<FT, internal::search_dimension<Traits>>;
  using Tree = internal::Distributed_tree<FT, internal::search_dimension<Traits>>;

  template <class Iterator, class Use>
  auto with_rows(Iterator first, Iterator last, const char* noun, const Use& use) const {
    using Point = typename std::iterator_traits<Iterator>::value_type;
    return calls_.run(channel_, [&] {
      const internal::Call_scope<Traits, Point> scope;
      const internal::Input_range<Point> input(first, last);
      return use(
          Share(channel_, internal::Point_gate(input.values(), traits_, noun, tree_.dimension())));
    });
  }

  Traits traits_;
  mutable internal::Channel channel_;
  mutable internal::Exclusive_calls calls_;
  Tree tree_;
};

/// @}
} // namespace CGAL::Parallel::Distributed

#endif // CGAL_PARALLEL_DISTRIBUTED_KD_TREE_H
