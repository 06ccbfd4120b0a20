// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Parallel insertion of many weighted points into a 2D regular triangulation.

#ifndef CGAL_PARALLEL_REGULAR_TRIANGULATION_2_H
#define CGAL_PARALLEL_REGULAR_TRIANGULATION_2_H

#include <CGAL/Parallel/internal/cgal/graph_traits.h>
#include <CGAL/Parallel/internal/delaunay/tds/regular_editor.h>

#include <CGAL/Regular_triangulation_2.h>

#include <cstddef>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

namespace internal {

template <class Traits, class Tds>
CGAL::Regular_triangulation_2<Traits, Tds>&
regular_base_2(CGAL::Regular_triangulation_2<Traits, Tds>& t) {
  return t;
}

} // namespace internal

/// Inserts `[first, last)` into a `CGAL::Regular_triangulation_2`, or a class derived from one. The
/// faces are those that CGAL's own insertion gives, and hidden points are kept as it keeps them.
///
/// The range has weighted points or, if the vertices have an `info()`, (weighted point, info) pairs
/// or zip iterators. Of copies with equal weights, only the first is inserted.
///
/// \return the change in the number of vertices that are not hidden.
/// \throws std::invalid_argument if a coordinate or a weight is NaN or infinite. The triangulation
///   is then as it was. After any other exception it is valid, keeps its hidden points and may have
///   some of the new ones.
/// \throws std::length_error if `Index` cannot number twice the points.
/// \complexity The expected work is O(n log n).
template <class Triangulation, class InputIterator>
auto insert(Triangulation& triangulation, InputIterator first, InputIterator last)
    -> decltype(internal::regular_base_2(triangulation), std::ptrdiff_t()) {
  return internal::insert_weighted_range<2, Triangulation>(internal::regular_base_2(triangulation),
                                                           first, last);
}

/// CGAL's class, with a parallel range constructor and range `insert`.
///
/// \tparam Traits a model of `RegularTriangulationTraits_2`.
/// \tparam Tds a model of `TriangulationDataStructure_2`.
template <class Traits,
          class Tds = typename CGAL::Regular_triangulation_2<Traits>::Triangulation_data_structure>
class Regular_triangulation_2 : public CGAL::Regular_triangulation_2<Traits, Tds> {
  using Sequential = CGAL::Regular_triangulation_2<Traits, Tds>;

public:
  using typename Sequential::Face_handle;
  using typename Sequential::Locate_type;
  using typename Sequential::Vertex_handle;
  using typename Sequential::Weighted_point;

  Regular_triangulation_2(const Traits& traits = Traits()) : Sequential(traits) {}
  Regular_triangulation_2(const Sequential& other) : Sequential(other) {}

  template <class InputIterator>
  Regular_triangulation_2(InputIterator first, InputIterator last, const Traits& traits = Traits())
      : Sequential(traits) {
    insert(first, last);
  }

  /// As `Parallel::insert`.
  template <class InputIterator>
  std::ptrdiff_t insert(InputIterator first, InputIterator last) {
    return Parallel::insert(static_cast<Sequential&>(*this), first, last);
  }

  Vertex_handle insert(const Weighted_point& p, Face_handle start = Face_handle()) {
    return Sequential::insert(p, start);
  }
  Vertex_handle insert(const Weighted_point& p, Locate_type type, Face_handle face, int i) {
    return Sequential::insert(p, type, face, i);
  }
};

/// @}
} // namespace CGAL::Parallel

/// \cond
CGAL_PARALLEL_INTERNAL_GRAPH_TRAITS(Regular_triangulation_2)
/// \endcond

#endif // CGAL_PARALLEL_REGULAR_TRIANGULATION_2_H
