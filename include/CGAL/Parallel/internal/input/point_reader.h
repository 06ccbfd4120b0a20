// SPDX-License-Identifier: GPL-3.0-or-later
//
// The gate from CGAL's search traits to rows: it reads and checks points in any dimension.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POINT_READER_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POINT_READER_H

#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/input/input_range.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

#include <CGAL/Dimension.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <limits>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Traits, class = void>
inline constexpr int search_dimension = any_dimension;
template <class Traits>
inline constexpr int search_dimension<Traits, std::enable_if_t<(Traits::Dimension::value > 0)>> =
    Traits::Dimension::value;

[[noreturn]] inline void refuse_coordinate(double x, std::size_t position, const char* noun) {
  if (!std::isfinite(x))
    throw_not_finite(position, noun);
  refuse_element(noun, position, "has a coordinate so large that squared distances would overflow");
}

template <class Traits>
class Point_reader {
public:
  using Number = typename Traits::FT;
  static constexpr int D = search_dimension<Traits>;
  using Store = Row_store<Number, D>;

  explicit Point_reader(const Traits& traits) : traits_(traits) {}

  const Traits& traits() const { return traits_; }

  /// For the functions that square no distance.
  void allow_any_finite() { allows_any_finite_ = true; }

  /// The dimension that `points` must have: `known`, unless that is 0 because there is no point
  /// yet.
  template <class Point>
  int dimension_for([[maybe_unused]] Span<const Point> points, [[maybe_unused]] int known) const {
    if constexpr (D == any_dimension) {
      if (known == 0 && !points.empty()) {
        const auto construct = traits_.construct_cartesian_const_iterator_d_object();
        known = int(std::distance(construct(points[0]), construct(points[0], 0)));
        require(known > 0, "the points have no coordinates");
      }
      return known;
    } else {
      return D;
    }
  }

  /// Calls `take(i, axis, coordinate)` for each coordinate of `points`, after checking it.
  template <class Point, class Take>
  void for_each_coordinate(Span<const Point> points, int dimension, const char* noun,
                           const Take& take) const {
    for_each_block(points.size(), default_grain, [&](std::size_t first, std::size_t last) {
      check_block(points, first, last, dimension, noun, take);
    });
  }

  /// The same for the points [first, last), on the calling thread.
  template <class Point, class Take>
  void check_block(Span<const Point> points, std::size_t first, std::size_t last, int dimension,
                   const char* noun, const Take& take) const {
    [[maybe_unused]] const double largest =
        allows_any_finite_ ? (std::numeric_limits<double>::max)()
                           : largest_coordinate(D == any_dimension ? dimension : D);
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

  /// No squared distance between such points overflows, even after rounding.
  static double largest_coordinate(int dimension) {
    if constexpr (std::is_arithmetic_v<Number>)
      return 0.499 * std::sqrt(double(std::min<long double>((std::numeric_limits<Number>::max)(),
                                                            (std::numeric_limits<double>::max)())) /
                               (std::max)(dimension, 1));
    else
      return 0;
  }

private:
  Traits traits_;
  bool allows_any_finite_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POINT_READER_H
