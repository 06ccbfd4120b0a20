// SPDX-License-Identifier: GPL-3.0-or-later
//
// What the gate can tell about a traits class at compile time: the adapter around it, and whether
// its predicates are a kernel's own, so that the coordinates alone decide.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_TRAITS_INSPECTION_H
#define CGAL_PARALLEL_INTERNAL_INPUT_TRAITS_INSPECTION_H

#include <CGAL/Parallel/internal/cgal/declarations.h>
#include <CGAL/Parallel/internal/cgal/point_layout.h>
#include <CGAL/Parallel/internal/runtime/detect.h>

#include <boost/property_map/property_map.hpp>

#include <array>
#include <cmath>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// `Base` is the traits class inside any adapter, and `point()` turns an element into its point.
template <class Traits>
struct Adapter {
  using Base = Traits;

  template <class Element>
  static const Element& point(const Traits&, const Element& element) {
    return element;
  }
};

template <class Inner, class Point_map>
struct Adapter<Convex_hull_traits_adapter_2<Inner, Point_map>> {
  using Base = Inner;

  template <class Element>
  static decltype(auto) point(const Convex_hull_traits_adapter_2<Inner, Point_map>& traits,
                              const Element& element) {
    using ::get; // For a plain pointer as the map.
    return get(traits.point_property_map(), element);
  }
};

template <class Point_map, class Inner>
struct Adapter<Extreme_points_traits_adapter_3<Point_map, Inner>> {
  using Base = Inner;

  template <class Element>
  static decltype(auto) point(const Extreme_points_traits_adapter_3<Point_map, Inner>& traits,
                              const Element& element) {
    return traits.get_point(element);
  }
};

template <class Point>
using Floating_xy = std::enable_if_t<std::is_floating_point_v<
    std::decay_t<decltype(std::declval<const Point&>().x() + std::declval<const Point&>().y())>>>;
template <class Point>
using Member_x = decltype(std::declval<const Point&>().x());
template <class Point>
using Member_z = decltype(std::declval<const Point&>().z());

/// \pre `Point` has `Floating_xy`.
template <int D, class Point>
bool has_finite_members(const Point& p) {
  if constexpr (D == 3 && is_detected<Member_z, Point>)
    return std::isfinite(p.x()) && std::isfinite(p.y()) && std::isfinite(p.z());
  else
    return std::isfinite(p.x()) && std::isfinite(p.y());
}

/// A function type made of the functors that the policies would call.
template <class Traits>
using Functors_2 = void(decltype(std::declval<const Traits&>().equal_2_object()),
                        decltype(std::declval<const Traits&>().less_xy_2_object()),
                        decltype(std::declval<const Traits&>().left_turn_2_object()),
                        decltype(std::declval<const Traits&>().orientation_2_object()));
template <class Traits>
using Functors_3 =
    void(decltype(std::declval<const Traits&>().equal_3_object()),
         decltype(std::declval<const Traits&>().collinear_3_object()),
         decltype(std::declval<const Traits&>().coplanar_3_object()),
         decltype(std::declval<const Traits&>().construct_plane_3_object()),
         decltype(std::declval<const Traits&>().has_on_positive_side_3_object()),
         decltype(std::declval<const Traits&>().less_signed_distance_to_plane_3_object()));

/// Those that their `predicates()` would call.
template <class Traits>
using Sphere_functors_2 =
    void(decltype(std::declval<const Traits&>().compare_x_2_object()),
         decltype(std::declval<const Traits&>().compare_y_2_object()),
         decltype(std::declval<const Traits&>().side_of_oriented_circle_2_object()));
template <class Traits>
using Sphere_functors_3 =
    void(decltype(std::declval<const Traits&>().compare_xyz_3_object()),
         decltype(std::declval<const Traits&>().orientation_3_object()),
         decltype(std::declval<const Traits&>().coplanar_orientation_3_object()),
         decltype(std::declval<const Traits&>().side_of_oriented_sphere_3_object()),
         decltype(std::declval<const Traits&>().coplanar_side_of_bounded_circle_3_object()));

/// Whether `Traits` has the `Functors` of the kernel of `Point`.
template <template <class> class Functors, class Traits, class Point>
using Has_kernel_functors = std::is_same<Functors<Traits>, Functors<Kernel_of<Point>>>;

// `Kernel_tag` tells a kernel from a user's traits class that its points name as their kernel.
template <class Traits, class Kernel = Kernel_of<typename Traits::Point_2>>
using Kernel_like_2 =
    std::enable_if_t<Has_kernel_functors<Functors_2, Traits, typename Traits::Point_2>::value &&
                         std::is_same_v<typename Traits::Point_2, typename Kernel::Point_2>,
                     typename Kernel::Kernel_tag>;
template <class Traits, class Kernel = Kernel_of<typename Traits::Point_3>>
using Kernel_like_3 =
    std::enable_if_t<Has_kernel_functors<Functors_3, Traits, typename Traits::Point_3>::value &&
                         std::is_same_v<typename Traits::Point_3, typename Kernel::Point_3>,
                     typename Kernel::Kernel_tag>;

/// Has `axes`, the Cartesian coordinates that `Traits` works on, if it is known to do so.
template <int D, class Traits, class = void>
struct Cartesian_axes {};

template <int... Axes>
struct Axes_are {
  static constexpr std::array<int, sizeof...(Axes)> axes{Axes...};
};

template <class Traits>
struct Cartesian_axes<2, Traits, std::void_t<Kernel_like_2<Traits>>> : Axes_are<0, 1> {};
template <class Kernel>
struct Cartesian_axes<2, Projection_traits_xy_3<Kernel>> : Axes_are<0, 1> {};
template <class Kernel>
struct Cartesian_axes<2, Projection_traits_yz_3<Kernel>> : Axes_are<1, 2> {};
template <class Kernel>
struct Cartesian_axes<2, Projection_traits_xz_3<Kernel>> : Axes_are<0, 2> {};
template <class Traits>
struct Cartesian_axes<3, Traits, std::void_t<Kernel_like_3<Traits>>> : Axes_are<0, 1, 2> {};
template <class Kernel, class Mesh, class Filtered>
struct Cartesian_axes<3, Convex_hull_traits_3<Kernel, Mesh, Filtered>> : Axes_are<0, 1, 2> {};

template <class Traits>
inline constexpr bool is_axis_projection = false;
template <class Kernel>
inline constexpr bool is_axis_projection<Projection_traits_xy_3<Kernel>> = true;
template <class Kernel>
inline constexpr bool is_axis_projection<Projection_traits_yz_3<Kernel>> = true;
template <class Kernel>
inline constexpr bool is_axis_projection<Projection_traits_xz_3<Kernel>> = true;

template <class Description>
using Member_axes = decltype(Description::axes);

template <int D, class Traits>
inline constexpr bool has_cartesian_axes = is_detected<Member_axes, Cartesian_axes<D, Traits>>;

/// What an engine asks of its geometry policy.
enum class Asks { hull_predicates, sphere_predicates };

/// Whether the coordinates alone answer.
template <int D, Asks What, class Traits>
constexpr bool coordinates_decide() {
  if constexpr (What == Asks::hull_predicates || !has_cartesian_axes<D, Traits> ||
                is_axis_projection<Traits>)
    return has_cartesian_axes<D, Traits>;
  else if constexpr (D == 2)
    return Has_kernel_functors<Sphere_functors_2, Traits, typename Traits::Point_2>::value;
  else
    return Has_kernel_functors<Sphere_functors_3, Traits, typename Traits::Point_3>::value;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_TRAITS_INSPECTION_H
