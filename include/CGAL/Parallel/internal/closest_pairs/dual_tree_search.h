// SPDX-License-Identifier: GPL-3.0-or-later
//
// The closest pair within one kd-tree or between two, by a traversal of pairs of nodes.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DUAL_TREE_SEARCH_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DUAL_TREE_SEARCH_H

#include <CGAL/Parallel/internal/closest_pairs/pair_order.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/queries/kd_queries.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Dual_tree_search {
  using Best = Closest<Number, D>;

public:
  /// With the same tree twice, it finds the closest pair of distinct rows.
  /// \param stops_at_zero gives up, with a pair that is not the closest, once squares underflow.
  Dual_tree_search(const Row_tree<Number, D>& red, const Row_tree<Number, D>& blue,
                   bool stops_at_zero)
      : trees_{red.view(), blue.view()}, is_self_(&red == &blue), stops_at_zero_(stops_at_zero),
        dimension_(red.rows().dimension()) {}

  /// The nearest pairs of subtrees go first, in waves that each start from the best so far.
  Best run(Lt_metric metric = {}) const {
    const Node red{0, &trees_[0].nodes->root()}, blue{1, &trees_[1].nodes->root()};
    const Index other = is_self_ ? 1 : 0;
    Best best(
        pair_of(0, other,
                internal::squared_distance(trees_[0].rows[0], trees_[1].rows[other], dimension_)),
        dimension_, metric);
    const std::size_t size = red.node->size() + blue.node->size();
    if (size <= default_grain) {
      search(red, blue, best);
      return best;
    }
    std::vector<Task> tasks;
    list_tasks(red, blue, std::max<std::size_t>(size / 512, 1024), best, tasks);
    std::stable_sort(tasks.begin(), tasks.end(), [](const Task& a, const Task& b) {
      return a.is_within() != b.is_within() ? a.is_within() : bool(a.gap < b.gap);
    });
    std::size_t wave =
        is_self_ ? std::size_t(std::count_if(tasks.begin(), tasks.end(),
                                             [](const Task& task) { return task.is_within(); }))
                 : 4;
    for (std::size_t first = 0; first < tasks.size(); first += wave, wave *= 16)
      improve(best, (std::min)(wave, tasks.size() - first), 1, [&](std::size_t t, Best& own) {
        if (is_open(tasks[first + t].gap, own))
          search(tasks[first + t].a, tasks[first + t].b, own);
      });
    return best;
  }

  static bool is_zero(const Best& best) {
    if constexpr (std::is_same_v<Number, double>)
      return best.reach() < least_reliable_square;
    else
      return best.reach() == 0;
  }

