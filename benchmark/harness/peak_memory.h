// SPDX-License-Identifier: GPL-3.0-or-later
//
// The growth of the resident set from a settled heap.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_PEAK_MEMORY_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_PEAK_MEMORY_H

#include <algorithm>
#include <fstream>
#include <string>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bench {

class Peak_memory {
public:
  Peak_memory() {
#ifdef __GLIBC__
    // On the free lists that an earlier run leaves, CGAL can take nearly twice as long.
    malloc_trim(0);
#endif
    if (std::ofstream("/proc/self/clear_refs") << "5" << std::flush)
      resident_ = status_bytes("VmRSS:");
  }

  /// -1 where the system does not tell.
  double bytes() const {
    return resident_ >= 0 ? std::max(0.0, status_bytes("VmHWM:") - resident_) : -1;
  }

private:
  static double status_bytes(const std::string& field) {
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;)
      if (word == field && status >> kilobytes)
        return 1024 * kilobytes;
    return -1;
  }

  double resident_ = -1;
};

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_PEAK_MEMORY_H
