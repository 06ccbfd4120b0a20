// SPDX-License-Identifier: GPL-3.0-or-later
//
// How many threads a call has, and numbered tasks on them. All other loops are made of these.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_THREADS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_THREADS_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/team.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <thread>
#include <utility>

namespace CGAL::Parallel::internal {

/// While it lives, this thread's calls use at most so many threads.
class Thread_ceiling {
public:
  explicit Thread_ceiling(std::size_t most)
      : outer_(std::exchange(ceiling(), (std::min)(most, ceiling()))) {}
  ~Thread_ceiling() { ceiling() = outer_; }
  Thread_ceiling(const Thread_ceiling&) = delete;
  Thread_ceiling& operator=(const Thread_ceiling&) = delete;

  static std::size_t allowed_team() { return (std::min)(team_size(), ceiling()); }

private:
  static std::size_t& ceiling() {
    thread_local std::size_t most = SIZE_MAX;
    return most;
  }

  std::size_t outer_;
};

/// While it lives, this thread's loops keep the thread count that it found, or one. Engines size
/// their state by that count, and a user's callback may call `omp_set_num_threads` meanwhile.
class Fixed_thread_count {
public:
  explicit Fixed_thread_count(bool allows_team)
      : outer_(std::exchange(fixed(), allows_team ? Thread_ceiling::allowed_team() : 1)) {}
  ~Fixed_thread_count() { fixed() = outer_; }
  Fixed_thread_count(const Fixed_thread_count&) = delete;
  Fixed_thread_count& operator=(const Fixed_thread_count&) = delete;

  static std::size_t current() { return fixed() != 0 ? fixed() : Thread_ceiling::allowed_team(); }

private:
  static std::size_t& fixed() {
    thread_local std::size_t count = 0;
    return count;
  }

  std::size_t outer_;
};

/// The threads that a loop started here would get. Inside a parallel region, the user's or our own,
/// the cores are taken already and that is one.
inline std::size_t thread_count() {
  return is_in_team() ? 1 : Fixed_thread_count::current();
}

/// Calls `body(worker, task)` for each task in [0, tasks), in any order. Workers are numbered below
/// `thread_count()`, each runs one task at a time, and worker 0 is the calling thread. A single
/// task starts no thread.
inline void for_each_task_by_worker(std::size_t tasks, Task_pool::Body body) {
  const std::size_t threads = tasks > 1 ? thread_count() : 1;
  if (threads > 1)
    return Task_pool(tasks, threads, true, body).run();
  for (std::size_t task = 0; task < tasks; ++task)
    body(0, task);
}

inline void for_each_task(std::size_t tasks, Function_ref<void(std::size_t task)> body) {
  for_each_task_by_worker(tasks, [body](std::size_t, std::size_t task) { body(task); });
}

/// Calls `body` once on each thread that the team gets.
inline void on_each_worker(Function_ref<void(std::size_t worker)> body) {
  const auto call = [body](std::size_t worker, std::size_t) { body(worker); };
  Task_pool(thread_count(), thread_count(), false, call).run();
}

/// A number that no other running thread has, whoever started it.
inline std::uintptr_t thread_identity() {
  thread_local char marker = 0;
  return reinterpret_cast<std::uintptr_t>(&marker);
}

/// For a thread that waits for another, which may need its core.
inline void yield() {
  std::this_thread::yield();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_THREADS_H
