// SPDX-License-Identifier: GPL-3.0-or-later
//
// Chooses one side of a thin alpha shape, and makes it a manifold.
//
// The shape is a sheet of facets with some *bubbles*, which are its connected solid parts. A
// bubble's boundary falls into *layers* at its sharp edges and where other facets meet it. If there
// are two, they are its sides, as a lone facet has two. Any other bubble is discarded.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_MANIFOLD_SHEETS_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_MANIFOLD_SHEETS_H

#include <CGAL/Parallel/internal/geometry/simplices/solid_angle.h>
#include <CGAL/Parallel/internal/meshes/measures/components.h>
#include <CGAL/Parallel/internal/meshes/soups/orientation.h>
#include <CGAL/Parallel/internal/reconstruction/scan_triangulation.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

struct Alpha_boundary {
  Buffer<std::uint8_t> is_solid; ///< For each cell.
  Buffer<Index> sides;           ///< Of the cells behind the faces.
};

/// In the place of a face's shell: it is the back of a lone facet, or it has been thrown away.
inline constexpr Index other_side = no_index - 1, discarded = no_index;

/// Discards faces until no edge is used twice in one direction, and only the largest fan is left at
/// each vertex. Each shell is taken by itself.
inline void keep_manifold(const Polygons& faces, Buffer<Index>& shells) {
  const auto key_of = [&](std::size_t c) { return std::pair(faces.corners[c], shells[c / 3]); };
  const Distinct_elements vertices(first_copies(
      faces.corners.size(),
      [&](std::size_t c) { return scramble(scramble(key_of(c).first) + key_of(c).second); },
      [&](std::size_t c, std::size_t d) { return key_of(c) == key_of(d); }));
  const Polygons apart(vertices.numbers);
  for (;;) {
    const Buffer<Index> kept =
        indices_where(shells.size(), [&](std::size_t f) { return shells[f] < other_side; });
    Halfedge_mesh mesh(apart.part(kept), vertices.kept.size());
    const auto discard_where = [&](Function_ref<bool(Index)> is_surplus) {
      parallel_for(kept.size(), [&](std::size_t f) {
        if (const auto c = Index(3 * f); is_surplus(c) || is_surplus(c + 1) || is_surplus(c + 2))
          shells[kept[f]] = discarded;
      });
    };
    if (mesh.link() != no_index) {
      const Buffer<Index> rings = edge_rings(mesh, mesh.vertex_count);
      discard_where([&](Index c) {
        Index other = rings[c];
        while (other > c || mesh.corners[other] != mesh.corners[c])
          other = rings[other];
        return other < c;
      });
      continue;
    }
    const Buffer<Index> originals = separate_fans(mesh);
    if (originals.empty())
      return;
    auto sizes = filled(mesh.vertex_count, Index(0));
    parallel_for(mesh.corners.size(),
                 [&](std::size_t c) { fetch_add(sizes[mesh.corners[c]], Index(1)); });
    const std::size_t first_copy = vertices.kept.size();
    Buffer<Index> largest = iota<Index>(first_copy);
    for (std::size_t k = 0; k < originals.size(); ++k)
      if (Index& held = largest[originals[k]]; sizes[first_copy + k] > sizes[held])
        held = Index(first_copy + k);
    discard_where([&](Index c) {
      const Index v = mesh.corners[c];
      return largest[v < first_copy ? v : originals[v - first_copy]] != v;
    });
  }
}

/// For each face its layer, and for each layer the one on the other side, or `no_index`.
struct Bubble_layers {
  Bubble_layers(const Scan_triangulation& scan, const Alpha_boundary& boundary,
                const Halfedge_mesh& mesh, double border_angle) {
    const auto cell_behind = [&](Index f) { return Index_mesh<3>::cell_of(boundary.sides[f]); };
    const Buffer<Index> rings = edge_rings(mesh, mesh.vertex_count);
    const auto normal_of = [&](Index f) {
      const auto at = [&](Index k) { return scan.points[mesh[f][k]]; };
      return unit_vector(cross(difference(at(1), at(0)), difference(at(2), at(0))));
    };
    const double sharp = -std::cos(border_angle * (half_turn / 180));
    of_faces =
        components_of(mesh, [&](Index c) {
          const Index f = c / 3, g = mesh.twins[c] / 3;
          return partner_in(rings, c) == no_index || boundary.is_solid[cell_behind(f)] == 0 ||
                 (cell_behind(f) == cell_behind(g) && dot(normal_of(f), normal_of(g)) < sharp);
        }).numbers;

    Union_find bubbles(boundary.is_solid.size());
    parallel_for(boundary.is_solid.size(), [&](std::size_t c) {
      for (int i = 0; i < 4 && boundary.is_solid[c] != 0; ++i)
        if (const Index other = scan.mesh.neighbor(Index(c), i); boundary.is_solid[other] != 0)
          bubbles.unite(Index(c), other);
    });
    // The layers of a bubble, or of a lone facet, come to lie side by side.
    auto pairs = tabulate(mesh.size(), [&](std::size_t f) {
      const Index side = boundary.sides[f], cell = cell_behind(Index(f));
      return std::array{boundary.is_solid[cell] != 0
                            ? Index_mesh<3>::side(bubbles.find(cell), 0)
                            : (std::min)(side, opposite_side(scan.mesh, side)),
                        of_faces[f]};
    });
    sort_tuples(Span<std::array<Index, 2>>(pairs));
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    opposites = filled(pairs.size(), no_index);
    parallel_for(pairs.size(), [&](std::size_t k) {
      const auto is_beside = [&](std::size_t j) {
        return j < pairs.size() && pairs[j][0] == pairs[k][0];
      };
      if (!is_beside(k - 1) && is_beside(k + 1) && !is_beside(k + 2)) {
        opposites[pairs[k][1]] = pairs[k + 1][1];
        opposites[pairs[k + 1][1]] = pairs[k][1];
      }
    });
  }

  Buffer<Index> of_faces, opposites;
};

/// For each face its shell, `other_side` or `discarded`. A shell spreads from face to face, and
/// rules out the layer opposite each.
inline Buffer<Index> manifold_sheets(const Scan_triangulation& scan, const Alpha_boundary& boundary,
                                     const Halfedge_mesh& mesh, bool separates_shells,
                                     double border_angle) {
  const Bubble_layers layers(scan, boundary, mesh, border_angle);
  auto is_ruled_out = tabulate(layers.opposites.size(), [&](std::size_t k) {
    return std::uint8_t(layers.opposites[k] == no_index);
  });
  auto shells = tabulate(mesh.size(), [&](std::size_t f) {
    return boundary.is_solid[Index_mesh<3>::cell_of(boundary.sides[f])] != 0 ? discarded
                                                                             : other_side;
  });
  Buffer<Index> reached;
  for (Index seed = 0; seed < mesh.size(); ++seed) {
    const auto reach = [&](Index f) {
      if (shells[f] < other_side || is_ruled_out[layers.of_faces[f]] != 0)
        return;
      shells[f] = separates_shells ? seed : 0;
      is_ruled_out[layers.opposites[layers.of_faces[f]]] = 1;
      reached.push_back(f);
    };
    reached.clear();
    reach(seed);
    for (std::size_t next = 0; next < reached.size();)
      for (Index first = 3 * reached[next++], c = first; c < first + 3; ++c)
        reach(mesh.twins[c] / 3);
  }
  keep_manifold(mesh, shells);
  return shells;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_MANIFOLD_SHEETS_H
