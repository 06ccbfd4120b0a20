// SPDX-License-Identifier: GPL-3.0-or-later
//
// One face for CGAL's 2D, 3D and d-dimensional spatial sorting traits, and for arrays, which need
// none.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_SORT_TRAITS_H
#define CGAL_PARALLEL_INTERNAL_INPUT_SORT_TRAITS_H

#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>

#include <CGAL/Dimension.h>

#include <array>
#include <cstddef>
#include <type_traits>

namespace CGAL {

template <class Base, class Point_map>
class Spatial_sort_traits_adapter_2;
template <class Base, class Point_map>
class Spatial_sort_traits_adapter_3;
template <class Base, class Point_map>
class Spatial_sort_traits_adapter_d;

} // namespace CGAL

namespace CGAL::Parallel::internal {

template <class Inner, class Point_map>
struct Adapter<Spatial_sort_traits_adapter_2<Inner, Point_map>> {
  using Base = Inner;
};
template <class Inner, class Point_map>
struct Adapter<Spatial_sort_traits_adapter_3<Inner, Point_map>> {
  using Base = Inner;
};
template <class Inner, class Point_map>
struct Adapter<Spatial_sort_traits_adapter_d<Inner, Point_map>> {
  using Base = Inner;
};

template <class Element, class Traits>
using If_point_2 = std::enable_if_t<std::is_convertible_v<Element*, typename Traits::Point_2*>>;
template <class Element, class Traits>
using If_point_3 = std::enable_if_t<std::is_convertible_v<Element*, typename Traits::Point_3*>>;
template <class Element, class Traits>
using If_point_d = std::enable_if_t<std::is_convertible_v<Element*, typename Traits::Point_d*>>;

/// Names a type if the functors of `Traits` are those of the kernel of `Point`.
template <template <class> class Functors, class Traits, class Point>
using If_kernel_functors = std::enable_if_t<Has_kernel_functors<Functors, Traits, Point>::value,
                                            typename Kernel_of<Point>::FT>;

template <class Traits>
using Order_2 = void(decltype(std::declval<const Traits&>().less_x_2_object()),
                     decltype(std::declval<const Traits&>().less_y_2_object()),
                     decltype(std::declval<const Traits&>().compute_x_2_object()),
                     decltype(std::declval<const Traits&>().compute_y_2_object()));
template <class Traits>
using Order_3 = void(decltype(std::declval<const Traits&>().less_x_3_object()),
                     decltype(std::declval<const Traits&>().less_y_3_object()),
                     decltype(std::declval<const Traits&>().less_z_3_object()),
                     decltype(std::declval<const Traits&>().compute_x_3_object()),
                     decltype(std::declval<const Traits&>().compute_y_3_object()),
                     decltype(std::declval<const Traits&>().compute_z_3_object()));
template <class Traits>
using Order_d = void(decltype(std::declval<const Traits&>().less_coordinate_d_object()),
                     decltype(std::declval<const Traits&>().compute_coordinate_d_object()));
template <class Traits>
using Kernel_order_2 = If_kernel_functors<Order_2, Traits, typename Traits::Point_2>;
template <class Traits>
using Kernel_order_3 = If_kernel_functors<Order_3, Traits, typename Traits::Point_3>;
template <class Traits>
using Kernel_order_d = If_kernel_functors<Order_d, Traits, typename Traits::Point_d>;

template <int D, template <class> class Kernel_order, class Traits, class Point>
constexpr bool has_packed_points() {
  if constexpr (is_detected<Kernel_order, Traits>)
    return is_packed_point<D, Point>();
  else
    return false;
}

// An access class has
//   D                       2, 3 or `any_dimension`, and dimension(p),
//   less(p, q, axis),
//   coordinate(p, axis)     if the traits have it,
//   orders_by_coordinates   whether `less` is known to compare those coordinates,
//   is_packed               whether a point is nothing but those coordinates, as doubles.

template <class Traits>
struct Sort_access_2 {
  using Point = typename Traits::Point_2;

  static constexpr int D = 2;
  static constexpr bool orders_by_coordinates =
      is_detected<Kernel_order_2, typename Adapter<Traits>::Base>;
  static constexpr bool is_packed = has_packed_points<2, Kernel_order_2, Traits, Point>();

