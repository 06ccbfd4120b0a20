// SPDX-License-Identifier: GPL-3.0-or-later
//
// A dynamic kd-tree of rows, for neighbourhoods in high dimensions.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_ROW_FOREST_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_ROW_FOREST_H

#include <CGAL/Parallel/internal/search/bdl_tree.h>

#include <CGAL/Dimension.h>

namespace CGAL::Parallel::internal {

template <class Number, int D>
struct Row_traits {
  using FT = Number;
  using Dimension = Dimension_tag<D>;
};

template <class Number, int D>
struct Row_forest : Bdl_tree<Row_traits<Number, D>> {
  Row_forest() : Bdl_tree<Row_traits<Number, D>>({}, {}) {}
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_ROW_FOREST_H
