// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Parallel insertion of many points and constraints into a 2D constrained Delaunay triangulation.

#ifndef CGAL_PARALLEL_CONSTRAINED_DELAUNAY_TRIANGULATION_2_H
#define CGAL_PARALLEL_CONSTRAINED_DELAUNAY_TRIANGULATION_2_H

#include <CGAL/Parallel/internal/cgal/graph_traits.h>
#include <CGAL/Parallel/internal/delaunay/constraints/constrained_editor.h>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

/// Inserts `[first, last)` into a `CGAL::Constrained_Delaunay_triangulation_2`, or a class derived
/// from one such as a `Constrained_triangulation_plus_2`. The range, the result, what is kept and
/// the exceptions are as for a `Delaunay_triangulation_2`.

template <class Triangulation, class InputIterator>
auto insert(Triangulation& triangulation, InputIterator first, InputIterator last)
    -> decltype(internal::constrained_base_2(triangulation), std::ptrdiff_t()) {
  return internal::insert_constrained_range(triangulation, first, last);
}

/// Inserts points, and then constraints between them, into such a triangulation. The faces and the
/// constrained edges are those that CGAL's own `insert_constraints` gives.
///
/// Around a constraint that crosses another, they are inserted in their order, on one thread.
///
/// \param triangulation is changed in place.
/// \param points_first, points_last an input range of points. All are inserted.
/// \param indices_first, indices_last an input range of `std::pair`s of positions in that range.
/// \return the number of new vertices, with those at crossings.
/// \throws std::invalid_argument if an index is out of range, or a coordinate is NaN or infinite.
///   The triangulation is then as it was. After any other exception it may have some of the points
///   and constraints.
/// \throws Triangulation::Intersection_of_constraints_exception as the intersection tag asks.
/// \complexity That of the points, and for each constraint about the triangles that it crosses.
template <class Triangulation, class PointIterator, class IndicesIterator>
auto insert_constraints(Triangulation& triangulation, PointIterator points_first,
                        PointIterator points_last, IndicesIterator indices_first,
                        IndicesIterator indices_last)
    -> decltype(internal::constrained_base_2(triangulation), std::size_t()) {
  return internal::insert_given_constraints(triangulation, internal::Repeats::inserted,
                                            points_first, points_last, indices_first, indices_last);
}

/// The same for a range of segments, or of pairs of points. An error counts two points for each.
template <class Triangulation, class ConstraintIterator>
auto insert_constraints(Triangulation& triangulation, ConstraintIterator first,
                        ConstraintIterator last)
    -> decltype(internal::constrained_base_2(triangulation), std::size_t()) {
  return internal::insert_given_constraints(triangulation, internal::Repeats::inserted, first,
                                            last);
}

/// `insert_constraints`, with two iterators or four, but of the constraints between the same two
/// vertices only the first. It is CGAL 6.2's member of that name, and works with earlier releases
/// too.
template <class Triangulation, class... Iterators>
auto insert_unique_constraints(Triangulation& triangulation, Iterators... iterators)
    -> decltype(internal::constrained_base_2(triangulation), std::size_t()) {
  return internal::insert_given_constraints(triangulation, internal::Repeats::left_out,
                                            iterators...);
}

/// CGAL's class, with parallel range constructors, range `insert` and `insert_constraints`.
///
/// \tparam Traits a model of `ConstrainedDelaunayTriangulationTraits_2`.
/// \tparam Tds a model of `TriangulationDataStructure_2`, with constrained faces.
/// \tparam Itag one of CGAL's intersection tags.
template <class Traits, class Tds = Default, class Itag = Default>
class Constrained_Delaunay_triangulation_2
    : public CGAL::Constrained_Delaunay_triangulation_2<Traits, Tds, Itag> {
  using Sequential = CGAL::Constrained_Delaunay_triangulation_2<Traits, Tds, Itag>;

public:
  using typename Sequential::Face_handle;
  using typename Sequential::List_constraints;
  using typename Sequential::Locate_type;
  using typename Sequential::Point;
  using typename Sequential::Vertex_handle;

  Constrained_Delaunay_triangulation_2(const Traits& traits = Traits()) : Sequential(traits) {}
  Constrained_Delaunay_triangulation_2(Sequential other) : Sequential(std::move(other)) {}

  /// From a range of constraints.
  template <class ConstraintIterator>
  Constrained_Delaunay_triangulation_2(ConstraintIterator first, ConstraintIterator last,
                                       const Traits& traits = Traits())
      : Sequential(traits) {
    insert_constraints(first, last);
  }
  Constrained_Delaunay_triangulation_2(const List_constraints& constraints,
                                       const Traits& traits = Traits())
      : Constrained_Delaunay_triangulation_2(constraints.begin(), constraints.end(), traits) {}

  /// As `Parallel::insert`.
  template <class InputIterator,
            class = std::enable_if_t<!std::is_convertible_v<InputIterator, Vertex_handle> &&
                                     !std::is_convertible_v<InputIterator, Point>>>
  std::ptrdiff_t insert(InputIterator first, InputIterator last) {
    return Parallel::insert(static_cast<Sequential&>(*this), first, last);
  }

  /// As `Parallel::insert_constraints`.
  template <class PointIterator, class IndicesIterator>
  std::size_t insert_constraints(PointIterator points_first, PointIterator points_last,
                                 IndicesIterator indices_first, IndicesIterator indices_last) {
    return Parallel::insert_constraints(static_cast<Sequential&>(*this), points_first, points_last,
                                        indices_first, indices_last);
  }
  template <class ConstraintIterator>
  std::size_t insert_constraints(ConstraintIterator first, ConstraintIterator last) {
    return Parallel::insert_constraints(static_cast<Sequential&>(*this), first, last);
  }

  /// As `Parallel::insert_unique_constraints`, with two iterators or four.
  template <class... Iterators>
  std::size_t insert_unique_constraints(Iterators... iterators) {
    return Parallel::insert_unique_constraints(static_cast<Sequential&>(*this), iterators...);
  }

  Vertex_handle insert(const Point& p, Face_handle start = Face_handle()) {
    return Sequential::insert(p, start);
  }
  Vertex_handle insert(const Point& p, Locate_type type, Face_handle face, int i) {
    return Sequential::insert(p, type, face, i);
  }
  /// CGAL's older names for `insert_constraint`.
  void insert(const Point& a, const Point& b) { Sequential::insert_constraint(a, b); }
  void insert(Vertex_handle a, Vertex_handle b) { Sequential::insert_constraint(a, b); }
};

/// @}
} // namespace CGAL::Parallel

/// \cond
CGAL_PARALLEL_INTERNAL_GRAPH_TRAITS(Constrained_Delaunay_triangulation_2)
/// \endcond

#endif // CGAL_PARALLEL_CONSTRAINED_DELAUNAY_TRIANGULATION_2_H
