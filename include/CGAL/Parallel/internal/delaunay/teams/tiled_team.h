// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs local changes to one mesh on many threads, without locks and with one result. A pass cuts
// space into tiles, and each tile's worker takes the steps that begin there, in their order. A step
// that would reach beyond its tile waits for the next pass, whose cuts lie elsewhere. The last pass
// has a single tile.
//
// Tiles depend on sizes and coordinates alone, and cells are handed out and taken back in the order
// of the tiles. So one thread does just what many do.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILED_TEAM_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILED_TEAM_H

#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>
#include <CGAL/Parallel/internal/runtime/ordering/sample.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace CGAL::Parallel::internal {

/// \tparam Worker derived from `Mesh_worker`, with `cells_a_step`, the new cells that it needs.
template <template <class, class> class Worker, class Mesh, class Tests>
class Tiled_team {
  static constexpr int D = Mesh::dimension;
  using Grid = Tile_grid<Tests>;

public:
  using Member = Worker<Mesh, Tests>;

  Tiled_team(Mesh& mesh, const Tests& tests) : mesh_(mesh), tests_(tests) {}

  /// Calls `step(worker, coming)` until it is done, for each of `steps`. It is the first of
  /// `coming`, which has that worker's next ones.
  /// \param steps ascending. Consecutive ones should be close in space.
  /// \param vertices about how many the mesh has.
  /// \param place the vertex, perhaps in no cell yet, at which a step begins.
  template <class Place, class Step>
  void run_round(Buffer<Index> steps, std::size_t vertices, const Place& place, const Step& step,
                 Round_hooks hooks = {}) {
    const auto total = double(steps.size());
    std::size_t slabs = slabs_for(steps.size(), vertices);
    typename Grid::Quantiles quantiles;
    if (slabs > 1) {
      const Buffer<Index> sample = sample_positions(steps.size(), samples_a_slab * slabs);
      quantiles = Grid::quantiles_of(
          tests_, tabulate(sample.size(), [&](std::size_t k) { return place(steps[sample[k]]); }));
    }
    for (std::size_t pass = 0; !steps.empty(); ++pass) {
      // Multiples of the golden ratio keep each pass's cuts far from all earlier ones.
      const Grid grid(tests_, quantiles, slabs, double(pass * 618 % 1000) / 1000);
      const std::size_t before = steps.size();
      const Round_hooks of_pass{hooks.progress.part(1 - double(before) / total, 1),
                                std::exchange(hooks.meanwhile, nullptr)};
      run_and_clean_up([&] { steps = run_pass(grid, std::move(steps), place, step, of_pass); },
                       [this] { collect_cells(); });
      // Where most steps are refused, the changes are large beside the tiles.
      const std::size_t refused_quarters = 4 * steps.size() / before;
      slabs = refused_quarters >= 3 ? 1
                                    : (std::min)(slabs_for(steps.size(), vertices),
                                                 refused_quarters == 2 ? (slabs + 1) / 2 : slabs);
    }
  }

  template <class Visit>
  void for_each_worker(const Visit& visit) const {
    for (const auto& worker : workers_)
      visit(*worker);
  }

private:
  /// Smaller tiles serve more threads, and refuse more of their steps.
  static constexpr std::size_t steps_a_tile = D == 2 ? 512 : 128,
                               vertices_a_tile = D == 2 ? 1500 : 15000,
                               most_slabs = D == 2 ? 16 : 6;
  /// A mesh so small is not even halved.
  static constexpr std::size_t least_vertices = D == 2 ? 500 : 2000;
  static constexpr std::size_t samples_a_slab = 64;

  /// Along each axis.
  static std::size_t slabs_for(std::size_t steps, std::size_t vertices) {
    const std::size_t tiles = (std::min)(
        steps / steps_a_tile,
        std::max<std::size_t>(vertices / vertices_a_tile, vertices < least_vertices ? 1 : 1 << D));
    std::size_t slabs = 1;
    while (slabs < most_slabs && (slabs + 1) * (slabs + 1) * (D == 2 ? 1 : slabs + 1) <= tiles)
      ++slabs;
    return slabs;
  }

