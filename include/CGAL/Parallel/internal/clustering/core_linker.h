// SPDX-License-Identifier: GPL-3.0-or-later
//
// The connected components of DBSCAN's core points.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_CORE_LINKER_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_CORE_LINKER_H

#include <CGAL/Parallel/internal/runtime/containers/union_find.h>
#include <CGAL/Parallel/internal/search/slot_tree.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Joins the rows that are within a squared distance of each other. A *unit* is a highest node
/// whose rows are all that close, a clique, or else a leaf.
template <class Number, int D>
class Core_linker {
public:
  Core_linker(const Slot_tree<Number, D>& tree, const Squared_radius<Number>& limit)
      : tree_(tree), limit_(limit), sets_(tree.size()) {}

  Union_find run(const Progress& progress) && {
    std::vector<const Kd_node*> units;
    tree_.descend(tree_.root(), [&](const Kd_node& node) {
      const bool is_unit = node.is_leaf() || is_clique(node);
      if (is_unit)
        units.push_back(&node);
      return !is_unit;
    });
    for_each_block(units.size(), leaf_grain, progress, [&](std::size_t first, std::size_t last) {
      for (std::size_t u = first; u < last; ++u)
        link_from(*units[u]);
    });
    return std::move(sets_);
  }

private:
  bool is_clique(const Kd_node& node) const { return !limit_.excludes(tree_.span(node, node)); }

  /// To itself and the units after it.
  void link_from(const Kd_node& unit) {
    const bool is_whole = is_clique(unit);
    for (Index slot = unit.first + 1; slot < unit.last && is_whole; ++slot)
      sets_.unite(unit.first, slot);
    tree_.descend(tree_.root(), [&](const Kd_node& node) {
      if (node.last <= unit.first || (&node == &unit && is_whole) ||
          limit_.excludes(tree_.gap(unit, node)))
        return false;
      const bool is_other_whole = is_clique(node);
      if (is_whole && is_other_whole) {
        if (sets_.find(unit.first) != sets_.find(node.first) && are_near(unit, node))
          sets_.unite(unit.first, node.first);
      } else if (is_whole ? node.is_leaf() : is_other_whole) {
        link_to_clique(is_whole ? node : unit, is_whole ? unit : node);
      } else if (node.is_leaf()) {
        link_leaves(unit, node);
      }
      return !is_other_whole;
    });
  }

  void link_leaves(const Kd_node& leaf, const Kd_node& other) {
    const auto rows = tree_.rows();
    for_each_passing(
        leaf.size(),
        [&](std::size_t i) { return !limit_.excludes(tree_.gap(rows[leaf.first + i], other)); },
        [&](std::size_t i) {
          const auto slot = Index(leaf.first + i);
          scan_leaf(rows, other, rows[slot], &limit_.value, instructions_,
                    [&](Index neighbor, const Number& squared) {
                      if (slot < neighbor && !limit_.excludes(squared))
                        sets_.unite(slot, neighbor);
                    });
        });
  }

  void link_to_clique(const Kd_node& leaf, const Kd_node& clique) {
    for (Index slot = leaf.first; slot < leaf.last; ++slot)
      if (sets_.find(slot) != sets_.find(clique.first) && is_near(tree_.rows()[slot], clique))
        sets_.unite(slot, clique.first);
  }

  bool is_near(const Number* point, const Kd_node& node) const {
    return !limit_.excludes(tree_.gap(point, node)) &&
           !search_ball(Euclidean_metric<Number, D>{view_, point, instructions_}, node,
                        limit_.value,
                        [&](Index, const Number& squared) { return limit_.excludes(squared); });
  }

  /// Whether any two of their rows are. The wider node is split, down to its rows.
  bool are_near(const Kd_node& a, const Kd_node& b) const {
    if (limit_.excludes(tree_.gap(a, b)))
      return false;
    if (!limit_.excludes(tree_.span(a, b)))
      return true;
    if (tree_.span(a, a) < tree_.span(b, b))
      return are_near(b, a);
    if (!a.is_leaf())
      return are_near(tree_.nodes().child(a, 0), b) || are_near(tree_.nodes().child(a, 1), b);
    for (Index slot = a.first; slot < a.last; ++slot)
      if (is_near(tree_.rows()[slot], b))
        return true;
    return false;
  }

  const Slot_tree<Number, D>& tree_;
  Kd_view<Number, D> view_ = tree_.view();
  Squared_radius<Number> limit_;
  Union_find sets_;
  Instruction_set instructions_ = best_instruction_set();
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLUSTERING_CORE_LINKER_H
