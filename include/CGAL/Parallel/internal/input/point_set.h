// SPDX-License-Identifier: GPL-3.0-or-later
//
// The input of a function in any dimension: a range of points with its named parameters.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POINT_SET_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POINT_SET_H

#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/input/point_reader.h>
#include <CGAL/Parallel/internal/input/point_traits.h>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Traits>
using Coordinate_reader =
    decltype(std::declval<const Traits&>().construct_cartesian_const_iterator_d_object());
template <class Traits>
using Member_kernel_tag = typename Traits::Kernel_tag;

template <class Traits, class Point, class Kernel = typename Kernel_traits<Point>::Kernel>
using Kernels_own_reader = std::enable_if_t<
    is_one_of<Coordinate_reader<Traits>, typename Kernel::Construct_cartesian_const_iterator_2,
              typename Kernel::Construct_cartesian_const_iterator_3>>;

/// Whether the points, as these traits read them, are rows of doubles already.
template <class Traits, class Point>
inline constexpr bool are_packed_rows =
    std::is_same_v<typename Traits::FT, double>&& std::is_trivially_destructible_v<Point> &&
    sizeof(Point) == search_dimension<Traits> * sizeof(double) &&
    (std::is_same_v<Traits, Point_traits<Point>> || is_detected<Kernels_own_reader, Traits, Point>);

/// The `geom_traits` if they are search traits. A kernel says no more than its points do.
template <class Point, class Parameters>
auto search_traits_of([[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, internal_np::geom_traits_t>) {
    using Given = decltype(parameters::get_parameter(np, internal_np::geom_traits));
    static_assert(
        is_detected<Coordinate_reader, Given> || is_detected<Member_kernel_tag, Given>,
        "CGAL::Parallel: geom_traits are a kernel, or search traits such as Search_traits_3");
    if constexpr (is_detected<Coordinate_reader, Given>)
      return parameters::get_parameter(np, internal_np::geom_traits);
    else
      return Point_traits<Point>();
  } else {
    return Point_traits<Point>();
  }
}

template <class Range, class Parameters>
class Point_set {
public:
  using Point = Input_point<Range, Parameters>;
  using Traits = decltype(search_traits_of<Point>(std::declval<const Parameters&>()));
  using Number = typename Traits::FT;
  static constexpr int D = search_dimension<Traits>;
  static_assert(
      !std::is_integral_v<Number>,
      "CGAL::Parallel: coordinates are floating-point or exact numbers; integers would overflow");

  static constexpr bool is_packed = are_packed_rows<Traits, Point>;

  Point_set(const Range& range, const Parameters& np, const char* noun = "point")
      : input_(input_points(range, np)), reader_(search_traits_of<Point>(np)),
        dimension_(reader_.dimension_for(points(), 0)), noun_(noun) {}

  Span<const Point> points() const { return input_.values(); }
  std::size_t size() const { return points().size(); }
  int dimension() const { return dimension_; }
  const char* noun() const { return noun_; }
  const Point_reader<Traits>& reader() const { return reader_; }
  void allow_any_finite() { reader_.allow_any_finite(); }

  /// Calls `take(i, axis, coordinate)`, concurrently, after checking each.
  template <class Take>
  void for_each_coordinate(const Take& take) const {
    reader_.for_each_coordinate(points(), dimension_, noun_, take);
  }

  void check() const {
    for_each_coordinate([](std::size_t, int, const Number&) {});
  }

  /// A checked copy, with positions as ids.
  Row_store<Number, D> read() const {
    Row_store<Number, D> store(size(), dimension_);
    reader_.read(points(), store.rows(), noun_);
    return store;
  }

  Number coordinate(std::size_t i, int axis) const {
    return *std::next(reader_.traits().construct_cartesian_const_iterator_d_object()(points()[i]),
                      axis);
  }

private:
  Input_range<Point> input_;
  Point_reader<Traits> reader_;
  int dimension_;
  const char* noun_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POINT_SET_H
