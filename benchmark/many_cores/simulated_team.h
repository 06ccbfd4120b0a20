// SPDX-License-Identifier: GPL-3.0-or-later
//
// Stands in for OpenMP. The library cuts its work up as for many threads, and the tasks are run and
// timed one by one.

#ifndef CGAL_PARALLEL_BENCHMARK_MANY_CORES_SIMULATED_TEAM_H
#define CGAL_PARALLEL_BENCHMARK_MANY_CORES_SIMULATED_TEAM_H

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <vector>

namespace bench {

class Simulated_team {
public:
  static constexpr std::size_t cores = 36;

  struct Account {
    double in_loops = 0;    ///< The seconds of all tasks.
    double on_the_team = 0; ///< The seconds that the loops would take on `cores`.
    double bookkeeping = 0; ///< The seconds that this class took between tasks.
    double longest_task = 0;
    std::size_t loops = 0;
  };

  static Account& account() {
    static Account the_account;
    return the_account;
  }

  static double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
  }

  static bool& is_in_loop() {
    static bool flag = false;
    return flag;
  }

  /// Each task goes to the core that is free first.
  template <class Task>
  static void run(std::size_t tasks, const Task& task) {
    const double begun = now(), before = account().in_loops;
    std::vector<double> loads(cores);
    is_in_loop() = true;
    for (std::size_t t = 0; t < tasks; ++t) {
      const auto core = std::min_element(loads.begin(), loads.end());
      const double start = now();
      task(std::size_t(core - loads.begin()), t);
      const double seconds = now() - start;
      *core += seconds;
      account().in_loops += seconds;
      account().longest_task = std::max(account().longest_task, seconds);
    }
    finish(*std::max_element(loads.begin(), loads.end()));
    account().bookkeeping += now() - begun - (account().in_loops - before);
  }

  /// For workers that share their work among themselves. One does it all, and it counts as evenly
  /// spread.
  template <class Work>
  static void run_shared(const Work& work) {
    is_in_loop() = true;
    const double start = now();
    work();
    const double seconds = now() - start;
    account().in_loops += seconds;
    finish(seconds / cores);
  }

private:
  /// Assumed for waking and joining the team.
  static constexpr double fork_seconds = 5e-6;

  static void finish(double seconds) {
    is_in_loop() = false;
    account().on_the_team += seconds + fork_seconds;
    ++account().loops;
  }
};

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_MANY_CORES_SIMULATED_TEAM_H
