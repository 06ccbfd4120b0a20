// SPDX-License-Identifier: GPL-3.0-or-later
//
// The gate from CGAL's search traits to rows: it reads and checks points, queries and boxes.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_SEARCH_SPACE_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_SEARCH_SPACE_H

#include <CGAL/Parallel/internal/geometry/errors.h>
#include <CGAL/Parallel/internal/geometry/input_range.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/search/batch_queries.h>

#include <CGAL/Dimension.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <limits>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Traits, class = void>
inline constexpr int search_dimension = any_dimension;
template <class Traits>
inline constexpr int search_dimension<Traits, std::enable_if_t<(Traits::Dimension::value > 0)>> =
    Traits::Dimension::value;

template <class Box>
using Bounds_by_axis =
    decltype(std::declval<const Box&>().min(0) + std::declval<const Box&>().dimension());
template <class Box>
using Corner_members = decltype(std::declval<const Box&>().min());
template <class Box>
using Corner_pair = decltype(std::declval<const Box&>().second);

template <class Traits>
class Search_space {
public:
  using Number = typename Traits::FT;
  static constexpr int D = search_dimension<Traits>;
  using Store = Row_store<Number, D>;
  using Forest = Kd_forest<Number, D>;

  explicit Search_space(const Traits& traits) : traits_(traits) {}

  const Traits& traits() const { return traits_; }

  /// The dimension that `points` must have: `known`, unless that is 0 because there is no point
  /// yet.
  template <class Point>
  int dimension_for(Span<const Point> points, int known) const {
    if (D != any_dimension || known != 0 || points.empty())
      return D != any_dimension ? D : known;
    const auto construct = traits_.construct_cartesian_const_iterator_d_object();
    const auto dimension = int(std::distance(construct(points[0]), construct(points[0], 0)));
    require(dimension > 0, "the points have no coordinates");
    return dimension;
  }

  /// Calls `take(i, axis, coordinate)` for each coordinate of `points`, after checking it.
  template <class Point, class Take>
  void for_each_coordinate(Span<const Point> points, int dimension, const char* noun,
                           const Take& take) const {
    const auto read_block = [&](std::size_t first, std::size_t last) {
      [[maybe_unused]] const double largest =
          largest_coordinate(D == any_dimension ? dimension : D);
      const auto construct = traits_.construct_cartesian_const_iterator_d_object();
      for (std::size_t i = first; i < last; ++i) {
        auto coordinate = construct(points[i]);
        if constexpr (D == any_dimension)
          check_dimension(std::distance(coordinate, construct(points[i], 0)), dimension, i, noun);
        for (int axis = 0; axis < (D == any_dimension ? dimension : D); ++axis, ++coordinate) {
          const Number x = *coordinate;
          if constexpr (std::is_arithmetic_v<Number>)
            if (!(std::abs(double(x)) <= largest))
              refuse_coordinate(double(x), i, noun);
          take(i, axis, x);
        }
      }
    };
    for_each_block(points.size(), default_grain, read_block);
  }

  /// Fills `rows` with `points`, numbered from `first_id`.
  template <class Point>
  void read(Span<const Point> points, Rows<Number, D> rows, const char* noun,
            Index first_id = 0) const {
    for_each_coordinate(points, rows.dimension(), noun,
                        [rows, first_id](std::size_t i, int axis, const Number& x) {
                          rows[i][axis] = x;
                          rows.ids[i] = first_id + Index(i);
                        });
  }

  template <class Range>
  Store read(const Range& range, int known_dimension, const char* noun) const {
    const Input_range<Range_value<Range>> input(std::begin(range), std::end(range));
    Store store(input.values().size(), dimension_for(input.values(), known_dimension));
    read(input.values(), store.rows(), noun);
    return store;
  }

  template <class Range>
  Query_results<Neighbor<Number>> nearest(const Forest& forest, const Range& queries,
                                          std::size_t k) const {
    const Store store = read(queries, dimension_of(forest), "query");
    return nearest_in_forest(forest, store.rows(), k);
  }

