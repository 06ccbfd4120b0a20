// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a user's centres to the intersection of their discs. Only the corners of the centres' hull
// matter, and their smallest circle tells whether there is a region at all.

#ifndef CGAL_PARALLEL_INTERNAL_POLYTOPES_DISK_INTERSECTION_H
#define CGAL_PARALLEL_INTERNAL_POLYTOPES_DISK_INTERSECTION_H

#include <CGAL/Parallel/Disk_intersection_2.h>
#include <CGAL/Parallel/internal/ball/enclosing_ball.h>
#include <CGAL/Parallel/internal/hull/hull_2.h>
#include <CGAL/Parallel/internal/input/point_construction.h>
#include <CGAL/Parallel/internal/input/policies/choice.h>
#include <CGAL/Parallel/internal/polytopes/disk_corners.h>
#include <CGAL/Simple_cartesian.h>

#include <vector>

namespace CGAL::Parallel::internal {

/// The positions of the extreme centres, counterclockwise.
template <class Set, class Number = typename Set::Number>
Buffer<Index> extreme_centers(const Set& set) {
  if constexpr (is_one_of<Number, double, float>) {
    Buffer<double> copy;
    return Hull_2_engine<Default_tag>()(Coordinate_geometry_2({set.array(copy), set.size()}));
  } else {
    using Kernel = Simple_cartesian<Number>;
    using Point = typename Kernel::Point_2;
    set.check();
    const auto points = tabulate(set.size(), [&](std::size_t i) {
      return Point(set.coordinate(i, 0), set.coordinate(i, 1));
    });
    return with_geometry<2>(Span<const Point>(points), Kernel(), Hull_2_engine<Default_tag>());
  }
}

template <class Point, class Set, class Number = typename Set::Number>
Disk_intersection_2<Point> disk_intersection(const Set& set, const Exact_value<Number>& radius) {
  using Kind = Disk_intersection_kind;
  using Exact = Exact_value<Number>;
  Disk_intersection_2<Point> result;
  if (set.size() == 0)
    return result;
  require(set.dimension() == 2, "the centres of discs have 2 dimensions");
  const Buffer<Index> polygon = extreme_centers(set);
  const auto corners = tabulate(polygon.size(), [&](std::size_t i) {
    return std::array<Number, 2>{set.coordinate(polygon[i], 0), set.coordinate(polygon[i], 1)};
  });
  auto circle = enclosing_ball<Default_tag>(Point_set(corners, parameters::default_values()));

  const Buffer<Index> shuffled = random_permutation(polygon.size()),
                      order = starting_with(circle.support, shuffled);
  const auto centers_at = [&](const Buffer<Index>& places) {
    return tabulate(2 * places.size(), [&](std::size_t i) {
      return Exact(exact_value(corners[places[i / 2]][i % 2]));
    });
  };
  Buffer<Exact> centers = centers_at(order);
  const Disk_test<Exact> test(centers.data(), radius);
  const Sign room = test.room(circle.support.size());
  result.kind = room == NEGATIVE ? Kind::empty : room == ZERO ? Kind::point : Kind::region;
  if (room != NEGATIVE)
    result.point = Point_construction<Point>::make(Span<Number>(circle.center));
  if (room != POSITIVE)
    return result;

  // The arcs come in the order of their centres around the polygon.
  Buffer<Index> ring = polygon.size() == 1
                           ? Buffer<Index>{0}
                           : disks_with_arcs(test, order.size(), circle.support.size());
  parallel_for(ring.size(), [&](std::size_t i) { ring[i] = order[ring[i]]; });
  sort_unique(ring);
  std::rotate(ring.begin(),
              std::min_element(ring.begin(), ring.end(),
                               [&](Index a, Index b) { return polygon[a] < polygon[b]; }),
              ring.end());
  centers = centers_at(ring);
  const std::size_t count = ring.size();
  const auto source_of = [&](std::size_t i) {
    Disk_test<Exact> own(centers.data(), radius);
    const std::array disks{Index((i + count - 1) % count), Index(i)};
    own.aim(disks.data(), false);
    auto at = count > 1 ? own.corner()
                        : std::array{CGAL::to_double(Exact(centers[0] + radius)),
                                     CGAL::to_double(centers[1])};
    return Point_construction<Point>::make(Span<double>(at));
  };
  const auto sources = tabulate(count, source_of, default_grain / 16);
  result.arcs.resize(count);
  parallel_for(count, [&](std::size_t i) {
    result.arcs[i] = {polygon[ring[i]], sources[i], sources[(i + 1) % count]};
  });
  return result;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POLYTOPES_DISK_INTERSECTION_H
