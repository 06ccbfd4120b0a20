// SPDX-License-Identifier: GPL-3.0-or-later
//
// How many threads the system lets a team have. OpenMP's runtimes end the process when they cannot
// start one, so the threads are first tried as std::threads, whose failure can be caught.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_STARTABLE_THREADS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_STARTABLE_THREADS_H

#include <algorithm>
#include <cstddef>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace CGAL::Parallel::internal {

/// How many of `count` more threads can run at once.
inline std::size_t try_threads(std::size_t count) {
  std::vector<std::thread> threads;
  threads.reserve(count);
  std::mutex gate;
  std::unique_lock<std::mutex> closed(gate);
  const auto finish = [&] {
    closed.unlock();
    for (std::thread& thread : threads)
      thread.join();
    return threads.size();
  };
  try {
    while (threads.size() < count)
      threads.emplace_back([&gate] { const std::lock_guard<std::mutex> passing(gate); });
  } catch (const std::system_error&) {
    return finish();
  } catch (...) {
    finish();
    throw;
  }
  return finish();
}

/// The size, at most `wanted`, of a team that the calling thread can start. The runtime keeps its
/// threads, so each is tried once.
inline std::size_t startable_team(std::size_t wanted) {
  thread_local std::size_t proven = 1;
  thread_local bool is_at_limit = false;
  if (wanted > proven && !is_at_limit) {
    // One to spare, as a thread that has been joined counts against the limit a moment longer.
    const std::size_t missing = wanted - proven, started = try_threads(missing + 1);
    is_at_limit = started <= missing;
    // At the limit, half is left to the application.
    proven += is_at_limit ? started / 2 : missing;
  }
  return (std::min)(wanted, proven);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_STARTABLE_THREADS_H
