// SPDX-License-Identifier: GPL-3.0-or-later
//
// Comes before the library's header of this name on the include path, and puts the simulated team
// in the place of OpenMP's.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_H

#include "simulated_team.h"

#include <CGAL/Parallel/internal/runtime/function_ref.h>

namespace CGAL::Parallel::internal {

inline std::size_t team_size() {
  return bench::Simulated_team::cores;
}

inline bool is_in_team() {
  return bench::Simulated_team::is_in_loop();
}

struct Task_pool {
  using Body = Function_ref<void(std::size_t worker, std::size_t task)>;

  Task_pool(std::size_t tasks, std::size_t, bool helps, Body body)
      : tasks_(tasks), helps_(helps), body_(body) {}

  void run() const {
    if (helps_)
      bench::Simulated_team::run(tasks_, body_);
    else
      bench::Simulated_team::run_shared([&] { body_(0, 0); });
  }

private:
  std::size_t tasks_;
  bool helps_;
  Body body_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_H
