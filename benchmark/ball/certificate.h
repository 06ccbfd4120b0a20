// SPDX-License-Identifier: GPL-3.0-or-later
//
// An exact check of a ball, for inputs on which the baseline's squares underflow.

#ifndef CGAL_PARALLEL_BENCHMARK_BALL_CERTIFICATE_H
#define CGAL_PARALLEL_BENCHMARK_BALL_CERTIFICATE_H

#include "harness/coordinates.h"

#include <cstddef>
#include <optional>
#include <vector>

namespace bench {

/// The radius of the smallest ball of `support`, if that holds every point and so is theirs too.
/// CGAL decides, in rationals.
std::optional<double> certified_radius(const Coordinates& points,
                                       const std::vector<std::size_t>& support);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_BALL_CERTIFICATE_H
