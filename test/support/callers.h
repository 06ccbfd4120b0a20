// SPDX-License-Identifier: GPL-3.0-or-later
//
// Calls the library as a threaded program would.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_CALLERS_H
#define CGAL_PARALLEL_TEST_SUPPORT_CALLERS_H

#include <array>
#include <thread>

namespace support {

/// Runs `call` six times at once: on three threads of its own, and thrice in a parallel region.
template <class Call>
void call_from_threads_and_a_region(const Call& call) {
  std::array<std::thread, 3> callers{std::thread(call), std::thread(call), std::thread(call)};
#ifdef _OPENMP
#pragma omp parallel for num_threads(3)
#endif
  for (int i = 0; i < 3; ++i)
    call();
  for (std::thread& caller : callers)
    caller.join();
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_CALLERS_H