  static int dimension(const Point&) { return 2; }
  bool less(const Point& p, const Point& q, int axis) const {
    return axis == 0 ? bool(traits.less_x_2_object()(p, q)) : bool(traits.less_y_2_object()(p, q));
  }
  template <class T = Traits>
  auto coordinate(const Point& p, int axis) const
      -> std::decay_t<decltype(std::declval<const T&>().compute_x_2_object()(p))> {
    return axis == 0 ? traits.compute_x_2_object()(p) : traits.compute_y_2_object()(p);
  }

  const Traits& traits;
};

/// CGAL's projections on the coordinate planes do not hand out their coordinates.
template <class Traits>
struct Sort_access_projection : Sort_access_2<Traits> {
  static constexpr bool orders_by_coordinates = true;
  static constexpr bool is_packed = false;

  static auto coordinate(const typename Traits::Point_2& p, int axis) {
    return p.cartesian(Cartesian_axes<2, Traits>::axes[axis]);
  }
};

template <class Traits>
struct Sort_access_3 {
  using Point = typename Traits::Point_3;
  static constexpr int D = 3;
  static constexpr bool orders_by_coordinates =
      is_detected<Kernel_order_3, typename Adapter<Traits>::Base>;
  static constexpr bool is_packed = has_packed_points<3, Kernel_order_3, Traits, Point>();

  static int dimension(const Point&) { return 3; }
  bool less(const Point& p, const Point& q, int axis) const {
    return axis == 0   ? bool(traits.less_x_3_object()(p, q))
           : axis == 1 ? bool(traits.less_y_3_object()(p, q))
                       : bool(traits.less_z_3_object()(p, q));
  }
  template <class T = Traits>
  auto coordinate(const Point& p, int axis) const
      -> std::decay_t<decltype(std::declval<const T&>().compute_x_3_object()(p))> {
    return axis == 0   ? traits.compute_x_3_object()(p)
           : axis == 1 ? traits.compute_y_3_object()(p)
                       : traits.compute_z_3_object()(p);
  }

  const Traits& traits;
};

template <class Traits>
struct Sort_access_d {
  using Point = typename Traits::Point_d;
  static constexpr int D = any_dimension;
  static constexpr bool orders_by_coordinates =
      is_detected<Kernel_order_d, typename Adapter<Traits>::Base>;
  static constexpr bool is_packed = false;

  int dimension(const Point& p) const { return int(traits.point_dimension_d_object()(p)); }
  bool less(const Point& p, const Point& q, int axis) const {
    return traits.less_coordinate_d_object()(p, q, axis);
  }
  template <class T = Traits>
  auto coordinate(const Point& p, int axis) const
      -> std::decay_t<decltype(std::declval<const T&>().compute_coordinate_d_object()(p, axis))> {
    return traits.compute_coordinate_d_object()(p, axis);
  }

  const Traits& traits;
};

struct Array_sort_traits {};

/// Arrays of two and three numbers are sorted as `Point_2` and `Point_3` are.
template <class Number, std::size_t N>
struct Sort_access_array {
  using Point = std::array<Number, N>;
  static constexpr int D = N == 2 || N == 3 ? int(N) : any_dimension;
  static constexpr bool orders_by_coordinates = true;
  static constexpr bool is_packed = std::is_same_v<Number, double>;

  static int dimension(const Point&) { return int(N); }
  static bool less(const Point& p, const Point& q, int axis) { return p[axis] < q[axis]; }
  static const Number& coordinate(const Point& p, int axis) { return p[axis]; }

  const Array_sort_traits& traits;
};

template <class Element, class Traits>
auto sort_access(const Element*, const Traits& traits) {
  if constexpr (is_axis_projection<Traits>) {
    return Sort_access_projection<Traits>{{traits}};
  } else if constexpr (is_detected<If_point_2, Element, Traits>) {
    return Sort_access_2<Traits>{traits};
  } else if constexpr (is_detected<If_point_3, Element, Traits>) {
    return Sort_access_3<Traits>{traits};
  } else {
    static_assert(
        is_detected<If_point_d, Element, Traits>,
        "CGAL::Parallel: the elements to sort must be the traits' Point_2, Point_3 or Point_d");
    return Sort_access_d<Traits>{traits};
  }
}

template <class Number, std::size_t N>
auto sort_access(const std::array<Number, N>*, const Array_sort_traits& traits) {
  return Sort_access_array<Number, N>{traits};
}

template <class Element>
struct Default_sort_traits {
  using type = Kernel_of<Element>;
};
template <class Number, std::size_t N>
struct Default_sort_traits<std::array<Number, N>> {
  using type = Array_sort_traits;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_SORT_TRAITS_H
