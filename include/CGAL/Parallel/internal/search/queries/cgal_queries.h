// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's own kinds of query on a `Point_tree`: fuzzy query items and user-defined distances, which
// both take a node's box as a `Kd_tree_rectangle`.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_CGAL_QUERIES_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_CGAL_QUERIES_H

#include <CGAL/Parallel/internal/cgal/declarations.h>
#include <CGAL/Parallel/internal/search/point_tree.h>

#include <CGAL/basic.h> // CGAL's searching headers count on a kernel to have brought the number types.

#include <CGAL/Euclidean_distance.h>
#include <CGAL/Kd_tree_rectangle.h>
#include <CGAL/Splitters.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <mutex>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Splitter>
inline constexpr Kd_split split_of = Kd_split::spatial_median;
template <class Traits, class Separator>
inline constexpr Kd_split split_of<Median_of_max_spread<Traits, Separator>> =
    Kd_split::object_median;
template <class Traits, class Separator>
inline constexpr Kd_split split_of<Median_of_rectangle<Traits, Separator>> =
    Kd_split::object_median;

template <class Splitter>
Kd_shape shape_of(const Splitter& splitter) {
  return {split_of<Splitter>, splitter.bucket_size()};
}

/// Whether `Distance` is the squared distance between the coordinates that `Traits` gives.
template <class Traits, class Distance>
inline constexpr bool is_euclidean = std::is_same_v<Distance, Euclidean_distance<Traits>>;
template <class Key, class Point_map, class Base, class Distance>
inline constexpr bool is_euclidean<Search_traits_adapter<Key, Point_map, Base>,
                                   Distance_adapter<Key, Point_map, Distance>> =
    is_euclidean<Base, Distance>;

template <class Traits, int D = search_dimension<Traits>>
using Dimension_tag_of =
    std::conditional_t<D == any_dimension, Dynamic_dimension_tag, Dimension_tag<D>>;
template <class Traits>
using Rectangle_of = Kd_tree_rectangle<typename Traits::FT, Dimension_tag_of<Traits>>;

/// One rectangle that takes the box of node after node.
template <class Traits>
class Node_rectangle {
  using Tree = Kd_view<typename Traits::FT, search_dimension<Traits>>;

public:
  explicit Node_rectangle(int dimension) : rectangle_(dimension) {}

  const Rectangle_of<Traits>& of(const Tree& tree, const Kd_node& node) {
    std::copy_n(tree.nodes->low(node), tree.rows.dimension(), rectangle_.lower());
    std::copy_n(tree.nodes->high(node), tree.rows.dimension(), rectangle_.upper());
    return rectangle_;
  }

private:
  Rectangle_of<Traits> rectangle_;
};

/// The box of a whole tree, which is handed out by reference. Several threads may ask at once, so
/// it is written only when the tree has changed.
template <class Traits>
class Root_rectangle {
public:
  const Rectangle_of<Traits>& of(const Point_tree<Traits>& points) {
    require(points.size() > 0, "an empty tree has no bounding box");
    const auto tree = points.view();
    const int dimension = points.dimension();
    const auto *low = tree.nodes->low(tree.nodes->root()), *high = low + dimension;
    const std::lock_guard<std::mutex> lock(mutex_);
    if (!rectangle_ || rectangle_->dimension() != dimension ||
        !std::equal(low, high, rectangle_->lower()) ||
        !std::equal(high, high + dimension, rectangle_->upper())) {
      rectangle_.emplace(Node_rectangle<Traits>(dimension).of(tree, tree.nodes->root()));
      rectangle_->set_max_span();
    }
    return *rectangle_;
  }

private:
  std::optional<Rectangle_of<Traits>> rectangle_;
  std::mutex mutex_;
};

