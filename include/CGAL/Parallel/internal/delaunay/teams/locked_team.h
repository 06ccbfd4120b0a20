// SPDX-License-Identifier: GPL-3.0-or-later
// Runs insertions into one mesh on many threads, under locks. A round of them, in which consecutive
// steps should be close in space, is cut into stretches for the workers.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_LOCKED_TEAM_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_LOCKED_TEAM_H

#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/runtime/stretches.h>

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace CGAL::Parallel::internal {

/// \tparam Worker derived from `Mesh_worker`.
template <template <class, class> class Worker, class Mesh, class Tests>
class Locked_team {
public:
  using Member = Worker<Mesh, Tests>;
  using Vertex = typename Mesh::Vertex;

  Locked_team(Mesh& mesh, const Tests& tests, std::size_t largest_round)
      : mesh_(mesh), tests_(tests),
        workers_(largest_round >= 2 * least_task_size ? thread_count() : 1) {}

  /// Calls `step(worker, i, hint)` until it is done, for each `i` below `size`. The vertex `hint`
  /// passes from step to step, and is `first_hint(i)` where a stretch begins. If a step throws, the
  /// mesh is of no use.
  template <class First_hint, class Step>
  void run_round(std::size_t size, const First_hint& first_hint, const Step& step,
                 const Round_hooks& hooks = {}) {
    Stretches<Vertex> stretches(size, workers_.size(), least_task_size, first_hint);
    run_tasks(stretches, size, step, hooks);
  }

  /// After the last round.
  void finish() {
    for_each_worker([](Member& worker) { worker.stock.hand_back(); });
  }

private:
  template <class Visit>
  void for_each_worker(const Visit& visit) const {
    for (const auto& worker : workers_)
      if (worker)
        visit(*worker);
  }

  static constexpr std::size_t least_task_size = 256;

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

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_LOCKED_TEAM_H
