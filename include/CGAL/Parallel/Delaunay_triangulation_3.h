// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Parallel insertion of many points into a 3D Delaunay triangulation.

#ifndef CGAL_PARALLEL_DELAUNAY_TRIANGULATION_3_H
#define CGAL_PARALLEL_DELAUNAY_TRIANGULATION_3_H

#include <CGAL/Parallel/internal/delaunay/removal/remove_range.h>

#include <CGAL/Delaunay_triangulation_3.h>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

namespace internal {
template <class Traits, class Tds, class Locks>
CGAL::Delaunay_triangulation_3<Traits, Tds, Default, Locks>&
delaunay_base_3(CGAL::Delaunay_triangulation_3<Traits, Tds, Default, Locks>& t) {
  return t;
}
} // namespace internal

/// Inserts `[first, last)` into a `CGAL::Delaunay_triangulation_3` with any location policy, or a
/// class derived from one. The cells are those that CGAL's own insertion gives. The parameters, the
/// result, what is kept and the exceptions are as in 2D.
///
/// \complexity That of `delaunay_simplices`.
template <class Triangulation, class InputIterator>
auto insert(Triangulation& triangulation, InputIterator first, InputIterator last)
    -> decltype(internal::delaunay_base_3(triangulation), std::ptrdiff_t()) {
  return internal::insert_range<3>(triangulation, internal::delaunay_base_3(triangulation), first,
                                   last);
}

/// Removes the vertices `[first, last)` from such a triangulation, as in 2D.
template <class Triangulation, class InputIterator>
auto remove(Triangulation& triangulation, InputIterator first, InputIterator last)
    -> decltype(internal::delaunay_base_3(triangulation), std::size_t()) {
  return internal::remove_range<3>(triangulation, internal::delaunay_base_3(triangulation), first,
                                   last);
}

/// CGAL's class, with parallel range constructors, range `insert` and range `remove`. They need no
/// lock grid; one that is given serves CGAL's other operations.
///
/// \tparam Traits a model of `DelaunayTriangulationTraits_3`.
/// \tparam Tds a model of `TriangulationDataStructure_3`.
template <class Traits, class Tds = Default, class LocationPolicy = Default, class Locks = Default>
class Delaunay_triangulation_3
    : public CGAL::Delaunay_triangulation_3<Traits, Tds, LocationPolicy, Locks> {
  using Sequential = CGAL::Delaunay_triangulation_3<Traits, Tds, LocationPolicy, Locks>;

public:
  using typename Sequential::Lock_data_structure;
  using typename Sequential::Point;
  using typename Sequential::Vertex_handle;

  Delaunay_triangulation_3(const Traits& traits = Traits()) : Sequential(traits) {}
  Delaunay_triangulation_3(const Traits& traits, Lock_data_structure* locks)
      : Sequential(traits, locks) {}
  Delaunay_triangulation_3(Lock_data_structure* locks, const Traits& traits = Traits())
      : Sequential(locks, traits) {}
  Delaunay_triangulation_3(const Point& p0, const Point& p1, const Point& p2, const Point& p3,
                           const Traits& traits = Traits(), Lock_data_structure* locks = nullptr)
      : Sequential(p0, p1, p2, p3, traits, locks) {}
  Delaunay_triangulation_3(Sequential other) : Sequential(std::move(other)) {}

  template <class InputIterator>
  Delaunay_triangulation_3(InputIterator first, InputIterator last, const Traits& traits = Traits())
      : Sequential(traits) {
    insert(first, last);
  }
  template <class InputIterator>
  Delaunay_triangulation_3(InputIterator first, InputIterator last, const Traits& traits,
                           Lock_data_structure* locks)
      : Sequential(traits, locks) {
    insert(first, last);
  }
  template <class InputIterator>
  Delaunay_triangulation_3(InputIterator first, InputIterator last, Lock_data_structure* locks,
                           const Traits& traits = Traits())
      : Delaunay_triangulation_3(first, last, traits, locks) {}

  /// As `Parallel::insert`.
  template <class InputIterator>
  std::ptrdiff_t insert(InputIterator first, InputIterator last) {
    return Parallel::insert(static_cast<Sequential&>(*this), first, last);
  }

  /// CGAL's insertions of one point.
  template <class... Arguments>
  Vertex_handle insert(const Point& p, Arguments&&... arguments) {
    return Sequential::insert(p, std::forward<Arguments>(arguments)...);
  }

  /// As `Parallel::remove`.
  template <class InputIterator>
  typename Sequential::size_type remove(InputIterator first, InputIterator last) {
    return Parallel::remove(static_cast<Sequential&>(*this), first, last);
  }

  /// CGAL's removals of one vertex.
  void remove(Vertex_handle v) { Sequential::remove(v); }
  template <class Base = Sequential>
  bool remove(Vertex_handle v, bool* could_lock_zone) {
    return Base::remove(v, could_lock_zone);
  }
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_DELAUNAY_TRIANGULATION_3_H
