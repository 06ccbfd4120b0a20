// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads the range of a bulk insertion, and keeps up a location hierarchy.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_INSERT_RANGE_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_INSERT_RANGE_H

#include <CGAL/Parallel/internal/delaunay/tds/tds_editor.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/input_range.h>

#include <boost/tuple/tuple.hpp>

#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL {
template <class Triangulation>
class Triangulation_hierarchy_2;
template <class Triangulation>
class Triangulation_hierarchy_3;
} // namespace CGAL

namespace CGAL::Parallel::internal {

template <class Vertex>
using Member_info = typename Vertex::Info;
template <class Element>
using Pair_members = decltype(std::declval<Element>().second);
template <class Element>
using Tuple_members = decltype(std::declval<Element>().get_tail().get_head());

template <class T>
std::true_type is_hierarchy(const Triangulation_hierarchy_2<T>*);
template <class T>
std::true_type is_hierarchy(const Triangulation_hierarchy_3<T>*);
std::false_type is_hierarchy(const void*);

/// Returns `Editor(base, points, annotate).insert()` for the points and infos of a range.
template <class Editor, class Base, class Iterator>
auto insert_with(Base& base, Iterator first, Iterator last) {
  using Point = typename Editor::Point;
  using Element = typename std::iterator_traits<Iterator>::value_type;
  const Call_scope<Base, typename Base::Geom_traits, Point, Element> scope;
  if constexpr (std::is_convertible_v<Element, Point>) {
    const Input_range<Point> input(first, last);
    return Editor(base, input.values(), nullptr).insert();
  } else {
    static_assert(is_detected<Member_info, typename Base::Vertex> &&
                      (is_detected<Pair_members, Element> || is_detected<Tuple_members, Element>),
                  "CGAL::Parallel: a triangulation takes a range of its points or, if its vertices "
                  "have an info, of (point, info) pairs or zip iterators");
    Buffer<Point> points;
    std::vector<typename Base::Vertex::Info> infos;
    for (; first != last; ++first) {
      auto&& element = *first;
      if constexpr (is_detected<Pair_members, Element>) {
        points.push_back(element.first);
        infos.push_back(element.second);
      } else {
        points.push_back(boost::get<0>(element));
        infos.push_back(boost::get<1>(element));
      }
    }
    check_indexable(points.size(), "points");
    return Editor(base, points, [&](auto v, std::size_t i) { v->info() = infos[i]; }).insert();
  }
}

/// \param base `triangulation` as its plain Delaunay base class.
template <int D, class Triangulation, class Base, class Iterator>
std::ptrdiff_t insert_range([[maybe_unused]] Triangulation& triangulation, Base& base,
                            Iterator first, Iterator last) {
  const auto created = insert_with<Tds_editor<D, Base>>(base, first, last);
  // A hierarchy's upper levels are private. Given a point that it has, it draws the point's level
  // and copies the point up to there, just as for a new one.
  if constexpr (decltype(is_hierarchy(&triangulation))::value)
    for (const auto v : created)
      Tds_access<D, Base>::reinsert(triangulation, v);
  return std::ptrdiff_t(created.size());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_INSERT_RANGE_H
