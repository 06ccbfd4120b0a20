// SPDX-License-Identifier: GPL-3.0-or-later
//
// The incremental 3D hull for inputs of which most points are extreme. It keeps no outside sets: a
// point is located by a short walk from the one before it.
//
// The points form levels of growing size, each a random sample sorted along a Hilbert curve over
// the directions (a biased randomized insertion order: Amenta, Choi and Rote, SoCG 2003). Each
// thread inserts stretches of a level, and locks the facets that it reads. There are no rounds.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_INSERTION_H
#define CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_INSERTION_H

#include <CGAL/Parallel/internal/hull/default/radial_frame.h>
#include <CGAL/Parallel/internal/hull/methods/reservation_hull.h>
#include <CGAL/Parallel/internal/hull/output/canonical_hull.h>
#include <CGAL/Parallel/internal/runtime/containers/priority_locks.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/stretches.h>
#include <CGAL/Parallel/internal/sorting/brio.h>
#include <CGAL/Parallel/internal/sorting/hilbert_key.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// A hull with its own copy of the points that were candidates for it.
struct Solid_hull {
  Buffer<Coordinates<3>> points;
  Buffer<Index> positions; ///< In the input; for a vertex, that of its first copy.
  Simplex<3> basis;
  Facet_mesh<3> mesh;
  Flat_edges flat_edges = Flat_edges::possible;
};

class Radial_insertion {
  using Point = Coordinates<3>;

public:
  /// The hull of `points`, which `frame` was fitted to and whose input positions are `positions`.
  /// \pre There are more than four.
  static Solid_hull run(Buffer<Point> points, Buffer<Index> positions, const Radial_frame& frame) {
    const Buffer<Keyed_index> order = curve_order(points, frame);
    const auto reordered = [&](const auto& values) {
      return tabulate(order.size(), [&](std::size_t i) {
        prefetch(&values[order[(std::min)(i + 16, order.size() - 1)].index]);
        return values[order[i].index];
      });
    };
    points = reordered(points);
    positions = reordered(positions);
    Radial_insertion insertion(frame, std::move(points), std::move(positions));
    std::size_t first = 0, last = 0;
    for (int level = int(block_count(std::size_t(bit_width(order.size() - 5)), Levels::group_bits));
         level >= 0; --level, first = last) {
      last = insertion.levels_.size(level);
      if (!insertion.insert_level(level, first, last)) {
        insertion.finish_by_quickhull(first);
        return std::move(insertion.hull_);
      }
    }
    // Two facets can only become coplanar through a point on the plane of a facet at its horizon.
    if (std::none_of(insertion.workers_.begin(), insertion.workers_.end(),
                     [](const Worker& worker) { return worker.has_met_plane; }))
      insertion.hull_.flat_edges = Flat_edges::none;
    return std::move(insertion.hull_);
  }

private:
  using Levels = Brio_levels<2>;

  static constexpr int curve_bits = 24;
  static constexpr std::size_t least_task_size = 256;
  static constexpr std::size_t lookahead = 16; ///< Insertions that hide a wait for memory.
  /// So many consecutive points leave one facet behind, from which the next level can start.
  static constexpr std::size_t trail_stride = 16;
  /// The steps that a level may walk for each of its points; two or three are usual. Workers draw
  /// them from the common allowance in portions.
  static constexpr std::ptrdiff_t steps_per_point = 48, step_portion = 256;

  struct alignas(cache_line_bytes) Worker {
    Lock_holder locks;
    Cavity cavity;
    std::size_t steps = 0;
    std::uint64_t searches = 0;
    bool has_met_plane = false;
  };

  /// The frame's simplex in its order, then the others along the curve. The points stay in this
  /// order,
  /// so that neighbours are close in memory whatever their levels.
  static Buffer<Keyed_index> curve_order(const Buffer<Point>& points, const Radial_frame& frame) {
    auto order = tabulate(
        points.size(),
        [&](std::size_t i) {
          const Direction d = frame.direction(points[i]);
          constexpr double cells = 1 << curve_bits;
          const std::uint64_t key =
              hilbert_key<curve_bits, 2>({std::uint32_t(d.u * cells), std::uint32_t(d.v * cells)});
          return Keyed_index{std::uint64_t(d.face + 1) << 2 * curve_bits | key, Index(i)};
        },
        fine_grain(points.size()));
    for (std::size_t k = 0; k < 4; ++k)
      order[frame.simplex()[k]].key = k;
    radix_sort(order);
    return order;
  }

  Index point_at(std::size_t step) const { return Index(4 + levels_.site_at(step)); }

  /// Point `i` owns the slots `2i` and `2i + 1`: no facet is allocated, and they
  /// lie in memory along the curve.
  Radial_insertion(const Radial_frame& frame, Buffer<Point> points, Buffer<Index> positions)
      : frame_(frame), levels_(points.size() - 4), hull_{{},
                                                         std::move(positions),
                                                         {0, 1, 2, 3},
                                                         {{0, 1, 2, 3}, 2 * points.size()}} {
    hull_.points = std::move(points);
    if (hull_.points.size() >= 2 * least_task_size && thread_count() > 1) {
      workers_.resize(thread_count());
      locks_.reset(hull_.points.size());
    }
  }

