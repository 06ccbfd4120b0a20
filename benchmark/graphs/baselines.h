// SPDX-License-Identifier: GPL-3.0-or-later
//
// Graphs and clusters as a CGAL program would get them today. Edges come in no order.

#ifndef CGAL_PARALLEL_BENCHMARK_GRAPHS_BASELINES_H
#define CGAL_PARALLEL_BENCHMARK_GRAPHS_BASELINES_H

#include "clusters.h"
#include "harness/kernels.h"

#include <CGAL/Parallel/Edge.h>

#include <cstddef>
#include <vector>

namespace bench {

template <std::size_t D>
using Kernel_points = std::vector<std::conditional_t<D == 2, Kernel::Point_2, Kernel::Point_3>>;

/// From the triangulation's `finite_edges()`.
template <class Point>
std::vector<CGAL::Parallel::Edge> cgal_delaunay_graph(const std::vector<Point>& points,
                                                      bool only_gabriel);

/// Kruskal's algorithm on those.
template <class Point>
std::vector<CGAL::Parallel::Edge> cgal_spanning_tree(const std::vector<Point>& points);

/// Whether `tree` spans the points and is, edge for edge, as short as the tree that Kruskal's
/// algorithm finds in rationals, but for the rounding of a sum of squares.
template <class Point>
bool has_exactly_least_lengths(const std::vector<Point>& points,
                               const std::vector<CGAL::Parallel::Edge>& tree);

/// The original algorithm, with a range query for each point.
template <class Point>
Clusters cgal_dbscan(const std::vector<Point>& points, const Kernel::FT& radius, std::size_t least);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_GRAPHS_BASELINES_H
