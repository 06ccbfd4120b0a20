// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads the range of a bulk insertion, and keeps up a location hierarchy.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_INSERT_RANGE_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_INSERT_RANGE_H

#include <CGAL/Parallel/internal/cgal/declarations.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_editor.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/ranges.h>

#include <boost/tuple/tuple.hpp>

#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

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

template <class Triangulation>
inline constexpr bool has_levels = decltype(is_hierarchy(std::declval<Triangulation*>()))::value;

template <class Base>
using Batch_points = Span<const typename Base::Vertex::Point>;

/// Calls `insert(points, annotate)` with the points and infos of a range.
template <class Base, class Iterator, class Insert>
void with_annotated_points(Iterator first, Iterator last, const Insert& insert) {
  using Point = typename Base::Vertex::Point;
  using Element = typename std::iterator_traits<Iterator>::value_type;
  const Call_scope<Base, typename Base::Geom_traits, Point, Element> scope;
  if constexpr (std::is_convertible_v<Element, Point>) {
    const Input_range<Point> input(first, last);
    insert(input.values(), nullptr);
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
    insert(points, [&](auto v, std::size_t i) { v->info() = infos[i]; });
  }
}

/// Copies some of the new vertices to the upper levels of a hierarchy, which are private. Given a
/// point that it has, it draws the point's level and copies it up to there, just as for a new one.
template <int D, class Base, class Triangulation, class Vertex>
void fill_levels([[maybe_unused]] Triangulation& triangulation,
                 [[maybe_unused]] const Buffer<Vertex>& created) {
  if constexpr (has_levels<Triangulation>)
    for (const Vertex v : created)
      Tds_access<D, Base>::reinsert(triangulation, v);
}

/// \param base `triangulation` as its plain Delaunay base class.
template <int D, class Triangulation, class Base, class Iterator>
std::ptrdiff_t insert_range(Triangulation& triangulation, Base& base, Iterator first,
                            Iterator last) {
  const auto before = std::ptrdiff_t(base.number_of_vertices());
  with_annotated_points<Base>(first, last, [&](Batch_points<Base> points, auto annotate) {
    Tds_editor<D, Base> editor(base, points, annotate);
    editor.insert();
    fill_levels<D, Base>(triangulation, editor.created());
  });
  return std::ptrdiff_t(base.number_of_vertices()) - before;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_INSERT_RANGE_H
