// SPDX-License-Identifier: GPL-3.0-or-later
//
// A mesh that is being remeshed: its points, and the lines and corners that are to stay.
//
// A *feature* is an edge on a border, between two patches, or constrained by the user.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_FEATURE_MESH_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_FEATURE_MESH_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/meshes/halfedge/editable_mesh.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

/// Where a vertex may go.
enum class Freedom : std::uint8_t { anywhere, along_features, none };

/// Fixes the vertices at which surfaces touch. So are their neighbours, lest two edges come to have
/// the same ends.
/// \param pinches for each of the last vertices, the one that it is a copy of.
inline void fix_pinches(const Editable_mesh& mesh, const Buffer<Index>& pinches,
                        Buffer<Freedom>& freedoms) {
  for (std::size_t k = 0; k < pinches.size(); ++k) {
    for (const Index v : {pinches[k], Index(mesh.vertex_count - pinches.size() + k)}) {
      freedoms[v] = Freedom::none;
      mesh.find_neighbor(v, [&](Index w) {
        freedoms[w] = Freedom::none;
        return false;
      });
    }
  }
}

/// An element's *origin* is the one that it comes from in the mesh as it was read. For a halfedge
/// that is its label.
struct Feature_mesh : Editable_mesh {
  bool is_feature(Index c) const { return labels[c] != no_index && was_feature[labels[c]] != 0; }
  bool is_selected(Index f) const { return was_selected[face_origins[f]] != 0; }

  Vector3 way(Index from, Index to) const { return difference(points[to], points[from]); }

  double squared_length(Index a, Index b) const {
    const Vector3 v = way(a, b);
    return dot(v, v);
  }

  /// Twice as long as the triangle is large.
  Vector3 normal(Index a, Index b, Index c) const { return cross(way(a, b), way(a, c)); }
  Vector3 normal(Index c) const { return normal(corners[c], tip(c), apex(c)); }

  /// The length that an edge should have.
  double target_of(Index a, Index b) const {
    return sizes.empty() ? uniform_size : (std::min)(sizes[a], sizes[b]);
  }

  /// Calls `visit` with the other end of each feature at a vertex.
  template <class Visit>
  void for_each_feature_at(Index v, const Visit& visit) const {
    find_around(v, [&](Index c) {
      if (is_feature(c))
        visit(tip(c));
      if (is_border(before(c)))
        visit(apex(c));
      return false;
    });
  }

  /// Closes the gaps that collapses have left.
  void compact() {
    const Buffer<Index> kept = indices_where(vertex_count, [&](std::size_t v) {
      return leaving[v] != no_index || freedoms[v] == Freedom::none;
    });
    if (kept.size() == vertex_count)
      return;
    face_origins = elements_at<Index>(face_origins, drop_removed_faces());
    renumber_vertices(places_in(kept, std::exchange(vertex_count, kept.size())));
    points = elements_at<Vector3>(points, kept);
    freedoms = elements_at<Freedom>(freedoms, kept);
    vertex_origins = elements_at<Index>(vertex_origins, kept);
    if (!sizes.empty())
      sizes = elements_at<double>(sizes, kept);
    find_leaving();
  }

  Buffer<Vector3> points;
  Buffer<Freedom> freedoms;
  Buffer<Index> vertex_origins, face_origins;
  Buffer<std::uint8_t> was_feature, was_selected; ///< Of halfedges and of faces, by their origins.

  double uniform_size = 0; ///< The length that all edges should have,
  Buffer<double> sizes;    ///< unless each vertex has its own.
};

/// Whether a line of features bends by more than 50 degrees at `v`, both there and over the length
/// of an edge to be. A line that is only jagged has no corners.
inline bool is_corner(const Feature_mesh& mesh, Index v, const std::array<Index, 2>& neighbors) {
  const auto bends = [&](const std::array<Index, 2>& ends) {
    const Vector3 in = mesh.way(ends[0], v), out = mesh.way(v, ends[1]);
    return dot(in, out) < 0.64 * std::sqrt(dot(in, in)) * std::sqrt(dot(out, out));
  };
  if (!bends(neighbors))
    return false;
  constexpr int most_steps = 256;
  const double reach = mesh.target_of(v, v);
  std::array<Index, 2> ends = neighbors;
  for (Index& end : ends) {
    Index previous = v;
    for (int step = 0; mesh.squared_length(v, end) < reach * reach; ++step) {
      Index next = end, count = 0;
      mesh.for_each_feature_at(end, [&](Index w) {
        next = w == previous ? next : w;
        ++count;
      });
      if (next == v || step == most_steps) // A loop that is smaller than an edge.
        return false;
      if (count != 2)
        break;
      previous = std::exchange(end, next);
    }
  }
  return bends(ends);
}

/// A vertex is fixed where features end, branch or have a corner, and outside the selection.
inline Freedom freedom_of(const Feature_mesh& mesh, Index v) {
  if (mesh.leaving[v] == no_index ||
      mesh.find_around(v, [&](Index c) { return mesh.is_selected(c / 3); }) == no_index)
    return Freedom::none;
  std::array<Index, 2> neighbors{};
  std::size_t count = 0;
  mesh.for_each_feature_at(v, [&](Index w) { neighbors[count++ % 2] = w; });
  return count == 0                                     ? Freedom::anywhere
         : count == 2 && !is_corner(mesh, v, neighbors) ? Freedom::along_features
                                                        : Freedom::none;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_FEATURE_MESH_H
