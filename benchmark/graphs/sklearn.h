// SPDX-License-Identifier: GPL-3.0-or-later
//
// scikit-learn's DBSCAN, in a Python process that times the call itself.

#ifndef CGAL_PARALLEL_BENCHMARK_GRAPHS_SKLEARN_H
#define CGAL_PARALLEL_BENCHMARK_GRAPHS_SKLEARN_H

#include "harness/harness.h"

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>

#include <cstddef>
#include <optional>
#include <vector>

namespace bench {

/// None if no Python here has scikit-learn.
/// \param expected the `settled_part` to check against, read after each run.
std::optional<Contender> sklearn_dbscan(CGAL::Parallel::internal::Span<const double> coordinates,
                                        std::size_t dimension, double radius, std::size_t least,
                                        const std::vector<int>& expected);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_GRAPHS_SKLEARN_H
