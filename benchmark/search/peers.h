// SPDX-License-Identifier: GPL-3.0-or-later
//
// nanoflann and CGAL with TBB as peers. They are compiled apart, because TBB changes CGAL's tree.

#ifndef CGAL_PARALLEL_BENCHMARK_SEARCH_PEERS_H
#define CGAL_PARALLEL_BENCHMARK_SEARCH_PEERS_H

#include "harness/harness.h"
#include "support/points.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace bench {

inline constexpr std::size_t batch_count = 10;

/// The squared distances of each query's nearest points, query after query.
using Distances = std::vector<double>;

/// Where batch `b` begins.
inline std::size_t batch_start(std::size_t size, std::size_t b) {
  return size * b / batch_count;
}

/// A tree is judged by its answers to every so-manyth point.
inline std::size_t probe_stride(std::size_t size) {
  return size / 16 + 1;
}

/// Adds the peers that have `job`. `expected` is filled when the baseline has run.
template <std::size_t D>
void add_search_peers(const std::string& job, const support::Points<D>& points, std::size_t k,
                      const Distances& expected, std::vector<Contender>& contenders);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_SEARCH_PEERS_H
