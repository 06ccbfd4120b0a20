// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The points of a `Kd_tree` in the order of their distance from a query.

#ifndef CGAL_PARALLEL_ORTHOGONAL_INCREMENTAL_NEIGHBOR_SEARCH_H
#define CGAL_PARALLEL_ORTHOGONAL_INCREMENTAL_NEIGHBOR_SEARCH_H

#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/internal/cgal/default_distance.h>
#include <CGAL/Parallel/internal/search/queries/incremental_neighbors.h>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// `CGAL::Orthogonal_incremental_neighbor_search` on a `Parallel::Kd_tree`, with CGAL's types and
/// members. It is made from `(tree, query, eps = 0, search_nearest = true, distance)`, and its
/// input iterator finds the next point when it is advanced. Ties go to the point inserted first.
///
/// It runs on the calling thread, and many threads may search one tree at once. The tree must not
/// change meanwhile. A negative or NaN `eps` throws `std::invalid_argument`, and so does `begin()`
/// for a query that the tree refuses.
///
/// \tparam Distance a model of CGAL's `OrthogonalDistance`.
template <class SearchTraits, class Distance = internal::Default_distance<SearchTraits>,
          class Splitter = Sliding_midpoint<SearchTraits>,
          class Tree = Kd_tree<SearchTraits, Splitter>>
class Orthogonal_incremental_neighbor_search
    : public internal::Incremental_neighbors<SearchTraits, Distance, Splitter, Tree,
                                             internal::Distance_concept::orthogonal> {
public:
  using Orthogonal_incremental_neighbor_search::Incremental_neighbors::Incremental_neighbors;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_ORTHOGONAL_INCREMENTAL_NEIGHBOR_SEARCH_H