/// Calls `report(point)` for the points in a `FuzzyQueryItem`, until it returns false.
template <class Traits, class Query, class Report>
void fuzzy_search(const Point_tree<Traits>& points, const Query& query, const Report& report) {
  if (points.size() == 0)
    return;
  const auto tree = points.view();
  Node_rectangle<Traits> rectangle(points.dimension());
  search_region(
      tree, tree.nodes->root(),
      [&](const Kd_node& node) {
        const auto& box = rectangle.of(tree, node);
        if (query.outer_range_contains(box))
          return Overlap::whole;
        // Like CGAL, this tests the points of a tree that is one leaf, however wide the fuzzy
        // margin.
        return tree.nodes->root().is_leaf() || query.inner_range_intersects(box) ? Overlap::part
                                                                                 : Overlap::none;
      },
      [&](Index slot) -> bool { return query.contains(points.point(slot)); },
      [&](Index slot) { return report(points.point(slot)); });
}

/// The neighbour searches' way into a `Kd_tree`.
struct Tree_access {
  template <class Tree>
  static const auto& points_of(const Tree& tree) {
    static_assert(
        std::is_same_v<typename Tree::iterator, Listed_point_iterator<typename Tree::Point_d>>,
        "CGAL::Parallel: a neighbour search needs a CGAL::Parallel::Kd_tree");
    return tree.tree_;
  }
};

/// Which overloads of a distance a search calls: those of CGAL's concept of that name.
enum class Distance_concept { general, orthogonal };

template <class Number>
void check_eps(const Number& eps) {
  require(bool(eps >= Number(0)), "eps must not be negative or NaN");
}

/// A query with its distance, as the metric of a search. With `eps`, nodes look worse than they
/// are, so that the search skips those that cannot be much better.
template <class Traits, class Distance, Distance_concept Concept, bool Nearest>
class Query_metric {
public:
  using Number = typename Traits::FT;
  using Query = typename Distance::Query_item;
  using Better = std::conditional_t<Nearest, std::less<>, std::greater<>>;
  static constexpr int D = search_dimension<Traits>;

  /// \pre There is a point.
  Query_metric(const Point_tree<Traits>& points, const Query& query, const Number& eps,
               const Distance& distance)
      : points_(points), tree_(points.view()), query_(query), distance_(distance),
        factor_(distance_.transformed_distance(Number(Number(1) + eps))),
        rectangle_(points.dimension()), offsets_(is_plain || Concept == Distance_concept::general
                                                     ? 0
                                                     : std::size_t(points.dimension())) {
    if constexpr (is_euclidean<Traits, Distance> || std::is_same_v<Query, typename Traits::Point_d>)
      at_ = points.coordinates_of(query, "query"); // This checks it.
  }

  const Kd_view<Number, D>& tree() const { return tree_; }

  Number bound(const Kd_node& node) {
    Number bound = exact_bound(node);
    return is_exact_ ? bound : Nearest ? Number(bound * factor_) : Number(bound / factor_);
  }

  template <class Offer>
  void scan(const Kd_node& leaf, [[maybe_unused]] const Number* limit, const Offer& offer) {
    if constexpr (is_plain) {
      plain().scan(leaf, limit, offer);
    } else {
      for (Index slot = leaf.first; slot < leaf.last; ++slot)
        if (tree_.rows.ids[slot] != no_index)
          offer(slot, distance_.transformed_distance(query_, points_.point(slot)));
    }
  }

private:
  static constexpr bool is_plain = Nearest && is_euclidean<Traits, Distance>;

  Euclidean_metric<Number, D> plain() const { return {tree_, at_.data(), best_instruction_set()}; }

  Number exact_bound(const Kd_node& node) {
    [[maybe_unused]] const auto ask = [&](auto&... offsets) -> Number {
      if constexpr (Nearest)
        return distance_.min_distance_to_rectangle(query_, rectangle_.of(tree_, node), offsets...);
      else
        return distance_.max_distance_to_rectangle(query_, rectangle_.of(tree_, node), offsets...);
    };
    if constexpr (is_plain)
      return plain().bound(node);
    else if constexpr (Concept == Distance_concept::orthogonal)
      return ask(offsets_);
    else
      return ask();
  }

  const Point_tree<Traits>& points_;
  Kd_view<Number, D> tree_;
  Query query_;
  Distance distance_; // A copy, because users' members are not always const.
  Number factor_;
  bool is_exact_ = factor_ == Number(1);
  Per_axis<Number, D> at_{};
  Node_rectangle<Traits> rectangle_;
  std::vector<Number> offsets_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_CGAL_QUERIES_H
