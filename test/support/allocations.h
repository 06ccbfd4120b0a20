// SPDX-License-Identifier: GPL-3.0-or-later
//
// Counts the program's allocations and makes a chosen one fail. Linking allocations.cpp replaces
// `operator new`.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_ALLOCATIONS_H
#define CGAL_PARALLEL_TEST_SUPPORT_ALLOCATIONS_H

#include <cstddef>

namespace support {

struct Allocations {
  std::size_t made;
  std::size_t live_bytes;
  std::size_t peak_bytes; ///< Since `reset_peak_bytes()`.
};

Allocations allocations();
void reset_peak_bytes();

/// Makes the allocation that follows `successes` more throw `std::bad_alloc`, once.
void fail_allocation_after(std::size_t successes);
void stop_failing_allocations();

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_ALLOCATIONS_H
