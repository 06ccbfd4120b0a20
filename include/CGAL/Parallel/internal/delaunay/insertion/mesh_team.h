// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs local changes to one mesh on many threads: insertions, removals or constraints. A round of
// them, in which consecutive steps should be close in space, is cut into stretches for the workers.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_MESH_TEAM_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_MESH_TEAM_H

#include <CGAL/Parallel/internal/delaunay/insertion/mesh_guard.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace CGAL::Parallel::internal {

enum class Step_outcome {
  done,
  retreated, ///< Worth trying again soon.
  postponed  ///< Until the locks have been reset and the mesh has grown.
};

/// For a step whose first lock is not held.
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
      plan(size, first_hint);
      run_tasks(size, step, hooks);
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
  /// Steps that are still to be taken.
  struct Stretch {
    std::size_t next, last;
    Vertex hint;
  };
  /// A worker that retreats turns to its other stretch, away from the conflict.
  using Task = std::array<Stretch, 2>;

  /// Smaller tasks balance better, and meet each other more.
  static constexpr std::size_t least_task_size = Mesh::dimension == 2 ? 1024 : 256,
                               largest_task_size = 8 * least_task_size;
  /// Consecutive steps share most of their vertices, so a worker that keeps its locks for some owns
  /// a small region and takes few. It also makes others wait longer.
  static constexpr std::size_t most_steps_a_hold = 32;

  template <class First_hint>
  void plan(std::size_t size, const First_hint& first_hint) {
    is_shared_ = workers_.size() > 1 && size >= 2 * least_task_size;
    const std::size_t task_size =
        is_shared_ ? std::clamp(size / (8 * workers_.size()), least_task_size, largest_task_size)
                   : largest_task_size;
    steps_a_hold_ = std::clamp<std::size_t>(size / (512 * workers_.size()), 1, most_steps_a_hold);
    const auto stretch = [&](std::size_t first, std::size_t last) {
      return Stretch{first, last, first == last ? Vertex() : first_hint(first)};
    };
    tasks_.clear();
    for (std::size_t first = 0; first < size; first += task_size) {
      const std::size_t last = (std::min)(size, first + task_size);
      const std::size_t middle = is_shared_ ? (first + last) / 2 : last;
      tasks_.push_back({stretch(first, middle), stretch(middle, last)});
    }
  }

  template <class Step>
  void run_tasks(std::size_t size, const Step& step, const Round_hooks& hooks) {
    std::size_t done = 0;
    for (std::size_t extra = is_shared_ && hooks.meanwhile ? 1 : 0; !tasks_.empty(); extra = 0) {
      const auto run_task = [&](std::size_t worker, std::size_t task) {
        if (task < extra)
          return hooks.meanwhile();
        const std::size_t steps = work(worker, tasks_[task - extra], step);
        const std::size_t total = fetch_add(done, steps) + steps;
        if (worker == 0)
          hooks.progress.report(double(total) / double(size));
      };
      if (is_shared_) {
        locks_.reset(mesh_.lock_count());
        for_each_task_by_worker(tasks_.size() + extra, run_task);
      }
      for (std::size_t task = 0; task < tasks_.size() && !is_shared_; ++task)
        run_task(0, task);
      anchor_unlockable();
      tasks_.erase(std::remove_if(tasks_.begin(), tasks_.end(),
                                  [](const Task& task) {
                                    return task[0].next == task[0].last &&
                                           task[1].next == task[1].last;
                                  }),
                   tasks_.end());
      mesh_.grow();
    }
  }

  void anchor_unlockable() {
    for_each_worker([](Member& worker) { worker.guard.anchor_unlockable(); });
  }

  /// Returns the number of steps that it has done.
  template <class Step>
  std::size_t work(std::size_t number, Task& task, const Step& step) {
    if (!workers_[number])
      workers_[number] = std::make_unique<Member>(mesh_, tests_);
    Member& worker = *workers_[number];
    worker.guard.attach(is_shared_ ? &locks_ : nullptr, number);
    std::size_t steps = 0;
    std::array<bool, 2> is_open{true, true};
    for (std::size_t turn = 0; is_open[0] || is_open[1]; turn ^= 1) {
      if (!is_open[turn])
        continue;
      const std::size_t before = task[turn].next;
      is_open[turn] = advance(worker, task[turn], step) == Step_outcome::retreated;
      steps += task[turn].next - before;
      if (is_open[turn] && task[turn].next == before)
        yield();
    }
    return steps;
  }

  template <class Step>
  Step_outcome advance(Member& worker, Stretch& stretch, const Step& step) const {
    Stretch own = stretch; // Neighbouring tasks share a cache line.
    std::size_t held_for = 0;
    const Scope_exit leave([&] {
      worker.guard.release(held_for);
      stretch = own;
    });
    for (; own.next < own.last; ++own.next) {
      if (const Step_outcome outcome = step(worker, own.next, own.hint);
          outcome != Step_outcome::done)
        return outcome;
      if (++held_for == steps_a_hold_)
        worker.guard.release(std::exchange(held_for, 0));
    }
    return Step_outcome::done;
  }

  Lock_table locks_;
  Mesh& mesh_;
  Tests tests_;
  std::vector<std::unique_ptr<Member>> workers_;
  std::vector<Task> tasks_;
  std::size_t steps_a_hold_ = 1;
  bool is_shared_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_MESH_TEAM_H
