// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a thread must know of its process: whether that was forked, and the cores that it may use.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_PROCESS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_PROCESS_H

#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <string>

#if defined(__unix__) || defined(__APPLE__)
#define CGAL_PARALLEL_INTERNAL_HAS_FORK
#include <pthread.h>
#endif
#if defined(__linux__) && defined(CGAL_PARALLEL_INTERNAL_GNU)
#include <sched.h>
#if __has_include(<sys/single_threaded.h>)
#define CGAL_PARALLEL_INTERNAL_KNOWS_OF_THREADS
#include <sys/single_threaded.h>
#endif
#endif

namespace CGAL::Parallel::internal {

/// `fork` copies only the calling thread. In the child, libgomp still counts on the team that this
/// thread had, and its next parallel region waits for ever. Threads that the child starts get teams
/// of their own.
class Fork_watch {
public:
  static bool has_lost_team() { return is_watching && state().has_lost_team; }

private:
  struct State {
    bool may_have_team = true, has_lost_team = false;
  };

  static State& state() {
    thread_local State own;
    return own;
  }

  static bool watch() {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_FORK
    const auto before_fork = [] {
#ifdef CGAL_PARALLEL_INTERNAL_KNOWS_OF_THREADS
      state().may_have_team = __libc_single_threaded == 0;
#endif
    };
    const auto in_child = [] { state().has_lost_team |= state().may_have_team; };
    return ::pthread_atfork(before_fork, nullptr, in_child) == 0;
#else
    return false;
#endif
  }

  /// From the program's start, since the team may be one of the application's own regions.
  static inline const bool is_watching = watch();
};

/// Bytes that are equal for two threads of one machine if they are bound to the same cores.
inline std::string core_binding() {
#if defined(CGAL_PARALLEL_INTERNAL_GNU) && defined(CPU_SETSIZE) && defined(__linux__)
  if (cpu_set_t cores; ::sched_getaffinity(0, sizeof cores, &cores) == 0)
    return {reinterpret_cast<const char*>(&cores), sizeof cores};
#endif
  return {};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_PROCESS_H
