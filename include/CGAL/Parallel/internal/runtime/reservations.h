// SPDX-License-Identifier: GPL-3.0-or-later
//
// Deterministic reservations (Blelloch, Fineman, Gibbons and Shun, Internally deterministic
// parallel algorithms can be fast, PPoPP 2012).
//
// A round has two parallel loops over a list of attempts. In the first, each attempt reserves the
// objects that it would change, and changes nothing. In the second, those that still hold all of
// theirs commit. An earlier attempt always beats a later one, so the winners do not depend on the
// schedule, and the first attempt always wins.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_RESERVATIONS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_RESERVATIONS_H

#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// An attempt's priority. Those of a round are above all earlier ones, so none is ever cleared.
using Ticket = std::uint64_t;

/// One for each object. It begins as `Reservation{}`.
struct Reservation {
  /// Fails if an earlier attempt of the round has come first.
  bool reserve(Ticket ticket) { return write_max(holder, ticket); }
  bool is_held_by(Ticket ticket) const { return load_relaxed(holder) == ticket; }
  /// Whether no earlier attempt has it. That suffices for an object which is only read.
  bool is_open_to(Ticket ticket) const { return load_relaxed(holder) <= ticket; }

  Ticket holder;
};

class Reservation_rounds {
public:
  using Step = Function_ref<void(std::size_t attempt, Ticket ticket)>;

  /// \param work about how many elements an attempt's `commit` will move, which may itself run
  /// loops.
  void run(std::size_t attempts, Step reserve, Function_ref<std::size_t(std::size_t attempt)> work,
           Step commit) {
    constexpr std::size_t grain = 64; // A reservation takes about a microsecond.
    const Ticket top = top_ += attempts;
    parallel_for(
        attempts, [&](std::size_t a) { reserve(a, top - a); }, grain);
    for_each_weighted(attempts, work, [&](std::size_t a) { commit(a, top - a); });
  }

private:
  Ticket top_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_RESERVATIONS_H
