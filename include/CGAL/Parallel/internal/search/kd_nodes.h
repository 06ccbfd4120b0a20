// SPDX-License-Identifier: GPL-3.0-or-later
//
// The nodes of a static kd-tree over rows that are kept elsewhere.
//
// A node is a stretch of rows. It knows their box and their lowest id, which lets a search
// skip points that could only tie. An erased row stays in place with the id `no_index`.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_KD_NODES_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_KD_NODES_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/platform/wide.h>
#include <CGAL/Parallel/internal/search/kd_layout.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <vector>

namespace CGAL::Parallel::internal {

struct Kd_node {
  Index first, last;
  Index first_child; ///< `no_index` for a leaf. The second child comes next.
  Index lowest_id;   ///< `no_index` if all its rows are erased. The box then means nothing.
  int axis;          ///< No row of the first child is above one of the second along it.
  double cut;        ///< Between the children on that axis, if the numbers are floating.

  std::size_t size() const { return last - first; }
  bool is_leaf() const { return first_child == no_index; }
  bool is_empty() const { return lowest_id == no_index; }
};

template <class Number, int D>
class Kd_nodes {
  using Const_rows = Rows<const Number, D>;

public:
  Kd_nodes() = default;

  /// Each fork becomes a pair of neighbouring nodes.
  Kd_nodes(const Buffer<Kd_fork>& forks, Index root, Const_rows rows)
      : dimension_(rows.dimension()) {
    const Buffer<Index> used = van_emde_boas_order(forks, root);
    Buffer<Index> first_child(forks.size());
    parallel_for(used.size(),
                 [&](std::size_t pair) { first_child[used[pair]] = Index(2 * pair + 2); });
    const auto node_of = [&](Index first, Index last, Index f) {
      return Kd_node{first,
                     last,
                     f == no_index ? no_index : first_child[f],
                     no_index,
                     f == no_index ? 0 : forks[f].axis,
                     0};
    };
    nodes_ = tabulate(2 * used.size() + 2, [&](std::size_t n) {
      if (n < 2)
        return node_of(0, Index(rows.size), root);
      const Kd_fork& fork = forks[used[n / 2 - 1]];
      return n % 2 == 0 ? node_of(fork.first, fork.middle, fork.children[0])
                        : node_of(fork.middle, fork.last, fork.children[1]);
    });
    boxes_.resize(2 * nodes_.size() * axes());
    refit(rows, {}, Refit::all);
  }

  const Kd_node& root() const { return nodes_[0]; }
  const Kd_node& child(const Kd_node& node, std::size_t side) const {
    return nodes_[node.first_child + side];
  }
  const Number* low(const Kd_node& node) const { return boxes_.data() + 2 * axes() * number(node); }
  const Number* high(const Kd_node& node) const { return low(node) + axes(); }
  /// The low and high corners of the first child, then those of the second.
  const Number* child_boxes(const Kd_node& node) const {
    return boxes_.data() + 2 * axes() * node.first_child;
  }

  /// Nodes have numbers below `2 * leaf_count()`.
  std::size_t number(const Kd_node& node) const { return std::size_t(&node - nodes_.data()); }
  std::size_t leaf_count() const { return nodes_.size() / 2; }
  int depth(const Kd_node& node) const {
    return node.is_leaf() ? 1 : 1 + (std::max)(depth(child(node, 0)), depth(child(node, 1)));
  }

  /// Calls `visit(from, to)` for each stretch of the rows [first, last) that is in one leaf.
  template <class Visit>
  void for_each_leaf_part(const Kd_node& node, std::size_t first, std::size_t last,
                          const Visit& visit) const {
    if (node.last <= first || last <= node.first)
      return;
    if (node.is_leaf())
      return visit(std::max<std::size_t>(first, node.first),
                   std::min<std::size_t>(last, node.last));
    for_each_leaf_part(child(node, 0), first, last, visit);
    for_each_leaf_part(child(node, 1), first, last, visit);
  }

  /// Erases the rows at the ascending `slot_list`. Without `shrink_boxes`, or if this throws, nodes
  /// stay larger than their rows need, which searches allow.
  void erase(Rows<Number, D> rows, Span<const Index> slot_list, bool shrink_boxes) {
    parallel_for_without_fail(slot_list.size(),
                              [&](std::size_t i) { rows.ids[slot_list[i]] = no_index; });
    refit(rows.read_only(), slot_list, shrink_boxes ? Refit::changed : Refit::changed_ids);
  }

private:
  enum class Refit { all, changed, changed_ids };

  /// A subtree, and the slots in it that have changed.
  struct Change {
    const Kd_node* node;
    Span<const Index> slot_list;
  };

  std::size_t axes() const { return static_cast<std::size_t>(D == any_dimension ? dimension_ : D); }

  std::array<Change, 2> halves(const Change& change) const {
    const Kd_node &left = child(*change.node, 0), &right = child(*change.node, 1);
    const Span<const Index> slot_list = change.slot_list;
    const auto cut = std::size_t(std::lower_bound(slot_list.begin(), slot_list.end(), left.last) -
                                 slot_list.begin());
    return {{{&left, slot_list.slice(0, cut)}, {&right, slot_list.slice(cut, slot_list.size())}}};
  }

