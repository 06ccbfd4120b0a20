// SPDX-License-Identifier: GPL-3.0-or-later
//
// The fair split tree of Callahan and Kosaraju (1995), and the traversal that gives a
// well-separated pair decomposition. The tree may be thousands deep, so nothing here recurses.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_SPLIT_TREE_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_SPLIT_TREE_H

#include <CGAL/Parallel/internal/geometry/distances.h>
#include <CGAL/Parallel/internal/graphs/edge.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/runtime/recursion.h>
#include <CGAL/Parallel/internal/sorting/row_splits.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

using Node_pair = std::array<Index, 2>;

/// A node is a stretch of the rows, halved across the longest side of its box. A leaf is one
/// location.
template <class Number, int D>
class Split_tree {
public:
  struct Node {
    Index first = 0, last = 0; ///< Equal if there is no such node.
    Node_pair children{no_index, no_index};
    Index lowest_id = no_index;
    Number squared_diagonal{};

    std::size_t size() const { return last - first; }
    bool is_leaf() const { return children[0] == no_index; }
  };

  /// A leaf that begins at row `i` is node `2 i`, and a node that is cut before row `i` is node `2
  /// i - 1`.
  explicit Split_tree(Row_store<Number, D> store) : store_(std::move(store)) {
    check_indexable(2 * std::uintmax_t(store_.size()), "tree nodes");
    nodes_.resize(2 * store_.size());
    boxes_.resize(2 * nodes_.size() * axes());
    if (store_.size() > 0)
      split_recursively(
          std::vector<Part>{{0, store_.size(), &root_}},
          [this](const Part& part, const auto& output) { this->split(part, output); });
  }

  Rows<const Number, D> rows() const { return store_.rows(); }
  int dimension() const { return rows().dimension(); }
  std::size_t node_count() const { return nodes_.size(); }
  const Node& operator[](Index n) const { return nodes_[n]; }
  const Number* low(Index n) const { return &boxes_[2 * axes() * n]; }
  const Number* high(Index n) const { return low(n) + axes(); }
  Number gap(Node_pair pair) const {
    return squared_distance_between_boxes(low(pair[0]), high(pair[0]), low(pair[1]), high(pair[1]),
                                          dimension());
  }

  /// Whether the boxes fit in two equal balls that are at least `separation` radii apart.
  auto ball_separation(double separation) const {
    return [this, factor = squared_with_margin(separation + 2)](Node_pair pair) {
      Number doubled(0); // Twice the distance of the centres, squared.
      for (int axis = 0; axis < dimension(); ++axis)
        doubled += internal::square<Number>((low(pair[0])[axis] - low(pair[1])[axis]) +
                                            (high(pair[0])[axis] - high(pair[1])[axis]));
      return doubled >= factor * (std::max)(nodes_[pair[0]].squared_diagonal,
                                            nodes_[pair[1]].squared_diagonal);
    };
  }

  /// Rounding cannot make a pair pass a test against this factor that it should fail.
  static Number squared_with_margin(double factor) {
    const Number padded((std::min)(factor, std::is_same_v<Number, float> ? 1e15 : 1e150) *
                        (1 + (std::is_same_v<Number, float> ? 0x1p-12 : 0x1p-36)));
    return padded * padded;
  }

  /// Replaces a pair of nodes by the two in which the wider is split.
  void refine(Node_pair pair, std::vector<Node_pair>& stack) const {
    if (nodes_[pair[0]].is_leaf() ||
        nodes_[pair[0]].squared_diagonal < nodes_[pair[1]].squared_diagonal)
      std::swap(pair[0], pair[1]);
    for (const Index child : nodes_[pair[0]].children)
      stack.push_back({child, pair[1]});
  }

  /// What `use(pair, out)` appends for the pairs of the decomposition, in an order that the input
  /// decides.
  /// \param is_wanted may refuse a pair of nodes, and so all those below it.
  template <class T, class Is_separated, class Is_wanted, class Use>
  Buffer<T> collect_pairs(const Is_separated& is_separated, const Is_wanted& is_wanted,
                          const Progress& progress, const Use& use) const {
    return collect<T>(
        nodes_.size() / 2, 256, progress, [&](std::size_t first, std::size_t last, Buffer<T>& out) {
          std::vector<Node_pair> stack;
          for (std::size_t cut = first; cut < last; ++cut) {
            if (!nodes_[2 * cut + 1].is_leaf())
              stack.push_back(nodes_[2 * cut + 1].children);
            while (!stack.empty()) {
              const Node_pair pair = stack.back();
              stack.pop_back();
              if (!is_wanted(pair, out))
                continue;
              if ((nodes_[pair[0]].is_leaf() && nodes_[pair[1]].is_leaf()) || is_separated(pair))
                use(pair, out);
              else
                refine(pair, stack);
            }
          }
        });
  }

  /// From the first point of each location to its copies.
  Buffer<Edge> copy_edges() const {
    return flat_map<Edge>(nodes_.size() / 2, [&](std::size_t i, const auto& output) {
      const Node& leaf = nodes_[2 * i];
      for (Index slot = leaf.first; slot < leaf.last; ++slot)
        if (rows().ids[slot] != leaf.lowest_id)
          output({leaf.lowest_id, rows().ids[slot]});
    });
  }

  Buffer<Index> take_ids() { return store_.take_ids(); }

private:
  struct Part {
    std::size_t first, last;
    Index* link;

    std::size_t size() const { return last - first; }
  };

  std::size_t axes() const { return std::size_t(dimension()); }

  template <class Emit>
  void split(const Part& part, const Emit& output) {
    const Rows<Number, D> rows = store_.rows().slice(part.first, part.last);
    const Bounding_box<Number, D> box = box_of(rows.read_only());
    const int axis = widest_axis(box);
    const Number &low = box.low[axis], &high = box.high[axis], rounded = (low + high) / Number(2);
    const Number middle = low < rounded ? rounded : high;
    const std::size_t cut = low < high ? part.first + split_below(rows, axis, middle) : part.first;
    const auto n = *part.link = Index(cut == part.first ? 2 * cut : 2 * cut - 1);
    Node& node = nodes_[n];
    node.first = Index(part.first);
    node.last = Index(part.last);
    node.lowest_id = best_of(
        rows.size, [&](std::size_t i) { return rows.ids[i]; }, std::less<>());
    node.squared_diagonal =
        internal::squared_distance(box.low.data(), box.high.data(), dimension());
    std::copy_n(box.low.data(), axes(), &boxes_[2 * axes() * n]);
    std::copy_n(box.high.data(), axes(), &boxes_[2 * axes() * n + axes()]);
    if (cut != part.first) {
      output({cut, part.last, &node.children[1]});
      output({part.first, cut, &node.children[0]});
    }
  }

  Row_store<Number, D> store_;
  Buffer<Node> nodes_;
  Buffer<Number> boxes_;
  Index root_ = no_index;
};

inline constexpr auto every_pair = [](Node_pair, const auto&) { return true; };

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_SPLIT_TREE_H
