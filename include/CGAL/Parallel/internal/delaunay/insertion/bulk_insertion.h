// SPDX-License-Identifier: GPL-3.0-or-later
//
// Inserts all the sites of a mesh, which are in curve order, as in section 7 of Batista, Millman,
// Pion and Singler (Parallel geometric algorithms for multi-core computers, 2008). The order is
// biased and randomized: each round has one site from every few of the next. The first rounds,
// which are small, are the bootstrap; the others are cut into stretches for the workers.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H

#include <CGAL/Parallel/internal/delaunay/insertion/inserter.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>
#include <CGAL/Parallel/internal/sorting/brio.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace CGAL::Parallel::internal {

struct Insertion_hooks {
  Progress progress;
  std::function<void()> meanwhile; ///< If set, one worker may run it beside the last round.
};

template <class Mesh, class Tests>
class Bulk_insertion {
public:
  /// \pre The mesh has a site.
  Bulk_insertion(Mesh& mesh, const Tests& tests, const Insertion_hooks& hooks)
      : mesh_(mesh), tests_(tests), hooks_(hooks), levels_(mesh.site_count()) {}

  /// After an exception the mesh is a triangulation of some of the sites.
  void run() {
    while (levels_.size(top_) > first_round_size)
      ++top_;
    workers_.resize(levels_.size(0) >= 2 * least_task_size ? thread_count() : 1);
    try {
      for (level_ = top_; level_ >= 0; --level_)
        run_round();
    } catch (...) {
      anchor_unlockable();
      hand_back();
      throw;
    }
    hand_back();
  }

private:
  using Site_levels = Brio_levels<3>;
  using Vertex = typename Mesh::Vertex;
  using Worker = Inserter<Mesh, Tests>;
  using Outcome = typename Worker::Outcome;

  /// Members of a level that are still to be inserted.
  struct Stretch {
    std::size_t next, last;
    Vertex hint;
  };
  /// A worker that retreats turns to its other stretch, away from the conflict.
  using Task = std::array<Stretch, 2>;

  static constexpr std::size_t first_round_size = 32;
  /// Smaller tasks balance better, and meet each other more.
  static constexpr std::size_t least_task_size = Mesh::dimension == 2 ? 1024 : 256,
                               largest_task_size = 16 * least_task_size;
  /// Consecutive insertions share most of their vertices, so a worker that keeps its locks for some
  /// owns a small region and takes few. It also makes others wait longer.
  static constexpr std::size_t most_insertions_a_hold = 32;

  Stretch stretch(std::size_t first, std::size_t last) const {
    if (level_ == top_ || first == last)
      return {first, last, mesh_.any_vertex()};
    return {first, last, mesh_.site(levels_.site(level_ + 1, first >> Site_levels::group_bits))};
  }

  void run_round() {
    const std::size_t size = levels_.size(level_),
                      before = level_ == top_ ? 0 : levels_.size(level_ + 1);
    mesh_.expect(before, size);
    const bool is_shared = workers_.size() > 1 && size >= 2 * least_task_size;
    const std::size_t task_size =
        is_shared ? std::clamp(size / (8 * workers_.size()), least_task_size, largest_task_size)
                  : largest_task_size;
    insertions_a_hold_ =
        std::clamp<std::size_t>(size / (512 * workers_.size()), 1, most_insertions_a_hold);
    tasks_.clear();
    for (std::size_t first = 0; first < size; first += task_size) {
      const std::size_t last = (std::min)(size, first + task_size);
      const std::size_t middle = is_shared ? (first + last) / 2 : last;
      tasks_.push_back({stretch(first, middle), stretch(middle, last)});
    }

    std::size_t done = before;
    for (std::size_t extra = level_ == 0 && is_shared && hooks_.meanwhile ? 1 : 0; !tasks_.empty();
         extra = 0) {
      if (is_shared)
        locks_.reset(mesh_.lock_count());
      run_pass(
          [&](std::size_t worker, std::size_t task) {
            if (task < extra)
              return hooks_.meanwhile();
            const std::size_t inserted = work(worker, is_shared, tasks_[task - extra]);
            const std::size_t total = fetch_add(done, inserted) + inserted;
            if (worker == 0)
              hooks_.progress.report(double(total) / double(levels_.size(0)));
          },
          tasks_.size() + extra, is_shared);
      tasks_.erase(std::remove_if(tasks_.begin(), tasks_.end(),
                                  [](const Task& task) {
                                    return task[0].next == task[0].last &&
                                           task[1].next == task[1].last;
                                  }),
                   tasks_.end());
      mesh_.grow();
    }
  }

  template <class Body>
  void run_pass(const Body& body, std::size_t tasks, bool is_shared) {
    if (is_shared)
      for_each_task_by_worker(tasks, body);
    for (std::size_t task = 0; task < tasks && !is_shared; ++task)
      body(0, task);
    anchor_unlockable();
  }

  void anchor_unlockable() {
    for (const auto& worker : workers_)
      if (worker)
        worker->guard().anchor_unlockable();
  }

  void hand_back() {
    for (const auto& worker : workers_)
      if (worker)
        worker->stock().hand_back();
  }

  /// Returns the number of sites that it has dealt with.
  std::size_t work(std::size_t number, bool is_shared, Task& task) {
    if (!workers_[number])
      workers_[number] = std::make_unique<Worker>(mesh_, tests_);
    Worker& worker = *workers_[number];
    worker.guard().attach(is_shared ? &locks_ : nullptr, number);
    std::size_t inserted = 0;
    std::array<bool, 2> is_open{true, true};
    for (std::size_t turn = 0; is_open[0] || is_open[1]; turn ^= 1) {
      if (!is_open[turn])
        continue;
      const std::size_t before = inserted;
      is_open[turn] = advance(worker, task[turn], inserted) == Outcome::retreated;
      if (is_open[turn] && inserted == before)
        yield();
    }
    return inserted;
  }

  Outcome advance(Worker& worker, Stretch& stretch, std::size_t& inserted) const {
    Stretch own = stretch; // Neighbouring tasks share a cache line.
    std::size_t held_for = 0;
    const Scope_exit leave([&] {
      worker.guard().release(held_for);
      stretch = own;
    });
    for (; own.next < own.last; ++own.next) {
      if (level_ != top_ &&
          own.next == levels_.delegate(level_, own.next >> Site_levels::group_bits))
        continue;
      if (const Outcome outcome = worker.insert(levels_.site(level_, own.next), own.hint);
          outcome != Outcome::done)
        return outcome;
      ++inserted;
      if (++held_for == insertions_a_hold_)
        worker.guard().release(std::exchange(held_for, 0));
    }
    return Outcome::done;
  }

  Lock_table locks_;
  Mesh& mesh_;
  const Tests& tests_;
  const Insertion_hooks& hooks_;
  Site_levels levels_;
  int top_ = 0, level_ = 0;
  std::size_t insertions_a_hold_ = 1;
  std::vector<Task> tasks_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H
