// SPDX-License-Identifier: GPL-3.0-or-later
//
// The points from which every rank makes the whole hull: the extreme ones of each share.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_HULL_VERTICES_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_HULL_VERTICES_H

#include <CGAL/Parallel/internal/distributed/shares.h>
#include <CGAL/Parallel/internal/input/point_construction.h>

#include <algorithm>
#include <cstddef>
#include <stdexcept>

namespace CGAL::Parallel::internal {

/// `Extreme` gives the ascending places of the first copies of a span's extreme points.
template <class Point, class Extreme>
class Hull_candidates {
  static_assert(has_point_traits<Point>,
                "CGAL::Parallel: over MPI, a hull takes a kernel's points");
  using Number = typename Point_traits<Point>::FT;
  static constexpr int D = search_dimension<Point_traits<Point>>;

public:
  Hull_candidates(Channel& channel, const Extreme& extreme)
      : channel_(channel), extreme_(extreme) {}

  /// Of all ranks, in the order of their positions.
  Buffer<Point> gather_from(Span<const Point> own) const {
    Shares shares(channel_, own.size());
    Buffer<Point> moved;
    // Where few points are extreme, dropping the others costs less than sending them.
    if (shares.are_lopsided() && channel_.any(are_many_extreme(own))) {
      const auto store = shares.evening_route().template send_rows<Number, D>(
          D, [own](Index i) { return Point_traits<Point>()(own[i]); });
      own = moved = points_of({store.rows().coordinates, store.size() * D});
      shares = Shares(channel_, own.size());
    }
    count_usage({0, own.size()});
    Buffer<Point> kept = elements_at(own, shares.naming_positions([&] { return extreme_(own); }));
    if (channel_.size() > 1 && channel_.greatest(kept.size()) > 4 * sample_size)
      drop_within_others(kept);
    return gather(kept);
  }

private:
  static constexpr std::size_t sample_size = 512;

  static Buffer<Point> sample_of(Span<const Point> points) {
    return elements_at(points,
                       sample_positions(points.size(), (std::min)(points.size(), sample_size)));
  }

  static Buffer<Point> points_of(Span<const Number> coordinates) {
    return tabulate(coordinates.size() / D, [&](std::size_t i) {
      return Point_construction<Point>::make(coordinates.slice(i * D, (i + 1) * D));
    });
  }

  bool are_many_extreme(Span<const Point> points) const try {
    const Buffer<Point> sample = sample_of(points);
    return 4 * extreme_(sample).size() > sample_size;
  } catch (const Element_refusal&) {
    return false; // The hull of all names the first bad point.
  }

  Buffer<Point> gather(const Buffer<Point>& own) const {
    Buffer<Number> coordinates(own.size() * D);
    parallel_for(own.size(), [&](std::size_t i) {
      std::copy_n(Point_traits<Point>()(own[i]), D, &coordinates[i * D]);
    });
    Buffer<Point> all = points_of(coordinates = channel_.gather<Number>(coordinates));
    count_usage({0, 0, all.size()});
    return all;
  }

  /// A share may be all extreme by itself, and yet lie within the others.
  void drop_within_others(Buffer<Point>& own) const {
    const Buffer<Point> sample = gather(sample_of(own));
    if (20 * extreme_(sample).size() > 19 * sample.size())
      return;
    const std::size_t size = own.size();
    own.insert(own.end(), sample.begin(), sample.end());
    own = elements_at(Span<const Point>(own),
                      filter_indices(extreme_(own), [&](Index i) { return i < size; }));
  }

  Channel& channel_;
  const Extreme& extreme_;
};

template <class Point, class Iterator, class Extreme>
Buffer<Point> gather_hull_candidates(Channel& channel, Iterator first, Iterator last,
                                     const Extreme& extreme) {
  const Call_scope<Point> scope;
  const Input_range<Point> input(first, last);
  return Hull_candidates<Point, Extreme>(channel, extreme).gather_from(input.values());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_HULL_VERTICES_H
