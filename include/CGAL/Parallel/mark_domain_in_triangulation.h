// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Marks the faces of a constrained triangulation that are inside its polygons.

#ifndef CGAL_PARALLEL_MARK_DOMAIN_IN_TRIANGULATION_H
#define CGAL_PARALLEL_MARK_DOMAIN_IN_TRIANGULATION_H

#include <CGAL/Parallel/internal/delaunay/constraints/domain.h>
#include <CGAL/Parallel/internal/input/call_scope.h>

#include <boost/property_map/property_map.hpp>

namespace CGAL::Parallel {

namespace internal {
template <class Face>
using Domain_setter = decltype(std::declval<Face&>().set_in_domain(true));
} // namespace internal

/// \addtogroup triangulations
/// @{

/// `CGAL::mark_domain_in_triangulation` of CGAL 5.6, which works with 5.5 too. A face is in the
/// domain if it is nested in an odd number of closed constraints, so holes are left out and islands
/// within them are in. Below dimension 2, none is.
///
/// \param triangulation a constrained triangulation, Delaunay or not.
/// \param in_domain a `WritablePropertyMap` from face handles to `bool`. It is given every face
///   once, the infinite ones too, on the calling thread.
/// \throws std::length_error if `Index` cannot number the faces.
/// \complexity About linear work.
template <class Triangulation, class InDomainMap>
void mark_domain_in_triangulation(Triangulation& triangulation, InDomainMap in_domain) {
  const internal::Call_scope<> scope;
  internal::with_domain(triangulation, [&](const auto& faces, const auto& is_inside) {
    for (std::size_t f = 0; f < is_inside.size(); ++f)
      put(in_domain, faces.nth_cell(f), is_inside[f] != 0);
  });
}

/// The same for faces that have `set_in_domain(bool)`, which runs on several threads at once.
template <class Triangulation>
void mark_domain_in_triangulation(Triangulation& triangulation) {
  static_assert(internal::is_detected<internal::Domain_setter, typename Triangulation::Face>,
                "CGAL::Parallel: pass a property map, or use a face base with set_in_domain, such "
                "as Delaunay_mesh_face_base_2");
  const internal::Call_scope<> scope;
  internal::with_domain(triangulation, [](const auto& faces, const auto& is_inside) {
    internal::parallel_for(is_inside.size(), [&](std::size_t f) {
      faces.nth_cell(f)->set_in_domain(is_inside[f] != 0);
    });
  });
}

/// @}

} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_MARK_DOMAIN_IN_TRIANGULATION_H
