// SPDX-License-Identifier: GPL-3.0-or-later
//
// From points to the edges of their Euclidean minimum spanning tree. The default is Boruvka's
// algorithm, or for an exact kernel Kruskal's on the Delaunay edges; ParGeo's method (section 2) is
// in pair_kruskal.h.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_SPANNING_TREE_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_SPANNING_TREE_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/geometry/scaling.h>
#include <CGAL/Parallel/internal/graphs/delaunay_edges.h>
#include <CGAL/Parallel/internal/graphs/pair_kruskal.h>
#include <CGAL/Parallel/internal/graphs/spanning_tree_search.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/internal/input/point_traits.h>
#include <CGAL/Parallel/internal/sorting/copies.h>
#include <CGAL/Parallel/tags.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// For the points of an exact kernel, whose distances are dear and whose predicates are filtered.
/// Gives up on a triangulation that is far larger than usual.
template <int D, class Point>
std::optional<Buffer<Edge>> tree_from_triangulation(Span<const Point> points,
                                                    const Progress& progress) {
  using Kernel = Kernel_of<Point>;
  constexpr std::size_t cells_a_point = 30, least_cells = 8192;
  std::vector<Edge> graph;
  try {
    const Triangulation_hooks hooks{progress, nullptr, cells_a_point * points.size() + least_cells,
                                    false};
    graph = delaunay_edges(triangulate<D>(points, Kernel(), hooks), {},
                           [](Index, Index, const auto&) { return true; });
  } catch (const std::length_error&) {
    return std::nullopt;
  }
  Union_find sets(points.size());
  Buffer<Edge> tree;
  add_lightest_first(tabulate(graph.size(),
                              [&](std::size_t e) {
                                const Point &p = points[graph[e].source],
                                            &q = points[graph[e].target];
                                if constexpr (D == 2)
                                  return Weighted_edge<typename Kernel::FT>{
                                      Kernel().compute_squared_distance_2_object()(p, q), graph[e]};
                                else
                                  return Weighted_edge<typename Kernel::FT>{
                                      Kernel().compute_squared_distance_3_object()(p, q), graph[e]};
                              }),
                     sets, tree);
  return tree;
}

/// Copies would fill each other's lists of neighbours. So where they are common, each hangs from
/// the first at its location, and only those are searched.
/// \param store with the positions as ids.
template <class Number, int D>
Buffer<Edge> tree_by_boruvka(Row_store<Number, D> store, const Progress& progress) {
  const auto search = [&](Row_store<Number, D> some) {
    return some.size() < 2 ? Buffer<Weighted_edge<Number>>()
                           : Spanning_tree_search(Slot_tree(std::move(some)), 1, progress).run();
  };
  const auto ends_of = [](const Buffer<Weighted_edge<Number>>& edges) {
    return tabulate(edges.size(), [&](std::size_t e) { return edges[e].ends; });
  };
  if constexpr (std::is_floating_point_v<Number>) {
    const Rows<const Number, D> rows = std::as_const(store).rows();
    if (are_copies_common(rows)) {
      const Buffer<Keyed_index> order = locality_order(rows);
      const auto repeats = [&](std::size_t step) { return is_repeat(rows, order, step); };
      const Buffer<Index> starts =
          indices_where(rows.size, [&](std::size_t step) { return !repeats(step); });
      const auto between = search(rows_at(
          rows, tabulate(starts.size(), [&](std::size_t k) { return order[starts[k]].index; })));
      // Distinct points whose distance underflows tie with copies.
      if (find_first(0, between.size(), [&](std::size_t e) { return between[e].weight == 0; }) ==
          between.size()) {
        Buffer<Edge> edges = flat_map<Edge>(rows.size, [&](std::size_t step, const auto& output) {
          if (repeats(step))
            output({order[std::upper_bound(starts.begin(), starts.end(), step)[-1]].index,
                    order[step].index});
        });
        const Buffer<Edge> others = ends_of(between);
        edges.insert(edges.end(), others.begin(), others.end());
        return edges;
      }
    }
  }
  return ends_of(search(std::move(store)));
}

template <class Method, class Set>
Buffer<Edge> spanning_tree_edges(const Set& set, Progress progress) {
  using Point = typename Set::Point;
  constexpr bool is_default = std::is_same_v<Method, Default_tag>;
  if constexpr (is_default && !std::is_floating_point_v<typename Set::Number> &&
                is_detected<Member_x, Point> &&
                std::is_same_v<typename Set::Traits, Point_traits<Point>>) {
    if (auto tree = tree_from_triangulation<Set::D>(set.points(), progress.part(0, 0.5)))
      return std::move(*tree);
    progress = progress.part(0.5, 1);
  }
  auto rows = computed_rows(set);
  if (rows.size() < 2)
    return {};
  scale_up(rows.rows());
  if constexpr (is_default) {
    return tree_by_boruvka(std::move(rows), progress);
  } else {
    const Split_tree tree(std::move(rows));
    return Pair_kruskal(tree).run(progress);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_SPANNING_TREE_H