private:
  struct Node {
    std::size_t tree;
    const Kd_node* node;
  };
  struct Task {
    Node a, b;
    Number gap;

    bool is_within() const { return a.node == b.node; }
  };

  const Number* low(Node n) const { return trees_[n.tree].nodes->low(*n.node); }
  const Number* high(Node n) const { return trees_[n.tree].nodes->high(*n.node); }
  Node child(Node n, std::size_t side) const {
    return {n.tree, &trees_[n.tree].nodes->child(*n.node, side)};
  }
  Number gap(Node a, Node b) const {
    return squared_distance_between_boxes(low(a), high(a), low(b), high(b), dimension_);
  }
  Number diagonal(Node n) const { return internal::squared_distance(low(n), high(n), dimension_); }
  bool is_one_location(Node n) const { return std::equal(low(n), high(n), high(n)); }

  bool is_open(const Number& squared, const Best& best) const {
    return !(best.reach() < squared) && !(stops_at_zero_ && is_zero(best));
  }

  Row_pair<Number> pair_of(Index red, Index blue, const Number& squared) const {
    return ordered({squared, trees_[0].rows.ids[red], trees_[1].rows.ids[blue], trees_[0].rows[red],
                    trees_[1].rows[blue]},
                   0);
  }

  /// \param first_tree the tree of the pair's first row.
  Row_pair<Number> ordered(Row_pair<Number> pair, std::size_t first_tree) const {
    if (is_self_ ? pair.second < pair.first : first_tree == 1)
      std::swap(pair.first, pair.second);
    return pair;
  }

  void list_tasks(Node a, Node b, std::size_t size, const Best& best,
                  std::vector<Task>& tasks) const {
    const auto weight = [&](Node n) { return is_one_location(n) ? 1 : n.node->size(); };
    if (weight(a) < weight(b))
      std::swap(a, b);
    const Number between = gap(a, b);
    if (!is_open(between, best))
      return;
    if (weight(a) <= size) {
      tasks.push_back({a, b, between});
    } else if (a.node == b.node) {
      for (const auto& [i, j] : {std::pair(0, 0), std::pair(1, 1), std::pair(0, 1)})
        list_tasks(child(a, std::size_t(i)), child(b, std::size_t(j)), size, best, tasks);
    } else {
      for (const std::size_t side : {0, 1})
        list_tasks(child(a, side), b, size, best, tasks);
    }
  }

  void search(Node a, Node b, Best& best) const {
    if (a.node == b.node)
      return search_within(a, best);
    if (diagonal(a) < diagonal(b))
      std::swap(a, b);
    // Of copies, only the lowest id can be in the answer.
    if (is_one_location(b))
      return search_from(low(b), b.node->lowest_id, a, best);
    if (a.node->is_leaf()) {
      const Rows<const Number, D> rows = trees_[a.tree].rows;
      for (Index slot = a.node->first; slot < a.node->last; ++slot)
        if (is_open(squared_distance_to_box(rows[slot], low(b), high(b), dimension_), best))
          search_from(rows[slot], rows.ids[slot], b, best);
      return;
    }
    nearer_first(
        a, best, [&](Node half) { return gap(half, b); },
        [&](Node half) { search(half, b, best); });
  }

  template <class Gap, class Visit>
  void nearer_first(Node n, const Best& best, const Gap& gap_to, const Visit& visit) const {
    const std::array<Number, 2> gaps{gap_to(child(n, 0)), gap_to(child(n, 1))};
    const std::size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
    for (const std::size_t side : {nearer, 1 - nearer})
      if (is_open(gaps[side], best))
        visit(child(n, side));
  }

  void search_within(Node n, Best& best) const {
    if (!is_open(Number(0), best))
      return;
    if (n.node->is_leaf()) {
      const Rows<const Number, D> rows = trees_[0].rows;
      for (Kd_node rest = *n.node; ++rest.first < rest.last;)
        scan(rows[rest.first - 1], rows.ids[rest.first - 1], {0, &rest}, best);
      return;
    }
    search_within(child(n, 0), best);
    search_within(child(n, 1), best);
    if (is_open(gap(child(n, 0), child(n, 1)), best))
      search(child(n, 0), child(n, 1), best);
  }

  void search_from(const Number* point, Index id, Node n, Best& best) const {
    if (is_one_location(n))
      best.offer(ordered({internal::squared_distance(point, low(n), dimension_), n.node->lowest_id,
                          id, point, low(n)},
                         n.tree));
    else if (n.node->is_leaf())
      scan(point, id, n, best);
    else
      nearer_first(
          n, best,
          [&](Node half) {
            return squared_distance_to_box(point, low(half), high(half), dimension_);
          },
          [&](Node half) { search_from(point, id, half, best); });
  }

  void scan(const Number* point, Index id, Node leaf, Best& best) const {
    const Rows<const Number, D> rows = trees_[leaf.tree].rows;
    scan_leaf(rows, *leaf.node, point, &best.reach(), instructions_,
              [&](Index slot, const Number& squared) {
                if (!(best.reach() < squared))
                  best.offer(ordered({squared, rows.ids[slot], id, point, rows[slot]}, leaf.tree));
              });
  }

  std::array<Kd_view<Number, D>, 2> trees_;
  bool is_self_, stops_at_zero_;
  int dimension_;
  Instruction_set instructions_ = best_instruction_set();
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DUAL_TREE_SEARCH_H
