// SPDX-License-Identifier: GPL-3.0-or-later
//
// What is known of the signs of normals while a spanning forest grows. A union-find structure has
// both signs of each normal, and an edge of the forest unites the signs that agree. So signs spread
// as the forest grows, and it is never stored.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SIGN_SETS_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SIGN_SETS_H

#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

/// A part is a tree of the forest. Normals whose right signs are known make up one part.
class Sign_sets {
public:
  explicit Sign_sets(std::size_t size) : sets_(2 * size + 2), reference_(Index(size)) {}

  /// The lowest normal of the part.
  Index part(Index normal) { return sets_.find(2 * normal) / 2; }

  /// Threads may join at once, as long as their edges close no cycle.
  void join(Index a, Index b, bool are_opposed) {
    for (const Index sign : {0, 1})
      sets_.unite(2 * a + sign, 2 * b + (sign ^ Index(are_opposed)));
  }

  void settle(Index normal, bool is_wrong) { join(normal, reference_, is_wrong); }
  bool is_settled(Index normal) { return part(normal) == part(reference_); }
  bool is_wrong(Index normal) { return sets_.find(2 * normal) == sets_.find(2 * reference_ + 1); }

private:
  Union_find sets_; ///< `2 * i` is normal `i` as it is, and the next number its opposite.
  Index reference_; ///< One more normal, which is right by definition.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SIGN_SETS_H
