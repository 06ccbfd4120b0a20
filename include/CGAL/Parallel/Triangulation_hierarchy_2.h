// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// CGAL's hierarchy for fast location in 2D, with parallel insertion of many points.

#ifndef CGAL_PARALLEL_TRIANGULATION_HIERARCHY_2_H
#define CGAL_PARALLEL_TRIANGULATION_HIERARCHY_2_H

#include <CGAL/Parallel/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Parallel/Delaunay_triangulation_2.h>

#include <CGAL/Triangulation_hierarchy_2.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

/// CGAL's class, with parallel range members. The upper levels are filled
/// on one thread.
///
/// \tparam Triangulation a Delaunay or constrained Delaunay triangulation, CGAL's or ours, whose
///   vertices are a `Triangulation_hierarchy_vertex_base_2`.
template <class Triangulation>
class Triangulation_hierarchy_2 : public CGAL::Triangulation_hierarchy_2<Triangulation> {
  using Sequential = CGAL::Triangulation_hierarchy_2<Triangulation>;
  static_assert(internal::is_detected<internal::Delaunay_base_2, Triangulation> ||
                    internal::is_detected<internal::Constrained_base, Triangulation>,
                "CGAL::Parallel: only a hierarchy of Delaunay or constrained Delaunay "
                "triangulations has a parallel insertion; keep CGAL's class for others");

public:
  using typename Sequential::Geom_traits;

  Triangulation_hierarchy_2(const Geom_traits& traits = Geom_traits()) : Sequential(traits) {}
  Triangulation_hierarchy_2(Sequential other) : Sequential(std::move(other)) {}

  template <class InputIterator>
  Triangulation_hierarchy_2(InputIterator first, InputIterator last,
                            const Geom_traits& traits = Geom_traits())
      : Sequential(traits) {
    insert(first, last);
  }

  /// As `Parallel::insert`.
  template <class InputIterator>
  std::ptrdiff_t insert(InputIterator first, InputIterator last) {
    return Parallel::insert(static_cast<Sequential&>(*this), first, last);
  }
  using Sequential::insert;

  /// As `Parallel::remove`, for a Delaunay triangulation.
  template <class InputIterator>
  std::size_t remove(InputIterator first, InputIterator last) {
    return Parallel::remove(static_cast<Sequential&>(*this), first, last);
  }
  using Sequential::remove;

  /// As `Parallel::insert_constraints`, with two iterators or four, for a constrained
  /// triangulation.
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
CGAL_PARALLEL_INTERNAL_GRAPH_TRAITS(Triangulation_hierarchy_2)
/// \endcond

#endif // CGAL_PARALLEL_TRIANGULATION_HIERARCHY_2_H
