// SPDX-License-Identifier: GPL-3.0-or-later
//
// Boruvka's algorithm for a minimum spanning forest. In a round each component takes its lightest
// edge to another, so their number at least halves. The caller finds the edges, and joins their
// ends.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_BORUVKA_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_BORUVKA_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// A component is named by its root, which is one of its vertices.
/// \tparam Edge an unsigned number that stands for an edge. The largest stands for none.
template <class Edge>
class Boruvka {
public:
  static constexpr Edge no_edge = ~Edge(0);

  /// \param components the root of each vertex, of which there is at least one.
  explicit Boruvka(Buffer<Index> components)
      : components_(std::move(components)), lightest_(components_.size()) {}

  const Index* components() const { return components_.data(); }

  /// The lightest edge found so far that leaves the component of a vertex.
  Edge& lightest(std::size_t vertex) { return lightest_[components_[vertex]]; }

  /// Runs rounds until there is one component, or no edge leaves any.
  /// \param find_edges takes the number of components, and lowers `lightest` for each.
  /// \param join takes a root and its edge. It runs on many threads, and two roots may have the
  ///   same.
  /// \param root_of gives a vertex's root after the joins.
  template <class Find_edges, class Join, class Root_of>
  void run(const Find_edges& find_edges, const Join& join, const Root_of& root_of) {
    for (std::size_t before = 0;;) {
      const std::size_t count = for_each_root([&](Index root) { lightest_[root] = no_edge; });
      if (count == 1 || std::exchange(before, count) == count)
        return;
      find_edges(count);
      for_each_root([&](Index root) {
        if (lightest_[root] != no_edge)
          join(root, lightest_[root]);
      });
      // The edges are done with, so their memory holds the new roots.
      for_each_root([&](Index root) { lightest_[root] = root_of(root); });
      parallel_for(components_.size(), [&](std::size_t v) { components_[v] = Index(lightest(v)); });
    }
  }

private:
  /// Returns their number. A list of them would raise the peak of the memory.
  template <class Body>
  std::size_t for_each_root(const Body& body) const {
    const std::size_t size = components_.size();
    const auto counts = tabulate(
        block_count(size, default_grain),
        [&](std::size_t block) {
          const std::size_t first = block * default_grain;
          std::size_t count = 0;
          for_each_passing((std::min)(default_grain, size - first),
                           [&](std::size_t i) { return components_[first + i] == first + i; },
                           [&](std::size_t i) {
                             body(Index(first + i));
                             ++count;
                           });
          return count;
        },
        1);
    return sum_of(counts.size(), [&](std::size_t block) { return counts[block]; });
  }

  Buffer<Index> components_;
  Buffer<Edge> lightest_; ///< By root.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_BORUVKA_H
