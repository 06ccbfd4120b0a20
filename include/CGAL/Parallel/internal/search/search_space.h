// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads and checks the queries and boxes of a batch, and has a forest answer them.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_SEARCH_SPACE_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_SEARCH_SPACE_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/gate.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/search/queries/batch_queries.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <limits>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Box>
using Bounds_by_axis =
    decltype((std::declval<const Box&>().min)(0) + std::declval<const Box&>().dimension());
template <class Box>
using Corner_members = decltype((std::declval<const Box&>().min)());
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

  /// \param dimension 0 if it is not known.
  template <class Range>
  Store read(const Range& range, int dimension, const char* noun) const {
    const Input_range<Range_value<Range>> input(std::begin(range), std::end(range));
    return Point_gate(input.values(), traits_, noun, dimension).read();
  }

  template <class Range>
  Query_results<Neighbor<Number>> nearest(const Forest& forest, const Range& queries,
                                          std::size_t k) const {
    const Call_scope<Traits, Range_value<Range>> scope;
    return nearest_in_forest(forest, read(queries, dimension_of(forest), "query"), k);
  }

  template <class Range>
  Query_results<Neighbor<Number>> in_balls(const Forest& forest, const Range& queries,
                                           const Number& radius) const {
    require(bool(radius >= Number(0)), "radius must not be negative or NaN");
    const Call_scope<Traits, Range_value<Range>> scope;
    const Store store = read(queries, dimension_of(forest), "query");
    return balls_in_forest(forest, store.rows(), radius);
  }

  template <class Range>
  Query_results<Index> in_boxes(const Forest& forest, const Range& boxes) const {
    const Call_scope<Traits, Range_value<Range>> scope;
    if (forest.trees.empty() && D == any_dimension)
      return {Buffer<Index>(), std::size_t(std::distance(std::begin(boxes), std::end(boxes)))};
    const auto [lows, highs] = read_boxes(forest, boxes);
    return boxes_in_forest(forest, lows.rows(), highs.rows());
  }

  /// The lowest and the highest corners.
  /// \pre The dimension is fixed, or the forest has a tree.
  template <class Range>
  std::pair<Store, Store> read_boxes(const Forest& forest, const Range& boxes) const {
    const Input_range<Range_value<Range>> input(std::begin(boxes), std::end(boxes));
    const std::size_t size = input.values().size();
    Store lows(size, dimension_of(forest)), highs(size, dimension_of(forest));
    parallel_for(size,
                 [&](std::size_t i) { read_box(input.values()[i], i, lows.rows(), highs.rows()); });
    return {std::move(lows), std::move(highs)};
  }

private:
  static int dimension_of(const Forest& forest) {
    return forest.trees.empty() ? D : forest.trees[0].rows.dimension();
  }

  /// A bound may be infinite. It is replaced by a finite one that is beyond every point too.
  template <class Bound>
  static Number checked_bound(const Bound& bound, std::size_t position) {
    if constexpr (std::is_floating_point_v<Bound>) {
      if (std::isnan(bound))
        refuse_element("box", position, "has a NaN coordinate");
      using Limits =
          std::numeric_limits<std::conditional_t<std::is_same_v<Number, float>, float, double>>;
      return Number(std::clamp<double>(bound, Limits::lowest(), (Limits::max)()));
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
        lows[i][axis] = checked_bound((box.min)(axis), i);
        highs[i][axis] = checked_bound((box.max)(axis), i);
      }
    } else if constexpr (is_detected<Corner_members, Box>) {
      read_corner((box.min)(), lows[i]);
      read_corner((box.max)(), highs[i]);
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
