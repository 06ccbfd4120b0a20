// SPDX-License-Identifier: GPL-3.0-or-later
//
// The command line that every benchmark program shares.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_OPTIONS_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_OPTIONS_H

#include <cstddef>
#include <map>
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
  bool baselines = true; ///< Whether to run CGAL and the peers.
  bool summary = false;  ///< The default method on all threads, and a line for each input.
  std::string json, output;
  std::vector<std::string> columns;
  bool ragged = false;
  std::map<std::string, std::string> parameters; ///< The job's own, by flag.
  /// What starts this program again, to time a first call. Empty if nothing does.
  std::vector<std::string> command;

  std::string text(const std::string& flag) const;
  double number(const std::string& flag, double usual) const;
  std::size_t count(const std::string& flag, std::size_t usual) const {
    return std::size_t(number(flag, double(usual)));
  }
};

/// \throws std::invalid_argument naming the argument that is wrong.
Options parse_options(const std::vector<std::string>& arguments,
                      const std::vector<std::string>& jobs);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_OPTIONS_H
