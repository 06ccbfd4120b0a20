// SPDX-License-Identifier: GPL-3.0-or-later
//
// Clears a result of what the rounding of its points leaves behind.
//
// Faces that were in one plane no longer are once their points are rounded. A later operation on
// that plane finds them crossing it everywhere, and so a chain would double its faces in each step.
// Therefore a rounded vertex is merged into a neighbour, and a face without height is flipped away,
// wherever the surface moves no more than by rounding.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_ROUNDING_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_ROUNDING_H

#include <CGAL/Parallel/internal/meshes/booleans/surface.h>
#include <CGAL/Parallel/internal/meshes/halfedge/editable_mesh.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

class Rounding_cleaner {
public:
  /// \param precision of the result's numbers.
  /// \param patches for each face. No border between two of them moves.
  Rounding_cleaner(const Site_table& sites, Result_mesh& result, double precision,
                   Buffer<Index>& patches)
      : sites_(sites), result_(result), patches_(patches), mesh_(editable(std::move(result.mesh))) {
    // Errors add up along a chain, and tools are larger than the part.
    tolerance_ =
        (std::max)(0x1p-44, 4 * precision) *
        fold(
            mesh_.vertex_count, [&](std::size_t v) { return largest_component(at(Index(v))); },
            [](double& most, double x) { most = (std::max)(most, x); });
  }

  void run() && {
    constexpr int most_rounds = 32;
    Buffer<Index> open = indices_where(mesh_.vertex_count, [&](std::size_t v) {
      const Index s = result_.vertex_sites[v];
      return s >= sites_.given_count() && sites_[s].recipe.kind != Recipe::given;
    });
    bool is_changed = false;
    for (int round = 0; round < most_rounds; ++round) {
      // Few have anything to do, and all threads look for those.
      const Buffer<Index> chosen = indices_where(open.size(), [&](std::size_t k) {
        const Index v = open[k];
        return mesh_.leaving[v] != no_index &&
               (best_collapse(v) != no_index || find_cap(v) != no_index) &&
               sites_.is_rounded(result_.vertex_sites[v]);
      });
      if (chosen.empty())
        break;
      for (const Index k : chosen)
        mend(open[k]);
      is_changed = true;
    }
    if (is_changed) {
      patches_ = elements_at<Index>(patches_, mesh_.drop_removed_faces());
      result_.vertex_sites = elements_at<Index>(result_.vertex_sites, drop_unused_vertices(mesh_));
    }
    result_.mesh = std::move(static_cast<Halfedge_mesh&>(mesh_));
  }

private:
  const Vector3& at(Index v) const { return sites_.at(result_.vertex_sites[v]); }
  Vector3 way(Index from, Index to) const { return difference(at(to), at(from)); }
  static double size_of(const Vector3& v) { return std::sqrt(dot(v, v)); }
  double distance(Index a, Index b) const { return size_of(way(a, b)); }

  /// Twice the area.
  double area(Index a, Index b, Index c) const { return size_of(cross(way(a, b), way(a, c))); }

  bool is_flat(Index a, Index b, Index c) const {
    return area(a, b, c) <=
           tolerance_ * (std::max)({distance(a, b), distance(b, c), distance(c, a)});
  }

  /// Of a tetrahedron, over its largest face.
  double height(Index a, Index b, Index c, Index d) const {
    const double base = (std::max)({area(a, b, c), area(a, b, d), area(a, c, d), area(b, c, d)});
    const auto from_a = [&](Index v) {
      Triple<Fine_estimate> own;
      for (std::size_t axis = 0; axis < 3; ++axis)
        own[axis] = Fine_estimate(at(v)[axis]) - Fine_estimate(at(a)[axis]);
      return own;
    };
    return base == 0 ? 0 : std::abs(dot(from_a(b), cross(from_a(c), from_a(d))).value()) / base;
  }

  /// How far the surface moves if the source of `c` goes to its tip; `HUGE_VAL` if it may not.
  double cost_of_collapse(Index c) const {
    const Index v = mesh_.corners[c], w = mesh_.tip(c);
    const double length = distance(v, w);
    double cost = 0, growth = 0;
    const Index obstacle = mesh_.find_around(v, [&](Index h) {
      const Index a = mesh_.tip(h), b = mesh_.apex(h);
      if (a != w && b != w && (cost = (std::max)(cost, height(v, w, a, b))) > tolerance_)
        return true;
      growth += area(w, a, b) - area(v, a, b) - tolerance_ * distance(a, b);
      if (length <= tolerance_)
        return false;
      return (patches_[h / 3] != patches_[mesh_.twins[h] / 3] && !is_flat(v, w, a)) ||
             (a != w && b != w && is_flat(w, a, b) && !is_flat(v, a, b));
    });
    // A surface that folds over grows.
    return obstacle != no_index || growth > 0 ? HUGE_VAL : cost;
  }

  Index best_collapse(Index v) const {
    Index best = no_index;
    std::pair<double, double> least(HUGE_VAL, 0);
    mesh_.find_around(v, [&](Index c) {
      if (const std::pair own(cost_of_collapse(c), distance(v, mesh_.tip(c)));
          own < least && (mesh_.can_collapse(c) || mesh_.is_on_tetrahedron(c))) {
        least = own;
        best = c;
      }
      return false;
    });
    return best;
  }

  /// The long edge of a face at `v` that has no height, if a flip does away with that.
  Index find_cap(Index v) const {
    Index edge = no_index;
    const Index found = mesh_.find_around(v, [&](Index c) {
      if (!is_flat(v, mesh_.tip(c), mesh_.apex(c)))
        return false;
      edge = (std::max)({c, next_of_three(c), previous_of_three(c)}, [&](Index g, Index h) {
        return distance(mesh_.corners[g], mesh_.tip(g)) < distance(mesh_.corners[h], mesh_.tip(h));
      });
      const Index a = mesh_.corners[edge], b = mesh_.tip(edge), top = mesh_.apex(edge),
                  across = mesh_.apex(mesh_.twins[edge]);
      return top != across && mesh_.find_halfedge(top, across) == no_index &&
             (is_flat(a, b, across) ? distance(top, across) < distance(a, b) - tolerance_
                                    : !is_flat(a, across, top) && !is_flat(across, b, top));
    });
    return found == no_index ? found : edge;
  }

  void mend(Index v) {
    if (mesh_.leaving[v] == no_index)
      return;
    if (const Index c = best_collapse(v); c != no_index) {
      mesh_.is_on_tetrahedron(c) ? remove_tetrahedron(c)
                                 : mesh_.collapse(c, v, [](Index) { return false; });
    } else if (const Index edge = find_cap(v); edge != no_index) {
      patches_[edge / 3] = patches_[mesh_.twins[edge] / 3];
      mesh_.flip(edge);
    }
  }

  void remove_tetrahedron(Index c) {
    for (const Index h :
         {c, mesh_.twins[c], mesh_.twins[next_of_three(c)], mesh_.twins[previous_of_three(c)]}) {
      mesh_.leaving[mesh_.apex(h)] = mesh_.leaving[mesh_.corners[h]] = no_index;
      mesh_.remove_face(h / 3);
    }
  }

  const Site_table& sites_;
  Result_mesh& result_;
  Buffer<Index>& patches_;
  Editable_mesh mesh_;
  double tolerance_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_ROUNDING_H
