// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Euclidean minimum spanning tree from the bichromatic closest pairs of a well-separated pair
// decomposition, by the memory-saving filtered Kruskal of Wang, Yu, Gu and Shun (Fast parallel
// algorithms for Euclidean minimum spanning tree and hierarchical spatial clustering, 2021). The
// pairs are never stored.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_PAIR_KRUSKAL_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_PAIR_KRUSKAL_H

#include <CGAL/Parallel/internal/graphs/split_tree.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Pair_kruskal {
  using Tree_edge = Weighted_edge<Number>;

public:
  explicit Pair_kruskal(const Split_tree<Number, D>& tree) : tree_(tree), sets_(tree.rows().size) {}

  /// Each round takes the edges that are lighter than any that the larger pairs can give.
  Buffer<Edge> run(const Progress& progress) {
    const std::size_t size = tree_.rows().size;
    Buffer<Edge> edges = tree_.copy_edges();
    parallel_for(edges.size(),
                 [&](std::size_t e) { sets_.unite(edges[e].source, edges[e].target); });
    for (std::size_t pair_size = 8; edges.size() + 1 < size; pair_size *= 4) {
      const double done = double(edges.size()) / double(size);
      label_components();
      add_lightest_first(edges_below(least_gap_beyond(pair_size, progress.part(done, done)),
                                     progress.part(done, done)),
                         sets_, edges);
    }
    return edges;
  }

private:
  /// Above 2, each side is narrower than the gap, so only its closest pair can be in the tree.
  static constexpr double separation = 2.01;

  void label_components() {
    const Rows<const Number, D> rows = tree_.rows();
    component_ = tabulate(rows.size, [&](std::size_t slot) { return sets_.find(rows.ids[slot]); });
    const Buffer<Index> starts = indices_where(rows.size, [&](std::size_t slot) {
      return slot == 0 || component_[slot] != component_[slot - 1];
    });
    run_.resize(rows.size);
    parallel_for(starts.size(), [&](std::size_t r) {
      std::fill(run_.begin() + starts[r],
                r + 1 < starts.size() ? run_.begin() + starts[r + 1] : run_.end(), Index(r));
    });
  }

  bool is_connected(Node_pair pair) const {
    const auto &a = tree_[pair[0]], &b = tree_[pair[1]];
    return component_[a.first] == component_[b.first] && run_[a.first] == run_[a.last - 1] &&
           run_[b.first] == run_[b.last - 1];
  }

  std::optional<Number> least_gap_beyond(std::size_t pair_size, const Progress& progress) const {
    const Buffer<Number> gaps = tree_.template collect_pairs<Number>(
        tree_.ball_separation(separation),
        [&](Node_pair pair, const Buffer<Number>& least) {
          return tree_[pair[0]].size() + tree_[pair[1]].size() > pair_size && !is_connected(pair) &&
                 (least.empty() || tree_.gap(pair) < least[0]);
        },
        progress, [&](Node_pair pair, Buffer<Number>& least) { least.assign(1, tree_.gap(pair)); });
    return gaps.empty() ? std::nullopt : std::optional(*std::min_element(gaps.begin(), gaps.end()));
  }

  Buffer<Tree_edge> edges_below(const std::optional<Number>& limit, const Progress& progress) {
    return tree_.template collect_pairs<Tree_edge>(
        tree_.ball_separation(separation),
        [&](Node_pair pair, const auto&) {
          return !is_connected(pair) && (!limit || tree_.gap(pair) < *limit);
        },
        progress,
        [&](Node_pair pair, Buffer<Tree_edge>& out) {
          const Tree_edge edge = closest_between(pair);
          if ((!limit || edge.weight < *limit) &&
              sets_.find(edge.ends.source) != sets_.find(edge.ends.target))
            out.push_back(edge);
        });
  }

  /// For two leaves, their edge; for other nodes, a bound from below.
  Tree_edge bound_of(Node_pair pair) const {
    return {tree_.gap(pair), edge_between(tree_[pair[0]].lowest_id, tree_[pair[1]].lowest_id)};
  }

  Tree_edge closest_between(Node_pair whole) const {
    const auto are_leaves = [&](Node_pair pair) {
      return tree_[pair[0]].is_leaf() && tree_[pair[1]].is_leaf();
    };
    if (are_leaves(whole))
      return bound_of(whole);
    std::optional<Tree_edge> best;
    for (std::vector<Node_pair> stack{whole}; !stack.empty();) {
      const Node_pair pair = stack.back();
      stack.pop_back();
      if (best && !(bound_of(pair) < *best))
        continue;
      if (are_leaves(pair)) {
        best = bound_of(pair);
        continue;
      }
      tree_.refine(pair, stack);
      if (tree_.gap(stack.end()[-2]) < tree_.gap(stack.back()))
        std::swap(stack.end()[-2], stack.back());
    }
    return *best;
  }

  const Split_tree<Number, D>& tree_;
  Union_find sets_;
  Buffer<Index> component_; ///< By slot.
  Buffer<Index> run_; ///< Equal for two slots if all from one to the other are in one component.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_PAIR_KRUSKAL_H
