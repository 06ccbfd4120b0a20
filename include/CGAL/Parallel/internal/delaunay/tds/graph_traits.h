// SPDX-License-Identifier: GPL-3.0-or-later
//
// Lets Boost.Graph take our 2D triangulation wherever it takes CGAL's. CGAL's free functions accept
// a derived class, but its traits classes name the base alone.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_GRAPH_TRAITS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_GRAPH_TRAITS_H

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/boost/graph/properties.h>

#include <type_traits>

namespace CGAL {

namespace Parallel {
template <class Traits, class Tds>
class Delaunay_triangulation_2;
}

template <class Traits, class Tds, class Tag>
struct graph_has_property<Parallel::Delaunay_triangulation_2<Traits, Tds>, Tag>
    : graph_has_property<Delaunay_triangulation_2<Traits, Tds>, Tag> {};

} // namespace CGAL

namespace boost {

template <class Traits, class Tds>
struct graph_traits<CGAL::Parallel::Delaunay_triangulation_2<Traits, Tds>>
    : graph_traits<CGAL::Delaunay_triangulation_2<Traits, Tds>> {};

template <class Traits, class Tds>
struct graph_traits<const CGAL::Parallel::Delaunay_triangulation_2<Traits, Tds>>
    : graph_traits<CGAL::Delaunay_triangulation_2<Traits, Tds>> {};

// The tags of built-in properties are enumerations. CGAL has the dynamic ones for every graph.
template <class Traits, class Tds, class Tag>
struct property_map<CGAL::Parallel::Delaunay_triangulation_2<Traits, Tds>, Tag,
                    std::enable_if_t<std::is_enum_v<Tag>>>
    : property_map<CGAL::Delaunay_triangulation_2<Traits, Tds>, Tag> {};

template <class Traits, class Tds, class Tag>
struct property_map<const CGAL::Parallel::Delaunay_triangulation_2<Traits, Tds>, Tag,
                    std::enable_if_t<std::is_enum_v<Tag>>>
    : property_map<const CGAL::Delaunay_triangulation_2<Traits, Tds>, Tag> {};

} // namespace boost

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_GRAPH_TRAITS_H
