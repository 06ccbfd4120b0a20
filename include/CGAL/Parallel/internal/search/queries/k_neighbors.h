// SPDX-License-Identifier: GPL-3.0-or-later
//
// What CGAL's two searches for `k` neighbours have in common, which is all but the overloads of the
// distance that they call.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_K_NEIGHBORS_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_K_NEIGHBORS_H

#include <CGAL/Parallel/internal/search/queries/cgal_queries.h>
#include <CGAL/Parallel/internal/search/queries/lone_query.h>

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <type_traits>
#include <utility>

#include <boost/container/small_vector.hpp>

namespace CGAL::Parallel::internal {

template <class Traits, class Distance_, class Splitter_, class Tree_, Distance_concept Concept>
class K_neighbors {
public:
  using Distance = Distance_;
  using Splitter = Splitter_;
  using Tree = Tree_;
  using Point_d = typename Traits::Point_d;
  using FT = typename Traits::FT;
  using D = Dimension_tag_of<Traits>;
  using Query_item = typename Distance::Query_item;
  using Point_with_transformed_distance = std::pair<Point_d, FT>;
  using iterator = const Point_with_transformed_distance*;

  K_neighbors(const Tree& tree, const Query_item& query, unsigned int k = 1, const FT& eps = FT(0),
              bool search_nearest = true, const Distance& distance = Distance(),
              bool /*sorted*/ = true) {
    static_assert(std::is_same_v<typename Tree::Point_d, Point_d>,
                  "CGAL::Parallel: a neighbour search needs a tree of the same points");
    check_eps(eps);
    const auto& points = Tree_access::points_of(tree);
    const std::size_t count = std::min<std::size_t>(k, points.size());
    found_.reserve(count);
    if (count == 0 || (search_nearest && find_few(points, query, count, eps)))
      return;
    search_nearest ? find<true>(points, query, count, eps, distance)
                   : find<false>(points, query, count, eps, distance);
  }

  iterator begin() const { return found_.data(); }
  iterator end() const { return found_.data() + found_.size(); }

  std::ostream& statistics(std::ostream& out) const {
    return out << "K_Neighbor search statistics:\nNumber of internal nodes visited:"
               << counts_.inner_nodes << "\nNumber of leaf nodes visited:" << counts_.leaves
               << "\nNumber of items visited:" << counts_.points << "\n";
  }

  int internals_visited() const { return static_cast<int>(counts_.inner_nodes); }
  int leafs_visited() const { return static_cast<int>(counts_.leaves); }
  int items_visited() const { return static_cast<int>(counts_.points); }

private:
  /// Tells whether it is a query for `Lone_query`.
  template <class Tree_traits>
  bool find_few([[maybe_unused]] const Point_tree<Tree_traits>& points,
                [[maybe_unused]] const Query_item& query, [[maybe_unused]] std::size_t k,
                [[maybe_unused]] const FT& eps) {
    if constexpr (is_euclidean<Tree_traits, Distance> && is_one_of<FT, double, float>) {
      constexpr int dimension = search_dimension<Tree_traits>;
      // Where all squares underflow, the ids alone decide, and the other search goes by those.
      if (const auto tree = points.view();
          k <= Shortlist<FT, dimension>::most_wanted && eps == 0 &&
          internal::squared_distance(tree.nodes->low(tree.nodes->root()),
                                     tree.nodes->high(tree.nodes->root()),
                                     tree.rows.dimension()) > 0) {
        const auto at = points.coordinates_of(query, "query");
        counts_ = Lone_query<FT, dimension>(tree, at.data(), k, points.has_gaps())
                      .run([&](Index slot, FT distance) {
                        found_.emplace_back(points.point(slot), distance);
                      });
      }
    }
    return !found_.empty();
  }

  template <bool Nearest, class Tree_traits>
  CGAL_PARALLEL_NO_INLINE void find(const Point_tree<Tree_traits>& points, const Query_item& query,
                                    std::size_t k, const FT& eps, const Distance& distance) {
    Query_metric<Tree_traits, Distance, Concept, Nearest> metric(points, query, eps, distance);
    Short_array<Candidate<FT>> storage(k);
    Best_k<FT, typename decltype(metric)::Better> best(storage);
    counts_ = Best_first_search(metric.tree(), metric, best).run();
    for (const Candidate<FT>& candidate : best.sorted())
      found_.emplace_back(points.point(candidate.slot), candidate.distance);
  }

  boost::container::small_vector<Point_with_transformed_distance, 16> found_;
  Search_counts counts_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_K_NEIGHBORS_H
