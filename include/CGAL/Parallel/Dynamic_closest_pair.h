// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The closest pair of points that come and go in batches.

#ifndef CGAL_PARALLEL_DYNAMIC_CLOSEST_PAIR_H
#define CGAL_PARALLEL_DYNAMIC_CLOSEST_PAIR_H

#include <CGAL/Parallel/internal/closest_pairs/dynamic/dynamic_pair_set.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/metrics.h>

#include <cstddef>
#include <iterator>
#include <optional>
#include <type_traits>

namespace CGAL::Parallel {
/// \addtogroup pairs
/// @{

/// Keeps the closest pair of a set of points, in a sparse partition.
///
/// Points are numbered from 0 in the order of insertion, and no number is used again before
/// `clear()`. Only their coordinates are kept, in memory proportional to the points that are there
/// now. A change usually costs two or three look-ups in a grid, but a batch may cause
/// a rebuild, and no amortized bound is proved.
///
/// A refused batch changes nothing. If memory runs out, a batch has been applied wholly or not at
/// all.
///
/// \tparam SearchTraits a model of CGAL's `SearchTraits`, such as `Search_traits_3<K>`.
/// \tparam Metric `Squared_euclidean`, `Manhattan`, `Chebyshev` or `Minkowski`. The last must be
///   given to the constructor.
template <class SearchTraits, class Metric = Squared_euclidean>
class Dynamic_closest_pair {
  static_assert(internal::is_lt_metric<Metric> || std::is_same_v<Metric, Squared_euclidean>,
                "CGAL::Parallel: a metric is Squared_euclidean, Manhattan, Chebyshev or Minkowski");

public:
  using Traits = SearchTraits;
  using Point_d = typename Traits::Point_d;
  using FT = typename Traits::FT;
  using size_type = std::size_t;
  using Pair = std::conditional_t<internal::is_lt_metric<Metric>, Metric_pair<FT>, Point_pair<FT>>;

  Dynamic_closest_pair() : Dynamic_closest_pair(Traits()) {}
  explicit Dynamic_closest_pair(const Traits& traits) : Dynamic_closest_pair(Metric(), traits) {}
  explicit Dynamic_closest_pair(const Metric& metric, const Traits& traits = Traits())
      : traits_(traits), points_(internal::Lt_metric{metric.exponent()}) {}

  template <class InputIterator>
  Dynamic_closest_pair(InputIterator first, InputIterator last, const Traits& traits = Traits())
      : Dynamic_closest_pair(first, last, Metric(), traits) {}

  template <class InputIterator>
  Dynamic_closest_pair(InputIterator first, InputIterator last, const Metric& metric,
                       const Traits& traits = Traits())
      : Dynamic_closest_pair(metric, traits) {
    insert(first, last);
  }

  /// Returns the number of the first point.
  /// \throws std::invalid_argument as `Parallel::closest_pair` does.
  /// \throws std::length_error once `Index` cannot number all the points ever inserted.
  template <class Range>
  Index insert(const Range& points) {
    return insert(std::begin(points), std::end(points));
  }
  template <class InputIterator>
  Index insert(InputIterator first, InputIterator last) {
    const internal::Call_scope<Traits, Point_d> scope;
    return points_.insert(read(first, last));
  }

  /// For each point given, erases the lowest-numbered point with its coordinates, if there is one
  /// left. Returns how many were erased.
  template <class Range>
  std::size_t erase(const Range& points) {
    return erase(std::begin(points), std::end(points));
  }
  template <class InputIterator>
  std::size_t erase(InputIterator first, InputIterator last) {
    const internal::Call_scope<Traits, Point_d> scope;
    return points_.erase(read(first, last));
  }

  /// What `Parallel::closest_pair` gives for the points, by their numbers, in constant time.
  std::optional<Pair> closest_pair() const {
    const internal::Call_scope<Traits, Point_d> scope;
    const auto found = points_.closest();
    if (!found)
      return std::nullopt;
    const auto rows = found->second.rows();
    if constexpr (internal::is_lt_metric<Metric>) {
      return internal::pair_in<FT>(
          points_.metric(), found->first, rows.dimension(),
          [&](int point, int axis) { return rows[std::size_t(point)][axis]; });
    } else {
      FT sum(0);
      for (int axis = 0; axis < rows.dimension(); ++axis)
        sum += internal::square<FT>(FT(rows[0][axis]) - FT(rows[1][axis]));
      return Point_pair<FT>{found->first.first, found->first.second, sum};
    }
  }

  void clear() { points_ = decltype(points_)(points_.metric()); }
  size_type size() const { return points_.size(); }
  bool empty() const { return size() == 0; }
  const Traits& traits() const { return traits_; }

private:
  template <class InputIterator>
  auto read(InputIterator first, InputIterator last) const {
    const internal::Input_range<typename std::iterator_traits<InputIterator>::value_type> input(
        first, last);
    return internal::Point_gate(input.values(), traits_, "point", points_.dimension()).read_exact();
  }

  Traits traits_;
  internal::Dynamic_pair_set<internal::Exact_value<FT>, internal::search_dimension<Traits>> points_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_DYNAMIC_CLOSEST_PAIR_H
