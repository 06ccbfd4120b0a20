// SPDX-License-Identifier: GPL-3.0-or-later
//
// Write access to the parts of a `Voronoi_diagram_2`, which CGAL shows only as constant.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_VORONOI_MEMBERS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_VORONOI_MEMBERS_H

#include <type_traits>

namespace CGAL::Parallel::internal {

/// This assumes that the accessor gives the diagram's own member, and no copy.
template <class Member>
auto& writable_member(Member&& member) {
  static_assert(std::is_lvalue_reference_v<Member>);
  return const_cast<std::decay_t<Member>&>(member);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_VORONOI_MEMBERS_H