  /// Recomputes the nodes above `slot_list`, or all: subtrees in parallel, then the few nodes above
  /// them.
  void refit(Const_rows rows, Span<const Index> slot_list, Refit what) {
    constexpr std::size_t rows_per_slot = 16; // The work that one changed slot causes, roughly.
    const auto work = [&](const Change& change) {
      return what == Refit::all ? change.node->size() : rows_per_slot * change.slot_list.size();
    };
    const Change whole{&root(), slot_list};
    const std::size_t large = (std::max)(default_grain, work(whole) / (8 * thread_count()));
    if (work(whole) <= large)
      return refit_subtree(rows, whole, what);
    std::vector<Change> top{whole}, subtrees;
    for (std::size_t t = 0; t < top.size(); ++t)
      if (!top[t].node->is_leaf())
        for (const Change& half : halves(top[t]))
          (work(half) > large ? top : subtrees).push_back(half);
    for_each_task(subtrees.size(), [&](std::size_t s) { refit_subtree(rows, subtrees[s], what); });
    for (auto change = top.rbegin(); change != top.rend(); ++change)
      refit_node(rows, *change->node, what);
  }

  void refit_subtree(Const_rows rows, const Change& change, Refit what) {
    if (what != Refit::all && change.slot_list.empty())
      return;
    if (!change.node->is_leaf())
      for (const Change& half : halves(change))
        refit_subtree(rows, half, what);
    refit_node(rows, *change.node, what);
  }

  void refit_node(Const_rows rows, const Kd_node& node, Refit what) {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
    if constexpr (has_wide_rows<Number, D>)
      if (node.is_leaf() && best_instruction_set() == Instruction_set::wide)
        return refit_leaf_wide(rows, node, what);
#endif
    Index lowest = no_index;
    if (node.is_leaf())
      for (std::size_t slot = node.first; slot < node.last; ++slot)
        lowest = (std::min)(lowest, rows.ids[slot]);
    else
      lowest = (std::min)(child(node, 0).lowest_id, child(node, 1).lowest_id);
    nodes_[number(node)].lowest_id = lowest;
    if (what != Refit::changed_ids)
      refit_box(rows, node);
    if constexpr (is_one_of<Number, double, float>) {
      if (what == Refit::all && !node.is_leaf()) {
        const Number below = high(child(node, 0))[node.axis],
                     above = low(child(node, 1))[node.axis];
        nodes_[number(node)].cut = (std::min)((std::max)(below / 2 + above / 2, below), above);
      }
    }
  }

#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
  CGAL_PARALLEL_WIDE void refit_leaf_wide(Const_rows rows, const Kd_node& leaf, Refit what) {
    const wide::Vector<Index> erased = wide::all(no_index);
    wide::Vector<Index> lowest = erased;
    for (std::size_t first = leaf.first; first < leaf.last; first += wide::lanes<Index>) {
      const auto present =
          unsigned(wide::first_lanes((std::min)(wide::lanes<Index>, leaf.last - first)));
      lowest = wide::select(present, wide::lesser(wide::load(rows.ids + first, present), lowest),
                            lowest);
    }
    nodes_[number(leaf)].lowest_id = wide::least(lowest);
    if (what == Refit::changed_ids)
      return;
    wide::Doubles low[D], high[D];
    for (int axis = 0; axis < D; ++axis)
      high[axis] = -(low[axis] = wide::all((std::numeric_limits<double>::max)()));
    for (std::size_t first = leaf.first; first < leaf.last; first += 8) {
      const auto present = unsigned(wide::first_lanes(std::min<std::size_t>(8, leaf.last - first)));
      const unsigned live = present & wide::less(wide::load(rows.ids + first, present), erased);
      const wide::Eight_rows<D> eight(rows[first], leaf.last - first);
      wide::Eight_rows<D>::fetch_ahead(rows[first]);
      CGAL_PARALLEL_UNROLL_8
      for (int axis = 0; axis < D; ++axis) {
        low[axis] = wide::select(live, wide::lesser(eight.axis(axis), low[axis]), low[axis]);
        high[axis] = wide::select(live, wide::greater(eight.axis(axis), high[axis]), high[axis]);
      }
    }
    double* out = boxes_.data() + 2 * axes() * number(leaf);
    CGAL_PARALLEL_UNROLL_8
    for (int axis = 0; axis < D; ++axis) {
      out[axis] = wide::least(low[axis]);
      out[D + axis] = -wide::least(-high[axis]);
    }
  }
#endif

  void refit_box(Const_rows rows, const Kd_node& node) {
    Bounding_box<Number, D> box{per_axis<Number, D>(dimension_), per_axis<Number, D>(dimension_)};
    bool is_first = true;
    const auto add = [&](Index id, const Number* low_corner, const Number* high_corner) {
      if (id == no_index)
        return;
      if (std::exchange(is_first, false)) {
        std::copy_n(low_corner, axes(), box.low.data());
        std::copy_n(high_corner, axes(), box.high.data());
      } else {
        box.add(low_corner, high_corner);
      }
    };
    if (node.is_leaf())
      for (std::size_t slot = node.first; slot < node.last; ++slot)
        add(rows.ids[slot], rows[slot], rows[slot]);
    else
      for (const std::size_t side : {0, 1})
        add(child(node, side).lowest_id, low(child(node, side)), high(child(node, side)));
    Number* out = boxes_.data() + 2 * axes() * number(node);
    for (std::size_t axis = 0; axis < axes(); ++axis) {
      out[axis] = box.low[axis];
      out[axes() + axis] = box.high[axis];
    }
  }

  Buffer<Kd_node> nodes_; ///< The root, an unused node, and pairs of siblings.
  Buffer<Number> boxes_;

  int dimension_ = D;
};

/// What a search needs of a tree.
template <class Number, int D>
struct Kd_view {
  const Kd_nodes<Number, D>* nodes;
  Rows<const Number, D> rows;
};

/// One or more trees that together hold the points.
template <class Number, int D>
struct Kd_forest {
  std::vector<Kd_view<Number, D>> trees; ///< The largest first.
  std::size_t size = 0;                  ///< The live rows.
  Instruction_set instructions = best_instruction_set();
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_KD_NODES_H
