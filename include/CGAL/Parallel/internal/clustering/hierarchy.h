// SPDX-License-Identifier: GPL-3.0-or-later
//
// Flat clusters from a dendrogram, by excess of mass (Campello, Moulavi and Sander, 2013). It is
// one pass over the merges in order, on one thread.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_HIERARCHY_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_HIERARCHY_H

#include <CGAL/Parallel/internal/clustering/dendrogram.h>

#include <array>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// For each point a name below the number of points, or `no_index`. A cluster lives on through a
/// split that sheds fewer than `least_size` points, and ends at one that leaves two of that size.
/// The whole is never chosen.
inline Buffer<Index> stable_clusters(const std::vector<Merge>& merges, std::size_t least_size) {
  const std::size_t size = merges.size() + 1;
  struct Cluster {
    Index parent;
    double birth, stability,
        below; ///< `birth` is a density, 1 / distance. `below` is the best its children can do.
  };
  std::vector<Cluster> clusters{{0, 0, 0, 0}};
  const auto size_of = [&](Index node) { return node < size ? 1 : merges[node - size][3]; };
  Buffer<Index> home(2 * size - 1); // The last cluster that each node of the dendrogram is in.
  home.back() = 0;
  for (std::size_t m = merges.size(); m-- > 0;) {
    const Index own = home[size + m];
    const std::array<Index, 2> children{Index(merges[m][0]), Index(merges[m][1])};
    home[children[0]] = home[children[1]] = own;
    if (merges[m][3] < double(least_size))
      continue;
    const double density = 1 / merges[m][2];
    const std::array<double, 2> sizes{size_of(children[0]), size_of(children[1])};
    const bool splits = std::min(sizes[0], sizes[1]) >= double(least_size);
    for (int side = 0; side < 2; ++side) {
      if ((splits || sizes[side] < double(least_size)) && density > clusters[own].birth)
        clusters[own].stability += (density - clusters[own].birth) * sizes[side];
      if (splits) {
        home[children[side]] = Index(clusters.size());
        clusters.push_back({own, density, 0, 0});
      }
    }
  }
  for (std::size_t c = clusters.size(); c-- > 1;)
    clusters[clusters[c].parent].below += std::max(clusters[c].stability, clusters[c].below);
  Buffer<Index> chosen(clusters.size(), no_index);
  for (std::size_t c = 1; c < clusters.size(); ++c) {
    chosen[c] = chosen[clusters[c].parent];
    if (chosen[c] == no_index && clusters[c].stability >= clusters[c].below)
      chosen[c] = Index(c);
  }
  return tabulate(size, [&](std::size_t i) { return chosen[home[i]]; });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLUSTERING_HIERARCHY_H
