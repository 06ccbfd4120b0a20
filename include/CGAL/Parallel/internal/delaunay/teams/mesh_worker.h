// SPDX-License-Identifier: GPL-3.0-or-later
//
// What insertions, removals and constraints have in common. Each is a series of local changes to a
// mesh, made by workers whose guards keep them apart in one of two ways:
//   - by tiles, which gives the same mesh at any thread count, down to the order of its cells;
//   - by locks, for a new 3D triangulation, whose cells are put in order afterwards. There too many
//     changes would cross a tile's border, and on a scanned surface nearly all.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_MESH_WORKER_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_MESH_WORKER_H

#include <CGAL/Parallel/internal/delaunay/teams/lock_guard.h>
#include <CGAL/Parallel/internal/delaunay/teams/tile_guard.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/runtime/stretches.h>

#include <functional>

namespace CGAL::Parallel::internal {

/// Makes two cells neighbours.
template <class Mesh>
void join_sides(Mesh& mesh, typename Mesh::Side one, typename Mesh::Side other) {
  mesh.set_neighbor(mesh.cell_of(one), mesh.index_of(one), other);
  mesh.set_neighbor(mesh.cell_of(other), mesh.index_of(other), one);
}

/// For a step whose first lock is not held. A postponed one waits until the locks have been reset
/// and the mesh has grown.
inline Step_outcome outcome_without(Lock_result lock) {
  return lock == Lock_result::lifted ? Step_outcome::postponed : Step_outcome::retreated;
}

struct Round_hooks {
  Progress progress;
  std::function<void()> meanwhile; ///< If set, one worker may run it beside the round.
};

template <class Mesh, class Tests>
struct alignas(cache_line_bytes) Mesh_worker {
  Mesh_worker(Mesh& changed, const Tests& cell_tests)
      : mesh(changed), tests(cell_tests), guard(changed, tests), stock(changed) {}
  Mesh_worker(const Mesh_worker&) = delete;
  Mesh_worker& operator=(const Mesh_worker&) = delete;

  Mesh& mesh;
  Tests tests;
  std::conditional_t<Mesh::has_locks, Lock_guard<Mesh>, Tile_guard<Mesh, Tests>> guard;
  typename Mesh::Stock stock;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_MESH_WORKER_H
