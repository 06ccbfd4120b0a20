// SPDX-License-Identifier: GPL-3.0-or-later
//
// Boruvka's algorithm on a kd-tree, for the Euclidean distance and for mutual reachability.
//
// Each point has a short list of its nearest, and a floor under the weight of all its other edges.
// Most components find their lightest edge in those lists. A point searches the tree only if its
// floor is not above that edge, and the search skips subtrees that lie in its own component
// (Prokopenko, Sao and Lebrun-Grandie, A single-tree algorithm to compute the Euclidean minimum
// spanning tree on GPUs, 2022).

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_SPANNING_TREE_SEARCH_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_SPANNING_TREE_SEARCH_H

#include <CGAL/Parallel/internal/graphs/boruvka.h>
#include <CGAL/Parallel/internal/graphs/edge.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>
#include <CGAL/Parallel/internal/search/queries/kth_distance.h>
#include <CGAL/Parallel/internal/search/slot_tree.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace CGAL::Parallel::internal {

/// Weights are squared. That of an edge is the greatest of its length and the core distances of its
/// ends.
template <class Number, int D>
class Spanning_tree_search {
  using Tree_edge = Weighted_edge<Number>;

public:
  /// \param core_rank a point's core distance is that of its nearest with this rank, counting
  ///   itself as the first. With 1 the weights are Euclidean.
  Spanning_tree_search(const Slot_tree<Number, D>& tree, std::size_t core_rank,
                       const Progress& progress)
      : tree_(tree), core_rank_((std::min)(core_rank, tree.size())),
        listed_(
            core_rank_ >= most_listed
                ? 0
                : (std::min)(std::clamp(core_rank_ + 3, least_listed, most_listed), tree.size())),
        progress_(progress), forest_(iota<Index>(tree.size())), component_(forest_.components()) {}

  /// The edges, in no order, between the rows' positions.
  Buffer<Tree_edge> run() {
    const std::size_t size = tree_.size();
    list_neighbors();
    lowest_ = tree_.summarize(
        [&](Index slot) {
          return Lowest{core(slot), tree_.position(slot)};
        },
        [](const Lowest& a, const Lowest& b) {
          return Lowest{(std::min)(a.core, b.core), (std::min)(a.position, b.position)};
        });
    Buffer<Tree_edge> edges(size - 1);
    Union_find sets(size);
    forest_.run(
        [&](std::size_t components) {
          parallel_for(size, [&](std::size_t slot) { look_in_list(Index(slot)); });
          const double done = 1 - std::log(double(components)) / std::log(double(size));
          search_tree(progress_.part(0.5 + done / 2, 0.5 + done / 2));
        },
        [&](Index root, Index slot) {
          // Every slot but the first ceases to be a root once, and so numbers an edge.
          if (const Index ceased = sets.unite(root, points_[slot].partner); ceased != no_index)
            edges[ceased - 1] = edge_of(slot);
        },
        [&](Index root) { return sets.find(root); });
    return edges;
  }

  Number core(Index slot) const { return cores_.empty() ? Number(0) : cores_[slot]; }

private:
  /// Longer lists take longer to make, and leave fewer searches. A list that ends within the core
  /// distance settles nothing, so from that rank up there is none.
  static constexpr std::size_t least_listed = 7, most_listed = 16;

  /// Up to this rank, finding the nearest themselves is the quicker way to the core distance.
  static constexpr std::size_t most_found = 42;

  enum class State : std::uint8_t {
    listing, ///< Its list may have a point of another component.
    settled, ///< `partner` is at its lightest edge out of the component.
    unlisted ///< Its list has none.
  };

  struct Point {
    Number weight; ///< Of the edge to `partner`.
    Number floor;  ///< No edge to another component that is not in the list is lighter.
    Index partner;
    State state;
  };

  struct Lowest {
    Number core;
    Index position;
  };

  void list_neighbors() {
    const std::size_t size = tree_.size();
    lists_.resize(size * listed_);
    points_.resize(size);
    cores_.resize(core_rank_ > 1 ? size : 0);
    if (core_rank_ > most_found)
      return measure_cores();
    for_each_with_nearest(
        tree_.view(), (std::max)(listed_, core_rank_), progress_.part(0, 0.5),
        [&](Index slot, Span<Neighbor<Number>> found) {
          for (std::size_t i = 0; i < listed_; ++i)
            lists_[slot * listed_ + i] = found[i].index;
          if (core_rank_ > 1)
            cores_[slot] = found[core_rank_ - 1].squared_distance;
          points_[slot] = {Number(0), found.back().squared_distance, no_index, State::listing};
        });
  }

  void measure_cores() {
    constexpr std::size_t grain = 256; // The first of a block has no guess.
    for_each_block(tree_.size(), grain, progress_.part(0, 0.5),
                   [&](std::size_t first, std::size_t last) {
                     Kth_distance<Number, D> core_of(tree_.view(), core_rank_);
                     for (std::size_t slot = first; slot < last; ++slot) {
                       cores_[slot] = core_of(tree_.rows()[slot]);
                       points_[slot] = {Number(0), cores_[slot], no_index, State::listing};
                     }
                   });
  }

