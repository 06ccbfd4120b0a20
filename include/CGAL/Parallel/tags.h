// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The tags that pick a method, as in `convex_hull_3<Quickhull_tag>(first, last, mesh)`.
/// Each function's header includes this one and lists the tags that it takes.

#ifndef CGAL_PARALLEL_TAGS_H
#define CGAL_PARALLEL_TAGS_H

namespace CGAL::Parallel {
/// \addtogroup basics
/// @{

/// Whatever is fastest for the input. What it runs may change between releases; its result does
/// not.
struct Default_tag {};

/// Grows a hull by the points furthest from its facets.
struct Quickhull_tag {};

/// Takes the points in a pseudo-random order, many in each round.
struct Randomized_incremental_tag {};

/// Takes the points in a pseudo-random order, and makes each facet as soon as the two that it rests
/// on exist, with no rounds.
struct Ridge_driven_tag {};

/// The same, where the two facets of a ridge meet by test-and-set and not by compare-and-swap.
struct Ridge_driven_test_and_set_tag {};

/// Solves parts of the input independently and combines the results.
struct Divide_and_conquer_tag {};

/// Discards the points inside a quickly grown polyhedron before computing a 3D hull.
struct Pseudohull_tag {};

/// Scans small samples for the furthest point of each orthant, and only then all the points.
struct Sampling_tag {};

/// Scans all the points for the furthest of each orthant, until none is outside the ball.
struct Orthant_scan_tag {};

/// Welzl's randomized recursion, searching growing prefixes in parallel.
struct Welzl_tag {};

/// The same, moving each point that was outside to the front.
struct Welzl_move_to_front_tag {};

/// The same, always going on with the point that is furthest outside.
struct Welzl_pivoting_tag {};

/// Rabin's method: the closest distance of a sample gives the cells of a grid.
struct Rabin_tag {};

/// Khuller and Matias's sieve, which drops ever more points that have no close neighbour.
struct Sieve_tag {};

/// Mends a heap in rounds, in which all keys that are on their way move by one level.
struct Pipelined_tag {};

/// Kruskal's algorithm on the bichromatic closest pairs of a well-separated pair decomposition.
struct Well_separated_pairs_tag {};

/// The streamed segment tree of Zomorodian and Edelsbrunner.
struct Segment_tree_tag {};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_TAGS_H
