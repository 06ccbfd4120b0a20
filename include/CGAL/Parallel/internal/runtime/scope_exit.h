// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs a clean-up however a scope is left.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_SCOPE_EXIT_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_SCOPE_EXIT_H

#include <utility>

namespace CGAL::Parallel::internal {

template <class Action>
class Scope_exit {
public:
  /// \pre `action()` does not throw.
  explicit Scope_exit(Action action) : action_(std::move(action)) {}
  ~Scope_exit() { action_(); }
  Scope_exit(const Scope_exit&) = delete;
  Scope_exit& operator=(const Scope_exit&) = delete;

private:
  Action action_;
};

/// The same for a clean-up that calls CGAL, whose assertions may throw.
template <class Body, class Action>
void run_and_clean_up(const Body& body, const Action& action) {
  try {
    body();
  } catch (...) {
    action();
    throw;
  }
  action();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_SCOPE_EXIT_H
