// SPDX-License-Identifier: GPL-3.0-or-later
//
// Lets one thread at a time make collective calls on an object, and refuses the others.
//
// Two threads may overlap on one rank and not on the next, where the second call would then wait
// for ever. So a call ends by telling all ranks how many were refused meanwhile, and a rank that
// has refused fewer refuses its next ones. All ranks thus run, and refuse, equally many calls.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_EXCLUSIVE_CALLS_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_EXCLUSIVE_CALLS_H

#include <CGAL/Parallel/internal/distributed/messages/channel.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>

#include <mutex>

namespace CGAL::Parallel::internal {

class Exclusive_calls {
public:
  Exclusive_calls() = default;
  Exclusive_calls(Exclusive_calls&& other) noexcept : owed_(other.owed_) {}
  Exclusive_calls& operator=(Exclusive_calls&& other) noexcept {
    owed_ = other.owed_;
    return *this;
  }

  /// As `channel.run(body)`.
  template <class Body>
  auto run(Channel& channel, const Body& body) {
    Channel::require_thread_level();
    enter();
    const Scope_exit leave([&] {
      const std::lock_guard<std::mutex> lock(mutex_); // A call that comes now waits, and runs.
      owed_ = channel.greatest_without_fail(refused_) - refused_;
      refused_ = 0;
      is_busy_ = false;
    });
    return channel.run(body);
  }

private:
  void enter() {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (!is_busy_ && owed_ == 0) {
      is_busy_ = true;
      return;
    }
    is_busy_ ? ++refused_ : --owed_;
    refuse("two threads of a rank called one distributed object at once; its calls are collective, "
           "so make them one after another, in the same order on every rank");
  }

  std::mutex mutex_;
  bool is_busy_ = false;
  int refused_ = 0; ///< During the call that is running.
  int owed_ = 0;    ///< Refusals that other ranks have made, and this one has not yet.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_EXCLUSIVE_CALLS_H
