// SPDX-License-Identifier: GPL-3.0-or-later
//
// Some faces of an indexed mesh, as a mesh that knows where its elements come from.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_PARTS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_PARTS_H

#include <CGAL/Parallel/internal/meshes/halfedge/halfedge_mesh.h>

#include <cstddef>
#include <numeric>

namespace CGAL::Parallel::internal {

/// For each element of a changed mesh, the one that it comes from, or `no_index`. An empty list
/// means that all are new. Of several with one origin the first keeps its descriptor.
struct Origins {
  Buffer<Index> vertices, halfedges, faces;
};

/// The faces at `kept`, with all the vertices. Sets the origins of faces and halfedges.
inline Halfedge_mesh part_of(const Halfedge_mesh& whole, const Buffer<Index>& kept,
                             Origins& origins) {
  Halfedge_mesh part(whole.part(kept), whole.vertex_count);
  origins.faces = kept;
  origins.halfedges.resize(part.corners.size());
  parallel_for(kept.size(), [&](std::size_t f) {
    Index* const first = origins.halfedges.data() + part.first(f);
    std::iota(first, first + part.degree(f), whole.first(kept[f]));
  });
  const Buffer<Index> places = places_in(origins.halfedges, whole.corners.size());
  part.twins = tabulate(part.corners.size(), [&](std::size_t c) {
    const Index twin = whole.twins[origins.halfedges[c]];
    return twin == no_index ? twin : places[twin];
  });
  return part;
}

/// Returns the old numbers of those that stay.
inline Buffer<Index> drop_unused_vertices(Halfedge_mesh& mesh) {
  Buffer<Index> used = mesh.used_vertices(mesh.vertex_count);
  if (used.size() < mesh.vertex_count)
    mesh.renumber_vertices(places_in(used, std::exchange(mesh.vertex_count, used.size())));
  return used;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_PARTS_H
