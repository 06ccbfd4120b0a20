// SPDX-License-Identifier: GPL-3.0-or-later
//
// Lets Boost.Graph take our 2D triangulations wherever it takes CGAL's. CGAL's free functions
// accept a derived class, but its traits classes name the base alone.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_GRAPH_TRAITS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_GRAPH_TRAITS_H

#include <CGAL/boost/graph/properties.h>

#include <type_traits>

// The traits are partial specializations, which must name each class. The
// tags of built-in properties are enumerations; CGAL has the dynamic ones for every graph.
#define CGAL_PARALLEL_INTERNAL_GRAPH_TRAITS(Name)                                                  \
  namespace CGAL {                                                                                 \
  template <class... Parts, class Tag>                                                             \
  struct graph_has_property<Parallel::Name<Parts...>, Tag>                                         \
      : graph_has_property<CGAL::Name<Parts...>, Tag> {};                                          \
  }                                                                                                \
  namespace boost {                                                                                \
  template <class... Parts>                                                                        \
  struct graph_traits<CGAL::Parallel::Name<Parts...>> : graph_traits<CGAL::Name<Parts...>> {};     \
  template <class... Parts>                                                                        \
  struct graph_traits<const CGAL::Parallel::Name<Parts...>> : graph_traits<CGAL::Name<Parts...>> { \
  };                                                                                               \
  template <class... Parts, class Tag>                                                             \
  struct property_map<CGAL::Parallel::Name<Parts...>, Tag, std::enable_if_t<std::is_enum_v<Tag>>>  \
      : property_map<CGAL::Name<Parts...>, Tag> {};                                                \
  template <class... Parts, class Tag>                                                             \
  struct property_map<const CGAL::Parallel::Name<Parts...>, Tag,                                   \
                      std::enable_if_t<std::is_enum_v<Tag>>>                                       \
      : property_map<const CGAL::Name<Parts...>, Tag> {};                                          \
  }

#endif // CGAL_PARALLEL_INTERNAL_CGAL_GRAPH_TRAITS_H
