// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The shortest tree that connects points in any dimension.

#ifndef CGAL_PARALLEL_EUCLIDEAN_MINIMUM_SPANNING_TREE_H
#define CGAL_PARALLEL_EUCLIDEAN_MINIMUM_SPANNING_TREE_H

#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/graphs/spanning_tree.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/tags.h>

#include <vector>

namespace CGAL::Parallel {
/// \addtogroup graphs
/// @{

/// The n - 1 edges of the tree. Edges are compared by squared length in the points' number type,
/// and then as `Edge`s, so the tree is unique.
///
/// \tparam Method `Default_tag` or `Well_separated_pairs_tag`.
/// \tparam PointRange a model of `ConstRange`.
/// \param points a range of points in any dimension.
/// \param np optional: `point_map`, search traits as `geom_traits`, and `callback`, which is given
///   the progress from 0 to 1 on the calling thread and returns `false` to cancel. The result is
///   then empty.
/// \return the sorted edges.
/// \throws std::invalid_argument for a senseless parameter, mixed dimensions, or a coordinate that
///   is NaN, infinite or so large that squared distances would overflow.
/// \complexity About O(n log n) work in few dimensions, and O(n^2 log n) at worst.
template <class Method = Default_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
std::vector<Edge>
euclidean_minimum_spanning_tree(const PointRange& points,
                                const NamedParameters& np = parameters::default_values()) {
  static_assert(
      internal::is_one_of<Method, Default_tag, Well_separated_pairs_tag>,
      "CGAL::Parallel: a spanning tree's method is Default_tag or Well_separated_pairs_tag");
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  const internal::Point_set set(points, np);
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::sorted_graph(internal::spanning_tree_edges<Method>(set, progress));
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_EUCLIDEAN_MINIMUM_SPANNING_TREE_H
