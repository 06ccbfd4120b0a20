// SPDX-License-Identifier: GPL-3.0-or-later
//
// What two implementations of DBSCAN must agree on.

#ifndef CGAL_PARALLEL_BENCHMARK_GRAPHS_CLUSTERS_H
#define CGAL_PARALLEL_BENCHMARK_GRAPHS_CLUSTERS_H

#include <CGAL/Parallel/internal/clustering/labels.h>

#include <map>
#include <vector>

namespace bench {

struct Clusters {
  std::vector<CGAL::Parallel::Label> labels;
  std::vector<CGAL::Parallel::Index> cores; ///< Ascending.
};

/// For a core point, the lowest core point of its cluster; -1 for noise; -2 for a border point,
/// which may be in any cluster that it borders.
inline std::vector<int> settled_part(const Clusters& clusters) {
  std::vector<int> settled;
  settled.reserve(clusters.labels.size());
  for (const auto label : clusters.labels)
    settled.push_back(label < 0 ? -1 : -2);
  std::map<CGAL::Parallel::Label, int> lowest;
  for (const auto i : clusters.cores)
    settled[i] = lowest.emplace(clusters.labels[i], int(i)).first->second;
  return settled;
}

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_GRAPHS_CLUSTERS_H