  /// Returns false, with only some of the points inserted, if the walks are too long.
  bool insert_level(int level, std::size_t first, std::size_t last) {
    const std::size_t size = last - first;
    Stretches<Index> stretches(size, workers_.size(), least_task_size, [&](std::size_t i) {
      return trail_[std::uint64_t(i) * trail_.size() / size];
    });
    trail_.resize(block_count(size, trail_stride));
    allowance_ =
        steps_per_point * std::ptrdiff_t(size) + std::ptrdiff_t(4 + workers_.size()) * step_portion;
    const auto run_task = [&](std::size_t number, std::size_t task, const auto& lock) {
      stretches.run(
          task,
          [&](std::size_t i, Index& facet) {
            prefetch_near(level, (std::min)(i + lookahead, size - 1));
            const Step_outcome outcome = insert(number, point_at(first + i), facet, lock);
            if (i % trail_stride == 0)
              trail_[i / trail_stride] = facet;
            return outcome;
          },
          [&](std::size_t) { workers_[number].locks.release(0); }); // So none is ever lifted.
    };
    if (stretches.is_shared()) {
      for_each_task_by_worker(stretches.task_count(), [&](std::size_t number, std::size_t task) {
        Lock_holder& locks = workers_[number].locks;
        locks.attach(locks_, number);
        run_task(number, task, [&](Index f) { return locks.take(f / 2) == Lock_result::held; });
      });
    } else {
      for (std::size_t task = 0; task < stretches.task_count(); ++task)
        run_task(0, task, No_lock());
    }
    return allowance_ >= 0;
  }

  /// A point of a level, and the one of its group that came earlier, with their slots.
  void prefetch_near(int level, std::size_t i) const {
    const std::size_t group = i / ((std::size_t(1) << Levels::group_bits) - 1);
    for (const std::size_t site :
         {levels_.site(level, (std::min)(i + group, levels_.size(level) - 1)),
          levels_.site(level + 1, group)}) {
      prefetch(&hull_.points[4 + site]);
      prefetch(&hull_.mesh.vertices(2 * (4 + site)));
    }
  }

  /// \param facet a slot near the point, and afterwards one nearer still.
  template <class Lock>
  Step_outcome insert(std::size_t number, Index point, Index& facet, const Lock& lock) {
    Worker& worker = workers_[number];
    Facet_mesh<3>& mesh = hull_.mesh;
    const Point* points = hull_.points.data();
    const Point& p = points[point];
    if (!mesh.find_live(facet, lock))
      return Step_outcome::retreated;
    while (!frame_.walk(mesh, points, p, facet, worker.steps, lock)) {
      if (worker.steps > 0)
        return Step_outcome::retreated;
      if (fetch_add(allowance_, -step_portion) < step_portion)
        return Step_outcome::postponed;
      worker.steps = step_portion;
    }
    const auto side = [&](const std::array<Index, 3>& v) {
      const Sign sign = orientation(points[v[0]], points[v[1]], points[v[2]], p);
      if (sign == ZERO)
        worker.has_met_plane = true;
      return sign;
    };
    const Sign located = side(mesh.vertices(facet));
    if (located == POSITIVE) {
      if (!mesh.find_cavity(
              facet, ++worker.searches * workers_.size() + number,
              [&](const auto& v) { return side(v) == POSITIVE; }, lock, worker.cavity))
        return Step_outcome::retreated;
      // No other thread can reach the new slots before this one lets go of their neighbours.
      mesh.fill(worker.cavity, point, 2 * point);
    } else if (located == ZERO) {
      for (const Index v : mesh.vertices(facet))
        if (points[v] == p)
          write_min(hull_.positions[v], hull_.positions[point]);
    }
    return Step_outcome::done;
  }

  /// Walks are too long where thin facets fan out, as on a cone. Outside sets have no such trouble.
  void finish_by_quickhull(std::size_t first_open) {
    Buffer<Index> rest = tabulate(levels_.size(0) - first_open,
                                  [&](std::size_t i) { return point_at(first_open + i); });
    const Buffer<Index> vertices = hull_.mesh.vertex_set(4, hull_.points.size());
    rest.insert(rest.end(), vertices.begin(), vertices.end());
    sort_unique(rest);
    rest.insert(rest.end(), hull_.basis.begin(), hull_.basis.end());
    const auto position = [&](Index i) { return hull_.positions[i]; };
    radix_sort(Span<Index>(rest), position,
               [&](Index i, Index j) { return position(i) < position(j); });
    hull_.mesh = reservation_hull(Coordinate_geometry_3(hull_.points), rest, hull_.basis);
  }

  const Radial_frame& frame_;
  Levels levels_;
  Solid_hull hull_;
  std::vector<Worker> workers_ = std::vector<Worker>(1);
  Lock_table locks_; ///< One for each point's two slots.
  std::vector<Index> trail_{0};
  std::ptrdiff_t allowance_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_INSERTION_H
