// SPDX-License-Identifier: GPL-3.0-or-later
//
// The gate for points: it checks a user's points in any dimension, and yields them as rows. An
// engine takes only rows, so it is compiled once for a number type and a dimension.
//
// The traits are a model of CGAL's `SearchTraits`, or else have `Dimension`, `coordinate(p, axis)`
// and, if the dimension is not fixed, `dimension(p)`.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_GATE_H
#define CGAL_PARALLEL_INTERNAL_INPUT_GATE_H

#include <CGAL/Parallel/internal/cgal/point_layout.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/input/coordinates.h>
#include <CGAL/Parallel/internal/input/point_traits.h>
#include <CGAL/Parallel/internal/runtime/platform/compiler.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <CGAL/number_utils.h>

#include <cstddef>
#include <iterator>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Traits, class = void>
inline constexpr int search_dimension = any_dimension;
template <class Traits>
inline constexpr int search_dimension<Traits, std::enable_if_t<(Traits::Dimension::value > 0)>> =
    Traits::Dimension::value;

template <class Traits>
using Coordinate_reader =
    decltype(std::declval<const Traits&>().construct_cartesian_const_iterator_d_object());

template <class Traits, class Point, class Kernel = Kernel_of<Point>>
using Kernels_own_reader = std::enable_if_t<
    is_one_of<Coordinate_reader<Traits>, typename Kernel::Construct_cartesian_const_iterator_2,
              typename Kernel::Construct_cartesian_const_iterator_3>>;

/// Whether a function squares distances, and so must refuse very large coordinates.
enum class Magnitudes { squarable, any_finite };
/// Whether points that are used in place are checked at once, or by the engine as it reads them.
enum class Checking { at_once, by_engine };

/// A view. Whatever reads the points checks them, and a refusal names the lowest bad position.
template <class Traits_, class Point_, class Number_ = typename Traits_::FT>
class Point_gate {
public:
  using Traits = Traits_;
  using Point = Point_;
  using Number = Number_;
  static constexpr int D = search_dimension<Traits>;

  /// \param dimension that which the points must have, or 0 for that of the first.
  Point_gate(Span<const Point> points, const Traits& traits, const char* noun = "point",
             int dimension = 0, Magnitudes magnitudes = Magnitudes::squarable)
      : points_(points), traits_(traits), noun_(noun), dimension_(dimension),
        magnitudes_(magnitudes) {
    if (D == any_dimension && dimension == 0 && !points.empty())
      require((dimension_ = dimension_of(points[0])) > 0, "the points have no coordinates");
  }

  Span<const Point> points() const { return points_; }
  std::size_t size() const { return points_.size(); }
  int dimension() const { return D == any_dimension ? dimension_ : D; }
  const char* noun() const { return noun_; }

  /// No valid coordinate has a greater magnitude.
  double largest() const {
    return magnitudes_ == Magnitudes::any_finite ? (std::numeric_limits<double>::max)()
                                                 : largest_coordinate<Number>(dimension());
  }

  /// Unchecked, and for search traits.
  Number coordinate(std::size_t i, int axis) const {
    return *std::next(traits_.construct_cartesian_const_iterator_d_object()(points_[i]), axis);
  }

  /// Calls `take(i, axis, coordinate)` for the points [first, last), on the calling thread.
  template <class Take>
  void read_block(std::size_t first, std::size_t last, const Take& take) const {
    for (const double limit = largest(); first < last; ++first)
      read_point(first, limit, [&](int axis, const Number& x) { take(first, axis, x); });
  }

  /// The same for all points, concurrently.
  template <class Take>
  void for_each_coordinate(const Take& take) const {
    for_each_block(size(), default_grain,
                   [&](std::size_t first, std::size_t last) { read_block(first, last, take); });
  }

  void check() const {
    for_each_coordinate([](std::size_t, int, const Number&) {});
  }

  /// Fills `rows`. Their ids are the positions plus `first_id`.
  /// \param order the position for each row, unless it is empty.
  template <class To>
  void read_into(Rows<To, D> rows, Index first_id = 0, const Buffer<Index>& order = {}) const {
    try {
      parallel_for(size(), [this, rows, first_id, order = Span<const Index>(order),
                            limit = largest()](std::size_t slot) {
        const std::size_t i = position_at(order, slot);
        rows.ids[slot] = first_id + Index(i);
        read_point(i, limit,
                   [&](int axis, const Number& x) { rows[slot][axis] = converted<To>(x, i); });
      });
    } catch (const Element_refusal&) {
      if (!order.empty())
        check();
      throw;
    }
  }

