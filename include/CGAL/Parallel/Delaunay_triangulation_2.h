// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Parallel insertion of many points into a 2D Delaunay triangulation.

#ifndef CGAL_PARALLEL_DELAUNAY_TRIANGULATION_2_H
#define CGAL_PARALLEL_DELAUNAY_TRIANGULATION_2_H

#include <CGAL/Parallel/internal/cgal/graph_traits.h>
#include <CGAL/Parallel/internal/delaunay/removal/remove_range.h>
#include <CGAL/Parallel/internal/delaunay/tds/insert_range.h>

#include <CGAL/Delaunay_triangulation_2.h>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

namespace internal {
template <class Traits, class Tds>
CGAL::Delaunay_triangulation_2<Traits, Tds>&
delaunay_base_2(CGAL::Delaunay_triangulation_2<Traits, Tds>& t) {
  return t;
}

template <class Triangulation>
using Delaunay_base_2 = decltype(delaunay_base_2(std::declval<Triangulation&>()));
} // namespace internal

/// Inserts `[first, last)` into a `CGAL::Delaunay_triangulation_2`, or a class derived from one
/// such as a `Triangulation_hierarchy_2`. The faces are those that CGAL's own insertion gives.
///
/// The range has points or, if the vertices have an `info()`, (point, info) pairs or zip iterators.
/// Of copies, the first gives the info, also to a vertex that was there. Vertices keep their
/// handles, and the faces that no new point conflicts with keep their handles and infos.
///
/// \param triangulation is changed in place.
/// \param first, last an input range.
/// \return the number of new vertices.
/// \throws std::invalid_argument if a coordinate is NaN or infinite. The triangulation is then as
///   it was. After any other exception it is valid, and may have some of the points.
/// \throws std::length_error if `Index` cannot number the points.
/// \complexity The expected work is O(n log n).
template <class Triangulation, class InputIterator>
auto insert(Triangulation& triangulation, InputIterator first, InputIterator last)
    -> decltype(internal::delaunay_base_2(triangulation), std::ptrdiff_t()) {
  return internal::insert_range<2>(triangulation, internal::delaunay_base_2(triangulation), first,
                                   last);
}

/// Removes the vertices `[first, last)` from such a triangulation. The faces are those that CGAL's
/// own removals give, and those that have none of the vertices keep their handles and infos.
///
/// \param triangulation is changed in place.
/// \param first, last an input range of its vertex handles.
/// \return the number of vertices removed.
/// \throws std::invalid_argument if a handle is null, infinite or repeated. The triangulation is
///   then as it was. After any other exception it may have lost some of the vertices.
/// \complexity For each vertex, the square of its degree.
template <class Triangulation, class InputIterator>
auto remove(Triangulation& triangulation, InputIterator first, InputIterator last)
    -> decltype(internal::delaunay_base_2(triangulation), std::size_t()) {
  return internal::remove_range<2>(triangulation, internal::delaunay_base_2(triangulation), first,
                                   last);
}

/// CGAL's class, with a parallel range constructor, range `insert` and range `remove`.
///
/// \tparam Traits a model of `DelaunayTriangulationTraits_2`.
/// \tparam Tds a model of `TriangulationDataStructure_2`.
template <class Traits,
          class Tds = typename CGAL::Delaunay_triangulation_2<Traits>::Triangulation_data_structure>
class Delaunay_triangulation_2 : public CGAL::Delaunay_triangulation_2<Traits, Tds> {
  using Sequential = CGAL::Delaunay_triangulation_2<Traits, Tds>;

public:
  using typename Sequential::Face_handle;
  using typename Sequential::Locate_type;
  using typename Sequential::Point;
  using typename Sequential::Vertex_handle;

  Delaunay_triangulation_2(const Traits& traits = Traits()) : Sequential(traits) {}
  Delaunay_triangulation_2(Sequential other) : Sequential(std::move(other)) {}

  template <class InputIterator>
  Delaunay_triangulation_2(InputIterator first, InputIterator last, const Traits& traits = Traits())
      : Sequential(traits) {
    insert(first, last);
  }

  /// As `Parallel::insert`.
  template <class InputIterator>
  std::ptrdiff_t insert(InputIterator first, InputIterator last) {
    return Parallel::insert(static_cast<Sequential&>(*this), first, last);
  }

  Vertex_handle insert(const Point& p, Face_handle start = Face_handle()) {
    return Sequential::insert(p, start);
  }
  Vertex_handle insert(const Point& p, Locate_type type, Face_handle face, int i) {
    return Sequential::insert(p, type, face, i);
  }

  /// As `Parallel::remove`.
  template <class InputIterator>
  std::size_t remove(InputIterator first, InputIterator last) {
    return Parallel::remove(static_cast<Sequential&>(*this), first, last);
  }
  using Sequential::remove;
};

/// @}
} // namespace CGAL::Parallel

/// \cond
CGAL_PARALLEL_INTERNAL_GRAPH_TRAITS(Delaunay_triangulation_2)
/// \endcond

#endif // CGAL_PARALLEL_DELAUNAY_TRIANGULATION_2_H
