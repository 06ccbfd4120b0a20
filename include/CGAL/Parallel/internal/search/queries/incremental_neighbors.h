// SPDX-License-Identifier: GPL-3.0-or-later
//
// A tree's points one by one, in the order of their distance from a query (Hjaltason and Samet,
// Ranking in spatial databases, 1995). One heap has the subtrees that were passed, and of each leaf
// that was scanned only the best row that is left.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_INCREMENTAL_NEIGHBORS_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_INCREMENTAL_NEIGHBORS_H

#include <CGAL/Parallel/internal/search/queries/cgal_queries.h>

#include <boost/iterator/iterator_facade.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <ostream>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Point, class Number>
struct Neighbor_source {
  virtual ~Neighbor_source() = default;
  virtual void advance() = 0;

  std::optional<std::pair<Point, Number>> current; ///< None at the end.
  Search_counts counts;
  std::size_t handed_out = 0;
};

template <class Traits, class Metric>
class Ranking final : public Neighbor_source<typename Traits::Point_d, typename Traits::FT> {
  using Number = typename Traits::FT;

public:
  /// \pre There is a point.
  template <class... Arguments>
  explicit Ranking(const Point_tree<Traits>& points, const Arguments&... arguments)
      : points_(points), metric_(points, arguments...) {
    heap_.reserve(usual_entries);
    rows_.reserve(4 * usual_entries);
    open(metric_.tree().nodes->root());
  }

  void advance() override {
    this->current.reset();
    while (!heap_.empty() && !this->current) {
      std::pop_heap(heap_.begin(), heap_.end(), Later());
      const Entry entry = std::move(heap_.back());
      heap_.pop_back();
      if (entry.node != nullptr) {
        open(*entry.node);
      } else {
        const Candidate<Number>& row = rows_[entry.last - 1];
        this->current.emplace(points_.point(row.slot), row.distance);
        ++this->handed_out;
        push_rows(entry.first, entry.last - 1);
      }
    }
  }

private:
  static constexpr std::size_t usual_entries = 32;

  /// A subtree, or else the rows [first, last) of `rows_`, whose best is the last.
  struct Entry {
    Number distance;
    Index id, first, last;
    const Kd_node* node;
  };

  struct Later {
    template <class T>
    bool operator()(const T& a, const T& b) const {
      return typename Metric::Better()(b.distance, a.distance) ||
             (b.distance == a.distance && b.id < a.id);
    }
  };

  void push(Entry entry) {
    heap_.push_back(std::move(entry));
    std::push_heap(heap_.begin(), heap_.end(), Later());
  }

  /// Follows the better children to a leaf.
  void open(const Kd_node& start) {
    const auto& nodes = *metric_.tree().nodes;
    const auto entry_of = [&](const Kd_node& node) {
      return Entry{metric_.bound(node), node.lowest_id, 0, 0, &node};
    };
    const Kd_node* node = &start;
    for (; !node->is_leaf(); ++this->counts.inner_nodes) {
      const Kd_node* children = &nodes.child(*node, 0);
      if (children[0].is_empty() || children[1].is_empty()) {
        node = children + (children[0].is_empty() ? 1 : 0);
        continue;
      }
      std::array<Entry, 2> entries{entry_of(children[0]), entry_of(children[1])};
      const std::size_t better =
          typename Metric::Better()(entries[1].distance, entries[0].distance) ? 1 : 0;
      node = children + better;
      push(std::move(entries[1 - better]));
    }
    ++this->counts.leaves;
    this->counts.points += node->size();
    const auto first = Index(rows_.size());
    metric_.scan(*node, nullptr,
                 [&, ids = metric_.tree().rows.ids](Index slot, const Number& distance) {
                   if (ids[slot] != no_index)
                     rows_.push_back({distance, ids[slot], slot});
                 });
    push_rows(first, Index(rows_.size()));
  }

