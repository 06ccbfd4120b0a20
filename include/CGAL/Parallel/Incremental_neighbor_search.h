// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The points of a `Kd_tree` in the order of any distance from a query.

#ifndef CGAL_PARALLEL_INCREMENTAL_NEIGHBOR_SEARCH_H
#define CGAL_PARALLEL_INCREMENTAL_NEIGHBOR_SEARCH_H

#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/internal/cgal/default_distance.h>
#include <CGAL/Parallel/internal/search/queries/incremental_neighbors.h>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// `CGAL::Incremental_neighbor_search`. It is `Orthogonal_incremental_neighbor_search` for queries
/// that need not be points.
///
/// \tparam Distance a model of CGAL's `GeneralDistance`.
template <class SearchTraits, class Distance = internal::Default_distance<SearchTraits>,
          class Splitter = Sliding_midpoint<SearchTraits>,
          class Tree = Kd_tree<SearchTraits, Splitter, Tag_false>>
class Incremental_neighbor_search
    : public internal::Incremental_neighbors<SearchTraits, Distance, Splitter, Tree,
                                             internal::Distance_concept::general> {
public:
  using Incremental_neighbor_search::Incremental_neighbors::Incremental_neighbors;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_INCREMENTAL_NEIGHBOR_SEARCH_H
