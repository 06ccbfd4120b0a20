// SPDX-License-Identifier: GPL-3.0-or-later
//
// Joins normals along the minimum spanning forest of the neighbour graph, whose edges are lighter
// the more parallel their normals are. It is Boruvka's algorithm. These weights have no bound in
// space, so the edges are listed, not searched for as in graphs/boruvka.h.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SPANNING_FOREST_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SPANNING_FOREST_H

#include <CGAL/Parallel/internal/point_sets/orientation/neighbor_graph.h>
#include <CGAL/Parallel/internal/point_sets/orientation/sign_sets.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

namespace CGAL::Parallel::internal {

/// An edge between perpendicular normals tells nothing, and is left out.
class Spanning_forest {
public:
  /// \throws std::length_error
  static void check_size(std::uintmax_t size) {
    check_indexable(2 * size + 2, "signs of normals");
    if (size > low_bits(position_bits))
      throw std::length_error("CGAL::Parallel: at most 2^34 - 1 normals can be oriented");
  }

  /// \param normals by slot, with the positions as ids.
  /// \param signs by slot.
  Spanning_forest(Neighbor_graph graph, Rows<const double, 3> normals, const Buffer<Index>& slot_of,
                  Sign_sets& signs)
      : graph_(std::move(graph)), normals_(normals), slot_of_(slot_of), signs_(signs),
        component_(
            tabulate(normals.size, [&](std::size_t slot) { return signs.part(Index(slot)); })),
        lightest_(normals.size) {}

  void grow() && {
    for (bool has_merged = true; has_merged;)
      has_merged = merge();
  }

private:
  /// A weight is a float from 0 to 1, as in CGAL, and so leaves these bits for the position of the
  /// edge's source.
  static constexpr int position_bits = 34;
  static constexpr std::uint64_t no_edge = ~std::uint64_t(0);

  /// The cosine of the double nearest to a right angle, which is CGAL's limit.
  static constexpr double least_cosine = 6.123233995736766e-17;

  double cosine(std::size_t a, std::size_t b) const {
    return dot(vector_at(normals_[a]), vector_at(normals_[b]));
  }

  std::uint64_t key(std::size_t source, Index target) const {
    const double parallel = std::abs(cosine(source, target));
    const auto weight = float(1 - (std::min)(parallel, 1.0));
    std::uint32_t bits = 0;
    std::memcpy(&bits, &weight, sizeof bits);
    return parallel < least_cosine ? no_edge
                                   : std::uint64_t(bits) << position_bits | normals_.ids[source];
  }

  /// Lists of them would raise the peak of the memory by a tenth.
  template <class Body>
  void for_each_root(const Body& body) const {
    for_each_block(normals_.size, default_grain, [&](std::size_t first, std::size_t last) {
      for_each_passing(
          last - first, [&](std::size_t i) { return component_[first + i] == first + i; },
          [&](std::size_t i) { body(Index(first + i)); });
    });
  }

  /// One round. Tells whether there was an edge to add.
  bool merge() {
    for_each_root([&](Index root) { lightest_[root] = no_edge; });
    graph_.filter(
        [component = component_.data()](std::size_t source, Index target) {
          return component[source] != component[target];
        },
        [&](std::size_t source, Span<const Index> targets) {
          std::uint64_t least = no_edge;
          for (const Index target : targets) {
            const std::uint64_t own = key(source, target);
            least = (std::min)(least, own);
            write_min(lightest_[component_[target]], own);
          }
          write_min(lightest_[component_[source]], least);
        });
    bool has_added = false;
    for_each_root([&](Index root) {
      if (lightest_[root] == no_edge)
        return;
      add_lightest(root);
      if (!load_relaxed(has_added))
        store_relaxed(has_added, true);
    });
    for_each_root([&](Index root) { lightest_[root] = signs_.part(root); }); // Its new root.
    parallel_for(normals_.size,
                 [&](std::size_t slot) { component_[slot] = Index(lightest_[component_[slot]]); });
    return has_added;
  }

  /// Of the source's edges with that key, it is the one to the lowest position.
  void add_lightest(Index root) {
    const Index source = slot_of_[lightest_[root] & low_bits(position_bits)];
    Index best = no_index;
    for (const Index target : graph_.targets(source))
      if ((component_[source] == root || component_[target] == root) &&
          key(source, target) == lightest_[root] &&
          (best == no_index || normals_.ids[target] < normals_.ids[best]))
        best = target;
    signs_.join(source, best, cosine(source, best) < 0);
  }

  Neighbor_graph graph_;
  Rows<const double, 3> normals_;
  const Buffer<Index>& slot_of_;
  Sign_sets& signs_;
  Buffer<Index> component_;
  Buffer<std::uint64_t> lightest_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SPANNING_FOREST_H
