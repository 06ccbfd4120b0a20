// SPDX-License-Identifier: GPL-3.0-or-later
//
// A hull in any dimension from CGAL's d-dimensional triangulation.

#ifndef CGAL_PARALLEL_BENCHMARK_POLYTOPES_TRIANGULATION_H
#define CGAL_PARALLEL_BENCHMARK_POLYTOPES_TRIANGULATION_H

#include "harness/coordinates.h"

#include <cstddef>
#include <vector>

namespace bench {

/// The positions of the hull's vertices, ascending. As in CGAL's example, a point is inserted only
/// if it is outside, so on degenerate input some may not be extreme.
std::vector<std::size_t> cgal_hull_vertices(const Coordinates& points);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_POLYTOPES_TRIANGULATION_H
