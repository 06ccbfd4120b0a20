// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// CGAL's triangulation that records its constraints, with parallel insertion of many points.

#ifndef CGAL_PARALLEL_CONSTRAINED_TRIANGULATION_PLUS_2_H
#define CGAL_PARALLEL_CONSTRAINED_TRIANGULATION_PLUS_2_H

#include <CGAL/Parallel/Constrained_Delaunay_triangulation_2.h>

#include <CGAL/Constrained_triangulation_plus_2.h>

#include <cstddef>
#include <list>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

/// CGAL's class, whose range constructors, range `insert` and `insert_constraints` are parallel.
/// Its lists of the constraints are filled on one thread.
///
/// \tparam Triangulation a constrained Delaunay triangulation, CGAL's or ours, or a hierarchy of
///   such.
template <class Triangulation>
class Constrained_triangulation_plus_2
    : public CGAL::Constrained_triangulation_plus_2<Triangulation> {
  using Sequential = CGAL::Constrained_triangulation_plus_2<Triangulation>;
  static_assert(internal::is_detected<internal::Constrained_base, Triangulation>,
                "CGAL::Parallel: only a constrained Delaunay triangulation has a parallel "
                "insertion; keep CGAL's Constrained_triangulation_plus_2 for others");

public:
  using typename Sequential::Geom_traits;
  using typename Sequential::Point;

  Constrained_triangulation_plus_2(const Geom_traits& traits = Geom_traits())
      : Sequential(traits) {}
  Constrained_triangulation_plus_2(const Sequential& other) : Sequential(other) {}

  /// From a range of constraints.
  template <class ConstraintIterator>
  Constrained_triangulation_plus_2(ConstraintIterator first, ConstraintIterator last,
                                   const Geom_traits& traits = Geom_traits())
      : Sequential(traits) {
    insert_constraints(first, last);
  }
  Constrained_triangulation_plus_2(const std::list<std::pair<Point, Point>>& constraints,
                                   const Geom_traits& traits = Geom_traits())
      : Constrained_triangulation_plus_2(constraints.begin(), constraints.end(), traits) {}

  /// As `Parallel::insert`.
  template <class InputIterator>
  std::ptrdiff_t insert(InputIterator first, InputIterator last) {
    return Parallel::insert(static_cast<Sequential&>(*this), first, last);
  }
  using Sequential::insert;

  /// As `Parallel::insert_constraints`, with two iterators or four.
  template <class... Iterators>
  std::size_t insert_constraints(Iterators... iterators) {
    return Parallel::insert_constraints(static_cast<Sequential&>(*this), iterators...);
  }

  /// As `Parallel::insert_unique_constraints`, with two iterators or four.
  template <class... Iterators>
  std::size_t insert_unique_constraints(Iterators... iterators) {
    return Parallel::insert_unique_constraints(static_cast<Sequential&>(*this), iterators...);
  }
};

/// @}
} // namespace CGAL::Parallel

/// \cond
CGAL_PARALLEL_INTERNAL_GRAPH_TRAITS(Constrained_triangulation_plus_2)
/// \endcond

#endif // CGAL_PARALLEL_CONSTRAINED_TRIANGULATION_PLUS_2_H
