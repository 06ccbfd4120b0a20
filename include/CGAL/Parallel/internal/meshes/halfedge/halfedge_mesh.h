// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one indexed halfedge mesh: polygons, and for each halfedge its twin in the next face.
// Halfedges on the outer side of a border are not stored.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_HALFEDGE_MESH_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_HALFEDGE_MESH_H

#include <CGAL/Parallel/internal/meshes/halfedge/polygons.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/ordering/groups.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

/// For each halfedge the next that joins the same two vertices, in either direction. They ascend,
/// and the last leads back to the first.
inline Buffer<Index> edge_rings(const Polygons& polygons, std::size_t vertex_count) {
  using Far_end = Keyed<Index>;
  Buffer<Index> rings(polygons.corners.size());
  for_each_group(
      vertex_count, rings.size(),
      [&](std::size_t c) {
        return (std::min)(polygons.source(Index(c)), polygons.target(Index(c)));
      },
      [&](std::size_t c) {
        return Far_end{(std::max)(polygons.source(Index(c)), polygons.target(Index(c))), Index(c)};
      },
      [&](Index, Span<Far_end> ends) {
        // Sorting a few mispredicts more branches than comparing all pairs takes.
        if (constexpr std::size_t few = 24; ends.size() <= few) {
          for (std::size_t k = 0; k < ends.size(); ++k) {
            Index first = no_index, later = no_index;
            for (std::size_t j = ends.size(); j-- > 0;) {
              first = choose(ends[j].key == ends[k].key, ends[j].index, first);
              later = choose(j > k, first, later);
            }
            rings[ends[k].index] = choose(later == no_index, first, later);
          }
          return;
        }
        std::sort(ends.begin(), ends.end());
        for (std::size_t k = 0, first = 0; k < ends.size(); ++k) {
          const bool is_last = k + 1 == ends.size() || ends[k + 1].key != ends[k].key;
          rings[ends[k].index] = ends[is_last ? std::exchange(first, k + 1) : k + 1].index;
        }
      });
  return rings;
}

/// The other halfedge of a ring of two, or else `no_index`.
inline Index partner_in(const Buffer<Index>& rings, Index c) {
  return rings[c] != c && rings[rings[c]] == c ? rings[c] : no_index;
}

struct Halfedge_mesh : Polygons {
  Halfedge_mesh() = default;

  /// Leaves `twins` empty.
  Halfedge_mesh(Polygons polygons, std::size_t vertices)
      : Polygons(std::move(polygons)), vertex_count(vertices) {}

  /// Finds the twins: two halfedges in opposite directions that have their edge to themselves.
  /// Returns the first halfedge that shares its edge in any other way, or else `no_index`.
  Index link(const Buffer<Index>& rings) {
    Index crowded = no_index;
    twins = tabulate(corners.size(), [&](std::size_t c) {
      const Index other = partner_in(rings, Index(c));
      if (other != no_index && corners[other] != corners[c])
        return other;
      if (rings[c] != c)
        write_min(crowded, Index(c));
      return no_index;
    });
    return crowded;
  }

  Index link() { return link(edge_rings(*this, vertex_count)); }

  bool is_border(Index c) const { return twins[c] == no_index; }

  /// One halfedge of each edge stands for it: the lower.
  bool names_its_edge(Index c) const { return c < twins[c]; }
  Index edge(Index c) const { return (std::min)(c, twins[c]); }

  /// The next halfedge that leaves the same vertex, counterclockwise; `no_index` at a border. The
  /// faces that this goes through are a *fan*.
  Index turn(Index c) const { return twins[previous(c)]; }

  std::size_t vertex_count = 0;
  Buffer<Index> twins; ///< `no_index` on a border.
};

/// Where to begin a walk around each vertex.
struct Vertex_fans {
  explicit Vertex_fans(const Halfedge_mesh& mesh) : leaving(filled(mesh.vertex_count, Index(0))) {
    // Counted from 1 for now. Only a halfedge that is above its two neighbours can be the highest.
    border =
        collect<Keyed<Index>>(mesh.corners.size(), default_grain,
                              [&](std::size_t first, std::size_t last, Buffer<Keyed<Index>>& out) {
                                for (auto c = Index(first); c < last; ++c) {
                                  if (mesh.is_border(c))
                                    out.push_back({mesh.source(c), c});
                                  else if (mesh.turn(c) <= c && mesh.twins[c] <= c)
                                    write_max(leaving[mesh.source(c)], Index(c + 1));
                                }
                              });
    parallel_for(leaving.size(), [&](std::size_t v) { --leaving[v]; });
    radix_sort(border);
    parallel_for(border.size(), [&](std::size_t b) {
      if (b == 0 || border[b - 1].key != border[b].key)
        leaving[border[b].key] = border[b].index;
    });
  }

  /// For each vertex its lowest halfedge on a border, or else its highest, or else `no_index`.
  Buffer<Index> leaving;
  /// The halfedges on a border, by their sources. Each begins an open fan.
  Buffer<Keyed<Index>> border;
};

/// Whether a vertex may have several fans if all are open, as CGAL's meshes allow.
enum class Touching_fans { refused, allowed };

/// A vertex that has more than one fan, or else `no_index`.
inline Index find_singular_vertex(const Halfedge_mesh& mesh, Touching_fans touching) {
  const Vertex_fans fans(mesh);
  auto is_seen = filled(mesh.corners.size(), std::uint8_t(0));
  const auto walk = [&](Index first) {
    for (Index c = first; c != no_index && is_seen[c] == 0; c = mesh.turn(c))
      is_seen[c] = 1;
  };
  parallel_for(mesh.vertex_count, [&](std::size_t v) { walk(fans.leaving[v]); });
  if (touching == Touching_fans::allowed)
    parallel_for(fans.border.size(), [&](std::size_t b) { walk(fans.border[b].index); });
  const std::size_t c =
      find_first(0, is_seen.size(), [&](std::size_t i) { return is_seen[i] == 0; });
  return c < is_seen.size() ? mesh.corners[c] : no_index;
}

/// Why polygons make no mesh.
struct Mesh_fault {
  const char* noun;
  std::size_t position;
  const char* cause;
};

/// Links the mesh, and tells of its first fault.
inline std::optional<Mesh_fault> link_checked(Halfedge_mesh& mesh, Touching_fans touching) {
  const std::size_t bad = find_first(0, mesh.size(), [&](std::size_t f) {
    return mesh.degree(f) < 3 || mesh.repeats_a_vertex(f);
  });
  if (bad < mesh.size())
    return Mesh_fault{"polygon", bad,
                      mesh.degree(bad) < 3 ? "has fewer than three corners" : "has a vertex twice"};
  if (const Index c = mesh.link(); c != no_index)
    return Mesh_fault{"polygon", mesh.face(c),
                      "shares an edge with two others, or with one that is oriented the other way"};
  if (const Index v = find_singular_vertex(mesh, touching); v != no_index)
    return Mesh_fault{"point", v, "joins surfaces that have no edge in common there"};
  return std::nullopt;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_HALFEDGE_MESH_H
