// SPDX-License-Identifier: GPL-3.0-or-later
//
// The incremental hull driven by ridges: Algorithm 3 of Blelloch, Gu, Shun and Sun, "Randomized
// Incremental Convex Hull is Highly Parallel", SPAA 2020.
//
// Points are numbered in their order of insertion, and each facet knows the points above it, its
// conflicts. Whenever both facets of a ridge exist, their earliest conflicts decide it: with none
// it stays, with the same it is buried, and otherwise the earlier point and the ridge make a facet.
// The facets are those of the sequential algorithm, whatever the schedule.
//
// Each worker has a copy of the `Test`, which has
//   aim(vertices, is_flipped)   to choose a facet,
//   filter(points, out)         to copy the points strictly above it, and return the end.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_HULL_H
#define CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_HULL_H

#include <CGAL/Parallel/internal/hull/methods/ridge_map.h>
#include <CGAL/Parallel/internal/hull/shared/facet_table.h>
#include <CGAL/Parallel/internal/runtime/containers/work_list.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

#include <vector>

namespace CGAL::Parallel::internal {

template <class Test, class Slots = Swapping_slots>
class Ridge_hull {
public:
  /// \param start the first points, which make the first hull: a simplex of `dimension + 1`, or in
  ///   2D just 2, where the test's edges are curved.
  static Facet_table run(const Test& test, std::size_t size, int dimension, int start) {
    Ridge_hull hull(test, size, dimension);
    // Ridges of few points are quick, and about this many are worth waking the team for.
    const std::size_t alone =
        size > 256 && size * std::size_t(dimension) > default_grain / 4 ? 0 : default_grain;
    Work_list<Ridge>::run(hull.first_ridges(size, start), alone,
                          [&](std::size_t worker, const Ridge& ridge, std::vector<Ridge>& stack) {
                            hull.process(hull.workers_[worker], ridge, stack);
                          });
    require_consistent(hull.map_.check_closed());
    return hull.table();
  }

private:
  struct Ridge {
    Facet_side a, b;
  };

  struct alignas(cache_line_bytes) Worker {
    Test test;
    Ridge_facet_pool pool;
    Buffer<Index> above;
    std::size_t cone_slots;
    std::uint32_t depth;
  };

  Ridge_hull(const Test& test, std::size_t size, int dimension)
      : map_(size, dimension), dimension_(dimension) {
    workers_.reserve(thread_count());
    while (workers_.size() < thread_count())
      workers_.push_back({test, Ridge_facet_pool(dimension), {}, 0, 0});
  }

  std::vector<Ridge> first_ridges(std::size_t size, int start) {
    const Buffer<Index> all = iota<Index>(size);
    const Span<const Index> rest = Span<const Index>(all).slice(std::size_t(start), size);
    const bool is_simplex = start > dimension_;
    bool first_is_flipped = false;
    if (is_simplex) {
      Index kept = 0;
      workers_[0].test.aim(&all[1], false);
      first_is_flipped = workers_[0].test.filter({all.data(), 1}, &kept) != &kept;
    }
    std::vector<Ridge_facet*> facets;
    for (int f = 0; f < start; ++f) {
      Ridge_facet& facet = *facets.emplace_back(workers_[0].pool.make());
      for (int i = 0; i < dimension_; ++i)
        facet.vertices()[i] = Index(is_simplex && i >= f ? i + 1 : i);
      facet.is_flipped = first_is_flipped != (f % 2 == 1);
    }
    std::vector<Buffer<Index>> above(facets.size());
    for_each_weighted(
        facets.size(), [&](std::size_t) { return rest.size(); },
        [&](std::size_t f) { above[f] = points_above(*facets[f], rest); });
    for (std::size_t f = 0; f < facets.size(); ++f)
      set_conflicts(workers_[0], *facets[f], above[f]);
    if (!is_simplex)
      return {{{facets[0], 0}, {facets[1], 0}}, {{facets[0], 1}, {facets[1], 1}}};
    std::vector<Ridge> ridges;
    for (int j = 1; j < start; ++j)
      for (int i = 0; i < j; ++i)
        ridges.push_back({{facets[i], j - 1}, {facets[j], i}});
    return ridges;
  }

  Buffer<Index> points_above(Ridge_facet& facet, Span<const Index> points) const {
    return collect<Index>(
        points.size(), 4 * default_grain,
        [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
          Test test = workers_[0].test;
          test.aim(facet.vertices(), facet.is_flipped);
          out.resize(last - first);
          out.resize(std::size_t(test.filter(points.slice(first, last), out.data()) - out.data()));
        });
  }

  void set_conflicts(Worker& worker, Ridge_facet& facet, Span<const Index> above) const {
    std::copy(above.begin(), above.end(), worker.pool.allocate_conflicts(facet, above.size()));
    facet.pivot = above.empty() ? no_index : above[0];
    facet.open_sides = std::uint32_t(dimension_);
  }

