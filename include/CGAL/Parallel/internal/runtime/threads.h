// SPDX-License-Identifier: GPL-3.0-or-later
//
// The library's only parallel region: it runs numbered tasks on the OpenMP team and carries their
// exceptions back to the caller.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_THREADS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_THREADS_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>

#include <CGAL/config.h>

#include <atomic>
#include <cfenv>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <new>
#include <thread>
#include <utility>
#include <vector>

// Without CGAL_HAS_THREADS, CGAL's number types and kernels are not safe to share.
#if defined(_OPENMP) && defined(CGAL_HAS_THREADS)
#define CGAL_PARALLEL_INTERNAL_HAS_OPENMP
#include <omp.h>
#endif

namespace CGAL::Parallel::internal {

/// While it lives, this thread's loops keep the thread count that it found, or one. Engines size
/// their state by that count, and a user's callback may call `omp_set_num_threads` meanwhile.
class Fixed_thread_count {
public:
  explicit Fixed_thread_count(bool allows_team)
      : outer_(std::exchange(fixed(), allows_team ? openmp_count() : 1)) {}
  ~Fixed_thread_count() { fixed() = outer_; }
  Fixed_thread_count(const Fixed_thread_count&) = delete;
  Fixed_thread_count& operator=(const Fixed_thread_count&) = delete;

  static std::size_t current() { return fixed() != 0 ? fixed() : openmp_count(); }

private:
  static std::size_t& fixed() {
    thread_local std::size_t count = 0;
    return count;
  }

  static std::size_t openmp_count() {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_OPENMP
    return static_cast<std::size_t>(omp_get_max_threads());
#else
    return 1;
#endif
  }

  std::size_t outer_;
};

/// The threads that a loop started here would get. Inside a parallel region, the user's or our own,
/// the cores are taken already and that is one.
inline std::size_t thread_count() {
  // The macro names a stand-in for OpenMP, with which the benchmark times each task.
#ifdef CGAL_PARALLEL_INTERNAL_TEAM
  return CGAL_PARALLEL_INTERNAL_TEAM::size();
#elif defined(CGAL_PARALLEL_INTERNAL_HAS_OPENMP)
  if (omp_in_parallel() == 0)
    return Fixed_thread_count::current();
#endif
  return 1;
}

/// Each thread starts on its own contiguous share of the tasks and then helps with the others'. So
/// no counter is hot, and successive loops over the same data meet the same caches.
class Task_pool {
public:
  using Function = void (*)(const void* context, std::size_t worker, std::size_t task);

  /// \param helps whether a thread goes on to the others' shares.
  Task_pool(std::size_t tasks, std::size_t threads, bool helps, Function function,
            const void* context)
      : shares_(threads), visits_(helps ? threads : 1), first_failed_(tasks), function_(function),
        context_(context) {
    for (std::size_t t = 0; t < threads; ++t) {
      shares_[t].next.store(tasks * t / threads, std::memory_order_relaxed);
      shares_[t].end = tasks * (t + 1) / threads;
    }
  }

  /// Rethrows the exception of the lowest task that failed, as a sequential loop would.
  void run() {
#ifdef CGAL_PARALLEL_INTERNAL_TEAM
    if (visits_ == 1)
      CGAL_PARALLEL_INTERNAL_TEAM::run_shared([this] { work(0); });
    else
      CGAL_PARALLEL_INTERNAL_TEAM::run(
          shares_.back().end,
          [this](std::size_t thread, std::size_t task) { attempt(thread, task); });
#elif defined(CGAL_PARALLEL_INTERNAL_HAS_OPENMP)
    std::fenv_t callers;
    std::fegetenv(&callers);
    // Always the whole team: libgomp ends and restarts threads when the team's size changes.
#pragma omp parallel num_threads(int(shares_.size()))
    work_in(callers, static_cast<std::size_t>(omp_get_thread_num()));
#else
    work(0);
#endif
    if (error_)
      std::rethrow_exception(error_);
  }

private:
  struct alignas(cache_line_bytes) Share {
    std::atomic<std::size_t> next;
    std::size_t end;
  };

  /// The team's threads are the application's too, which may have left them rounding otherwise or
  /// flushing subnormals to zero.
  void work_in(const std::fenv_t& environment, std::size_t thread) noexcept {
    if (thread == 0)
      return work(thread);
    std::fenv_t own;
    std::fegetenv(&own);
    std::fesetenv(&environment);
    work(thread);
    std::fesetenv(&own);
  }

  void work(std::size_t thread) noexcept {
    for (std::size_t step = 0; step < visits_; ++step) {
      Share& share = shares_[(thread + step) % shares_.size()];
      while (share.next.load(std::memory_order_relaxed) < share.end) {
        const std::size_t task = share.next.fetch_add(1, std::memory_order_relaxed);
        if (task >= share.end || task > first_failed_.load(std::memory_order_relaxed))
          break;
        attempt(thread, task);
      }
    }
  }

  void attempt(std::size_t thread, std::size_t task) noexcept {
    try {
      function_(context_, thread, task);
    } catch (...) {
      const std::lock_guard<std::mutex> lock(error_mutex_);
      if (task < first_failed_.load(std::memory_order_relaxed)) {
        first_failed_.store(task, std::memory_order_relaxed);
        error_ = std::current_exception();
      }
    }
  }

  std::vector<Share> shares_;
  std::size_t visits_;
  std::atomic<std::size_t> first_failed_;
  Function function_;
  const void* context_;
  std::mutex error_mutex_;
  std::exception_ptr error_;
};

/// The body is behind a pointer so that it is compiled once, for one thread and for many.
inline void run_tasks(std::size_t tasks, Task_pool::Function function, const void* context) {
  const std::size_t threads = tasks > 1 ? thread_count() : 1;
  if (threads > 1)
    return Task_pool(tasks, threads, true, function, context).run();
  for (std::size_t task = 0; task < tasks; ++task)
    function(context, 0, task);
}

/// Calls `body(task)` for each task in [0, tasks), in any order. A single task starts no thread.
template <class Body>
void for_each_task(std::size_t tasks, const Body& body) {
  run_tasks(
      tasks,
      [](const void* context, std::size_t, std::size_t task) {
        (*static_cast<const Body*>(context))(task);
      },
      &body);
}

/// The same with `body(worker, task)`. Workers are numbered below `thread_count()`, each runs one
/// task at a time, and worker 0 is the calling thread.
template <class Body>
void for_each_task_by_worker(std::size_t tasks, const Body& body) {
  run_tasks(
      tasks,
      [](const void* context, std::size_t worker, std::size_t task) {
        (*static_cast<const Body*>(context))(worker, task);
      },
      &body);
}

/// For a step that must not be left out. If there is no memory to start the team, the calling
/// thread runs the tasks.
/// \pre `body` does not throw.
template <class Body>
void for_each_task_without_fail(std::size_t tasks, const Body& body) {
  try {
    for_each_task(tasks, body);
  } catch (const std::bad_alloc&) {
    for (std::size_t task = 0; task < tasks; ++task)
      body(task);
  }
}

/// Calls `body(worker)` once on each thread that the team gets. Worker 0 is the calling thread.
template <class Body>
void on_each_worker(const Body& body) {
  const auto call = [](const void* context, std::size_t worker, std::size_t) {
    (*static_cast<const Body*>(context))(worker);
  };
  Task_pool(thread_count(), thread_count(), false, call, &body).run();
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
