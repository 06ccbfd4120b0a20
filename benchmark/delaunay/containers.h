// SPDX-License-Identifier: GPL-3.0-or-later
//
// The load of Batista et al.: additions, with 20% of deletions among them.

#ifndef CGAL_PARALLEL_BENCHMARK_DELAUNAY_CONTAINERS_H
#define CGAL_PARALLEL_BENCHMARK_DELAUNAY_CONTAINERS_H

#include "harness/harness.h"

namespace bench {

void compare_containers(Harness& harness);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_DELAUNAY_CONTAINERS_H
