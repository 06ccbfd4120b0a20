// SPDX-License-Identifier: GPL-3.0-or-later
//
// Halves the edges that are too long.
//
// In each round all edges are halved that are the longest of both their faces. No two of those
// share a face, and the mesh is the one that halving the longest of all, again and again, would
// give.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_SPLITS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_SPLITS_H

#include <CGAL/Parallel/internal/meshes/remeshing/feature_mesh.h>
#include <CGAL/Parallel/internal/runtime/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <tuple>

namespace CGAL::Parallel::internal {

class Edge_splitter {
public:
  /// \param may_split is asked of both halfedges, and must agree.

  /// \param is_cautious splits nothing beside a longer edge that may not be split, since that would
  ///   never end.
  Edge_splitter(Feature_mesh& mesh, Function_ref<bool(Index)> may_split, double longest,
                bool is_cautious)
      : mesh_(mesh), may_split_(may_split), longest_square_(longest * longest),
        is_cautious_(is_cautious) {}

  void run() && {
    for (Buffer<Index> changed = iota<Index>(mesh_.size()); !changed.empty();) {
      wishes_.resize(mesh_.size());
      parallel_for(changed.size(), [&](std::size_t k) {
        wishes_[changed[k]] = {wish_of(changed[k]), true};
      });
      const Buffer<Index> chosen =
          flat_map<Index>(changed.size(), [&](std::size_t k, const auto& output) {
            const Index side = wishes_[changed[k]].side, c = 3 * changed[k] + side;
            if (side == no_side)
              return;
            if (const Index twin = mesh_.twins[c];
                twin == no_index ||
                (wishes_[twin / 3].side == twin % 3 && (c < twin || !wishes_[twin / 3].is_new)))
              output(c);
          });
      parallel_for(changed.size(), [&](std::size_t k) { wishes_[changed[k]].is_new = false; });
      changed = split(chosen);
    }
    mesh_.find_leaving();
  }

private:
  static constexpr std::uint8_t no_side = 3;

  /// The edge that a face would split next.
  struct Wish {
    std::uint8_t side;
    bool is_new;
  };

  std::uint8_t wish_of(Index f) const {
    std::uint8_t wish = no_side;
    std::tuple<double, Index, Index> longest{};
    for (std::uint8_t side = 0; side < 3; ++side) {
      const Index c = 3 * f + side;
      const auto [a, b] = std::minmax({mesh_.corners[c], mesh_.tip(c)});
      const double square = mesh_.squared_length(a, b);
      if (const std::tuple own(square, a, b);
          square > longest_square_ && own > longest && (is_cautious_ || may_split_(c))) {
        longest = own;
        wish = side;
      }
    }
    return wish != no_side && is_cautious_ && !may_split_(3 * f + wish) ? no_side : wish;
  }

  /// Returns the faces that it has changed or made.
  Buffer<Index> split(const Buffer<Index>& chosen) {
    const auto first_face = Index(mesh_.size()), first_vertex = Index(mesh_.vertex_count);
    const Buffer<Index> starts = prefix_sums(
        chosen.size(), [&](std::size_t k) { return mesh_.is_border(chosen[k]) ? 1 : 2; });
    mesh_.grow(starts.back(), chosen.size());
    mesh_.face_origins.resize(first_face + starts.back());
    mesh_.points.resize(mesh_.vertex_count);
    mesh_.freedoms.resize(mesh_.vertex_count);
    mesh_.vertex_origins.resize(mesh_.vertex_count);

    Buffer<Index> halfedges(starts.back());
    parallel_for(chosen.size(), [&](std::size_t k) {
      const Index c = halfedges[starts[k]] = chosen[k], v = first_vertex + Index(k);
      if (!mesh_.is_border(c))
        halfedges[starts[k] + 1] = mesh_.twins[c];
      mesh_.points[v] =
          scaled(moved(mesh_.points[mesh_.corners[c]], 1, mesh_.points[mesh_.tip(c)]), 0.5);
      mesh_.freedoms[v] = mesh_.is_feature(c) ? Freedom::along_features : Freedom::anywhere;
      mesh_.vertex_origins[v] = no_index;
      mesh_.begin_split(c, v, first_face + starts[k]);
    });
    Buffer<Index> changed(2 * halfedges.size());
    parallel_for(halfedges.size(), [&](std::size_t k) {
      const Index old = changed[2 * k] = halfedges[k] / 3,
                  made = changed[2 * k + 1] = first_face + Index(k);
      mesh_.end_split(halfedges[k], made);
      mesh_.face_origins[made] = mesh_.face_origins[old];
    });
    return changed;
  }

  Feature_mesh& mesh_;
  Function_ref<bool(Index)> may_split_;
  double longest_square_;
  bool is_cautious_;
  Buffer<Wish> wishes_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_SPLITS_H
