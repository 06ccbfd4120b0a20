// SPDX-License-Identifier: GPL-3.0-or-later
//
// From points to the components of their radius graph, which are DBSCAN's clusters when every point
// is a core point, and to the pairs of those that come within a second radius. The search for pairs
// skips the subtrees that lie in its own cluster, or in one that it has met already.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_RADIUS_CLUSTERS_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_RADIUS_CLUSTERS_H

#include <CGAL/Parallel/internal/clustering/core_linker.h>
#include <CGAL/Parallel/internal/clustering/labels.h>
#include <CGAL/Parallel/internal/graphs/edge.h>
#include <CGAL/Parallel/internal/search/slot_tree.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// The sorted pairs.
/// \param labels by slot.
template <class Number, int D>
std::vector<Edge> adjacent_clusters(const Slot_tree<Number, D>& tree, const Buffer<Index>& labels,
                                    const Squared_radius<Number>& limit, const Progress& progress) {
  const Buffer<Index> owners =
      tree.summarize([&](Index slot) { return labels[slot]; },
                     [](Index a, Index b) { return a == b ? a : no_index; });
  const auto owner = [&](const Kd_node& node) { return owners[tree.nodes().number(node)]; };
  const Instruction_set instructions = best_instruction_set();
  const Kd_view<Number, D> view = tree.view();

  // A pair is found from its lower cluster. `met` has the leaf's pairs, sorted.
  const auto search_from = [&](const Kd_node& leaf, std::vector<Edge>& met) {
    const auto add = [&](Edge pair) {
      if (const auto at = std::lower_bound(met.begin(), met.end(), pair);
          at == met.end() || *at != pair)
        met.insert(at, pair);
    };
    const auto is_new = [&](Index own, Index other) {
      return own < other && !std::binary_search(met.begin(), met.end(), Edge{own, other});
    };
    tree.descend(tree.root(), [&](const Kd_node& node) {
      if (limit.excludes(tree.gap(leaf, node)) ||
          (owner(leaf) != no_index && !is_new(owner(leaf), owner(node))))
        return false;
      if (owner(node) == no_index && !node.is_leaf())
        return true;
      for (Index slot = leaf.first; slot < leaf.last; ++slot) {
        const Number* point = tree.rows()[slot];
        if (!is_new(labels[slot], owner(node)) || limit.excludes(tree.gap(point, node)))
          continue;
        if (owner(node) == no_index)
          scan_leaf(tree.rows(), node, point, &limit.value, instructions,
                    [&](Index other, const Number& squared) {
                      if (labels[slot] < labels[other] && !limit.excludes(squared))
                        add({labels[slot], labels[other]});
                    });
        else if (!search_ball(
                     Euclidean_metric<Number, D>{view, point, instructions}, node, limit.value,
                     [&](Index, const Number& squared) { return limit.excludes(squared); }))
          add({labels[slot], owner(node)});
      }
      return false;
    });
  };
  std::vector<Edge> pairs =
      sorted_graph(collect<Edge>(tree.leaves().size(), leaf_grain, progress,
                                 [&](std::size_t first, std::size_t last, Buffer<Edge>& out) {
                                   std::vector<Edge> met;
                                   for (; first < last; ++first, met.clear()) {
                                     search_from(*tree.leaves()[first], met);
                                     out.insert(out.end(), met.begin(), met.end());
                                   }
                                 }));
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

struct Radius_clusters {
  std::size_t count = 0;
  std::vector<Label> labels; ///< By position.
  std::vector<Edge> adjacent;
};

/// A `radius` or `reach` of 0 joins nothing.
template <class Number, int D>
Radius_clusters radius_clusters(const Slot_tree<Number, D>& tree, const Number& radius,
                                const Number& reach, const Progress& progress) {
  const bool has_pairs = reach > 0;
  const auto limit = open_ball(radius);
  Union_find sets =
      radius > 0 ? Core_linker<Number, D>(tree, limit).run(progress.part(0, has_pairs ? 0.5 : 1))
                 : Union_find(tree.size());
  Buffer<Index> names(tree.size());
  parallel_for(tree.size(),
               [&](std::size_t slot) { names[tree.position(slot)] = sets.find(Index(slot)); });
  Radius_clusters result;
  result.labels = numbered_labels(names, names.size(), result.count);
  if (has_pairs) {
    parallel_for(tree.size(), [&](std::size_t slot) {
      names[slot] = Index(result.labels[tree.position(slot)]);
    });
    result.adjacent = adjacent_clusters(tree, names, open_ball(reach), progress.part(0.5, 1));
  }
  return result;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_RADIUS_CLUSTERS_H
