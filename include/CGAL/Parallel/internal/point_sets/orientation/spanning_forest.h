// SPDX-License-Identifier: GPL-3.0-or-later
//
// Joins normals along the minimum spanning forest of the neighbour graph, whose edges are lighter
// the more parallel their normals are. These weights have no bound in space, so the edges are
// listed, not searched for as in graphs/spanning_tree_search.h.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SPANNING_FOREST_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SPANNING_FOREST_H

#include <CGAL/Parallel/internal/graphs/boruvka.h>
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
        forest_(tabulate(normals.size, [&](std::size_t slot) { return signs.part(Index(slot)); })) {
  }

  void grow() && {
    forest_.run([this](std::size_t) { find_lightest(); },
                [this](Index root, std::uint64_t edge) { add(root, edge); },
                [this](Index root) { return signs_.part(root); });
  }

private:
  /// A weight is a float from 0 to 1, as in CGAL, and so leaves these bits for the position of the
  /// edge's source.
  static constexpr int position_bits = 34;
  static constexpr std::uint64_t no_edge = Boruvka<std::uint64_t>::no_edge;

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

  void find_lightest() {
    graph_.filter(
        [component = forest_.components()](std::size_t source, Index target) {
          return component[source] != component[target];
        },
        [&](std::size_t source, Span<const Index> targets) {
          std::uint64_t least = no_edge;
          for (const Index target : targets) {
            const std::uint64_t own = key(source, target);
            least = (std::min)(least, own);
            write_min(forest_.lightest(target), own);
          }
          write_min(forest_.lightest(source), least);
        });
  }

  /// Of the source's edges with that key, it is the one to the lowest position.
  void add(Index root, std::uint64_t edge) {
    const Index* const component = forest_.components();
    const Index source = slot_of_[edge & low_bits(position_bits)];
    Index best = no_index;
    for (const Index target : graph_.targets(source))
      if ((component[source] == root || component[target] == root) && key(source, target) == edge &&
          (best == no_index || normals_.ids[target] < normals_.ids[best]))
        best = target;
    signs_.join(source, best, cosine(source, best) < 0);
  }

  Neighbor_graph graph_;
  Rows<const double, 3> normals_;
  const Buffer<Index>& slot_of_;
  Sign_sets& signs_;
  Boruvka<std::uint64_t> forest_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_SPANNING_FOREST_H
