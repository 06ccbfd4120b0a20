// SPDX-License-Identifier: GPL-3.0-or-later
//
// The few nearest rows of one query, about which no earlier query tells anything.
//
// Branch and bound waits for one node after another, and mispredicts a branch at most of them. Here
// the query's own leaf, found by the cuts alone, gives a bound. The subtrees that it has passed are
// then searched several nodes at a time, without branches, so that their memory is fetched
// together.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_LONE_QUERY_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_LONE_QUERY_H

#include <CGAL/Parallel/internal/search/queries/shortlist.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Lone_query {
public:
  /// \pre `0 < k <= Shortlist::most_wanted`, and the tree has that many live rows.
  Lone_query(const Kd_view<Number, D>& tree, const Number* query, std::size_t k, bool has_erased)
      : nodes_(*tree.nodes), rows_(tree.rows), query_(query),
        list_(tree.rows, query, k, has_erased) {}

  /// Calls `visit(slot, squared_distance)`, by distance and then by id.
  template <class Visit>
  Search_counts run(const Visit& visit) {
    search_below(nodes_.root());
    list_.for_each_nearest(visit);
    return counts_;
  }

private:
  /// A path is followed for so many levels at a time.
  static constexpr std::size_t most_levels = 32;
  /// About as many nodes as a core can fetch at once.
  static constexpr std::size_t width = 8;
  /// More leaves are fetched together, but chosen by an older limit.
  static constexpr std::size_t most_waiting = 4;
  static constexpr std::size_t most_open = 128;

  using Open_nodes = std::array<const Kd_node*, most_open>;

  void search_below(const Kd_node& start) {
    Open_nodes open;
    std::array<Number, most_levels> gaps;
    std::size_t depth = 0, size = 0;
    const Kd_node* node = &start;
    for (; !node->is_leaf() && depth < most_levels; ++depth) {
      const Kd_node* children = &nodes_.child(*node, 0);
      const Number offset = query_[node->axis] - Number(node->cut);
      const std::size_t side = offset > 0 ? 1 : 0;
      open[depth] = children + 1 - side;
      gaps[depth] = internal::square<Number>(offset);

      prefetch_boxes(*node);
      node = children + side;
    }
    counts_.inner_nodes += depth;
    if (node->is_leaf())
      scan(*node);
    else
      search_below(*node);
    for (std::size_t i = 0; i < depth; ++i) {
      open[size] = open[i];
      size += std::size_t(gaps[i] <= list_.limit());
    }
    search_open(open, size);
  }

  /// \param open a stack, with the most promising nodes on top.
  void search_open(Open_nodes& open, std::size_t size) {
    std::array<const Kd_node*, most_waiting + width> leaves;
    for (std::size_t waiting = 0; size > 0;) {
      // Without a limit, or room for its children, a node has a search of its own.
      if (!list_.has_limit() || size + width > most_open) {
        if (const Kd_node& node = *open[--size]; is_promising(node))
          search_below(node);
      } else {
        const std::size_t count = (std::min)(size, width);
        size -= count;

        std::array<const Kd_node*, width> inner;
        std::size_t inner_count = 0;
        for (std::size_t i = 0; i < count; ++i) {
          const Kd_node* node = leaves[waiting] = inner[inner_count] = open[size + i];
          const auto is_in = std::size_t(is_promising(*node)),
                     is_leaf = std::size_t(node->is_leaf());
          waiting += is_in & is_leaf;
          inner_count += is_in & (is_leaf ^ 1);
        }
        for (const Kd_node* node : Span<const Kd_node*>(inner.data(), inner_count)) {
          const Kd_node* children = &nodes_.child(*node, 0);
          const std::size_t side = query_[node->axis] > Number(node->cut) ? 1 : 0;
          open[size++] = children + 1 - side;
          open[size++] = children + side;
          prefetch(children);
          prefetch_boxes(*node);
        }
        counts_.inner_nodes += inner_count;
      }
      if (waiting >= most_waiting || size == 0) {
        const Span<const Kd_node*> batch(leaves.data(), std::exchange(waiting, 0));
        for (const Kd_node* leaf : batch)
          prefetch_rows(*leaf);
        for (const Kd_node* leaf : batch)
          scan(*leaf);
        list_.tighten();
      }
    }
  }

  bool is_promising(const Kd_node& node) const {
    return list_.admits(
        squared_distance_to_box(query_, nodes_.low(node), nodes_.high(node), rows_.dimension()),
        node.lowest_id);
  }

  void prefetch_boxes(const Kd_node& parent) const {
    prefetch(nodes_.child_boxes(parent));
    prefetch(nodes_.child_boxes(parent) + 4 * rows_.dimension() - 1);
  }

  void prefetch_rows(const Kd_node& leaf) const {
    constexpr std::size_t lines = 12; // A full leaf in 3D.
    const auto* first = reinterpret_cast<const char*>(rows_[leaf.first]);
    for (std::size_t line = 0; line < lines; ++line)
      prefetch(first + line * cache_line_bytes);
  }

  void scan(const Kd_node& leaf) {
    ++counts_.leaves;
    counts_.points += leaf.size();
    list_.add(leaf);
  }

  const Kd_nodes<Number, D>& nodes_;
  Rows<const Number, D> rows_;
  const Number* query_;
  Shortlist<Number, D> list_;
  Search_counts counts_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_LONE_QUERY_H
