// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a `Constrained_triangulation_plus_2` keeps beside its faces: each constraint, with the
// vertices on it. For other classes it is nothing.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_CONSTRAINT_RECORD_H
#define CGAL_PARALLEL_INTERNAL_CGAL_CONSTRAINT_RECORD_H

#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <CGAL/version_macros.h>

#include <algorithm>
#include <cstddef>

#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Triangulation, bool = Triangulation::Constraint_hierarchy_tag::value>
class Constraint_record {
  using Vertex = typename Triangulation::Vertex_handle;

public:
  static constexpr bool is_kept = false, is_sorted = false;

  Constraint_record(Triangulation& t, std::size_t) : t_(t) {}
  void add(Vertex, Vertex) {}
  void insert_by_member(Vertex a, Vertex b) { t_.insert_constraint(a, b); }
  void split(Vertex, Vertex, Vertex) {}
  void finish() {}

private:
  Triangulation& t_;
};

template <class Triangulation>
class Constraint_record<Triangulation, true> {
  using Vertex = typename Triangulation::Vertex_handle;
  using Id = typename Triangulation::Constraint_id;

public:
  static constexpr bool is_kept = true;
  /// Whether CGAL keeps the edges in a search tree by their points, and lists the constraints by
  /// their addresses.
  static constexpr bool is_sorted = CGAL_VERSION_NR < CGAL_VERSION_NUMBER(6, 1, 0);

  /// \param count of the constraints to come.
  Constraint_record(Triangulation& t, std::size_t count) : t_(t) { ids_.reserve(count); }

  void add(Vertex a, Vertex b) {
    ids_.push_back(t_.hierarchy_ref().insert_constraint_old_API(a, b));
  }
  /// Changes the faces too.
  void insert_by_member(Vertex a, Vertex b) { ids_.push_back(t_.insert_constraint(a, b)); }

  void split(Vertex a, Vertex b, Vertex middle) {
    if (middle != a && middle != b)
      t_.hierarchy_ref().split_constraint(a, b, middle);
  }

  /// Has the new constraints listed as they were added. Addresses depend on what other threads have
  /// done to the heap.
  void finish() {
    if constexpr (is_sorted) {
      Buffer<Index> held = iota<Index>(ids_.size()), place(ids_.size());
      sample_sort(Span<Index>(held), [&](Index a, Index b) { return ids_[a] < ids_[b]; });
      const Buffer<Id> ascending =
          tabulate(held.size(), [&](std::size_t p) { return ids_[held[p]]; });
      parallel_for(held.size(), [&](std::size_t p) { place[held[p]] = Index(p); });
      // CGAL's `swap` searches the tree six times. For many, one pass over it is quicker.
      const bool is_redirected = 16 * ids_.size() > t_.hierarchy_ref().number_of_subconstraints() &&
                                 redirect_contexts(ascending, held);
      for (std::size_t k = 0; k < held.size(); ++k) {
        if (const Index from = place[k]; from != k) {
          if (is_redirected)
            ascending[k].vl_ptr()->swap(*ascending[from].vl_ptr());
          else
            t_.hierarchy_ref().swap(ascending[k], ascending[from]);
          place[held[from] = held[k]] = from;
        }
      }
    }
  }

private:
  /// Points the contexts of `ascending[p]` at `ascending[held[p]]`, where its list is to go. This
  /// assumes that a context begins with the address of its list, as in every release that
  /// `is_sorted`. If not, it changes nothing and returns false.
  bool redirect_contexts(const Buffer<Id>& ascending, const Buffer<Index>& held) {
    using Address = decltype(ids_[0].vl_ptr());
    auto& hierarchy = t_.hierarchy_ref();
    Buffer<decltype(hierarchy.sc_begin()->second)> edges;
    edges.reserve(hierarchy.number_of_subconstraints());
    for (auto edge = hierarchy.sc_begin(); edge != hierarchy.sc_end(); ++edge)
      edges.push_back(edge->second);
    auto& first = edges.front()->front();
    if (*reinterpret_cast<Address*>(&first) != first.id().vl_ptr())
      return false;
    parallel_for_without_fail(edges.size(), [&](std::size_t e) {
      for (auto& context : *edges[e])
        if (const auto p = std::lower_bound(ascending.begin(), ascending.end(), context.id());
            p != ascending.end() && *p == context.id())
          *reinterpret_cast<Address*>(&context) =
              ascending[held[std::size_t(p - ascending.begin())]].vl_ptr();
    });
    return true;
  }

  Triangulation& t_;
  Buffer<Id> ids_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_CONSTRAINT_RECORD_H
