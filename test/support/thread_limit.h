// SPDX-License-Identifier: GPL-3.0-or-later
//
// The calling thread's OpenMP thread count, also in a build without OpenMP.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_THREAD_LIMIT_H
#define CGAL_PARALLEL_TEST_SUPPORT_THREAD_LIMIT_H

#ifdef _OPENMP
#include <omp.h>
#endif

namespace support {

#ifdef _OPENMP
inline int thread_limit() {
  return omp_get_max_threads();
}
inline void set_thread_limit(int count) {
  omp_set_num_threads(count);
}
#else
inline int thread_limit() {
  return 1;
}
inline void set_thread_limit(int) {}
#endif

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_THREAD_LIMIT_H
