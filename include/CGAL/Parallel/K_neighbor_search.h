// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// One query for the nearest or furthest points of a `Kd_tree`, by any distance.

#ifndef CGAL_PARALLEL_K_NEIGHBOR_SEARCH_H
#define CGAL_PARALLEL_K_NEIGHBOR_SEARCH_H

#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/internal/cgal/default_distance.h>
#include <CGAL/Parallel/internal/search/queries/k_neighbors.h>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// `CGAL::K_neighbor_search`. It is `Orthogonal_k_neighbor_search` for queries that need not be
/// points.
///
/// \tparam Distance a model of CGAL's `GeneralDistance`.
template <class SearchTraits, class Distance = internal::Default_distance<SearchTraits>,
          class Splitter = Sliding_midpoint<SearchTraits>,
          class Tree = Kd_tree<SearchTraits, Splitter>>
class K_neighbor_search : public internal::K_neighbors<SearchTraits, Distance, Splitter, Tree,
                                                       internal::Distance_concept::general> {
public:
  using K_neighbor_search::K_neighbors::K_neighbors;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_K_NEIGHBOR_SEARCH_H
