// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// One query for the nearest or furthest points of a `Kd_tree`.

#ifndef CGAL_PARALLEL_ORTHOGONAL_K_NEIGHBOR_SEARCH_H
#define CGAL_PARALLEL_ORTHOGONAL_K_NEIGHBOR_SEARCH_H

#include <CGAL/Parallel/Kd_tree.h>

#include <ostream>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// `CGAL::Orthogonal_k_neighbor_search` on a `Parallel::Kd_tree`. It runs on the calling thread,
/// and many threads may search one tree at once. For many queries, `Kd_tree::k_nearest_neighbors`
/// is much faster.
///
/// \tparam Distance_ a model of CGAL's `OrthogonalDistance`.
template <class SearchTraits,
          class Distance_ =
              typename CGAL::internal::Spatial_searching_default_distance<SearchTraits>::type,
          class Splitter_ = Sliding_midpoint<SearchTraits>,
          class Tree_ = Kd_tree<SearchTraits, Splitter_>>
class Orthogonal_k_neighbor_search {
public:
  using Distance = Distance_;
  using Splitter = Splitter_;
  using Tree = Tree_;
  using Point_d = typename SearchTraits::Point_d;
  using FT = typename SearchTraits::FT;
  using Query_item = typename Distance::Query_item;
  using Point_with_transformed_distance = std::pair<Point_d, FT>;
  using iterator = typename std::vector<Point_with_transformed_distance>::const_iterator;

  static_assert(std::is_same_v<typename Tree::iterator, internal::Listed_point_iterator<Point_d>>,
                "CGAL::Parallel: Orthogonal_k_neighbor_search needs a CGAL::Parallel::Kd_tree of "
                "the same points");

  /// Finds the `k` nearest points, or the furthest, or all if there are fewer. They are always
  /// sorted, best first, with ties going to the point inserted first. With `eps`, the i-th distance
  /// found is within a factor `1 + eps` of the true one.
  /// \throws std::invalid_argument if `eps` is negative or NaN, or as the tree does for a bad
  /// query.
  Orthogonal_k_neighbor_search(const Tree& tree, const Query_item& query, unsigned int k = 1,
                               const FT& eps = FT(0), bool search_nearest = true,
                               const Distance& distance = Distance(), bool /*sorted*/ = true) {
    counts_ = search_nearest
                  ? internal::orthogonal_search<true>(tree.tree_, query, k, eps, distance, found_)
                  : internal::orthogonal_search<false>(tree.tree_, query, k, eps, distance, found_);
  }

  iterator begin() const { return found_.begin(); }
  iterator end() const { return found_.end(); }

  /// Prints how many inner nodes, leaves and points the search visited.
  std::ostream& statistics(std::ostream& out) const {
    return out << "K_Neighbor search statistics:\nNumber of internal nodes visited:"
               << counts_.inner_nodes << "\nNumber of leaf nodes visited:" << counts_.leaves
               << "\nNumber of items visited:" << counts_.points << "\n";
  }

  int internals_visited() const { return static_cast<int>(counts_.inner_nodes); }
  int leafs_visited() const { return static_cast<int>(counts_.leaves); }
  int items_visited() const { return static_cast<int>(counts_.points); }

private:
  std::vector<Point_with_transformed_distance> found_;
  internal::Search_counts counts_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_ORTHOGONAL_K_NEIGHBOR_SEARCH_H
