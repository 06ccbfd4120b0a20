// SPDX-License-Identifier: GPL-3.0-or-later
//
// Two clocks, in seconds from any start.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_CLOCKS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_CLOCKS_H

#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <chrono>
#include <ctime>

namespace CGAL::Parallel::internal {

inline double wall_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Stands still while this thread waits for a core. Where the system has no fine clock of that
/// kind, it is the wall clock.
inline double thread_seconds() {
#if defined(CGAL_PARALLEL_INTERNAL_GNU) && defined(CLOCK_THREAD_CPUTIME_ID) && !defined(_WIN32)
  if (timespec time{}; ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time) == 0)
    return double(time.tv_sec) + 1e-9 * double(time.tv_nsec);
#endif
  return wall_seconds();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_CLOCKS_H