  void process(Worker& worker, Ridge ridge, std::vector<Ridge>& stack) {
    if (ridge.b.facet()->pivot < ridge.a.facet()->pivot)
      std::swap(ridge.a, ridge.b);
    Ridge_facet &a = *ridge.a.facet(), &b = *ridge.b.facet();
    if (a.pivot == b.pivot)
      return settle(worker, ridge);
    Ridge_facet* facet = join(worker, ridge.a, b);
    worker.pool.close_side(a);
    const auto meet = [&](Facet_side own, Facet_side other) {
      if (own.facet()->pivot == other.facet()->pivot)
        settle(worker, {own, other});
      else
        stack.push_back({own, other});
    };
    map_.enter(facet, worker.cone_slots, meet);
    meet({facet, dimension_ - 1}, ridge.b);
  }

  /// For a ridge whose facets have the same pivot, or none.
  static void settle(Worker& worker, const Ridge& ridge) {
    Ridge_facet &a = *ridge.a.facet(), &b = *ridge.b.facet();
    if (a.pivot == no_index) {
      worker.pool.neighbors(a)[ridge.a.side()] = &b;
      worker.pool.neighbors(b)[ridge.b.side()] = &a;
    } else {
      worker.pool.close_side(a);
      worker.pool.close_side(b);
    }
  }

  /// The facet of a ridge and the pivot of its facet `replaced`.
  Ridge_facet* join(Worker& worker, Facet_side replaced, Ridge_facet& kept) const {
    Ridge_facet &old = *replaced.facet(), &facet = *worker.pool.make();
    const int last = dimension_ - 1, side = replaced.side();
    for (int i = 0; i < last; ++i)
      store_relaxed(facet.vertices()[i], old.vertices()[i + int(i >= side)]);
    store_relaxed(facet.vertices()[last], old.pivot);
    facet.is_flipped = old.is_flipped != ((last - side) % 2 == 1);
    facet.depth = (std::max)(old.depth, kept.depth) + 1;
    worker.depth = (std::max)(worker.depth, facet.depth);

    const Span<Index> first = worker.pool.conflicts(old).slice(1, old.conflict_count),
                      second = worker.pool.conflicts(kept);
    const std::size_t most = first.size() + second.size();
    if (most == 0) {
      set_conflicts(worker, facet, {});
      return &facet;
    }
    if (worker.above.size() < 2 * most + 2)
      worker.above = Buffer<Index>(2 * most + 2);
    worker.test.aim(facet.vertices(), facet.is_flipped);
    Index *const merged = worker.above.data(), *const u = merged + most;
    Index* const v = worker.test.filter(first, u) + 1;
    v[-1] = *worker.test.filter(second, v) = no_index;
    set_conflicts(worker, facet, {merged, unite(u, v, merged)});
    return &facet;
  }

  /// Merges ascending lists that end in `no_index`, without branching on their values.
  static std::size_t unite(const Index* u, const Index* v, Index* out) {
    for (std::size_t count = 0;; ++count) {
      const Index x = *u, y = *v, lower = (std::min)(x, y);
      if (lower == no_index)
        return count;
      out[count] = lower;
      u += std::size_t(x <= y);
      v += std::size_t(y <= x);
    }
  }

  Facet_table table() {
    std::vector<std::pair<Ridge_facet_pool*, std::size_t>> chunks;
    for (Worker& worker : workers_)
      for (std::size_t chunk = 0; chunk < worker.pool.chunk_count(); ++chunk)
        chunks.emplace_back(&worker.pool, chunk);
    const auto facets = collect<Ridge_facet*>(
        chunks.size(), 8, [&](std::size_t first, std::size_t last, Buffer<Ridge_facet*>& out) {
          for (std::size_t c = first; c < last; ++c)
            chunks[c].first->for_each_in(chunks[c].second, [&](Ridge_facet& facet) {
              if (facet.pivot == no_index)
                out.push_back(&facet);
            });
        });
    Facet_table table(facets.size(), dimension_);
    parallel_for(facets.size(), [&](std::size_t f) { facets[f]->conflict_count = Index(f); });
    parallel_for(
        facets.size(),
        [&](std::size_t f) {
          for (int i = 0; i < dimension_; ++i) {
            table.all_vertices[table.first(f) + i] = facets[f]->vertices()[i];
            table.all_neighbors[table.first(f) + i] =
                workers_[0].pool.neighbors(*facets[f])[i]->conflict_count;
          }
          table.is_flipped[f] = facets[f]->is_flipped;
        },
        table.grain());
    for (const Worker& worker : workers_)
      table.depth = std::max<std::size_t>(table.depth, worker.depth);
    return table;
  }

  std::vector<Worker> workers_;
  Ridge_map<Slots> map_;
  int dimension_;
};

/// `simplex`, and then the other `points`.
template <class Simplex>
Buffer<Index> starting_with(const Simplex& simplex, Span<const Index> points) {
  return flat_map<Index>(simplex.size() + points.size(), [&](std::size_t i, const auto& output) {
    if (i < simplex.size())
      output(simplex[i]);
    else if (const Index p = points[i - simplex.size()];
             std::find(simplex.begin(), simplex.end(), p) == simplex.end())
      output(p);
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_HULL_H
