// SPDX-License-Identifier: GPL-3.0-or-later
//
// The kernel that a benchmark is compiled for.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_KERNELS_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_KERNELS_H

#include "support/points.h"

#ifdef WITH_EPECK
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#else
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#endif

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace bench {

// `variants` are the divisors of the coordinates, with their labels. Thirds are not doubles, and so
// take the traits policy.
#ifdef WITH_EPECK
using Kernel = CGAL::Epeck;
inline constexpr std::size_t scale = 100000;
inline const std::vector<std::pair<int, std::string>> variants{{1, " (Epeck)"},
                                                               {3, " (Epeck, thirds)"}};
#else
using Kernel = CGAL::Epick;
inline constexpr std::size_t scale = 1000000;
inline const std::vector<std::pair<int, std::string>> variants{{1, ""}};
#endif

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_KERNELS_H