  template <class To = Number>
  Row_store<To, D> read(const Buffer<Index>& order = {}) const {
    Row_store<To, D> store(size(), dimension());
    read_into(store.rows(), 0, order);
    return store;
  }

  /// For exact decisions: doubles, or exact numbers that are not lazy.
  auto read_exact() const {
    static_assert(!std::is_arithmetic_v<Number> || is_one_of<Number, double, float>,
                  "CGAL::Parallel: exact decisions take doubles, floats or exact numbers");
    return read<Exact_value<Number>>();
  }

  /// Nothing unless each coordinate is a double of at most the magnitude `limit`.
  std::optional<Row_store<double, D>> read_if_doubles(double limit,
                                                      const Buffer<Index>& order = {}) const {
    Row_store<double, D> store(size(), dimension());
    const auto is_other = [&, rows = store.rows()](std::size_t slot) {
      const std::size_t i = rows.ids[slot] = Index(position_at(order, slot));
      bool are_doubles = dimension_of(points_[i]) == dimension();
      if (are_doubles)
        visit(points_[i], [&](int axis, const Number& x) {
          are_doubles &= take_double(CGAL::to_interval(x), rows[slot][axis], limit);
        });
      return !are_doubles;
    };
    return find_first(0, size(), is_other) < size() ? std::nullopt
                                                    : std::optional(std::move(store));
  }

  /// All coordinates in one array: the points themselves if they are rows already, else `copy`.
  template <class To>
  const To* array(Buffer<To>& copy, [[maybe_unused]] Checking checking = Checking::at_once) const {
    if constexpr (std::is_same_v<To, double> && are_rows()) {
      if (checking == Checking::at_once)
        check();
      return reinterpret_cast<const double*>(points_.data());
    } else {
      copy.resize(size() * std::size_t(dimension()));
      const Rows<To, D> rows{copy.data(), nullptr, size(), dimension()};
      for_each_coordinate([this, rows](std::size_t i, int axis, const Number& x) {
        rows[i][axis] = converted<To>(x, i);
      });
      return copy.data();
    }
  }

private:
  static constexpr bool has_iterators = is_detected<Coordinate_reader, Traits>;

  static constexpr bool are_rows() {
    return is_row_of_doubles<Point, Number, D> && (std::is_same_v<Traits, Point_traits<Point>> ||
                                                   is_detected<Kernels_own_reader, Traits, Point>);
  }

  std::size_t position_at(Span<const Index> order, std::size_t slot) const {
    constexpr std::size_t lookahead = 16;
    if (slot + lookahead < order.size())
      prefetch(&points_[order[slot + lookahead]]);
    return order.empty() ? slot : order[slot];
  }

  int dimension_of([[maybe_unused]] const Point& p) const {
    if constexpr (D != any_dimension) {
      return D;
    } else if constexpr (has_iterators) {
      const auto construct = traits_.construct_cartesian_const_iterator_d_object();
      return int(std::distance(construct(p), construct(p, 0)));
    } else {
      return traits_.dimension(p);
    }
  }

  template <class Take>
  void visit(const Point& p, const Take& take) const {
    if constexpr (has_iterators) {
      auto x = traits_.construct_cartesian_const_iterator_d_object()(p);
      for (int axis = 0; axis < dimension(); ++axis, ++x)
        take(axis, Number(*x));
    } else {
      for (int axis = 0; axis < dimension(); ++axis)
        take(axis, traits_.coordinate(p, axis));
    }
  }

  template <class Take>
  CGAL_PARALLEL_FORCE_INLINE void read_point(std::size_t i, [[maybe_unused]] double limit,
                                             const Take& take) const {
    check_dimension(dimension_of(points_[i]), dimension(), i, noun_);
    visit(points_[i], [&](int axis, const Number& x) {
      if constexpr (std::is_arithmetic_v<Number>)
        check_coordinate(double(x), limit, i, noun_);
      take(axis, x);
    });
  }

  /// Only a double is rounded, and that as CGAL's sorts do it.
  template <class To>
  To converted(const Number& x, [[maybe_unused]] std::size_t i) const {
    if constexpr (std::is_same_v<To, Number> || std::is_arithmetic_v<Number>) {
      return To(x);
    } else if constexpr (std::is_same_v<To, double>) {
      const double near_x = CGAL::to_double(x);
      check_coordinate(near_x, largest(), i, noun_);
      return near_x;
    } else {
      return exact_value(x);
    }
  }

  Span<const Point> points_;
  const Traits& traits_;
  const char* noun_;
  int dimension_;
  Magnitudes magnitudes_;
};

template <class Traits, class Point, class... Options>
Point_gate(Span<const Point>, const Traits&, Options...) -> Point_gate<Traits, Point>;

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_GATE_H
