// SPDX-License-Identifier: GPL-3.0-or-later
//
// Qhull as a peer.

#ifndef CGAL_PARALLEL_BENCHMARK_HULL_QHULL_H
#define CGAL_PARALLEL_BENCHMARK_HULL_QHULL_H

#include <cstddef>
#include <vector>

namespace bench {

/// The positions of the hull's vertices among `size` packed points; none if Qhull gives up.
std::vector<std::size_t> qhull_vertices(const double* points, std::size_t size, int dimension);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HULL_QHULL_H
