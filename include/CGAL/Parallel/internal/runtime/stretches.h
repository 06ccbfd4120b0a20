// SPDX-License-Identifier: GPL-3.0-or-later
//
// Steps that take locks, cut into stretches for the workers. Consecutive steps should be close in
// space, so that workers seldom meet.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_STRETCHES_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_STRETCHES_H

#include <CGAL/Parallel/internal/runtime/scope_exit.h>
#include <CGAL/Parallel/internal/runtime/threads.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

enum class Step_outcome {
  done,
  retreated, ///< Worth trying again soon.
  postponed  ///< Its stretch stops here, until the task is run again.
};

/// \tparam Hint passes from step to step.
template <class Hint>
class Stretches {
public:
  /// Plans the steps below `size`. A stretch that begins with step `i` has `first_hint(i)`.
  /// \param least_task_size smaller tasks balance better, and meet each other more.
  template <class First_hint>
  Stretches(std::size_t size, std::size_t workers, std::size_t least_task_size,
            const First_hint& first_hint)
      : is_shared_(workers > 1 && size >= 2 * least_task_size),
        steps_a_hold_(std::clamp<std::size_t>(size / (512 * workers), 1, most_steps_a_hold)) {
    const std::size_t largest = 8 * least_task_size;
    const std::size_t task_size =
        is_shared_ ? std::clamp(size / (8 * workers), least_task_size, largest) : largest;
    const auto stretch = [&](std::size_t first, std::size_t last) {
      return Stretch{first, last, first == last ? Hint() : first_hint(first)};
    };
    for (std::size_t first = 0; first < size; first += task_size) {
      const std::size_t last = (std::min)(size, first + task_size);
      const std::size_t middle = is_shared_ ? (first + last) / 2 : last;
      tasks_.push_back({stretch(first, middle), stretch(middle, last)});
    }
  }

  /// Otherwise one thread is to run the tasks, and needs no locks.
  bool is_shared() const { return is_shared_; }
  std::size_t task_count() const { return tasks_.size(); }

  /// Calls `step(i, hint)` until each step of a task is done or behind a postponed one, and now and
  /// then `release(steps)`, which must give up the worker's locks. Returns the number done.
  template <class Step, class Release>
  std::size_t run(std::size_t number, const Step& step, const Release& release) {
    Task& task = tasks_[number];
    std::size_t steps = 0;
    std::array<bool, 2> is_open{true, true};
    for (std::size_t turn = 0; is_open[0] || is_open[1]; turn ^= 1) {
      if (!is_open[turn])
        continue;
      const std::size_t before = task[turn].next;
      is_open[turn] = advance(task[turn], step, release) == Step_outcome::retreated;
      steps += task[turn].next - before;
      if (is_open[turn] && task[turn].next == before)
        yield();
    }
    return steps;
  }

  void drop_finished() {
    const auto is_finished = [](const Task& task) {
      return task[0].next == task[0].last && task[1].next == task[1].last;
    };
    tasks_.erase(std::remove_if(tasks_.begin(), tasks_.end(), is_finished), tasks_.end());
  }

private:
  /// Steps that are still to be taken.
  struct Stretch {
    std::size_t next, last;
    Hint hint;
  };
  /// A worker that retreats turns to its other stretch, away from the conflict.
  using Task = std::array<Stretch, 2>;

  /// Consecutive steps share most of their locks, so a worker that keeps them for some owns a small
  /// region and takes few. It also makes others wait longer.
  static constexpr std::size_t most_steps_a_hold = 32;

  template <class Step, class Release>
  Step_outcome advance(Stretch& stretch, const Step& step, const Release& release) const {
    Stretch own = stretch; // Neighbouring tasks share a cache line.
    std::size_t held_for = 0;
    const Scope_exit leave([&] {
      release(held_for);
      stretch = own;
    });
    for (; own.next < own.last; ++own.next) {
      if (const Step_outcome outcome = step(own.next, own.hint); outcome != Step_outcome::done)
        return outcome;
      if (++held_for == steps_a_hold_)
        release(std::exchange(held_for, 0));
    }
    return Step_outcome::done;
  }

  bool is_shared_;
  std::size_t steps_a_hold_;
  std::vector<Task> tasks_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_STRETCHES_H
