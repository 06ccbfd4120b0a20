// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's own kinds of query on a `Point_tree`: fuzzy query items and user-defined distances, which
// both take a node's box as a `Kd_tree_rectangle`.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_CGAL_QUERIES_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_CGAL_QUERIES_H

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

namespace CGAL {

template <class Key, class Point_map, class Base>
class Search_traits_adapter;
template <class Key, class Point_map, class Base>
class Distance_adapter;

} // namespace CGAL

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

/// A model of CGAL's `OrthogonalDistance` as the metric of a `Best_first_search`.
template <class Traits, class Distance, bool Nearest>
class User_metric {
  using Number = typename Traits::FT;

public:
  User_metric(const Point_tree<Traits>& points, const typename Distance::Query_item& query,
              const Distance& distance)
      : points_(points), tree_(points.view()), query_(query), distance_(distance),
        rectangle_(points.dimension()), offsets_(std::size_t(points.dimension())) {}

  // These are the overloads that CGAL's orthogonal search calls.
  Number bound(const Kd_node& node) {
    if constexpr (Nearest)
      return distance_.min_distance_to_rectangle(query_, rectangle_.of(tree_, node), offsets_);
    else
      return distance_.max_distance_to_rectangle(query_, rectangle_.of(tree_, node), offsets_);
  }

  template <class Best, class Offer>
  void scan(const Kd_node& leaf, const Best&, const Offer& offer) {
    for (Index slot = leaf.first; slot < leaf.last; ++slot)
      if (tree_.rows.ids[slot] != no_index)
        offer(slot, distance_.transformed_distance(query_, points_.point(slot)));
  }

private:
  const Point_tree<Traits>& points_;
  Kd_view<Number, search_dimension<Traits>> tree_;
  const typename Distance::Query_item& query_;
  Distance distance_; // A copy, because users' members are not always const.
  Node_rectangle<Traits> rectangle_;
  std::vector<Number> offsets_;
};

/// Makes nodes look worse by `factor`, so that a search skips those that cannot be much better.
template <class Metric, class Number, bool Nearest>
struct Approximate_metric {
  Metric& exact;
  const Number& factor;
  bool is_exact = factor == Number(1);

  Number bound(const Kd_node& node) {
    Number bound = exact.bound(node);
    return is_exact ? bound : Nearest ? Number(bound * factor) : Number(bound / factor);
  }

  template <class Best, class Offer>
  void scan(const Kd_node& leaf, const Best& best, const Offer& offer) {
    exact.scan(leaf, best, offer);
  }
};

/// Appends to `found` the `k` nearest or furthest points with their transformed distances, best
/// first.
template <bool Nearest, class Traits, class Distance, class Found>
Search_counts orthogonal_search(const Point_tree<Traits>& points,
                                const typename Distance::Query_item& query, std::size_t k,
                                const typename Traits::FT& eps, Distance distance, Found& found) {
  using Number = typename Traits::FT;
  require(bool(eps >= Number(0)), "eps must not be negative or NaN");
  k = (std::min)(k, points.size());
  if (k == 0)
    return {};
  const auto tree = points.view();
  const Number factor = distance.transformed_distance(Number(Number(1) + eps));
  Short_array<Candidate<Number>> storage(k);
  Best_k<Number, std::conditional_t<Nearest, std::less<>, std::greater<>>> best(storage);
  const auto search_by = [&](auto&& metric) {
    Approximate_metric<std::decay_t<decltype(metric)>, Number, Nearest> approximate{metric, factor};
    return Best_first_search(tree, approximate, best).run();
  };

  Search_counts counts;
  if constexpr (Nearest && is_euclidean<Traits, Distance>) {
    const auto at = points.coordinates_of(query, "query");
    counts = search_by(Euclidean_metric<Number, search_dimension<Traits>>{tree, at.data(),
                                                                          best_instruction_set()});
  } else {
    if constexpr (is_euclidean<Traits, Distance> ||
                  std::is_same_v<typename Distance::Query_item, typename Traits::Point_d>)
      points.coordinates_of(query, "query"); // Checks it.
    counts = search_by(User_metric<Traits, Distance, Nearest>(points, query, distance));
  }
  found.reserve(k);
  for (const Candidate<Number>& candidate : best.sorted())
    found.emplace_back(points.point(candidate.slot), candidate.distance);
  return counts;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_CGAL_QUERIES_H
