// SPDX-License-Identifier: GPL-3.0-or-later
//
// Parallel loops. Blocks depend on the size and the grain alone, so whatever is computed block by
// block is the same at any thread count.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_LOOPS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_LOOPS_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/threads.h>

#include <algorithm>
#include <cstddef>
#include <new>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Elements in a block of a loop whose body takes nanoseconds. Fewer would let the cost of waking
/// the team show; more would leave cores idle on mid-sized inputs.
inline constexpr std::size_t default_grain = 4096;

/// For a loop whose steps wait for memory or take as long, in a job on `size` elements. A small job
/// still starts no thread.
inline std::size_t fine_grain(std::size_t size) {
  return size > default_grain ? default_grain / 8 : default_grain;
}

inline std::size_t block_count(std::size_t size, std::size_t grain) {
  return (size + grain - 1) / grain;
}

using Block_body = Function_ref<void(std::size_t first, std::size_t last)>;

/// Calls `body` for the blocks of `grain` elements that make up [0, size).
inline void for_each_block(std::size_t size, std::size_t grain, Block_body body) {
  if (size > grain)
    for_each_task_by_worker(block_count(size, grain), [=](std::size_t, std::size_t block) {
      body(block * grain, (std::min)(size, (block + 1) * grain));
    });
  else if (size > 0)
    body(0, size);
}

template <class Body>
void run_steps(const void* body, std::size_t first, std::size_t last) {
  for (; first < last; ++first)
    (*static_cast<const Body*>(body))(std::size_t(first));
}

template <class Body>
void parallel_for(std::size_t size, const Body& body, std::size_t grain = default_grain) {
  for_each_block(size, grain, {&body, &run_steps<Body>});
}

/// For a step that must not be left out. If there is no memory to start the team, the calling
/// thread runs it.
/// \pre `body` does not throw.
template <class Body>
void parallel_for_without_fail(std::size_t size, const Body& body,
                               std::size_t grain = default_grain) {
  try {
    parallel_for(size, body, grain);
  } catch (const std::bad_alloc&) {
    parallel_for(size, body, size + 1);
  }
}

/// The values `function(0)`, ..., `function(size - 1)`.
template <class Function>
auto tabulate(std::size_t size, const Function& function, std::size_t grain = default_grain) {
  Buffer<std::decay_t<decltype(function(size))>> values(size);
  for_each_block(size, grain, [&](std::size_t first, std::size_t last) {
    for (auto* const out = values.data(); first < last; ++first)
      out[first] = function(std::size_t(first));
  });
  return values;
}

template <class T>
Buffer<T> iota(std::size_t size) {
  return tabulate(size, [](std::size_t i) { return static_cast<T>(i); });
}

template <class T>
Buffer<T> filled(std::size_t size, const T& value) {
  return tabulate(size, [&](std::size_t) { return value; });
}

/// Runs jobs of very different sizes whose bodies hold parallel loops of their own, over about
/// `weight(job)` elements. A job too heavy to balance gets the whole team; the others get a thread
/// each. The weights are read before any job runs.
inline void for_each_weighted(std::size_t jobs, Function_ref<std::size_t(std::size_t job)> weight,
                              Function_ref<void(std::size_t job)> body) {
  const std::size_t threads = jobs > 1 ? thread_count() : 1;
  if (threads == 1)
    return parallel_for(jobs, body, jobs + 1);

  const auto weights = tabulate(jobs, weight);
  std::size_t total = 0, heaviest = 0;
  for (const std::size_t job_weight : weights) {
    total += job_weight;
    heaviest = (std::max)(heaviest, job_weight);
  }
  // The team passes a job's data between its caches, so even jobs, one for each thread, do better
  // alone. The limit is above half a share, around which the halves of such jobs lie.
  const std::size_t share = total / threads;
  const bool are_even = jobs <= threads && heaviest <= share + share / 5;
  const std::size_t heavy = are_even ? heaviest : (std::max)(share * 3 / 5, 4 * default_grain);
  std::size_t light_total = total;
  for (std::size_t job = 0; job < jobs; ++job) {
    if (weights[job] > heavy) {
      body(job);
      light_total -= weights[job];
    }
  }
  const std::size_t blocks = (std::min)(light_total / default_grain + 1, 32 * threads);
  parallel_for(
      jobs,
      [&](std::size_t job) {
        if (weights[job] <= heavy)
          body(job);
      },
      block_count(jobs, blocks));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_LOOPS_H