  template <class Range>
  Query_results<Neighbor<Number>> in_balls(const Forest& forest, const Range& queries,
                                           const Number& radius) const {
    require(bool(radius >= Number(0)), "radius must not be negative or NaN");
    const Store store = read(queries, dimension_of(forest), "query");
    return balls_in_forest(forest, store.rows(), radius);
  }

  template <class Range>
  Query_results<Index> in_boxes(const Forest& forest, const Range& boxes) const {
    const Input_range<Range_value<Range>> input(std::begin(boxes), std::end(boxes));
    const std::size_t size = input.values().size();
    if (forest.trees.empty() && D == any_dimension)
      return {Buffer<Index>(), size};
    Store lows(size, dimension_of(forest)), highs(size, dimension_of(forest));
    parallel_for(size,
                 [&](std::size_t i) { read_box(input.values()[i], i, lows.rows(), highs.rows()); });
    return boxes_in_forest(forest, std::as_const(lows).rows(), std::as_const(highs).rows());
  }

private:
  static int dimension_of(const Forest& forest) {
    return forest.trees.empty() ? D : forest.trees[0].rows.dimension();
  }

  /// No squared distance between such points overflows, even after rounding.
  static double largest_coordinate(int dimension) {
    if constexpr (std::is_arithmetic_v<Number>)
      return 0.499 * std::sqrt(double(std::min<long double>(std::numeric_limits<Number>::max(),
                                                            std::numeric_limits<double>::max())) /
                               std::max(dimension, 1));
    else
      return 0;
  }

  [[noreturn]] static void refuse_coordinate(double x, std::size_t position, const char* noun) {
    if (!std::isfinite(x))
      throw_not_finite(position, noun);
    refuse_element(noun, position,
                   "has a coordinate so large that squared distances would overflow");
  }

  /// A bound may be infinite. It is replaced by a finite one that is beyond every point too.
  template <class Bound>
  static Number checked_bound(const Bound& bound, std::size_t position) {
    if constexpr (std::is_floating_point_v<Bound>) {
      if (std::isnan(bound))
        refuse_element("box", position, "has a NaN coordinate");
      using Limits =
          std::numeric_limits<std::conditional_t<std::is_same_v<Number, float>, float, double>>;
      return Number(std::clamp<double>(bound, Limits::lowest(), Limits::max()));
    } else {
      return Number(bound);
    }
  }

  template <class Box>
  void read_box(const Box& box, std::size_t i, Rows<Number, D> lows, Rows<Number, D> highs) const {
    const auto read_corner = [&](const auto& corner, Number* out) {
      const auto construct = traits_.construct_cartesian_const_iterator_d_object();
      auto coordinate = construct(corner);
      check_dimension(std::distance(coordinate, construct(corner, 0)), lows.dimension(), i, "box");
      for (int axis = 0; axis < lows.dimension(); ++axis, ++coordinate)
        out[axis] = checked_bound(Number(*coordinate), i);
    };
    if constexpr (is_detected<Bounds_by_axis, Box>) {
      check_dimension(box.dimension(), lows.dimension(), i, "box");
      for (int axis = 0; axis < lows.dimension(); ++axis) {
        lows[i][axis] = checked_bound(box.min(axis), i);
        highs[i][axis] = checked_bound(box.max(axis), i);
      }
    } else if constexpr (is_detected<Corner_members, Box>) {
      read_corner(box.min(), lows[i]);
      read_corner(box.max(), highs[i]);
    } else {
      static_assert(is_detected<Corner_pair, Box>,
                    "CGAL::Parallel: a box is a kernel's iso box, a Bbox, or a std::pair of its "
                    "lowest and highest corners");
      read_corner(box.first, lows[i]);
      read_corner(box.second, highs[i]);
    }
  }

  Traits traits_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_SEARCH_SPACE_H
