// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a spanning tree to its dendrogram, and from that to flat clusters by excess of mass
// (Campello, Moulavi and Sander, 2013). Both are single passes over the merges in order, on one
// thread.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_HIERARCHY_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_HIERARCHY_H

#include <CGAL/Parallel/internal/geometry/roots.h>
#include <CGAL/Parallel/internal/graphs/edge.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// Two clusters, the distance at which they merge, and the size of the result. Point `i` is cluster
/// `i`, and merge `m` makes cluster `n + m`.
using Merge = std::array<double, 4>;

template <class Number>
double root_of(const Number& squared) {
  if constexpr (std::is_floating_point_v<Number>)
    return std::sqrt(double(squared));
  else
    return CGAL::to_double(through_root(squared, [](double x) { return std::sqrt(x); }));
}

/// \param edges those of a spanning tree, with squared weights.
template <class Number>
std::vector<Merge> dendrogram_of(Buffer<Weighted_edge<Number>> edges) {
  sort_by_weight(edges);
  const std::size_t size = edges.size() + 1;
  struct Set {
    Index parent, size, cluster;
  };
  auto sets = tabulate(size, [](std::size_t i) { return Set{Index(i), 1, Index(i)}; });
  const auto find = [&](Index i) {
    while (sets[i].parent != i)
      i = sets[i].parent = sets[sets[i].parent].parent;
    return i;
  };
  std::vector<Merge> merges;
  reserve_result(merges, edges.size());
  for (std::size_t m = 0; m < edges.size(); ++m) {
    // The ends come in no order, so each is fetched early, and then its parent.
    const Edge far = edges[std::min(m + 16, edges.size() - 1)].ends,
               near = edges[std::min(m + 8, edges.size() - 1)].ends;
    for (const Index i :
         {far.source, far.target, sets[near.source].parent, sets[near.target].parent})
      __builtin_prefetch(&sets[i]);
    Index a = find(edges[m].ends.source), b = find(edges[m].ends.target);
    if (sets[a].size < sets[b].size)
      std::swap(a, b);
    sets[b].parent = a;
    sets[a].size += sets[b].size;
    const auto [low, high] = edge_between(sets[a].cluster, sets[b].cluster);
    merges.push_back({double(low), double(high), root_of(edges[m].weight), double(sets[a].size)});
    sets[a].cluster = Index(size + m);
  }
  return merges;
}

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
