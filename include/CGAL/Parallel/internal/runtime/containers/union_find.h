// SPDX-License-Identifier: GPL-3.0-or-later
//
// Disjoint sets that many threads unite and query at once, without locks.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_UNION_FIND_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_UNION_FIND_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// A parent is never above its child, so no cycle can form, and a set's root is its lowest element
/// whatever the order of the unions.
class Union_find {
public:
  explicit Union_find(std::size_t size) : parent_(iota<Index>(size)) {}

  Index find(Index element) {
    for (;;) {
      const Index parent = load_relaxed(parent_[element]);
      const Index grandparent = load_relaxed(parent_[parent]);
      if (parent == grandparent)
        return parent;
      store_relaxed(parent_[element], grandparent); // Any ancestor is a valid parent.
      element = grandparent;
    }
  }

  /// Returns the root that has ceased to be one, or `no_index` if the sets were the same.
  Index unite(Index a, Index b) {
    for (;;) {
      a = find(a);
      b = find(b);
      if (a == b)
        return no_index;
      if (a < b)
        std::swap(a, b);
      Index root = a;
      if (compare_and_swap(parent_[a], root, b))
        return a;
    }
  }

private:
  Buffer<Index> parent_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_UNION_FIND_H