  void push_rows(Index first, Index last) {
    if (first == last)
      return;
    Candidate<Number>* best = &rows_[first];
    if constexpr (std::is_floating_point_v<Number>) { // The distance first, without a branch.
      Number distance = best->distance;
      for (Index i = first + 1; i < last; ++i)
        distance = (std::min)(distance, rows_[i].distance, typename Metric::Better());
      Index lowest = no_index;
      for (Index i = first; i < last; ++i)
        if (rows_[i].distance == distance && rows_[i].id < lowest)
          lowest = (best = &rows_[i])->id;
    } else {
      best = std::max_element(best, best + (last - first), Later());
    }
    std::swap(*best, rows_[last - 1]);
    push({rows_[last - 1].distance, rows_[last - 1].id, first, last, nullptr});
  }

  const Point_tree<Traits>& points_;
  Metric metric_;
  std::vector<Entry> heap_;
  std::vector<Candidate<Number>> rows_;
};

/// What CGAL's two incremental searches have in common, which is all but the overloads of the
/// distance that they call.
template <class Traits, class Distance_, class Splitter_, class Tree_, Distance_concept Concept>
class Incremental_neighbors {
public:
  using Distance = Distance_;
  using Splitter = Splitter_;
  using Tree = Tree_;
  using Point_d = typename Traits::Point_d;
  using FT = typename Traits::FT;
  using Query_item = typename Distance::Query_item;
  using Point_with_transformed_distance = std::pair<Point_d, FT>;

  /// Copies share their place.
  class iterator : public boost::iterator_facade<iterator, const Point_with_transformed_distance,
                                                 std::input_iterator_tag> {
  public:
    iterator() = default;

    int the_number_of_items_visited() const {
      return source_ ? static_cast<int>(source_->counts.points) : 0;
    }

    std::ostream& statistics(std::ostream& out) const {
      const Search_counts counts = source_ ? source_->counts : Search_counts();
      return out << (Concept == Distance_concept::general ? "General" : "Orthogonal")
                 << " priority search statistics:\nNumber of internal nodes visited:"
                 << counts.inner_nodes << "\nNumber of leaf nodes visited:" << counts.leaves
                 << "\nNumber of items visited:" << counts.points
                 << "\nNumber of neighbours computed:" << (source_ ? source_->handed_out : 0)
                 << "\n";
    }

  private:
    friend class boost::iterator_core_access;
    friend class Incremental_neighbors;

    bool is_end() const { return !source_ || !source_->current; }
    const Point_with_transformed_distance& dereference() const { return *source_->current; }
    bool equal(const iterator& other) const {
      return source_ == other.source_ || (is_end() && other.is_end());
    }
    void increment() { source_->advance(); }

    std::shared_ptr<Neighbor_source<Point_d, FT>> source_;
  };
  using const_iterator = iterator;

  Incremental_neighbors(const Tree& tree, const Query_item& query, const FT& eps = FT(0),
                        bool search_nearest = true, const Distance& distance = Distance())
      : tree_(tree), query_(query), eps_(eps), search_nearest_(search_nearest),
        distance_(distance) {
    check_eps(eps);
  }

  /// Each call starts the search anew.
  iterator begin() const {
    return tree_.empty() ? end() : search_nearest_ ? start<true>() : start<false>();
  }
  iterator end() const { return {}; }
  std::ostream& statistics(std::ostream& out) const { return begin().statistics(out); }

private:
  template <bool Nearest>
  iterator start() const {
    using Search = Ranking<typename Tree::Traits,
                           Query_metric<typename Tree::Traits, Distance, Concept, Nearest>>;
    iterator first;
    first.source_ =
        std::make_shared<Search>(Tree_access::points_of(tree_), query_, eps_, distance_);
    return ++first;
  }

  const Tree& tree_;
  Query_item query_;
  FT eps_;
  bool search_nearest_;
  Distance distance_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_INCREMENTAL_NEIGHBORS_H
