// SPDX-License-Identifier: GPL-3.0-or-later
//
// A kd-tree whose rows are named by their places in it, so that what is kept about close points is
// close in memory. For algorithms that visit all of its own points.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_SLOT_TREE_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_SLOT_TREE_H

#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/queries/nearest_finder.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Leaves in a block of a loop that searches from each.
inline constexpr std::size_t leaf_grain = 32;

template <class Number, int D>
class Slot_tree {
public:
  /// \pre There is a row.
  explicit Slot_tree(Row_store<Number, D> store)
      : tree_(std::move(store), {}, [this](Rows<Number, D> own) {
          positions_ = tabulate(own.size, [own](std::size_t slot) {
            return std::exchange(own.ids[slot], Index(slot));
          });
        }) {
    const std::size_t subtree_size = (std::max)(default_grain / 2, size() / 512);
    descend(root(), [&](const Kd_node& node) {
      (node.size() <= subtree_size ? subtrees_ : top_).push_back(&node);
      return node.size() > subtree_size;
    });
    leaves_ = collect<const Kd_node*>(subtrees_.size(), 1,
                                      [&](std::size_t s, std::size_t, Buffer<const Kd_node*>& out) {
                                        descend(*subtrees_[s], [&](const Kd_node& node) {
                                          if (node.is_leaf())
                                            out.push_back(&node);
                                          return true;
                                        });
                                      });
  }
  Slot_tree(const Slot_tree&) = delete;
  Slot_tree& operator=(const Slot_tree&) = delete;

  std::size_t size() const { return tree_.size(); }
  Rows<const Number, D> rows() const { return tree_.rows(); }
  int dimension() const { return rows().dimension(); }
  /// The id that the row came with.
  Index position(std::size_t slot) const { return positions_[slot]; }

  const Kd_nodes<Number, D>& nodes() const { return tree_.nodes(); }
  const Kd_node& root() const { return nodes().root(); }
  Kd_view<Number, D> view() const { return tree_.view(); }
  const Buffer<const Kd_node*>& leaves() const { return leaves_; }

  Number distance(std::size_t a, std::size_t b) const {
    return internal::squared_distance(rows()[a], rows()[b], dimension());
  }
  Number gap(const Number* point, const Kd_node& node) const {
    return squared_distance_to_box(point, nodes().low(node), nodes().high(node), dimension());
  }
  Number gap(const Kd_node& a, const Kd_node& b) const {
    return squared_distance_between_boxes(nodes().low(a), nodes().high(a), nodes().low(b),
                                          nodes().high(b), dimension());
  }
  Number span(const Kd_node& a, const Kd_node& b) const {
    return squared_span_of_boxes(nodes().low(a), nodes().high(a), nodes().low(b), nodes().high(b),
                                 dimension());
  }

  /// Visits a node, and its children from left to right if `visit` returns true.
  template <class Visit>
  void descend(const Kd_node& node, const Visit& visit) const {
    if (!visit(node) || node.is_leaf())
      return;
    descend(nodes().child(node, 0), visit);
    descend(nodes().child(node, 1), visit);
  }

  /// For each node by its number, `value(slot)` of its rows, joined by `combine(a, b)`.
  template <class Value, class Combine>
  auto summarize(const Value& value, const Combine& combine) const {
    Buffer<std::decay_t<decltype(value(Index()))>> summaries(2 * nodes().leaf_count());
    const auto join = [&](const Kd_node& node) {
      summaries[nodes().number(node)] =
          combine(summaries[node.first_child], summaries[node.first_child + 1]);
    };
    const auto fill = [&](const Kd_node& node, const auto& self) -> void {
      if (!node.is_leaf()) {
        self(nodes().child(node, 0), self);
        self(nodes().child(node, 1), self);
        return join(node);
      }
      auto summary = value(node.first);
      for (Index slot = node.first + 1; slot < node.last; ++slot)
        summary = combine(summary, value(slot));
      summaries[nodes().number(node)] = summary;
    };
    for_each_task(subtrees_.size(), [&](std::size_t s) { fill(*subtrees_[s], fill); });
    for (auto node = top_.rbegin(); node != top_.rend(); ++node)
      join(**node);
    return summaries;
  }

private:
  Buffer<Index> positions_;
  Row_tree<Number, D> tree_;
  std::vector<const Kd_node*> top_, subtrees_;
  Buffer<const Kd_node*> leaves_;
};

/// Calls `use(slot, neighbors)` with the `k` nearest rows of each row of a tree.
/// \pre `0 < k <= tree.rows.size`
template <class Number, int D, class Use>
void for_each_with_nearest(const Kd_view<Number, D>& tree, std::size_t k, const Progress& progress,
                           const Use& use) {
  const Kd_forest<Number, D> forest{{tree}, tree.rows.size};
  for_each_block(
      tree.rows.size, nearest_grain(k), progress, [&](std::size_t first, std::size_t last) {
        Nearest_finder<Number, D> finder(forest, k);
        Buffer<Neighbor<Number>> found;
        tree.nodes->for_each_leaf_part(
            tree.nodes->root(), first, last, [&](std::size_t from, std::size_t to) {
              found.resize((std::max)(found.size(), (to - from) * k));
              finder.find(tree.rows.slice(from, to), [&](std::size_t i) { return &found[i * k]; });
              for (std::size_t slot = from; slot < to; ++slot)
                use(Index(slot), Span<Neighbor<Number>>(&found[(slot - from) * k], k));
            });
      });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_SLOT_TREE_H
