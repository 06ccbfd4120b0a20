// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A kd-tree for points that come and go in batches.

#ifndef CGAL_PARALLEL_DYNAMIC_KD_TREE_H
#define CGAL_PARALLEL_DYNAMIC_KD_TREE_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/search/bdl_tree.h>
#include <CGAL/Parallel/internal/search/queries/cgal_queries.h>

#include <CGAL/Iterator_range.h>

#include <array>
#include <cstddef>
#include <iterator>
#include <optional>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// A BDL-tree: a small buffer and static kd-trees of doubling size, with the batch queries of
/// `Kd_tree`.
///
/// Points are numbered from 0 in the order of insertion, and no number is used again before
/// `clear()`. The tree keeps only their coordinates, in memory proportional to the points that it
/// holds now.
///
/// Template parameters and errors are those of `Kd_tree`. A refused batch leaves the tree as it
/// was. Queries on a const tree are safe from many threads.
template <class SearchTraits, class Splitter_ = Sliding_midpoint<SearchTraits>>
class Dynamic_kd_tree {
public:
  using Traits = SearchTraits;
  using Splitter = Splitter_;
  using Point_d = typename Traits::Point_d;
  using FT = typename Traits::FT;
  using size_type = std::size_t;

  Dynamic_kd_tree() : Dynamic_kd_tree(Splitter()) {}
  explicit Dynamic_kd_tree(const Traits& traits) : Dynamic_kd_tree(Splitter(), traits) {}
  explicit Dynamic_kd_tree(const Splitter& splitter, const Traits& traits = Traits())
      : tree_(traits, internal::shape_of(splitter)) {}

  template <class InputIterator>
  Dynamic_kd_tree(InputIterator first, InputIterator last, const Splitter& splitter = Splitter(),
                  const Traits& traits = Traits())
      : Dynamic_kd_tree(splitter, traits) {
    insert(first, last);
  }

  /// Inserts a range of points in O(log^2 n) amortized work each, and returns the number of the
  /// first.
  /// \throws std::length_error once `Index` cannot number all the points ever inserted.
  template <class Range>
  Index insert(const Range& points) {
    return insert(std::begin(points), std::end(points));
  }

  template <class InputIterator>
  Index insert(InputIterator first, InputIterator last) {
    using Point = typename std::iterator_traits<InputIterator>::value_type;
    const internal::Call_scope<Traits, Point_d> scope;
    return tree_.insert(internal::Input_range<Point>(first, last).values());
  }

  /// Returns the point's number.
  Index insert(const Point_d& point) { return insert(&point, &point + 1); }

  /// For each point given, erases the lowest-numbered point with its coordinates, if there is one
  /// left. Returns how many were erased. The work is as for `insert`.
  template <class Range>
  std::size_t erase(const Range& points) {
    const internal::Call_scope<Traits, Point_d> scope;
    return tree_.erase(points);
  }

  template <class InputIterator>
  std::size_t erase(InputIterator first, InputIterator last) {
    return erase(make_range(first, last));
  }

  std::size_t erase(const Point_d& point) { return erase(&point, &point + 1); }

  /// Erases every point that is in one of the closed boxes, which are as for `points_in_boxes`.
  /// Returns how many were erased.
  template <class Range>
  std::size_t erase_in_boxes(const Range& boxes) {
    const internal::Call_scope<Traits, Point_d> scope;
    return tree_.erase_in_boxes(boxes);
  }

  /// Erases the points with a range of numbers, or with one. Returns how many were still there.
  /// \throws std::invalid_argument for a number that no point has had.
  template <class Numbers>
  std::size_t erase_by_number(const Numbers& numbers) {
    if constexpr (std::is_integral_v<Numbers>) {
      return erase_by_number(std::array{numbers});
    } else {
      const internal::Call_scope<Traits, Point_d> scope;
      const internal::Input_range<internal::Range_value<Numbers>> input(std::begin(numbers),
                                                                        std::end(numbers));
      return tree_.erase_numbers(input.values());
    }
  }

  void clear() { tree_.clear(); }
  size_type size() const { return tree_.size(); }
  bool empty() const { return size() == 0; }
  const Traits& traits() const { return tree_.space().traits(); }

  /// See `Kd_tree::k_nearest_neighbors`.
  template <class Range>
  Query_results<Neighbor<FT>> k_nearest_neighbors(const Range& queries, std::size_t k) const {
    return tree_.space().nearest(tree_.forest(), queries, k);
  }

  /// See `Kd_tree::neighbors_in_radius`.
  template <class Range>
  Query_results<Neighbor<FT>> neighbors_in_radius(const Range& queries, const FT& radius) const {
    return tree_.space().in_balls(tree_.forest(), queries, radius);
  }

  /// See `Kd_tree::points_in_boxes`.
  template <class Range>
  Query_results<Index> points_in_boxes(const Range& boxes) const {
    return tree_.space().in_boxes(tree_.forest(), boxes);
  }

  /// The answer to one query.
  std::vector<Neighbor<FT>> k_nearest_neighbors(const Point_d& query, std::size_t k) const {
    return only_answer(k_nearest_neighbors(make_range(&query, &query + 1), k));
  }

  /// None if the tree is empty.
  std::optional<Neighbor<FT>> nearest_neighbor(const Point_d& query) const {
    const auto found = k_nearest_neighbors(make_range(&query, &query + 1), 1);
    return found[0].empty() ? std::nullopt : std::optional(found[0][0]);
  }

  std::vector<Neighbor<FT>> neighbors_in_radius(const Point_d& query, const FT& radius) const {
    return only_answer(neighbors_in_radius(make_range(&query, &query + 1), radius));
  }

  template <class Box>
  std::vector<Index> points_in_box(const Box& box) const {
    return only_answer(points_in_boxes(make_range(&box, &box + 1)));
  }

private:
  template <class T>
  static std::vector<T> only_answer(const Query_results<T>& results) {
    return {results[0].begin(), results[0].end()};
  }

  internal::Bdl_tree<Traits> tree_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_DYNAMIC_KD_TREE_H
