// SPDX-License-Identifier: GPL-3.0-or-later
//
// Inserts a batch of constraints with the result of inserting them in their order. That order does
// not matter until two cross. A crossing is rounded, or refused, and how depends on the constraints
// and even on the triangles that are there at the time.
//
// So the batch goes in *windows*. One is tried in parallel. If a constraint in it meets another,
// the window is undone and inserted in order, with its crossings.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINT_BATCH_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINT_BATCH_H

#include <CGAL/Parallel/internal/delaunay/constraints/crossings.h>
#include <CGAL/Parallel/internal/delaunay/teams/tiled_team.h>

#include <algorithm>
#include <cstddef>

#include <map>

namespace CGAL::Parallel::internal {

/// Larger windows make the threads meet less often, and more is lost with one.
inline constexpr std::size_t first_window_size = 4096, largest_window_size = 64 * first_window_size;

/// \tparam Ends_of a function from a constraint's position to its two vertices.
template <class Triangulation, class Base, class Mesh, class Tests, class Ends_of>
class Constraint_batch {
  using Worker = Segment_inserter<Mesh, Tests>;
  using Team = Tiled_team<Segment_inserter, Mesh, Tests>;
  using In_order = Crossing_inserter<Triangulation, Base, Mesh, Tests>;
  using Record = Constraint_record<Triangulation>;
  using Ends = typename Worker::Ends;

public:
  Constraint_batch(Base& base, Constraint_record<Triangulation>& record, Mesh& mesh,
                   const Tests& tests, const Ends_of& ends_of)
      : base_(base), record_(record), mesh_(mesh), tests_(tests), ends_of_(ends_of) {}

  void insert(std::size_t count) {
    run_and_clean_up([&] { insert_windows(count); }, [this] { record(); });
  }

private:
  static constexpr std::size_t lookahead = 8;

  void insert_windows(std::size_t count) {
    // Where crossings are many, ever more is inserted in order before the next try.
    std::size_t window = first_window_size, pause = 0;
    for (std::size_t first = 0, last = 0; first < count; first = last) {
      last = (std::min)(count, first + window);
      if (2 * (last - first) >= first_window_size && try_in_parallel(first, last)) {
        window = (std::min)(2 * window, largest_window_size);
        pause /= 2;
        inserted_ = last;
      } else {
        record();
        last = (std::min)(count, last + pause);
        insert_in_order(first, last);
        recorded_ = inserted_ = last;
        window = first_window_size;
        pause = 2 * pause + first_window_size;
      }
    }
  }

  /// Inserts the pieces of `rest`, up to a crossing.
  static Step_outcome advance(Worker& worker, Index constraint, Ends& rest) {
    while (rest[0] != rest[1] && !worker.has_failed) {
      if (worker.log.size() == worker.log.capacity())
        worker.log.reserve(2 * worker.log.size() + 64);
      typename Worker::Found found{};
      auto to = rest[1];
      if (const Step_outcome outcome = worker.insert_piece(rest[0], to, found);
          outcome != Step_outcome::done)
        return outcome;
      const bool is_new = found == Worker::Found::new_edge;
      worker.has_failed =
          found == Worker::Found::crossing || (!is_new && In_order::refuses_overlaps);
      worker.log.push_back({constraint, {rest[0], to}, is_new, to == rest[1]});
      rest[0] = to;
    }
    return Step_outcome::done;
  }

  bool try_in_parallel(std::size_t first, std::size_t last) {
    Buffer<Ends> rests = tabulate(last - first, [&](std::size_t k) { return ends_of_(first + k); });
    Team team(mesh_, tests_);
    bool has_succeeded = false;
    const auto attempt = [&] {
      team.run_round(
          iota<Index>(rests.size()), base_.number_of_vertices(),
          [&](Index k) { return rests[k][0]; },
          [&](Worker& worker, Span<const Index> coming) {
            prefetch(&*rests[coming[(std::min)(lookahead, coming.size() - 1)]][0]);
            return advance(worker, coming[0], rests[coming[0]]);
          });
      has_succeeded = true;
      team.for_each_worker([&](const Worker& worker) { has_succeeded &= !worker.has_failed; });
    };
    run_and_clean_up(attempt, [&] {
      if (!has_succeeded)
        undo(team);
    });
    if (has_succeeded && Record::is_kept)
      team.for_each_worker([&](const Worker& worker) {
        for (const auto& piece : worker.log)
          if (!piece.is_last)
            inner_[{first + piece.constraint, mesh_.key(piece.ends[0])}] = piece.ends[1];
      });
    return has_succeeded;
  }

  void undo(const Team& team) {
    team.for_each_worker([this](const Worker& worker) {
      for (const auto& piece : worker.log) {
        typename Mesh::Cell face;
        int i = 0;
        if (!piece.is_new)
          continue;
        require_consistent(base_.is_edge(piece.ends[0], piece.ends[1], face, i));
        change_by_flips(base_, 0, [&] { base_.remove_constrained_edge(face, i); });
      }
    });
  }

  /// Enters the windows that have succeeded since the last call.
  void record() {
    if (!Record::is_kept)
      return;
    const std::size_t first = std::exchange(recorded_, inserted_);
    Buffer<Index> order = iota<Index>(inserted_ - first);
    // That keeps the search tree's path in the cache.
    if (Record::is_sorted) {
      const auto lower = tabulate(order.size(), [&](std::size_t k) {
        const auto [a, b] = ends_of_(first + k);
        return a != b && tests_.is_less(a, b) ? a : b;
      });
      sample_sort(Span<Index>(order), [&](Index j, Index k) {
        return lower[j] == lower[k] ? j < k : tests_.is_less(lower[j], lower[k]);
      });
    }
    for (const Index k : order) {
      auto [from, to] = ends_of_(first + k);
      if (from != to)
        record_.add(from, to);
      for (auto next = inner_.end();
           (next = inner_.find({first + k, mesh_.key(from)})) != inner_.end(); from = next->second)
        record_.split(from, to, next->second);
    }
  }

  void insert_in_order(std::size_t first, std::size_t last) {
    In_order inserter(base_, record_, mesh_, tests_);
    const auto insert_all = [&] {
      for (std::size_t k = first; k < last; ++k) {
        prefetch(&*ends_of_((std::min)(k + lookahead, last - 1))[0]);
        inserter.insert(ends_of_(k));
      }
    };
    run_and_clean_up(insert_all, [&] { inserter.finish(); });
  }

  Base& base_;
  Record& record_;
  Mesh& mesh_;
  const Tests& tests_;
  const Ends_of& ends_of_;
  std::size_t inserted_ = 0, recorded_ = 0; ///< Numbers of constraints.
  /// The vertices within each constraint, by the vertex before them.
  std::map<std::pair<std::size_t, std::size_t>, typename Mesh::Vertex> inner_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINT_BATCH_H
