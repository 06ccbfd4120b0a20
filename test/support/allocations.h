// SPDX-License-Identifier: GPL-3.0-or-later
//
// Counts the program's allocations and makes a chosen one fail. Linking allocations.cpp replaces
// `operator new`.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_ALLOCATIONS_H
#define CGAL_PARALLEL_TEST_SUPPORT_ALLOCATIONS_H

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <new>

// Clang's ThreadSanitizer insists on its own `operator new`. AddressSanitizer runs the tests that
// need ours. On Windows the libraries would not use ours.
#ifdef _WIN32
#define ALLOCATIONS_ARE_UNWATCHED
#endif
#ifdef __has_feature
#if __has_feature(thread_sanitizer)
#define ALLOCATIONS_ARE_UNWATCHED
#endif
#endif

#ifdef ALLOCATIONS_ARE_UNWATCHED
#define SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED() GTEST_SKIP() << "operator new is not replaced here"
#else
#define SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED() static_cast<void>(0)
#endif

namespace support {

struct Allocations {
  std::size_t made;
  std::size_t live_blocks;
  std::size_t live_bytes;
  std::size_t peak_bytes; ///< Since `reset_peak_bytes()`.
};

Allocations allocations();
void reset_peak_bytes();

/// Makes the allocation that follows `successes` more throw `std::bad_alloc`, once.
void fail_allocation_after(std::size_t successes);
void stop_failing_allocations();

/// Neither counts nor fails allocations of such sizes. CGAL's compact container leaks a block if
/// its list of blocks, which doubles, cannot grow.
void spare_powers_of_two(bool spare);

/// Runs `call` whole, and then with a failure at many of its allocations, ever denser towards its
/// end. After each run comes `check(failed)`, which must put things as they were. Nothing may leak.
template <class Call, class Check>
void with_failing_allocations(const Call& call, const Check& check) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  std::size_t start = allocations().made;
  call();
  std::size_t total = allocations().made - start;
  check(false);
  const std::size_t live = allocations().live_blocks;
  int failures = 0;
  for (std::size_t successes = 0, left = total; left > 0;) {
    bool failed = false;
    start = allocations().made;
    fail_allocation_after(successes);
    try {
      call();
    } catch (const std::bad_alloc&) {
      failed = true;
    }
    stop_failing_allocations();
    const std::size_t made = allocations().made - start;
    failures += failed ? 1 : 0;
    check(failed);
    if (made > successes) {
      left = left * 4 / 5;
    } else { // The count depends on the schedule, and this run ended before its failure.
      total = made;
      left = std::min(left, total);
    }
    successes = total - left;
  }
  EXPECT_EQ(allocations().live_blocks, live); // First, since a failed expectation allocates.
  EXPECT_GT(failures, 5);
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_ALLOCATIONS_H
