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

template <class Traits, class Point>
using Has_x_2 =
    decltype(std::declval<const Traits&>().compute_x_2_object()(std::declval<const Point&>()));
template <class Traits, class Point>
using Has_x_3 =
    decltype(std::declval<const Traits&>().compute_x_3_object()(std::declval<const Point&>()));
template <class Traits, class Point>
using Has_x_d = decltype(std::declval<const Traits&>().compute_coordinate_d_object()(
    std::declval<const Point&>(), 0));

struct Array_sort_traits {};

/// 2, 3 or `any_dimension`. Arrays of two and three numbers are sorted as a kernel's points are.
template <class Element, class Traits>
constexpr int sorted_dimension() {
  if constexpr (std::is_same_v<Traits, Array_sort_traits>) {
    constexpr int size = std::tuple_size_v<Element>;
    return size == 2 || size == 3 ? size : any_dimension;
  } else {
    constexpr int d = is_detected<If_point_2, Element, Traits>   ? 2
                      : is_detected<If_point_3, Element, Traits> ? 3
                                                                 : any_dimension;
    static_assert(
        d != any_dimension || is_detected<If_point_d, Element, Traits>,
        "CGAL::Parallel: the elements to sort must be the traits' Point_2, Point_3 or Point_d");
    return d;
  }
}

/// The traits' point that an element is or derives from.
template <class Traits, class Element, int D = sorted_dimension<Element, Traits>()>
const auto& sorted_point(const Element& element) {
  if constexpr (std::is_same_v<Traits, Array_sort_traits>)
    return element;
  else if constexpr (D == 2)
    return static_cast<const typename Traits::Point_2&>(element);
  else if constexpr (D == 3)
    return static_cast<const typename Traits::Point_3&>(element);
  else
    return static_cast<const typename Traits::Point_d&>(element);
}

/// Where it `has_coordinates`, it serves the gate as traits.
template <class Element, class Traits>
struct Sort_access {
  static constexpr int D = sorted_dimension<Element, Traits>();
  using Dimension = Dimension_tag<D>;
  using Point = std::decay_t<decltype(sorted_point<Traits>(std::declval<const Element&>()))>;
  static constexpr bool is_array = std::is_same_v<Traits, Array_sort_traits>;

  template <class T>
  static constexpr bool has_kernel_order = D == 2   ? is_detected<Kernel_order_2, T>
                                           : D == 3 ? is_detected<Kernel_order_3, T>
                                                    : is_detected<Kernel_order_d, T>;

  /// Whether `less` is known to compare the coordinates.
  static constexpr bool orders_by_coordinates =
      is_array || is_axis_projection<Traits> || has_kernel_order<typename Adapter<Traits>::Base>;
  static constexpr bool has_coordinates =
      orders_by_coordinates || (D == 2   ? is_detected<Has_x_2, Traits, Point>
                                : D == 3 ? is_detected<Has_x_3, Traits, Point>
                                         : is_detected<Has_x_d, Traits, Point>);

  /// Whether a point is nothing but its coordinates, as doubles.
  static constexpr bool is_packed() {
    if constexpr (is_array)
      return std::is_same_v<typename Point::value_type, double>;
    else if constexpr (D != any_dimension && has_kernel_order<Traits>)
      return is_packed_point<D, Point>();
    else
      return false;
  }

  int dimension([[maybe_unused]] const Point& p) const {
    if constexpr (is_array)
      return int(p.size());
    else if constexpr (D == any_dimension)
      return int(traits.point_dimension_d_object()(p));
    else
      return D;
  }

  bool less(const Point& p, const Point& q, int axis) const {
    if constexpr (is_array)
      return p[axis] < q[axis];
    else if constexpr (D == 2)
      return axis == 0 ? bool(traits.less_x_2_object()(p, q))
                       : bool(traits.less_y_2_object()(p, q));
    else if constexpr (D == 3)
      return axis == 0   ? bool(traits.less_x_3_object()(p, q))
             : axis == 1 ? bool(traits.less_y_3_object()(p, q))
                         : bool(traits.less_z_3_object()(p, q));
    else
      return traits.less_coordinate_d_object()(p, q, axis);
  }

  auto coordinate(const Point& p, int axis) const {
    if constexpr (is_array)
      return p[axis];
    else if constexpr (is_axis_projection<Traits>) // These do not hand out their coordinates.
      return p.cartesian(Cartesian_axes<2, Traits>::axes[axis]);
    else if constexpr (D == 2)
      return axis == 0 ? traits.compute_x_2_object()(p) : traits.compute_y_2_object()(p);
    else if constexpr (D == 3)
      return axis == 0   ? traits.compute_x_3_object()(p)
             : axis == 1 ? traits.compute_y_3_object()(p)
                         : traits.compute_z_3_object()(p);
    else
      return traits.compute_coordinate_d_object()(p, axis);
  }

  const Traits& traits;
};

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
