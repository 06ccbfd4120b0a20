// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's own parallel 3D insertion, which is built where TBB is found.

#ifndef CGAL_PARALLEL_BENCHMARK_DELAUNAY_WITH_TBB_H
#define CGAL_PARALLEL_BENCHMARK_DELAUNAY_WITH_TBB_H

#include "harness/harness.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <cstdint>
#include <vector>

namespace bench {

/// \param expected the fingerprint to check against, read after each run.
Contender cgal_with_tbb(const std::vector<CGAL::Epick::Point_3>& points,
                        const std::uint64_t& expected);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_DELAUNAY_WITH_TBB_H