  struct alignas(cache_line_bytes) Task {
    Span<const Index> coming;
    std::size_t size = 0;
    Buffer<Index> refused;
  };

  /// Returns the steps that were refused.
  template <class Place, class Step>
  Buffer<Index> run_pass(const Grid& grid, Buffer<Index> steps, const Place& place,
                         const Step& step, const Round_hooks& hooks) {
    const bool is_alone = grid.size() == 1;
    const Buffer<std::size_t> starts = sort_by_tile(grid, steps, place);
    std::vector<Task> tasks(grid.size());
    for (std::size_t t = 0; t < tasks.size(); ++t) {
      if (t == workers_.size())
        workers_.push_back(std::make_unique<Member>(mesh_, tests_));
      workers_[t]->guard.confine(is_alone ? std::nullopt : std::optional(grid.tile(t)));
      tasks[t].coming = Span<const Index>(steps).slice(starts[t], starts[t + 1]);
      tasks[t].size = tasks[t].coming.size();
    }
    std::size_t done = 0;
    // A worker whose stock runs out stops until all are supplied again.
    for (std::size_t extra = !is_alone && hooks.meanwhile ? 1 : 0; std::any_of(
             tasks.begin(), tasks.end(), [](const Task& task) { return !task.coming.empty(); });
         extra = 0) {
      collect_cells();
      for (std::size_t t = 0; t < tasks.size(); ++t)
        if (!tasks[t].coming.empty())
          workers_[t]->stock.supply(tasks[t].size, Member::cells_a_step, is_alone);
      for_each_task_by_worker(tasks.size() + extra, [&](std::size_t thread, std::size_t number) {
        if (number < extra)
          return hooks.meanwhile();
        const std::size_t taken = run_task(*workers_[number - extra], tasks[number - extra], step);
        if (const std::size_t all = fetch_add(done, taken) + taken; thread == 0)
          hooks.progress.report(double(all) / double(steps.size()));
      });
    }
    Buffer<Index> refused = concatenate<Index>(
        tasks.size(), [&](std::size_t t) -> const Buffer<Index>& { return tasks[t].refused; });
    radix_sort(Span<Index>(refused));
    return refused;
  }

  /// Returns where each tile's steps begin.
  template <class Place>
  static Buffer<std::size_t> sort_by_tile(const Grid& grid, Buffer<Index>& steps,
                                          const Place& place) {
    if (grid.size() == 1)
      return {0, steps.size()};
    const auto tiles = tabulate(
        steps.size(), [&](std::size_t k) { return std::uint16_t(grid.tile_of(place(steps[k]))); });
    Buffer<Index> sorted(steps.size());
    Buffer<std::size_t> starts = distribute(
        steps.size(), grid.size(), [&](std::size_t k) { return tiles[k]; },
        [&](std::size_t k, std::size_t slot) { sorted[slot] = steps[k]; });
    steps = std::move(sorted);
    return starts;
  }

  /// Returns the number of steps that are done.
  template <class Step>
  static std::size_t run_task(Member& worker, Task& task, const Step& step) {
    std::size_t done = 0;
    for (; !task.coming.empty(); task.coming = task.coming.slice(1, task.coming.size())) {
      const Step_outcome outcome = step(worker, task.coming);
      if (outcome == Step_outcome::postponed)
        break;
      if (outcome == Step_outcome::done)
        ++done;
      else
        task.refused.push_back(task.coming[0]);
    }
    return done;
  }

  void collect_cells() {
    for_each_worker([](Member& worker) {
      worker.guard.anchor_infinite();
      worker.stock.hand_back();
    });
  }

  Mesh& mesh_;
  Tests tests_;
  std::vector<std::unique_ptr<Member>> workers_; ///< One for each tile.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILED_TEAM_H
