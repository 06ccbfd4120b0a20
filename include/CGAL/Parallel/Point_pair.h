// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// What the searches for a closest pair return.

#ifndef CGAL_PARALLEL_POINT_PAIR_H
#define CGAL_PARALLEL_POINT_PAIR_H

#include <CGAL/Parallel/Index.h>

namespace CGAL::Parallel {
/// \addtogroup pairs
/// @{

/// Two points by their numbers.
template <class FT>
struct Point_pair {
  Index first, second;
  FT squared_distance;

  friend bool operator==(const Point_pair& a, const Point_pair& b) {
    return a.first == b.first && a.second == b.second && a.squared_distance == b.squared_distance;
  }
  friend bool operator!=(const Point_pair& a, const Point_pair& b) { return !(a == b); }
};

/// Two points by their numbers, and their distance in an L_t metric.
template <class FT>
struct Metric_pair {
  Index first, second;
  FT distance;

  friend bool operator==(const Metric_pair& a, const Metric_pair& b) {
    return a.first == b.first && a.second == b.second && a.distance == b.distance;
  }
  friend bool operator!=(const Metric_pair& a, const Metric_pair& b) { return !(a == b); }
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_POINT_PAIR_H
