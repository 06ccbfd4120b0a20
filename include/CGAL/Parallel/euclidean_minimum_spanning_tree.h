// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The shortest tree that connects points in any dimension.

#ifndef CGAL_PARALLEL_EUCLIDEAN_MINIMUM_SPANNING_TREE_H
#define CGAL_PARALLEL_EUCLIDEAN_MINIMUM_SPANNING_TREE_H

#include <CGAL/Parallel/Edge.h>
#include <CGAL/Parallel/internal/geometry/exact_rows.h>
#include <CGAL/Parallel/internal/geometry/magnification.h>
#include <CGAL/Parallel/internal/geometry/point_set.h>
#include <CGAL/Parallel/internal/graphs/boruvka.h>
#include <CGAL/Parallel/internal/graphs/pair_kruskal.h>
#include <CGAL/Parallel/tags.h>

#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel {

/// The n - 1 edges of the tree. Edges are compared by squared length in the points' number type,
/// and then as `Edge`s, so the tree is unique.
///
/// \tparam Method `Default_tag`, Boruvka's algorithm on a kd-tree, or `Well_separated_pairs_tag`.
/// \param np optional: `point_map`, search traits as `geom_traits`, and `callback`, which is given
/// the progress from 0
///   to 1 on the calling thread and returns `false` to cancel. The result is then empty.
/// \throws std::invalid_argument for a senseless parameter, mixed dimensions, or a coordinate that
/// is NaN, infinite or
///   so large that squared distances would overflow.
template <class Method = Default_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
std::vector<Edge>
euclidean_minimum_spanning_tree(const PointRange& points,
                                const NamedParameters& np = parameters::default_values()) {
  static_assert(
      internal::is_one_of<Method, Default_tag, Well_separated_pairs_tag>,
      "CGAL::Parallel: a spanning tree's method is Default_tag or Well_separated_pairs_tag");
  auto rows = internal::computed_rows(internal::Point_set(points, np));
  internal::magnify_to(rows.rows());
  return internal::cancellable(
      internal::callback_of(np), [&](const internal::Progress& progress) -> std::vector<Edge> {
        if (rows.size() < 2)
          return {};
        if constexpr (std::is_same_v<Method, Default_tag>) {
          const internal::Slot_tree tree(std::move(rows));
          const auto edges = internal::Boruvka(tree, 1, progress).run();
          return internal::sorted_graph(
              internal::tabulate(edges.size(), [&](std::size_t e) { return edges[e].ends; }));
        } else {
          const internal::Split_tree tree(std::move(rows));
          return internal::sorted_graph(internal::Pair_kruskal(tree).run(progress));
        }
      });
}

} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_EUCLIDEAN_MINIMUM_SPANNING_TREE_H
