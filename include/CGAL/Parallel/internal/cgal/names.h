// SPDX-License-Identifier: GPL-3.0-or-later
//
// Names from CGAL's `internal` namespace that have no documented twin.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_NAMES_H
#define CGAL_PARALLEL_INTERNAL_CGAL_NAMES_H

#include <CGAL/Container_helper.h>
#include <CGAL/Exact_kernel_selector.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

/// The numbers of CGAL's own exact predicates: the fastest in which doubles are added and
/// multiplied without rounding.
using Exact_ring = CGAL::internal::Exact_ring_selector<double>::Type;
static_assert(Algebraic_structure_traits<Exact_ring>::Is_exact::value);

/// Resizes a container that can be, and asserts the size of one that cannot, such as an array.
template <class Container>
void resize_if_possible(Container& container, std::size_t size) {
  CGAL::internal::resize(container, size);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_NAMES_H
