// SPDX-License-Identifier: GPL-3.0-or-later
//
// Moves each vertex toward the middle of its neighbours, within its tangent plane or along its
// features.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_RELAXATION_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_RELAXATION_H

#include <CGAL/Parallel/internal/meshes/measures/normals.h>
#include <CGAL/Parallel/internal/meshes/remeshing/tiles.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <utility>

namespace CGAL::Parallel::internal {

class Relaxer {
public:
  /// A user's veto. It sees the vertex, where that is, and where it would go.
  using May_move = std::function<bool(Index, const Vector3&, const Vector3&)>;

  Relaxer(Feature_mesh& mesh, bool relaxes_features, const May_move& may_move)
      : mesh_(mesh), relaxes_features_(relaxes_features), may_move_(may_move) {}

  void run() && {
    const auto steps = tabulate(mesh_.vertex_count, [&](std::size_t v) {
      const Freedom freedom = mesh_.freedoms[v];
      return freedom == Freedom::anywhere ? step_in_plane(Index(v))
             : freedom == Freedom::along_features && relaxes_features_
                 ? step_along_features(Index(v))
                 : Vector3{};
    });
    Buffer<Index> waiting =
        indices_where(steps.size(), [&](std::size_t v) { return steps[v] != Vector3{}; });
    if (!may_move_)
      waiting = move_at_once(std::move(waiting), steps);
    edit_in_tiles(mesh_,
                  tabulate(waiting.size(),
                           [&](std::size_t k) {
                             return Edit{waiting[k], waiting[k]};
                           }),
                  [&](Mesh_tile<Edit>& tile) {
                    for (const Edit edit : tile.edits)
                      move(edit.from, steps[edit.from]);
                  });
  }

private:
  struct Edit {
    Index from, to;
  };

  Vector3 step_in_plane(Index v) const {
    Vector3 sum{}, normal{};
    double weights = 0;
    mesh_.find_around(v, [&](Index c) {
      const Index a = mesh_.tip(c), b = mesh_.apex(c);
      const Vector3 own = mesh_.normal(c);
      const double area = std::sqrt(dot(own, own));
      normal = moved(normal, area > 0 ? 1 / area : 0, own);
      if (mesh_.sizes.empty()) {
        sum = moved(sum, 1, mesh_.way(v, a));
        weights += 1;
      } else { // The faces' centroids, so that small sizes attract.
        const double weight = area / (mesh_.sizes[v] + mesh_.sizes[a] + mesh_.sizes[b]);
        sum = moved(sum, weight / 3, moved(mesh_.way(v, a), 1, mesh_.way(v, b)));
        weights += weight;
      }
      return false;
    });
    if (!(weights > 0 && weights < HUGE_VAL))
      return {};
    normal = normalized(normal);
    return scaled(moved(sum, -dot(sum, normal), normal), 1 / weights);
  }

  /// Along the longer of its two, by a quarter of their difference.
  Vector3 step_along_features(Index v) const {
    std::array<Vector3, 2> ways{};
    std::size_t count = 0;
    mesh_.for_each_feature_at(v, [&](Index w) { ways[count++ % 2] = mesh_.way(v, w); });
    if (dot(ways[0], ways[0]) < dot(ways[1], ways[1]))
      std::swap(ways[0], ways[1]);
    const double longer = dot(ways[0], ways[0]);
    return longer == 0 ? Vector3{}
                       : scaled(ways[0], (1 - std::sqrt(dot(ways[1], ways[1]) / longer)) / 4);
  }

  /// Whether two faces at it meet at a sharp angle, other than in a feature.
  bool is_folded(Index v) const {
    const bool is_free = mesh_.freedoms[v] == Freedom::anywhere;
    Vector3 previous{};
    Index expected = no_index;
    return mesh_.find_around(v, [&](Index c) {
      const Vector3 own = mesh_.normal(c);
      const bool folds = (is_free || !mesh_.is_feature(c)) &&
                         dot(own, c == expected ? previous : mesh_.normal(mesh_.twins[c])) < 0;
      previous = own;
      expected = mesh_.twins[previous_of_three(c)];
      return folds;
    }) != no_index;
  }

  /// Those at which the surface then folds go back, and are returned.
  Buffer<Index> move_at_once(Buffer<Index> suspects, const Buffer<Vector3>& steps) {
    const Buffer<Vector3> starts = std::move(mesh_.points);
    mesh_.points =
        tabulate(starts.size(), [&](std::size_t v) { return moved(starts[v], 1, steps[v]); });
    Buffer<Index> back;
    while (!suspects.empty()) {
      const auto folded = elements_at<Index>(
          suspects,
          indices_where(suspects.size(), [&](std::size_t k) { return is_folded(suspects[k]); }));
      for (const Index v : folded)
        mesh_.points[v] = starts[v];
      back.insert(back.end(), folded.begin(), folded.end());
      suspects = flat_map<Index>(folded.size(), [&](std::size_t k, const auto& output) {
        mesh_.find_neighbor(folded[k], [&](Index v) {
          if (mesh_.points[v] != starts[v])
            output(v);
          return false;
        });
      });
      std::sort(suspects.begin(), suspects.end());
      suspects.erase(std::unique(suspects.begin(), suspects.end()), suspects.end());
    }
    return back;
  }

  /// A step that would fold the surface is halved, up to five times.
  void move(Index v, const Vector3& step) {
    const Vector3 start = mesh_.points[v];
    for (int halvings = 0; halvings <= 5; ++halvings) {
      mesh_.points[v] = moved(start, 1.0 / (1 << halvings), step);
      if (!is_folded(v) && (!may_move_ || may_move_(v, start, mesh_.points[v])))
        return;
    }
    mesh_.points[v] = start;
  }

  Feature_mesh& mesh_;
  bool relaxes_features_;
  const May_move& may_move_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_RELAXATION_H
