// SPDX-License-Identifier: GPL-3.0-or-later
//
// The time of a program's first call, which finds no warm heap, pages or caches. Only a new process
// can show it, so the benchmark starts itself again for one row.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_FIRST_CALL_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_FIRST_CALL_H

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace bench {

/// A row, by the order in which a program comes to it.
struct Row_address {
  std::size_t table, contender;
  int threads;
};

/// Runs `command` as a process that only times `row`. Nothing if that fails.
std::optional<double> time_first_call(const std::vector<std::string>& command, Row_address row);

/// In such a process, its row.
std::optional<Row_address> row_to_time();

/// Ends such a process.
[[noreturn]] void report_first_call(double seconds);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_FIRST_CALL_H
