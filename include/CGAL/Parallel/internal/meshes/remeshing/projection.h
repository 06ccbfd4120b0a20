// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts vertices back onto the surface as it was given, each onto its own patch.
//
// A vertex has moved little, so a walk from the face that it came from mostly finds the point under
// it. A tree is built only if some walk ends far off.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_PROJECTION_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_PROJECTION_H

#include <CGAL/Parallel/internal/meshes/distances/triangle_tree.h>
#include <CGAL/Parallel/internal/meshes/remeshing/feature_mesh.h>
#include <CGAL/Parallel/internal/runtime/function_ref.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

class Projector {
public:
  /// \param patches for each face.
  Projector(const Feature_mesh& given, const Buffer<Index>& patches)
      : mesh_(Polygons(copy_of(given.corners)), given.vertex_count), points_(copy_of(given.points)),
        patches_(patches) {
    mesh_.twins = copy_of(given.twins);
  }

  /// \param given_face for each origin of a face of `mesh`.
  void project(Feature_mesh& mesh, Function_ref<Index(Index)> given_face) {
    const auto start_of = [&](std::size_t v) {
      return given_face(mesh.face_origins[mesh.leaving[v] / 3]);
    };
    const auto offsets = tabulate(
        mesh.vertex_count,
        [&](std::size_t v) {
          return mesh.freedoms[v] == Freedom::anywhere ? walk(start_of(v), mesh.points[v])
                                                       : Vector3{};
        },
        fine_grain(mesh.vertex_count));
    const Buffer<Index> lost = indices_where(offsets.size(), [&](std::size_t v) {
      return offsets[v] != Vector3{} &&
             !(dot(offsets[v], offsets[v]) <=
               mesh.squared_length(Index(v), mesh.tip(mesh.leaving[v])) / 4);
    });
    if (!lost.empty() && !tree_)
      tree_.emplace(corners_of_triangles(mesh_, points_));
    const auto found = tabulate(
        lost.size(),
        [&](std::size_t k) {
          const Vector3& p = mesh.points[lost[k]];
          const Index start = start_of(lost[k]);
          const auto is_in_patch = [&](Index f) { return patches_[f] == patches_[start]; };
          return moved(
              p, 1,
              offset_to(
                  triangle(tree_->nearest_among(is_in_patch, p, tree_->hit_on(start, p)).triangle),
                  p));
        },
        fine_grain(lost.size()));
    parallel_for(offsets.size(),
                 [&](std::size_t v) { mesh.points[v] = moved(mesh.points[v], 1, offsets[v]); });
    parallel_for(lost.size(), [&](std::size_t k) { mesh.points[lost[k]] = found[k]; });
  }

private:
  template <class T>
  static Buffer<T> copy_of(const Buffer<T>& values) {
    return tabulate(values.size(), [&](std::size_t i) { return values[i]; });
  }

  Corners triangle(Index f) const {
    const Index* const own = &mesh_.corners[3 * std::size_t(f)];
    return {points_[own[0]], points_[own[1]], points_[own[2]]};
  }

  /// Goes on across the edge that `q` is farthest beyond. Returns the way from `q` to where that
  /// ends, which is infinite if it does not.
  Vector3 walk(Index face, const Vector3& q) const {
    constexpr int most_steps = 64;
    std::array<Index, 8> recent;
    recent.fill(no_index);
    for (int step = 0; step < most_steps; ++step) {
      const Corners t = triangle(face);
      const Vector3 a = difference(t[0], q), b = difference(t[1], q), c = difference(t[2], q),
                    normal = cross(difference(b, a), difference(c, a));
      const std::array shares{dot(cross(a, b), normal), dot(cross(b, c), normal),
                              dot(cross(c, a), normal)};
      const auto side =
          std::size_t(std::min_element(shares.begin(), shares.end()) - shares.begin());
      if (shares[side] > 0)
        return offset_to(t, q);
      recent[std::size_t(step) % recent.size()] = face;
      const Index twin = mesh_.twins[3 * std::size_t(face) + side];
      const bool is_end = twin == no_index || patches_[twin / 3] != patches_[face];
      if (is_end ||
          std::count(recent.begin(), recent.end(), twin / 3) > 0) { // Over a ridge or a peak.
        Vector3 best = offset_to(t, q);
        for (const Index f : recent)
          if (const Vector3 other = f == no_index || f == face ? best : offset_to(triangle(f), q);
              dot(other, other) < dot(best, best))
            best = other;
        return best;
      }
      face = twin / 3;
    }
    return {HUGE_VAL, 0, 0};
  }

  Halfedge_mesh mesh_;
  Buffer<Vector3> points_;
  const Buffer<Index>& patches_;
  std::optional<Triangle_tree> tree_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_PROJECTION_H
