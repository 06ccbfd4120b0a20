// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// One query for the nearest or furthest points of a `Kd_tree`.

#ifndef CGAL_PARALLEL_ORTHOGONAL_K_NEIGHBOR_SEARCH_H
#define CGAL_PARALLEL_ORTHOGONAL_K_NEIGHBOR_SEARCH_H

#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/internal/cgal/default_distance.h>
#include <CGAL/Parallel/internal/search/queries/k_neighbors.h>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// `CGAL::Orthogonal_k_neighbor_search` on a `Parallel::Kd_tree`, with CGAL's types and members. It
/// runs on the calling thread, and many threads may search one tree at once. For many queries,
/// `Kd_tree::k_nearest_neighbors` is much faster.
///
/// The constructor `(tree, query, k = 1, eps = 0, search_nearest = true, distance, sorted)` finds
/// the `k` nearest points, or the furthest, or all if there are fewer. They are always sorted, best
/// first, with ties going to the point inserted first. With `eps`, the i-th distance found is
/// within a factor `1 + eps` of the true one. It throws `std::invalid_argument` if `eps` is
/// negative or NaN, or as the tree does for a bad query.
///
/// \tparam Distance a model of CGAL's `OrthogonalDistance`.
template <class SearchTraits, class Distance = internal::Default_distance<SearchTraits>,
          class Splitter = Sliding_midpoint<SearchTraits>,
          class Tree = Kd_tree<SearchTraits, Splitter>>
class Orthogonal_k_neighbor_search
    : public internal::K_neighbors<SearchTraits, Distance, Splitter, Tree,
                                   internal::Distance_concept::orthogonal> {
public:
  using Orthogonal_k_neighbor_search::K_neighbors::K_neighbors;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_ORTHOGONAL_K_NEIGHBOR_SEARCH_H
