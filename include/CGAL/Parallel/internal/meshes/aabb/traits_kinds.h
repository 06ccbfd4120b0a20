// SPDX-License-Identifier: GPL-3.0-or-later
//
// Which parts of AABB traits are CGAL's own. Under a kernel of doubles or floats those are replaced
// by exact predicates and accurate constructions. A user's own functor is always called.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_TRAITS_KINDS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_TRAITS_KINDS_H

#include <CGAL/Parallel/internal/meshes/floating_shapes.h>

#include <CGAL/Default.h>

#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// `AABB_traits_2` keeps the first of these private, and none names the second.
template <class Cgal_traits>
struct Traits_arguments;
template <template <class...> class Cgal_traits, class Geometry, class Primitive, class Map>
struct Traits_arguments<Cgal_traits<Geometry, Primitive, Map>> {
  using Geom_traits = Geometry;
  using Bbox_map = Map;
};

/// Traits that derive from CGAL's have that class as `AT`.
template <class Traits>
using Geom_traits_of = typename Traits_arguments<typename Traits::AT>::Geom_traits;

template <class Given, class Expected>
using If_same = std::enable_if_t<std::is_same_v<Given, Expected>>;

template <class Traits>
using Cgals_closest_point = If_same<decltype(std::declval<const Traits&>().closest_point_object()),
                                    typename Traits::AT::Closest_point>;

template <class Traits>
using Cgals_intersections =
    std::void_t<If_same<decltype(std::declval<const Traits&>().do_intersect_object()),
                        typename Traits::AT::Do_intersect>,
                If_same<decltype(std::declval<const Traits&>().intersection_object()),
                        typename Traits::AT::Intersection>>;

template <class Traits>
using Cgals_boxes =
    std::void_t<If_same<decltype(std::declval<const Traits&>().compute_bbox_object()),
                        typename Traits::AT::Compute_bbox>,
                If_same<typename Traits_arguments<typename Traits::AT>::Bbox_map, Default>>;

template <class Traits>
using Datum_of = std::remove_cv_t<typename Traits::Primitive::Datum>;

/// The geometric traits are the primitives' kernel, whose numbers are doubles or floats.
template <class Traits>
using Floating_geometry =
    std::enable_if_t<is_floating_shape<Datum_of<Traits>>,
                     If_same<Geom_traits_of<Traits>, typename Datum_of<Traits>::R>>;

/// Whether the intersections with such a query are ours to compute.
template <class Traits, class Query>
inline constexpr bool is_own_query = is_detected<Floating_geometry, Traits>&&
                                         is_detected<Cgals_intersections, Traits> &&
                                     (is_floating_shape<Query> || is_bbox<Query>);

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_TRAITS_KINDS_H
