// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// What the calls over MPI return. Each type is its one-process namesake with 64-bit positions.

#ifndef CGAL_PARALLEL_DISTRIBUTED_RESULTS_H
#define CGAL_PARALLEL_DISTRIBUTED_RESULTS_H

#include <CGAL/Parallel/Distributed/Position.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::Distributed {
/// \addtogroup distributed
/// @{

template <class Point, class FT>
struct Enclosing_ball {
  Point center;
  FT squared_radius;
  std::vector<Position> support; ///< Ascending.
};

template <class FT>
struct Point_pair {
  Position first, second;
  FT squared_distance;
};

template <class FT>
struct Metric_pair {
  Position first, second;
  FT distance;
};

template <class FT>
struct Neighbor {
  Position index;
  FT squared_distance;

  friend bool operator==(const Neighbor& a, const Neighbor& b) {
    return a.index == b.index && a.squared_distance == b.squared_distance;
  }
  friend bool operator!=(const Neighbor& a, const Neighbor& b) { return !(a == b); }
};

/// The number of a cluster, from 0, or -1 for noise.
using Label = std::int64_t;

struct Dbscan_result {
  std::vector<Label> labels;         ///< Of this rank's points.
  std::size_t cluster_count = 0;     ///< Over all ranks.
  std::vector<Position> core_points; ///< Those among this rank's points, ascending.
};

/// This rank's part of the finite simplices, in no particular order.
template <int D>
struct Simplex_mesh {
  /// That of all the points' affine hull, and -1 for no points. Below `D` there are no simplices.
  int dimension = -1;
  /// Positively oriented. Of copies, only the first appears.
  std::vector<std::array<Position, D + 1>> simplices;
};

/// @}
} // namespace CGAL::Parallel::Distributed

#endif // CGAL_PARALLEL_DISTRIBUTED_RESULTS_H
