// SPDX-License-Identifier: GPL-3.0-or-later
//
// The command line that every benchmark program shares.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_OPTIONS_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_OPTIONS_H

#include <cstddef>
#include <string>
#include <vector>

namespace bench {

struct Options {
  std::string job;  ///< Empty for all of the program's jobs.
  std::string file; ///< Empty for the standard inputs.
  std::vector<std::string> inputs;
  std::vector<std::size_t> sizes;
  std::vector<int> threads;
  std::vector<int> dimensions;   ///< For the jobs that exist in several; 3 by default.
  std::vector<std::string> only; ///< The contenders to run beside the baseline; empty for all.
  int repetitions = 5;
  std::string json;
};

/// \throws std::invalid_argument naming the argument that is wrong.
Options parse_options(const std::vector<std::string>& arguments,
                      const std::vector<std::string>& jobs);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_OPTIONS_H
