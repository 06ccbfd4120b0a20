// SPDX-License-Identifier: GPL-3.0-or-later
//
// Flips the edges that are not Delaunay, where that evens out the degrees or widens a small angle.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_FLIPS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_FLIPS_H

#include <CGAL/Parallel/internal/meshes/remeshing/tiles.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>

namespace CGAL::Parallel::internal {

class Edge_flipper {
public:
  /// \param has_pinches whether a fixed vertex may stand for the same as another.
  Edge_flipper(Feature_mesh& mesh, bool has_pinches) : mesh_(mesh), has_pinches_(has_pinches) {}

  void run() && {
    edit_in_tiles(mesh_,
                  flat_map<Edit>(mesh_.corners.size(),
                                 [&](std::size_t h, const auto& output) {
                                   if (const auto c = Index(h);
                                       mesh_.names_its_edge(c) && is_candidate(c))
                                     output({mesh_.corners[c], mesh_.tip(c)});
                                 }),
                  [&](Mesh_tile<Edit>& tile) {
                    for (const Edit edit : tile.edits)
                      if (const Index c = mesh_.find_halfedge(edit.from, edit.to);
                          c != no_index && is_candidate(c) && is_worthwhile(c) && is_safe(c))
                        mesh_.flip(c);
                  });
  }

private:
  struct Edit {
    Index from, to;
  };

  /// Whether the two angles across from it add up to more than a straight one.
  bool is_candidate(Index c) const {
    if (mesh_.is_border(c))
      return false;
    const auto sides_at = [&](Index v) {
      return std::pair(mesh_.way(v, mesh_.corners[c]), mesh_.way(v, mesh_.tip(c)));
    };
    const auto [a, b] = sides_at(mesh_.apex(c));
    const auto [p, q] = sides_at(mesh_.apex(mesh_.twins[c]));
    const double one = dot(a, b), other = dot(p, q);
    return (one < 0 || other < 0) &&
           times(one, std::sqrt(dot(p, p) * dot(q, q))) +
                   times(other, std::sqrt(dot(a, a) * dot(b, b))) <
               0 &&
           !mesh_.is_feature(c) && mesh_.is_selected(c / 3);
  }

  /// One under 30 degrees.
  bool has_small_angle(Index c) const {
    std::array squares{mesh_.squared_length(mesh_.corners[c], mesh_.tip(c)),
                       mesh_.squared_length(mesh_.tip(c), mesh_.apex(c)),
                       mesh_.squared_length(mesh_.apex(c), mesh_.corners[c])};
    std::sort(squares.begin(), squares.end());
    return squares[2] + squares[1] - squares[0] > std::sqrt(3 * squares[1] * squares[2]);
  }

  bool is_worthwhile(Index c) const {
    // An even mesh has six faces at a vertex, and three on a border.
    const auto change = [&](Index v, int by) {
      int excess = -6;
      mesh_.find_around(v, [&](Index h) {
        excess += mesh_.is_border(h) ? 4 : 1;
        return false;
      });
      return std::abs(excess + by) - std::abs(excess);
    };
    const Index twin = mesh_.twins[c];
    return has_small_angle(c) || has_small_angle(twin) ||
           change(mesh_.corners[c], -1) + change(mesh_.corners[twin], -1) +
                   change(mesh_.apex(c), 1) + change(mesh_.apex(twin), 1) <
               0;
  }

  /// The new edge is not there yet, and no angle between faces becomes sharp.
  bool is_safe(Index c) const {
    const Index twin = mesh_.twins[c], left = mesh_.apex(c), right = mesh_.apex(twin);
    if (left == right || mesh_.find_edge(left, right) != no_index ||
        (has_pinches_ && mesh_.freedoms[left] == Freedom::none &&
         mesh_.freedoms[right] == Freedom::none))
      return false;
    const Vector3 first = mesh_.normal(mesh_.corners[c], right, left),
                  second = mesh_.normal(mesh_.tip(c), left, right);
    const auto fits = [&](const Vector3& normal, Index h) {
      return mesh_.is_feature(h) || dot(normal, mesh_.normal(mesh_.twins[h])) >= 0;
    };
    return dot(first, second) > 0 && fits(first, previous_of_three(c)) &&
           fits(first, next_of_three(twin)) && fits(second, next_of_three(c)) &&
           fits(second, previous_of_three(twin));
  }

  Feature_mesh& mesh_;
  bool has_pinches_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_FLIPS_H
