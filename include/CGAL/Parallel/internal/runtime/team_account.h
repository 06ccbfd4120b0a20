// SPDX-License-Identifier: GPL-3.0-or-later
//
// Tells whether the team is worth calling. A parallel region ends only when each of its threads has
// had a core, so on a loaded machine a loop of microseconds can take milliseconds. Each calling
// thread therefore adds up what its loops have gained and lost, and after a net loss it pauses the
// team: it works alone for a multiple of that time. The pause is counted in time spent computing,
// so idle time between calls does not shorten it. Only the schedule depends on this, and no result
// does.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_ACCOUNT_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_ACCOUNT_H

#include <CGAL/Parallel/internal/runtime/platform/clocks.h>

#include <algorithm>

namespace CGAL::Parallel::internal {

class Team_account {
public:
  /// The calling thread's.
  static Team_account& own() {
    thread_local Team_account account;
    return account;
  }

  /// One that calls the team whatever it loses.
  static Team_account unlimited() {
    Team_account account;
    account.pause_ratio_ = 0;
    return account;
  }

  /// For a loop that has run alone since `start`.
  bool is_paused(double start, double now) const { return now - start < pause_ && now < expiry_; }

  void book_alone(double start, double end) { pause_ -= end - start; }

  /// \param worked the seconds that all threads have computed in a loop.
  void book(double start, double end, double worked) {
    shared_ += worked;
    balance_ = (std::min)(balance_ + worked - (end - start), most_credit);
    pause_ = (std::min)(-balance_ * pause_ratio_, longest_pause);
    expiry_ = end + memory;
    balance_ = (std::max)(balance_, 0.0);
  }

  /// All that have been booked so.
  double shared_seconds() const { return shared_; }

private:
  /// Gains make up for so many seconds of later stalls. With more, a new load is noticed later;
  /// with less, one interruption stops a team that is doing well.
  static constexpr double most_credit = 0.01;
  /// A task that sleeps looks like a loss of any size.
  static constexpr double longest_pause = 0.25;
  /// After so many seconds a loss tells nothing of the load.
  static constexpr double memory = 1;

  /// Trying the team again costs the inverse of this. A greater ratio leaves cores idle for longer
  /// once the load has gone.
  double pause_ratio_ = 16;
  double balance_ = 0.002; ///< At first, enough to start the threads.
  double pause_ = 0;       ///< What is left of it, if positive.
  double expiry_ = 0, shared_ = 0;
};

/// Books its life as time in which the calling thread has worked alone.
class Time_alone {
public:
  Time_alone() = default;
  ~Time_alone() { Team_account::own().book_alone(start_, wall_seconds()); }
  Time_alone(const Time_alone&) = delete;
  Time_alone& operator=(const Time_alone&) = delete;

  bool goes_on() const { return Team_account::own().is_paused(start_, wall_seconds()); }

private:
  double start_ = wall_seconds();
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_TEAM_ACCOUNT_H
