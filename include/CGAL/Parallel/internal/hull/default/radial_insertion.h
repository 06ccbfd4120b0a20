// SPDX-License-Identifier: GPL-3.0-or-later
//
// The incremental 3D hull for inputs of which most points are extreme. It keeps no outside sets: a
// point is located by a short walk from the one before it.
//
// The points form levels of growing size, each a random sample sorted along a Hilbert curve over
// the directions (a biased randomized insertion order: Amenta, Choi and Rote, SoCG 2003). A level
// is cut into lanes, and in each round every lane offers its next outside point for reservation.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_INSERTION_H
#define CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_INSERTION_H

#include <CGAL/Parallel/internal/hull/default/radial_frame.h>
#include <CGAL/Parallel/internal/hull/methods/reservation_hull.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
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
};

class Radial_insertion {
  using Point = Coordinates<3>;

public:
  /// The hull of `points`, which `frame` was fitted to and whose input positions are `positions`.
  /// \pre There are more than four.
  static Solid_hull run(Buffer<Point> points, Buffer<Index> positions, const Radial_frame& frame) {
    const Buffer<Index> order = insertion_order(points, frame);
    const auto reordered = [&](const auto& values) {
      return tabulate(order.size(), [&](std::size_t i) { return values[order[i]]; });
    };
    points = reordered(points);
    positions = reordered(positions);
    Radial_insertion insertion(frame, std::move(points), std::move(positions));
    const Levels levels(order.size() - 4);
    std::size_t first = 4, last = 0;
    for (int level = bit_width(order.size() - 5); level >= 0; --level, first = last) {
      last = 4 + levels.size(level);
      if (!insertion.insert_level(first, last)) {
        insertion.finish_by_quickhull(first);
        break;
      }
    }
    return std::move(insertion.hull_);
  }

private:
  using Levels = Brio_levels<1>;

  static constexpr int curve_bits = 24;
  /// Lanes closer than this many points would often claim the same facets.
  static constexpr std::size_t least_lane_length = 96;
  /// More lanes mean fewer rounds, but each keeps its surroundings in the cache.
  static constexpr std::size_t lanes_per_thread = 64;

  /// Lanes in a task of some microseconds. A commit takes a fraction of an offer's time.
  static constexpr std::size_t offer_grain = 8, commit_grain = 32;
  /// The steps that a level may walk for each of its points; two or three are usual. Lanes draw
  /// them from the common allowance in portions.
  static constexpr std::ptrdiff_t steps_per_point = 48, step_portion = 256;

  struct alignas(cache_line_bytes) Lane {
    std::size_t next = 0, end = 0;
    std::size_t steps = 0;
    Index facet = 0;
    bool claimed = false;
    Cavity cavity;
  };

  /// The frame's simplex in its order, then the levels.
  static Buffer<Index> insertion_order(const Buffer<Point>& points, const Radial_frame& frame) {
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
    const Levels levels(order.size() - 4);
    return tabulate(order.size(), [&](std::size_t i) {
      return order[i < 4 ? i : 4 + levels.site_at(i - 4)].index;
    });
  }

  /// Point `i` owns the slots `2i` and `2i + 1`: nothing is allocated during a round, and facets
  /// lie in memory along the curve.
  Radial_insertion(const Radial_frame& frame, Buffer<Point> points, Buffer<Index> positions)
      : frame_(frame), hull_{{},
                             std::move(positions),
                             {0, 1, 2, 3},
                             {{0, 1, 2, 3}, 2 * points.size()}} {
    hull_.points = std::move(points);
  }

