// SPDX-License-Identifier: GPL-3.0-or-later
//
// What is assumed of the vertex and cell bases of CGAL's alpha shapes, beyond their concepts. The
// tests compare all of it with what CGAL's own classes store.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_ALPHA_BASES_H
#define CGAL_PARALLEL_INTERNAL_CGAL_ALPHA_BASES_H

#include <CGAL/Parallel/internal/cgal/containers.h>

#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// Under the exact comparison tag, a number is made from the points of a face, and keeps their
/// addresses.
template <class FT, class... Points>
FT lazy_squared_radius(const Points&... points) {
  static_assert(std::is_constructible_v<FT, const Points&...>);
  return FT(points...);
}

/// A cell names the status of a facet by a handle into a container. Ours are in an array.
template <class Cell, class Status>
void link_facet_status(Cell& cell, int i, Status& status) {
  cell.set_facet_status(i, handle_to<typename Cell::Alpha_status_container>(status));
}

/// In the intervals of the 2D bases, these stand for an end that does not exist.
inline constexpr int never_interior = -1, never_singular = -2;

/// The enumeration in the bases of the fixed alpha shape.
template <class Cell>
using Fixed_classification = decltype(std::declval<Cell&>().get_classification_type());

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_ALPHA_BASES_H
