// SPDX-License-Identifier: GPL-3.0-or-later
//
// Waits for MPI requests without holding a core. MPI's own waits spin, so with more ranks than
// cores the rank that all are waiting for gets only its share of the time.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_WAITING_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_WAITING_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <thread>

namespace CGAL::Parallel::internal {

enum class Waiting_for {
  ranks, ///< Some may still be computing.
  data   ///< All have arrived. A large message moves only while both of its ends poll.
};

inline void wait_for(Waiting_for what, Span<MPI_Request> requests) {
  using namespace std::chrono_literals;
  using Clock = std::chrono::steady_clock;
  // A sleep takes at least about 50 microseconds, so waits of that order only yield. Longer ones
  // sleep for a sixteenth of their length, which bounds what they add.
  const Clock::duration yielding = what == Waiting_for::ranks ? 200us : 20ms,
                        longest_sleep = what == Waiting_for::ranks ? 1ms : 20us;
  const Clock::time_point start = Clock::now();
  for (int is_done = 0;;) {
    MPI_Testall(int(requests.size()), requests.data(), &is_done, MPI_STATUSES_IGNORE);
    if (is_done != 0)
      return;
    if (const Clock::duration waited = Clock::now() - start; waited < yielding)
      std::this_thread::yield();
    else
      std::this_thread::sleep_for((std::min)(waited / 16, longest_sleep));
  }
}

/// Runs the nonblocking operation that `start(&request)` begins, and returns its error code.
template <class Start>
int complete(Waiting_for what, const Start& start) {
  MPI_Request request = MPI_REQUEST_NULL;
  const int code = start(&request);
  if (code == MPI_SUCCESS)
    wait_for(what, {&request, 1});
  return code;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_WAITING_H