  /// Returns false, with only some of the points inserted, if the walks are too long.
  bool insert_level(std::size_t first, std::size_t last) {
    const std::size_t size = last - first;
    const std::size_t count =
        std::clamp<std::size_t>(size / least_lane_length, 1, lanes_per_thread * thread_count());
    // A lane starts where the lane of the level before that led up to it has stopped.
    const auto starts = tabulate(count, [&](std::size_t l) {
      const std::size_t before = l * active_ / count;
      return lanes_[before > 0 ? before - 1 : 0].facet;
    });
    lanes_.resize((std::max)(lanes_.size(), count));
    active_ = count;
    for (std::size_t l = 0; l < count; ++l) {
      lanes_[l].next = first + size * l / count;
      lanes_[l].end = first + size * (l + 1) / count;

      lanes_[l].facet = starts[l];
    }

    allowance_ = steps_per_point * std::ptrdiff_t(size) + 4 * step_portion;

    // Scattered, so that in a run of lanes whose cavities touch, many win and not just the last.
    const std::uint64_t tickets = std::uint64_t(1) << bit_width(count);
    for (bool busy = true; busy && allowance_ >= 0; first_ticket_ += tickets) {
      parallel_for(
          count,
          [&](std::size_t l) { offer(lanes_[l], first_ticket_ + l * golden_ratio_bits % tickets); },
          offer_grain);
      busy = false;
      for_each_block(count, commit_grain, [&](std::size_t first_lane, std::size_t last_lane) {
        bool more = false;
        for (std::size_t l = first_lane; l < last_lane; ++l)
          more |= commit(lanes_[l]);
        if (more && !load_relaxed(busy))
          store_relaxed(busy, true);
      });
    }
    return allowance_ >= 0;
  }

  /// Skips the lane's interior points and claims the cavity of its next outside point.
  void offer(Lane& lane, std::uint64_t ticket) {
    const Point* points = hull_.points.data();
    lane.claimed = false;
    lane.facet = hull_.mesh.live_near(lane.facet);
    for (; lane.next < lane.end; ++lane.next) {
      const Point& p = points[lane.next];
      const auto side = [&](const std::array<Index, 3>& v) {
        return orientation(points[v[0]], points[v[1]], points[v[2]], p);
      };
      while (!frame_.walk(hull_.mesh, points, p, lane.facet, lane.steps)) {
        if (fetch_add(allowance_, -step_portion) < step_portion)
          return;
        lane.steps = step_portion;
      }
      const std::array<Index, 3>& vertices = hull_.mesh.vertices(lane.facet);
      const Sign located = side(vertices);
      if (located == POSITIVE) {
        lane.claimed = hull_.mesh.claim(
            lane.facet, ticket, [&](const auto& v) { return side(v) == POSITIVE; }, lane.cavity);
        return;
      }
      if (located == ZERO)
        for (const Index v : vertices)
          if (points[v] == p)
            write_min(hull_.positions[v], hull_.positions[lane.next]);
    }
  }

  /// Inserts the offered point if it has won, and tells whether the lane has points left.
  bool commit(Lane& lane) {
    if (lane.claimed && hull_.mesh.holds(lane.cavity)) {
      hull_.mesh.fill(lane.cavity, Index(lane.next), Index(2 * lane.next));
      ++lane.next;
    }
    return lane.next < lane.end;
  }

  /// Walks are too long where thin facets fan out, as on a cone. Outside sets have no such trouble.
  void finish_by_quickhull(std::size_t first_open) {
    Buffer<Index> rest = tabulate(hull_.points.size() - first_open,
                                  [&](std::size_t i) { return Index(first_open + i); });
    const Buffer<Index> vertices = hull_.mesh.vertex_set(4, first_open);
    rest.insert(rest.end(), vertices.begin(), vertices.end());
    rest.insert(rest.end(), hull_.basis.begin(), hull_.basis.end());
    const auto position = [&](Index i) { return hull_.positions[i]; };
    radix_sort(Span<Index>(rest), position,
               [&](Index i, Index j) { return position(i) < position(j); });
    hull_.mesh = reservation_hull(Coordinate_geometry_3(hull_.points), rest, hull_.basis);
  }

  const Radial_frame& frame_;
  Solid_hull hull_;
  std::vector<Lane> lanes_ = std::vector<Lane>(1);
  std::size_t active_ = 1;
  std::uint64_t first_ticket_ = 1;
  std::ptrdiff_t allowance_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_INSERTION_H
