// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Parallel insertion of many weighted points into a 3D regular triangulation.

#ifndef CGAL_PARALLEL_REGULAR_TRIANGULATION_3_H
#define CGAL_PARALLEL_REGULAR_TRIANGULATION_3_H

#include <CGAL/Parallel/internal/delaunay/removal/remove_range.h>
#include <CGAL/Parallel/internal/delaunay/tds/regular_editor.h>

#include <CGAL/Regular_triangulation_3.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

namespace internal {

template <class Traits, class Tds, class Locks>
CGAL::Regular_triangulation_3<Traits, Tds, Locks>&
regular_base_3(CGAL::Regular_triangulation_3<Traits, Tds, Locks>& t) {
  return t;
}

} // namespace internal

/// Inserts `[first, last)` into a `CGAL::Regular_triangulation_3`, or a class derived from one. The
/// cells are those that CGAL's own insertion gives, and each hidden point is given to a cell that
/// has it. The parameters, the result and the exceptions are as in 2D.
///
/// \complexity That of `delaunay_simplices`.
template <class Triangulation, class InputIterator>
auto insert(Triangulation& triangulation, InputIterator first, InputIterator last)
    -> decltype(internal::regular_base_3(triangulation), std::ptrdiff_t()) {
  return internal::insert_weighted_range<3, Triangulation>(internal::regular_base_3(triangulation),
                                                           first, last);
}

/// Removes the vertices `[first, last)` from such a triangulation, as from a Delaunay one. Hidden
/// points come back as they do in CGAL.
///
/// \return the fall in the number of vertices, in unsigned arithmetic as in CGAL.
template <class Triangulation, class InputIterator>
auto remove(Triangulation& triangulation, InputIterator first, InputIterator last)
    -> decltype(internal::regular_base_3(triangulation), std::size_t()) {
  auto& base = internal::regular_base_3(triangulation);
  return internal::remove_range<3>(triangulation, base, first, last, [&](const auto& hidden) {
    Parallel::insert(base, hidden.data(), hidden.data() + hidden.size());
  });
}

/// CGAL's class, with parallel range constructors, range `insert` and range `remove`. They need no
/// lock grid; one that is given serves CGAL's other operations.
///
/// \tparam Traits a model of `RegularTriangulationTraits_3`.
/// \tparam Tds a model of `TriangulationDataStructure_3`.
template <class Traits, class Tds = Default, class Locks = Default>
class Regular_triangulation_3 : public CGAL::Regular_triangulation_3<Traits, Tds, Locks> {
  using Sequential = CGAL::Regular_triangulation_3<Traits, Tds, Locks>;

public:
  using typename Sequential::Lock_data_structure;
  using typename Sequential::Vertex_handle;
  using typename Sequential::Weighted_point;

  Regular_triangulation_3(const Traits& traits = Traits(), Lock_data_structure* locks = nullptr)
      : Sequential(traits, locks) {}
  Regular_triangulation_3(Lock_data_structure* locks, const Traits& traits = Traits())
      : Sequential(locks, traits) {}
  Regular_triangulation_3(Sequential other) : Sequential(std::move(other)) {}

  template <class InputIterator>
  Regular_triangulation_3(InputIterator first, InputIterator last, const Traits& traits = Traits(),
                          Lock_data_structure* locks = nullptr)
      : Sequential(traits, locks) {
    insert(first, last);
  }

  template <class InputIterator>
  Regular_triangulation_3(InputIterator first, InputIterator last, Lock_data_structure* locks,
                          const Traits& traits = Traits())
      : Regular_triangulation_3(first, last, traits, locks) {}

  /// As `Parallel::insert`.
  template <class InputIterator>
  std::ptrdiff_t insert(InputIterator first, InputIterator last) {
    return Parallel::insert(static_cast<Sequential&>(*this), first, last);
  }

  /// CGAL's insertions of one point.
  template <class... Arguments>
  Vertex_handle insert(const Weighted_point& p, Arguments&&... arguments) {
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

#endif // CGAL_PARALLEL_REGULAR_TRIANGULATION_3_H
