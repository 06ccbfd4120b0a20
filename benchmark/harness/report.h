// SPDX-License-Identifier: GPL-3.0-or-later
//
// Results as a table for people and as JSON for scripts.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_REPORT_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_REPORT_H

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace bench {

enum class Role {
  baseline, ///< What the others are timed and checked against.
  peer,     ///< Another library. It may be inexact, so its mismatch is shown but is no failure.
  ours
};

struct Row {
  std::string name;
  Role role;
  int threads;
  double seconds;    ///< The median.
  double peak_bytes; ///< Above what was resident before, output included. Negative if unknown.
  bool verified;
  std::optional<double> first_seconds = {}; ///< Of the first call in a new process.
  std::string remark = {};
};

/// The baseline is the first row. Without one, nothing was checked and there are no ratios.
struct Table {
  std::string job, input;
  std::size_t size;
  std::vector<Row> rows;

  bool has_baseline() const { return !rows.empty() && rows[0].role == Role::baseline; }
};

/// A parameter, to follow the name of an input.
std::string with(const std::string& name, double value);

void print_table(std::ostream& out, const Table& table);
/// A line for each row but the baseline's.
void print_summary(std::ostream& out, const Table& table, bool with_heading);
void print_json(std::ostream& out, const std::vector<Table>& tables);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_REPORT_H