  Tree_edge edge_to(Index slot, Index other, const Number& squared_distance) const {
    const Edge ends = edge_between(tree_.position(slot), tree_.position(other));
    return {cores_.empty() ? squared_distance
                           : (std::max)({squared_distance, cores_[slot], cores_[other]}),
            ends};
  }
  Tree_edge edge_of(Index slot) const {
    return {points_[slot].weight,
            edge_between(tree_.position(slot), tree_.position(points_[slot].partner))};
  }

  /// Makes a settled point that of its component, unless another has a lighter edge.
  void propose(Index slot) {
    Index& lightest = forest_.lightest(slot);
    for (Index seen = load_acquire(lightest);
         seen == no_index ||
         (!(points_[seen].weight < points_[slot].weight) && edge_of(slot) < edge_of(seen));)
      if (publish(lightest, seen, slot))
        return;
  }

  void look_in_list(Index slot) {
    Point& point = points_[slot];
    if (point.state == State::unlisted)
      return;
    if (point.state == State::settled && component_[point.partner] != component_[slot])
      return propose(slot);
    Tree_edge best{};
    point.partner = no_index;
    for (const Index other : Span<const Index>(lists_.data() + slot * listed_, listed_)) {
      if (component_[other] == component_[slot])
        continue;
      const Number squared = tree_.distance(slot, other);
      if (point.partner != no_index && best.weight < squared)
        break;
      if (const Tree_edge edge = edge_to(slot, other, squared);
          point.partner == no_index || edge < best) {
        best = edge;
        point.partner = other;
      }
    }
    point.weight = best.weight;
    point.state = point.partner == no_index   ? State::unlisted
                  : best.weight < point.floor ? State::settled
                                              : State::listing;
    if (point.state == State::settled)
      propose(slot);
  }

  void search_tree(const Progress& progress) {
    owners_ = tree_.summarize([&](Index slot) { return component_[slot]; },
                              [](Index a, Index b) { return a == b ? a : no_index; });
    for_each_block(tree_.leaves().size(), leaf_grain, progress,
                   [&](std::size_t first, std::size_t last) {
                     for (std::size_t l = first; l < last; ++l)
                       search_from_leaf(*tree_.leaves()[l]);
                   });
  }

  Index owner(const Kd_node& node) const { return owners_[tree_.nodes().number(node)]; }

  void search_from_leaf(const Kd_node& leaf) {
    bool may_be_inland = owner(leaf) != no_index;
    for (Index slot = leaf.first; slot < leaf.last; ++slot) {
      const Index rival = load_acquire(forest_.lightest(slot));
      if (points_[slot].state == State::settled ||
          (rival != no_index && points_[rival].weight < points_[slot].floor))
        continue;
      if (rival != no_index && std::exchange(may_be_inland, false) &&
          is_inland(leaf, points_[rival].weight))
        return;
      search_from(slot, rival);
    }
  }

  /// Whether no other component is within `reach` of a leaf that lies in one.
  bool is_inland(const Kd_node& leaf, const Number& reach) const {
    bool inland = true;
    tree_.descend(tree_.root(), [&](const Kd_node& node) {
      if (!inland || owner(node) == owner(leaf) || reach < tree_.gap(leaf, node))
        return false;
      inland = !node.is_leaf();
      return true;
    });
    return inland;
  }

  struct Search {
    Index slot, partner;
    std::optional<Tree_edge> best;
  };

  void search_from(Index slot, Index rival) {
    Point& point = points_[slot];
    Search search{slot, no_index, std::nullopt};
    if (rival != no_index)
      search.best = edge_of(rival);
    visit(tree_.root(), search);

    point.floor = (std::max)(point.floor, search.best->weight);
    if (search.partner == no_index)
      return;
    point.weight = search.best->weight;
    point.partner = search.partner;
    point.state = State::settled;
    propose(slot);
  }

  void visit(const Kd_node& node, Search& search) const {
    const Index slot = search.slot, own = component_[slot];
    const Number* point = tree_.rows()[slot];
    if (node.is_leaf()) {
      return scan_leaf(tree_.rows(), node, point, search.best ? &search.best->weight : nullptr,
                       instructions_, [&](Index other, const Number& squared) {
                         if (component_[other] == own)
                           return;
                         if (const Tree_edge edge = edge_to(slot, other, squared);
                             !search.best || edge < *search.best) {
                           search.best = edge;
                           search.partner = other;
                         }
                       });
    }
    const Kd_node* children = &tree_.nodes().child(node, 0);
    const std::array<Number, 2> gaps{tree_.gap(point, children[0]), tree_.gap(point, children[1])};
    const std::size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
    for (const std::size_t side : {nearer, 1 - nearer}) {
      if ((search.best && search.best->weight < gaps[side]) || owner(children[side]) == own)
        continue;
      const Lowest& lowest = lowest_[node.first_child + side];
      if (!search.best ||
          Tree_edge{(std::max)({gaps[side], lowest.core, core(slot)}),
                    edge_between(tree_.position(slot), lowest.position)} < *search.best)
        visit(children[side], search);
    }
  }

  const Slot_tree<Number, D>& tree_;
  std::size_t core_rank_, listed_;
  Progress progress_;
  Boruvka<Index> forest_; ///< An edge is the slot that has it to its `partner`.
  const Index* component_;
  Buffer<Index> lists_, owners_;
  Buffer<Number> cores_;
  Buffer<Point> points_;
  Buffer<Lowest> lowest_;
  Instruction_set instructions_ = best_instruction_set();
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_SPANNING_TREE_SEARCH_H
