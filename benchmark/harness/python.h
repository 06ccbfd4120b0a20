// SPDX-License-Identifier: GPL-3.0-or-later
//
// Peers that are Python modules, run in a process that times the call itself.

#ifndef BENCHMARK_HARNESS_PYTHON_H
#define BENCHMARK_HARNESS_PYTHON_H

#include "harness.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace bench {

struct Python_job {
  std::string module;
  /// Runs with `numpy`, the module, and `given`, the array of `input`. It defines `job()`, which is
  /// timed, and `answer(result)`, which makes numbers of its result.
  std::string script;
  std::function<std::vector<double>()> input;
  std::function<bool(const std::vector<double>&)> is_right;
};

/// None if no Python here has the module.
std::optional<Contender> python_peer(const std::string& name, const Python_job& job);

} // namespace bench

#endif // BENCHMARK_HARNESS_PYTHON_H
