// SPDX-License-Identifier: GPL-3.0-or-later
//
// Makes a soup an oriented manifold. Polygons that have an edge to themselves are turned to agree
// with the lowest polygon of their part. Then a vertex gets a copy for each of its fans but the
// first.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_ORIENTATION_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_ORIENTATION_H

#include <CGAL/Parallel/internal/meshes/halfedge/halfedge_mesh.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

/// Which polygons to reverse, given each halfedge's `rings`.
///
/// Each polygon has two sides, and an edge unites those that agree. Only where that unites both
/// sides of a polygon, as on a Moebius strip, does the result depend on a traversal. Such a part is
/// walked depth first, in CGAL's order.
inline Buffer<std::uint8_t> polygons_to_reverse(const Polygons& polygons,
                                                const Buffer<Index>& rings) {
  const auto disagrees = [&](Index c, Index other) {
    return polygons.corners[c] == polygons.corners[other];
  };
  Union_find sides(2 * polygons.size());
  parallel_for(rings.size(), [&](std::size_t c) {
    if (const Index other = partner_in(rings, Index(c)); other < c) {
      const Index own = 2 * polygons.face(Index(c)),
                  match = 2 * polygons.face(other) + Index(disagrees(Index(c), other));
      sides.unite(own, match);
      sides.unite(own ^ 1, match ^ 1);
    }
  });
  auto is_reversed = tabulate(
      polygons.size(), [&](std::size_t f) { return std::uint8_t(sides.find(Index(2 * f)) % 2); });

  const Buffer<Index> seeds = indices_where(
      polygons.size(), [&](std::size_t f) { return sides.find(Index(2 * f + 1)) == 2 * f; });
  auto is_reached = filled(seeds.empty() ? 0 : polygons.size(), std::uint8_t(0));
  const auto walk_from = [&](std::size_t s) {
    Buffer<Index> stack{seeds[s]};
    is_reached[seeds[s]] = 1;
    while (!stack.empty()) {
      const Index f = stack.back(), n = polygons.degree(f);
      stack.pop_back();
      for (Index k = 0; k < n; ++k) {
        const Index c = polygons.first(f) + (is_reversed[f] != 0 ? (2 * n - 2 - k) % n : k);
        const Index other = partner_in(rings, c);
        if (other == no_index || std::exchange(is_reached[polygons.face(other)], 1) != 0)
          continue;
        is_reversed[polygons.face(other)] = is_reversed[f] ^ std::uint8_t(disagrees(c, other));
        stack.push_back(polygons.face(other));
      }
    }
  };
  parallel_for(seeds.size(), walk_from, polygons.size() > default_grain ? 1 : default_grain);
  return is_reversed;
}

/// Gives each fan a vertex of its own. The copies are numbered by their originals, and then by
/// their lowest polygons. Returns the original of each.
inline Buffer<Index> separate_fans(Halfedge_mesh& mesh) {
  if (find_singular_vertex(mesh, Touching_fans::refused) == no_index)
    return {};
  // A polygon that has a vertex twice keeps it as one.
  Union_find fans(mesh.corners.size());
  parallel_for(mesh.size(), [&](std::size_t f) {
    Buffer<Keyed<Index>> own;
    for (Index c = mesh.first(f); c < mesh.first(f + 1); ++c)
      if (mesh.turn(c) != no_index)
        fans.unite(c, mesh.turn(c));
    if (!mesh.repeats_a_vertex(f))
      return;
    for (Index c = mesh.first(f); c < mesh.first(f + 1); ++c)
      own.push_back({mesh.corners[c], c});
    std::sort(own.begin(), own.end());
    for (std::size_t k = 1; k < own.size(); ++k)
      if (own[k].key == own[k - 1].key)
        fans.unite(own[k].index, own[k - 1].index);
  });
  const Buffer<Index> roots =
      indices_where(mesh.corners.size(), [&](std::size_t c) { return fans.find(Index(c)) == c; });
  auto first_fan = filled(mesh.vertex_count, no_index);
  parallel_for(roots.size(),
               [&](std::size_t r) { write_min(first_fan[mesh.corners[roots[r]]], roots[r]); });
  auto later = flat_map<Keyed<Index>>(roots.size(), [&](std::size_t r, const auto& output) {
    if (const Index v = mesh.corners[roots[r]]; first_fan[v] != roots[r])
      output({v, roots[r]});
  });
  radix_sort(later);
  check_indexable(mesh.vertex_count + std::uintmax_t(later.size()), "vertices");
  Buffer<Index> originals = tabulate(later.size(), [&](std::size_t k) {
    mesh.corners[later[k].index] = Index(mesh.vertex_count + k);
    return later[k].key;
  });
  parallel_for(mesh.corners.size(), [&](std::size_t c) {
    if (const Index root = fans.find(Index(c)); root != c)
      mesh.corners[c] = mesh.corners[root];
  });
  mesh.vertex_count += later.size();
  return originals;
}

struct Soup_orientation {
  /// Changes `mesh`. Its twins are right afterwards unless there are `originals`: two copies of an
  /// edge may then have the same ends.
  explicit Soup_orientation(Halfedge_mesh& mesh) {
    if (mesh.link() != no_index) {
      const Buffer<Index> rings = edge_rings(mesh, mesh.vertex_count);
      const Buffer<std::uint8_t> is_reversed = polygons_to_reverse(mesh, rings);
      reversed = indices_where(mesh.size(), [&](std::size_t f) { return is_reversed[f] != 0; });
      parallel_for(reversed.size(), [&](std::size_t k) {
        std::reverse(mesh[reversed[k]].begin(), mesh[reversed[k]].end());
      });
      if (!reversed.empty())
        mesh.link();
    }
    originals = separate_fans(mesh);
  }

  Buffer<Index> reversed;  ///< Those polygons.
  Buffer<Index> originals; ///< Of the vertices that were added.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_ORIENTATION_H
