// SPDX-License-Identifier: GPL-3.0-or-later
//
// Collapses the edges that are too short, within each tile the shortest first. One end goes to the
// other, so no point moves.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_COLLAPSES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_COLLAPSES_H

#include <CGAL/Parallel/internal/meshes/remeshing/tiles.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

/// Too short is below 4/5 of the target, and too long above 4/3 (Botsch and Kobbelt, A remeshing
/// approach to multiresolution modeling, 2004).
inline constexpr double shortest_ratio = 0.8, longest_ratio = 4.0 / 3;

/// Judges edges by the mesh's own targets.
struct Target_lengths {
  /// What orders an edge among those that are too short.
  std::optional<double> shortness(Index a, Index b) const {
    const double ratio = squared_ratio(a, b);
    return ratio < shortest_ratio * shortest_ratio ? std::optional(ratio) : std::nullopt;
  }

  bool is_too_long(Index a, Index b) const {
    return squared_ratio(a, b) > longest_ratio * longest_ratio;
  }

  double squared_ratio(Index a, Index b) const {
    const double length = mesh.target_of(a, b);
    return mesh.squared_length(a, b) / (length * length);
  }

  const Feature_mesh& mesh;
};

template <class Lengths>
class Short_edge_collapser {
public:
  Short_edge_collapser(Feature_mesh& mesh, const Lengths& lengths, bool collapses_features)
      : mesh_(mesh), lengths_(lengths), collapses_features_(collapses_features),
        versions_(filled(mesh.vertex_count, Index(0))) {}

  void run() && {
    edit_in_tiles(mesh_,
                  flat_map<Edit>(mesh_.corners.size(),
                                 [&](std::size_t c, const auto& output) {
                                   if (mesh_.names_its_edge(Index(c)))
                                     offer(mesh_.corners[c], mesh_.tip(Index(c)), output);
                                 }),
                  [&](Mesh_tile<Edit>& tile) { work(tile); });
    mesh_.compact();
  }

private:
  struct Edit {
    float shortness;
    Index from, to, versions;
  };

  static bool is_later(const Edit& a, const Edit& b) {
    return a.shortness != b.shortness ? a.shortness > b.shortness
                                      : std::pair(a.from, a.to) > std::pair(b.from, b.to);
  }

  template <class Output>
  void offer(Index from, Index to, const Output& output) const {
    if (mesh_.freedoms[from] != Freedom::none || mesh_.freedoms[to] != Freedom::none)
      if (const std::optional<double> shortness = lengths_.shortness(from, to))
        output(Edit{float(*shortness), from, to, versions_[from] + versions_[to]});
  }

  void work(Mesh_tile<Edit>& tile) {
    const auto order = [](const Edit& a, const Edit& b) { return is_later(a, b); };
    Buffer<Edit>&given = tile.edits, heap;
    std::sort(given.begin(), given.end(), order);
    while (!given.empty() || !heap.empty()) {
      const bool is_given = heap.empty() || (!given.empty() && is_later(heap[0], given.back()));
      if (!is_given)
        std::pop_heap(heap.begin(), heap.end(), order);
      const Edit edit = (is_given ? given : heap).back();
      (is_given ? given : heap).pop_back();
      if (edit.versions != versions_[edit.from] + versions_[edit.to])
        continue;
      if (const Index kept = collapse(edit.from, edit.to); kept != no_index) {
        mesh_.find_neighbor(kept, [&](Index v) {
          offer(v, kept, [&](const Edit& next) {
            if (!tile.postpones(next)) {
              heap.push_back(next);
              std::push_heap(heap.begin(), heap.end(), order);
            }
          });
          return false;
        });
      }
    }
  }

  /// Returns the end that stays, or `no_index`.
  Index collapse(Index from, Index to) {
    const Index c = mesh_.find_edge(from, to);
    const auto cost = [&](Index v, Index w) {
      const Freedom freedom = mesh_.freedoms[v];
      return freedom == Freedom::anywhere || (freedom == Freedom::along_features &&
                                              collapses_features_ && mesh_.is_feature(c))
                 ? swept_volume(v, w)
                 : HUGE_VAL;
    };
    // The other end goes if that keeps the shape much better.
    const double own = cost(from, to), other = own == 0 ? own : cost(to, from);
    if (own == HUGE_VAL && other == HUGE_VAL)
      return no_index;
    if (own > 2 * other)
      std::swap(from, to);
    const auto joins_features = [&](Index h) {
      return h != no_index && mesh_.is_feature(next_of_three(h)) &&
             mesh_.is_feature(previous_of_three(h));
    };
    if (mesh_.find_neighbor(from,
                            [&](Index v) { return v != to && lengths_.is_too_long(v, to); }) ||
        (mesh_.is_feature(c) && (joins_features(c) || joins_features(mesh_.twins[c]))) ||
        !mesh_.can_collapse(c))
      return no_index;
    mesh_.collapse(c, from, [&](Index h) { return mesh_.is_feature(h); });
    ++versions_[from];
    ++versions_[to];
    return to;
  }

  /// By the faces that move. It is infinite if one would turn over, or lose its area.
  double swept_volume(Index from, Index to) const {
    constexpr double flat = 1e-12; // The square of a sine.
    const Vector3 way = mesh_.way(from, to);
    double volume = 0;
    const Index folded = mesh_.find_around(from, [&](Index c) {
      const Index a = mesh_.tip(c), b = mesh_.apex(c);
      if (a == to || b == to)
        return false;
      const Vector3 before = mesh_.normal(a, b, from), after = mesh_.normal(a, b, to);
      const double base = mesh_.squared_length(a, b), least = flat * base * base;
      volume += std::abs(dot(before, way));
      return dot(before, before) > least && (dot(before, after) <= 0 || dot(after, after) <= least);
    });
    return folded == no_index ? volume : HUGE_VAL;
  }

  Feature_mesh& mesh_;
  const Lengths& lengths_;
  bool collapses_features_;
  Buffer<Index> versions_; ///< How often each vertex has changed. Its older edits are void.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_COLLAPSES_H
