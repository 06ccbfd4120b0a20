// SPDX-License-Identifier: GPL-3.0-or-later
//
// The library's only parallel region. It runs numbered tasks on the OpenMP team, and carries their
// exceptions back to the caller.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_H

#include <CGAL/Parallel/internal/runtime/function_ref.h>
#include <CGAL/Parallel/internal/runtime/platform/clocks.h>
#include <CGAL/Parallel/internal/runtime/platform/pages.h>
#include <CGAL/Parallel/internal/runtime/platform/process.h>
#include <CGAL/Parallel/internal/runtime/platform/startable_threads.h>
#include <CGAL/Parallel/internal/runtime/team_account.h>

#include <CGAL/config.h>

#include <atomic>
#include <cfenv>
#include <cstddef>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <vector>

// Without CGAL_HAS_THREADS, CGAL's number types and kernels are not safe to share.
#if defined(_OPENMP) && defined(CGAL_HAS_THREADS)
#define CGAL_PARALLEL_INTERNAL_HAS_OPENMP
#include <omp.h>
#endif

namespace CGAL::Parallel::internal {

/// The threads that OpenMP would give a region here.
inline std::size_t team_size() {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_OPENMP
  return Fork_watch::has_lost_team() ? 1 : static_cast<std::size_t>(omp_get_max_threads());
#else
  return 1;
#endif
}

/// Whether the team has a thread for each core only because the user has not chosen a number.
inline bool is_team_size_default() {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_OPENMP
  return std::getenv("OMP_NUM_THREADS") == nullptr && omp_get_max_threads() == omp_get_num_procs();
#else
  return false;
#endif
}

inline bool is_in_team() {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_OPENMP
  return omp_in_parallel() != 0;
#else
  return false;
#endif
}

/// Each thread starts on its own contiguous share of the tasks and then helps with the others'. So
/// no counter is hot, and successive loops over the same data meet the same caches.
class Task_pool {
public:
  using Body = Function_ref<void(std::size_t worker, std::size_t task)>;

  /// \param helps whether a thread goes on to the others' shares.
  Task_pool(std::size_t tasks, std::size_t threads, bool helps, Body body)
      : shares_(threads), visits_(helps ? threads : 1), first_failed_(tasks), body_(body) {
    for (std::size_t t = 0; t < threads; ++t) {
      shares_[t].next.store(tasks * t / threads, std::memory_order_relaxed);
      shares_[t].end = tasks * (t + 1) / threads;
    }
  }

  /// Rethrows the exception of the lowest task that failed, as a sequential loop would.
  void run() {
    // Workers that do not help each other may wait for each other, so those must all run.
    const bool is_optional = visits_ > 1;
    if (!is_optional || !work_while_paused()) {
      const double start = wall_seconds();
      run_team();
      double worked = 0;
      for (const Share& share : shares_)
        worked += share.seconds;
      Team_account::own().book(start, wall_seconds(), worked);
    }
    if (error_)
      std::rethrow_exception(error_);
  }

private:
  struct alignas(cache_line_bytes) Share {
    std::atomic<std::size_t> next;
    std::size_t end;
    double seconds = 0; ///< That its thread has computed, on any share.
  };

  bool work_while_paused() {
    const Time_alone alone;
    return work(0, [&] { return alone.goes_on(); });
  }

  void run_team() {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_OPENMP
    std::fenv_t callers;
    std::fegetenv(&callers);
    // Always the whole team: libgomp ends and restarts threads when the team's size changes.
    const auto threads = int(startable_team(shares_.size()));
#pragma omp parallel num_threads(threads)
    work_in(callers, static_cast<std::size_t>(omp_get_thread_num()));
#else
    timed_work(0);
#endif
  }

  /// The team's threads are the application's too, which may have left them rounding otherwise or
  /// flushing subnormals to zero.
  void work_in(const std::fenv_t& environment, std::size_t thread) noexcept {
    if (thread == 0)
      return timed_work(thread);
    std::fenv_t own;
    std::fegetenv(&own);
    std::fesetenv(&environment);
    timed_work(thread);
    std::fesetenv(&own);
  }

  void timed_work(std::size_t thread) noexcept {
    const double start = thread_seconds();
    work(thread, [] { return true; });
    shares_[thread].seconds = thread_seconds() - start;
  }

  /// Returns false if `goes_on()` did, before the last task was taken.
  template <class Goes_on>
  bool work(std::size_t thread, const Goes_on& goes_on) noexcept {
    for (std::size_t step = 0; step < visits_; ++step) {
      Share& share = shares_[(thread + step) % shares_.size()];
      while (share.next.load(std::memory_order_relaxed) < share.end) {
        if (!goes_on())
          return false;
        const std::size_t task = share.next.fetch_add(1, std::memory_order_relaxed);
        if (task >= share.end || task > first_failed_.load(std::memory_order_relaxed))
          break;
        attempt(thread, task);
      }
    }
    return true;
  }

  void attempt(std::size_t thread, std::size_t task) noexcept {
    try {
      body_(thread, task);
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
  Body body_;
  std::mutex error_mutex_;
  std::exception_ptr error_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_H
