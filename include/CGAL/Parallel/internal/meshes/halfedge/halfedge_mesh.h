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

/// Calls `visit(ends)` for each vertex, with the halfedges whose lower end it is, ascending. The
/// key of one is twice its higher end, plus 1 if that is its source.
template <class Visit>
void for_each_lower_end(const Polygons& polygons, std::size_t vertex_count, const Visit& visit) {
  check_indexable(2 * std::uintmax_t(vertex_count), "ends of edges");
  for_each_group(
      vertex_count, polygons.corners.size(),
      [&](std::size_t c) {
        return (std::min)(polygons.source(Index(c)), polygons.target(Index(c)));
      },
      [&](std::size_t c) {
        const Index from = polygons.source(Index(c)), to = polygons.target(Index(c));
        return Keyed<Index>{2 * (std::max)(from, to) + Index(from > to), Index(c)};
      },
      [&](Index, Span<Keyed<Index>> ends) { visit(ends); });
}

/// Calls `visit(own)` with the halfedges of each edge, ascending.
template <class Visit>
void for_each_edge_among(Span<Keyed<Index>> ends, const Visit& visit) {
  std::sort(ends.begin(), ends.end(), [](const Keyed<Index>& a, const Keyed<Index>& b) {
    return std::pair(a.key / 2, a.index) < std::pair(b.key / 2, b.index);
  });
  for (std::size_t first = 0, last = 1; first < ends.size(); ++last)
    if (last == ends.size() || ends[last].key / 2 != ends[first].key / 2)
      visit(ends.slice(std::exchange(first, last), last));
}

/// For each halfedge the next that joins the same two vertices, in either direction. They ascend,
/// and the last leads back to the first.
inline Buffer<Index> edge_rings(const Polygons& polygons, std::size_t vertex_count) {
  Buffer<Index> rings(polygons.corners.size());
  for_each_lower_end(polygons, vertex_count, [&](Span<Keyed<Index>> ends) {
    for_each_edge_among(ends, [&](Span<Keyed<Index>> own) {
      for (std::size_t k = 0; k < own.size(); ++k)
        rings[own[k].index] = own[k + 1 < own.size() ? k + 1 : 0].index;
    });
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
  Index link() {
    Index crowded = no_index;
    twins.resize(corners.size());
    for_each_lower_end(*this, vertex_count, [&](Span<Keyed<Index>> ends) {
      // Sorting a few mispredicts more branches than comparing all pairs takes.
      constexpr std::size_t few = 24;
      if (ends.size() <= few && link_few(ends))
        return;
      for_each_edge_among(ends, [&](Span<Keyed<Index>> own) {
        const bool is_pair = own.size() == 2 && own[0].key != own[1].key;
        for (std::size_t k = 0; k < own.size(); ++k)
          twins[own[k].index] = is_pair ? own[1 - k].index : no_index;
        if (!is_pair && own.size() > 1)
          write_min(crowded, own[0].index);
      });
    });
    return crowded;
  }

  bool is_border(Index c) const { return twins[c] == no_index; }

  /// One halfedge of each edge stands for it: the lower.
  bool names_its_edge(Index c) const { return c < twins[c]; }
  Index edge(Index c) const { return (std::min)(c, twins[c]); }

  /// The next halfedge that leaves the same vertex, counterclockwise; `no_index` at a border. The
  /// faces that this goes through are a *fan*.
  Index turn(Index c) const { return twins[previous(c)]; }

  std::size_t vertex_count = 0;
  Buffer<Index> twins; ///< `no_index` on a border.

private:
  /// Fails if two halfedges are alike.
  bool link_few(Span<Keyed<Index>> ends) {
    std::size_t alike = 0;
    for (const Keyed<Index> own : ends) {
      Index twin = no_index;
      for (const Keyed<Index> other : ends) {
        twin = choose((own.key ^ other.key) == 1, other.index, twin);
        alike += std::size_t(own.key == other.key);
      }
      twins[own.index] = twin;
    }
    return alike == ends.size();
  }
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
