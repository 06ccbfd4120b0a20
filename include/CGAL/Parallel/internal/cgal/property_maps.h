// SPDX-License-Identifier: GPL-3.0-or-later
//
// What is assumed of CGAL's property maps, and how its point-set functions find theirs.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_PROPERTY_MAPS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_PROPERTY_MAPS_H

#include <CGAL/Parallel/internal/runtime/detect.h>

#include <CGAL/boost/graph/named_params_helper.h>
#include <CGAL/property_map.h>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// The maps of a `Point_set_3` and a `Surface_mesh` have these.
template <class Map>
using Array_of_map = decltype(std::declval<Map&>().transfer(std::declval<Map&>()),
                              std::declval<const Map&>().data());

/// Whether a map is known to keep no state, and to have different memory for different keys.
template <class Map>
inline constexpr bool is_plain_map = std::is_pointer_v<Map> || is_detected<Array_of_map, Map>;
template <class T>
inline constexpr bool is_plain_map<Identity_property_map<T>> = true;
template <class Pair>
inline constexpr bool is_plain_map<First_of_pair_property_map<Pair>> = true;
template <class Pair>
inline constexpr bool is_plain_map<Second_of_pair_property_map<Pair>> = true;
template <int N, class Tuple>
inline constexpr bool is_plain_map<Nth_of_tuple_property_map<N, Tuple>> = true;
template <class T>
inline constexpr bool is_plain_map<
    boost::iterator_property_map<T*, boost::typed_identity_property_map<std::size_t>, T, T&>> =
    !std::is_same_v<T, bool>;

/// Bits share their bytes, so threads cannot write to a map of those.
template <class Map>
inline constexpr bool is_writable_together =
    is_plain_map<Map> && !std::is_same_v<typename boost::property_traits<Map>::value_type, bool>;

/// Has the `Geom_traits`, the `FT` and the maps of a call, with the defaults of a `Point_set_3`. A
/// change in its members does not compile.
template <class Range, class Parameters>
using Point_set_maps = Point_set_processing_3_np_helper<std::remove_const_t<Range>, Parameters>;

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_PROPERTY_MAPS_H
