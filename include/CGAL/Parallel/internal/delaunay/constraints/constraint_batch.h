// SPDX-License-Identifier: GPL-3.0-or-later
//
// Inserts a batch of constraints with the result of inserting them in their order. That order does
// not matter until two cross. A crossing is rounded, or refused, and how depends on the constraints
// and even on the triangles that are there at the time.
//
// So the batch goes in *windows*. One is tried in parallel. If a constraint in it meets another,
// the window is undone and inserted in order, and the triangulation's own member makes the
// crossings.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINT_BATCH_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINT_BATCH_H

#include <CGAL/Parallel/internal/delaunay/constraints/segment_inserter.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Larger windows make the threads meet less often, and more is lost with one.
inline constexpr std::size_t first_window_size = 4096;
inline std::size_t largest_window_size() {
  return 4 * first_window_size * thread_count();
}

/// \tparam Ends_of a function from a constraint's position to its two vertices.
template <class Triangulation, class Mesh, class Tests, class Ends_of>
class Constraint_batch {
  using Worker = Segment_inserter<Mesh, Tests>;
  using Team = Mesh_team<Segment_inserter, Mesh, Tests>;
  using Ends = typename Worker::Ends;

public:
  /// \param refuses_overlaps whether an edge that is constrained already counts as a crossing.
  Constraint_batch(Triangulation& triangulation, Mesh& mesh, const Tests& tests,
                   const Ends_of& ends_of, bool refuses_overlaps)
      : t_(triangulation), mesh_(mesh), tests_(tests), ends_of_(ends_of),
        refuses_overlaps_(refuses_overlaps) {}

  void insert(std::size_t count) {
    if (thread_count() == 1)
      return insert_in_order(0, count);
    // Where crossings are many, ever more is inserted in order before the next try.
    std::size_t window = first_window_size, pause = 0;
    for (std::size_t first = 0, last = 0; first < count; first = last) {
      last = (std::min)(count, first + window);
      if (2 * (last - first) >= first_window_size && try_in_parallel(first, last)) {
        window = (std::min)(2 * window, largest_window_size());
        pause /= 2;
      } else {
        last = (std::min)(count, last + pause);
        insert_in_order(first, last);
        window = first_window_size;
        pause = 2 * pause + first_window_size;
      }
    }
  }

private:
  static constexpr std::size_t lookahead = 8;

  /// Stops at a crossing, with `rest` as what is not inserted.
  Step_outcome advance(Worker& worker, Ends& rest, bool logs) const {
    while (rest[0] != rest[1]) {
      typename Worker::Found found{};
      const auto from = rest[0];
      auto to = rest[1];
      if (const Step_outcome outcome = worker.insert_piece(from, to, found);
          outcome != Step_outcome::done)
        return outcome;
      if (found == Worker::Found::crossing ||
          (found == Worker::Found::constrained_edge && refuses_overlaps_))
        break;
      if (logs && found == Worker::Found::new_edge)
        worker.log.push_back({from, to});
      rest[0] = to;
    }
    return Step_outcome::done;
  }

  bool try_in_parallel(std::size_t first, std::size_t last) {
    Buffer<Ends> rests = tabulate(last - first, [&](std::size_t k) { return ends_of_(first + k); });
    Team team(mesh_, tests_, rests.size());
    int has_failed = 0;
    team.run_round(rests.size(), [&](Worker& worker, std::size_t k) {
      if (load_relaxed(has_failed) != 0)
        return Step_outcome::done;
      const Step_outcome outcome = advance(worker, rests[k], true);
      if (outcome == Step_outcome::done && rests[k][0] != rests[k][1])
        store_relaxed(has_failed, 1);
      return outcome;
    });
    team.finish();
    if (has_failed == 0)
      return true;
    team.for_each_worker([this](const Worker& worker) {
      for (const Ends& edge : worker.log) {
        typename Mesh::Cell face;
        int i = 0;
        require_consistent(t_.is_edge(edge[0], edge[1], face, i));
        t_.remove_constrained_edge(face, i);
      }
    });
    return false;
  }

  void insert_in_order(std::size_t first, std::size_t last) {
    Worker worker(mesh_, tests_);
    const auto insert_all = [&] {
      for (std::size_t k = first; k < last; ++k) {
        prefetch(&*ends_of_((std::min)(k + lookahead, last - 1))[0]);
        Ends rest = ends_of_(k);
        advance(worker, rest, false);
        if (rest[0] != rest[1])
          t_.insert_constraint(rest[0], rest[1]);
      }
    };
    run_and_clean_up(insert_all, [&] { worker.stock.hand_back(); });
  }

  Triangulation& t_;
  Mesh& mesh_;
  const Tests& tests_;
  const Ends_of& ends_of_;
  bool refuses_overlaps_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINT_BATCH_H
