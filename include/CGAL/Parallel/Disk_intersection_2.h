// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// What `unit_disk_intersection_2` returns.

#ifndef CGAL_PARALLEL_DISK_INTERSECTION_2_H
#define CGAL_PARALLEL_DISK_INTERSECTION_2_H

#include <CGAL/Parallel/Index.h>

#include <optional>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup intersections
/// @{

/// What closed discs can have in common.
enum class Disk_intersection_kind {
  empty,
  point,
  region,
  whole_plane ///< There are no discs.
};

/// The points that are in all of some equal discs.
template <class Point>
struct Disk_intersection_2 {
  /// Counterclockwise on the circle of the disc at position `disk`. The ends are rounded to
  /// doubles.
  struct Arc {
    Index disk;
    Point source, target;
  };

  Disk_intersection_kind kind = Disk_intersection_kind::whole_plane;

  /// A region's boundary, counterclockwise from its lowest position. Each arc has positive length
  /// and begins where the one before ends. A single arc is a whole circle.
  std::vector<Arc> arcs;

  /// The single point, or one deepest inside a region.
  std::optional<Point> point;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_DISK_INTERSECTION_2_H
