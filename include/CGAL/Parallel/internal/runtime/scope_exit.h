// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs a clean-up however a scope is left.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_SCOPE_EXIT_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_SCOPE_EXIT_H

#include <new>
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

/// For work that loses data unless it is finished. If memory runs out it is tried once more, now
/// that the unwinding has freed some, and the caller gets the exception all the same.
template <class Body>
void retry_and_rethrow(const Body& body) {
  try {
    body();
  } catch (const std::bad_alloc&) {
    body();
    throw;
  }
}

/// `Scope_exit` for a clean-up that calls CGAL, whose assertions may throw.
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
