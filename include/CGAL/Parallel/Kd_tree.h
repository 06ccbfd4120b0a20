// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A kd-tree that is built in parallel and answers batches of queries in parallel.

#ifndef CGAL_PARALLEL_KD_TREE_H
#define CGAL_PARALLEL_KD_TREE_H

#include <CGAL/Parallel/internal/cgal/version.h>
#include <CGAL/Parallel/internal/search/queries/cgal_queries.h>

#include <CGAL/algorithm.h> // These two come with CGAL's header, and programs rely on that.
#include <CGAL/iterator.h>
#include <CGAL/tags.h>
#include <CGAL/version.h>

#include <cstddef>
#include <iterator>
#include <ostream>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// `CGAL::Kd_tree` with a parallel build and batch queries.
///
/// Points are numbered from 0 in the order of insertion, and keep their numbers until `clear()`.
/// The tree is built by `build()` or by the first query after an insertion. Queries on a const tree
/// are safe from many threads. Building reorders the points, so it invalidates iterators.
///
/// \tparam SearchTraits a model of CGAL's `SearchTraits`. It is called from several threads at
///   once.
/// \tparam Splitter_ `Median_of_max_spread` and `Median_of_rectangle` split at the object median;
///   CGAL's other splitters at the spatial median. No result depends on it, nor on the last two
///   parameters.
///
/// A point or query with a NaN or infinite coordinate, with one so large that squared distances
/// would overflow, or of another dimension throws `std::invalid_argument`, and the tree stays as it
/// was.
template <class SearchTraits, class Splitter_ = Sliding_midpoint<SearchTraits>,
          class UseExtendedNode = Tag_true, class EnablePointsCache = Tag_false>
class Kd_tree {
public:
  using Traits = SearchTraits;
  using Splitter = Splitter_;
  using Point_d = typename Traits::Point_d;
  using FT = typename Traits::FT;
  using D = internal::Dimension_tag_of<Traits>;
  using size_type = std::size_t;
  /// A constant random-access iterator over the points.
  using iterator = internal::Listed_point_iterator<Point_d>;
  using const_iterator = iterator;
  using Optional_point = internal::Cgal_optional<Point_d>;

  Kd_tree(const Splitter& splitter = Splitter(), const Traits& traits = Traits())
      : tree_(traits, internal::shape_of(splitter)) {}

  template <class InputIterator>
  Kd_tree(InputIterator first, InputIterator last, const Splitter& splitter = Splitter(),
          const Traits& traits = Traits())
      : Kd_tree(splitter, traits) {
    insert(first, last);
  }

  /// \name Changes
  /// @{

  void insert(const Point_d& point) {
    const Point_d copy = point; // It may be one of this tree's.
    tree_.insert({&copy, 1});
  }

  template <class InputIterator>
  void insert(InputIterator first, InputIterator last) {
    tree_.insert(internal::Input_range<Point_d>(first, last).values());
  }

  /// Removes the lowest-numbered point with the coordinates of `point`, if there is one.
  /// \complexity O(log n).
  void remove(const Point_d& point) {
    remove(point, [](const Point_d&) { return true; });
  }

  /// The same among the points for which `identify(p)` holds.
  template <class Identify>
  void remove(const Point_d& point, const Identify& identify) {
    tree_.remove(point, identify);
  }

  /// Builds the tree in O(n log n) work, in parallel whatever the tag.
  template <class ConcurrencyTag = Parallel_tag>
  void build() {
    tree_.build();
  }

  /// Makes the next query build the tree again, as is needed when points behind a property map have
  /// moved.
  void invalidate_build() { tree_.invalidate(); }
  void clear() { tree_.clear(); }
  void reserve(std::size_t size) { tree_.reserve(size); }

  /// @}
  /// \name Batch queries
  /// `queries` is a range of `Point_d`, or under `Search_traits_adapter` also of the base traits'
  /// points.
  /// @{

  /// For each query its `k` nearest points, or all if there are fewer: by distance, then by number.
  template <class Range>
  Query_results<Neighbor<FT>> k_nearest_neighbors(const Range& queries, std::size_t k) const {
    return tree_.space().nearest(tree_.forest(), queries, k);
  }

  /// For each query the points whose squared distance is at most `radius * radius`, in the same
  /// order.
  /// \throws std::invalid_argument if `radius` is negative or NaN.
  template <class Range>
  Query_results<Neighbor<FT>> neighbors_in_radius(const Range& queries, const FT& radius) const {
    return tree_.space().in_balls(tree_.forest(), queries, radius);
  }

  /// For each closed box the ascending numbers of the points in it. A box is a kernel's iso box, a
  /// `Bbox_2` or `Bbox_3`, or a `std::pair` of its lowest and highest corners. Its bounds may be
  /// infinite.
  template <class Range>
  Query_results<Index> points_in_boxes(const Range& boxes) const {
    return tree_.space().in_boxes(tree_.forest(), boxes);
  }

  /// @}
  /// \name Single queries, with a `Fuzzy_sphere`, a `Fuzzy_iso_box` or another `FuzzyQueryItem`
  /// @{

  template <class OutputIterator, class FuzzyQueryItem>
  OutputIterator search(OutputIterator out, const FuzzyQueryItem& query) const {
    internal::fuzzy_search(tree_, query, [&](const Point_d& point) {
      *out++ = point;
      return true;
    });
    return out;
  }

  template <class FuzzyQueryItem>
  Optional_point search_any_point(const FuzzyQueryItem& query) const {
    Optional_point found;
    internal::fuzzy_search(tree_, query, [&](const Point_d& point) {
      found = point;
      return false;
    });
    return found;
  }

  /// @}

  iterator begin() const { return tree_.iterator(0); }
  iterator end() const { return tree_.iterator(size()); }
  size_type size() const { return tree_.size(); }
  bool empty() const { return size() == 0; }
  std::size_t capacity() const { return tree_.capacity(); }
  bool is_built() const { return tree_.is_built(); }
  int dim() const { return tree_.dimension(); }
  const Traits& traits() const { return tree_.space().traits(); }

  /// The tight box of the points, valid until the tree changes.
  /// \throws std::invalid_argument if the tree is empty.
  const Kd_tree_rectangle<FT, D>& bounding_box() const { return box_.of(tree_); }

  /// Prints the number of points, the number of leaves and the depth.
  std::ostream& statistics(std::ostream& out) const {
    const auto* nodes = empty() ? nullptr : tree_.view().nodes;
    return out << "Tree statistics:\nNumber of items stored: " << size()
               << "\nNumber of nodes: " << (nodes != nullptr ? nodes->leaf_count() : 0)
               << "\n Tree depth: " << (nodes != nullptr ? nodes->depth(nodes->root()) : 0) << "\n";
  }

private:
  friend struct internal::Tree_access;

  internal::Point_tree<Traits> tree_;
  mutable internal::Root_rectangle<Traits> box_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_KD_TREE_H
