// SPDX-License-Identifier: GPL-3.0-or-later
//
// A 3D Delaunay triangulation in flat arrays that takes further points in batches, as Delaunay
// refinement needs. The numbers of its cells depend on the schedule.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_GROWING_TRIANGULATION_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_GROWING_TRIANGULATION_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/geometry/vectors.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

class Growing_triangulation {
public:
  const Index_mesh<3>& mesh() const { return mesh_; }
  const Buffer<Vector3>& points() const { return points_; }

  /// Until its points span space it has no cells.
  bool is_solid() const { return mesh_.cell_count() > 0; }

  /// \param batch in the order of a curve.
  /// \param hints for each a vertex near it, if there are cells.
  /// \param move is told of each cell that gets another number. It may be a new one.
  void insert(const Buffer<Vector3>& batch, const Buffer<Index>& hints,
              Function_ref<void(Index from, Index to)> move) {
    const std::size_t old = points_.size();
    check_indexable(old + std::uintmax_t(batch.size()) + 2, "vertices");
    points_.insert(points_.end(), batch.begin(), batch.end());
    if (!is_solid()) {
      Triangulation_hooks hooks;
      hooks.needs_order = false;
      Index_triangulation<3> all = triangulate(Coordinate_source<3>(points_), hooks);
      points_ = elements_at<Vector3>(points_, all.positions);
      mesh_ = std::move(all.full);
      return;
    }
    using Tests = Cell_tests<Index, Coordinate_predicates<3>, Site_coordinates<Vector3>>;
    using Team = Locked_team<Inserter, Index_mesh<3>, Tests>;
    mesh_.add_sites(batch.size());
    Team team(mesh_, Tests({}, {points_.data()}, mesh_.infinite()), batch.size());
    team.run_round(
        batch.size(), [&](std::size_t i) { return hints[i]; },
        [&](Team::Member& worker, std::size_t i, Index& hint) {
          return worker.insert(old + i, hint = hints[i]);
        });
    team.finish();
    mesh_.compact(move);
  }

private:
  Index_mesh<3> mesh_;
  Buffer<Vector3> points_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_GROWING_TRIANGULATION_H
