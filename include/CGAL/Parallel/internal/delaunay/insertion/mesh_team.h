// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs local changes to one mesh on many threads: insertions, removals or constraints. A round of
// them, in which consecutive steps should be close in space, is cut into stretches for the workers.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_MESH_TEAM_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_MESH_TEAM_H

#include <CGAL/Parallel/internal/delaunay/insertion/mesh_guard.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/runtime/stretches.h>

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace CGAL::Parallel::internal {

/// For a step whose first lock is not held. A postponed one waits until the locks have been reset
/// and the mesh has grown.
inline Step_outcome outcome_without(Lock_result lock) {
  return lock == Lock_result::lifted ? Step_outcome::postponed : Step_outcome::retreated;
}

struct Round_hooks {
  Progress progress;
  std::function<void()> meanwhile; ///< If set, one worker may run it beside the round.
};

/// What every kind of worker has.
template <class Mesh, class Tests>
struct alignas(cache_line_bytes) Mesh_worker {
  Mesh_worker(Mesh& changed, const Tests& cell_tests)
      : mesh(changed), tests(cell_tests), guard(changed), stock(changed) {}

  Mesh& mesh;
  Tests tests;
  Mesh_guard<Mesh> guard;
  typename Mesh::Stock stock;
};

/// \tparam Worker derived from `Mesh_worker`.
template <template <class, class> class Worker, class Mesh, class Tests>
class Mesh_team {
public:
  using Member = Worker<Mesh, Tests>;
  using Vertex = typename Mesh::Vertex;

  Mesh_team(Mesh& mesh, const Tests& tests, std::size_t largest_round)
      : mesh_(mesh), tests_(tests),
        workers_(largest_round >= 2 * least_task_size ? thread_count() : 1) {}

  /// Calls `step(worker, i, hint)` until it is done, for each `i` below `size`. The vertex `hint`
  /// passes from step to step, and is `first_hint(i)` where a stretch begins. If a step throws, the
  /// team is finished.
  template <class First_hint, class Step>
  void run_round(std::size_t size, const First_hint& first_hint, const Step& step,
                 const Round_hooks& hooks = {}) {
    try {
      Stretches<Vertex> stretches(size, workers_.size(), least_task_size, first_hint);
      run_tasks(stretches, size, step, hooks);
    } catch (...) {
      anchor_unlockable();
      finish();
      throw;
    }
  }

  /// For steps that need no hint.
  template <class Step>
  void run_round(std::size_t size, const Step& step) {
    run_round(
        size, [](std::size_t) { return Vertex(); },
        [&](Member& worker, std::size_t i, Vertex) { return step(worker, i); });
  }

  /// After the last round.
  void finish() {
    for_each_worker([](Member& worker) { worker.stock.hand_back(); });
  }

  template <class Visit>
  void for_each_worker(const Visit& visit) const {
    for (const auto& worker : workers_)
      if (worker)
        visit(*worker);
  }

private:
  static constexpr std::size_t least_task_size = Mesh::dimension == 2 ? 1024 : 256;

  template <class Step>
  void run_tasks(Stretches<Vertex>& stretches, std::size_t size, const Step& step,
                 const Round_hooks& hooks) {
    const bool is_shared = stretches.is_shared();
    std::size_t done = 0;
    for (std::size_t extra = is_shared && hooks.meanwhile ? 1 : 0; stretches.task_count() > 0;
         extra = 0) {
      const auto run_task = [&](std::size_t number, std::size_t task) {
        if (task < extra)
          return hooks.meanwhile();
        if (!workers_[number])
          workers_[number] = std::make_unique<Member>(mesh_, tests_);
        Member& worker = *workers_[number];
        worker.guard.attach(is_shared ? &locks_ : nullptr, number);
        const std::size_t steps = stretches.run(
            task - extra, [&](std::size_t i, Vertex& hint) { return step(worker, i, hint); },
            [&](std::size_t held_for) { worker.guard.release(held_for); });
        const std::size_t total = fetch_add(done, steps) + steps;
        if (number == 0)
          hooks.progress.report(double(total) / double(size));
      };
      if (is_shared) {
        locks_.reset(mesh_.lock_count());
        for_each_task_by_worker(stretches.task_count() + extra, run_task);
      }
      for (std::size_t task = 0; task < stretches.task_count() && !is_shared; ++task)
        run_task(0, task);
      anchor_unlockable();
      stretches.drop_finished();
      mesh_.grow();
    }
  }

  void anchor_unlockable() {
    for_each_worker([](Member& worker) { worker.guard.anchor_unlockable(); });
  }

  Lock_table locks_;
  Mesh& mesh_;
  Tests tests_;
  std::vector<std::unique_ptr<Member>> workers_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_MESH_TEAM_H
