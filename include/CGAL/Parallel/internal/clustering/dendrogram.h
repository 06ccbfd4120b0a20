// SPDX-License-Identifier: GPL-3.0-or-later
//
// The dendrogram of a spanning tree. Its edges merge clusters from the lightest on. That order is
// cut into stages. Once it is known which clusters each stage starts from, the stages are
// independent.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_DENDROGRAM_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_DENDROGRAM_H

#include <CGAL/Parallel/internal/geometry/exact/roots.h>
#include <CGAL/Parallel/internal/graphs/edge.h>

#include <array>
#include <cmath>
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

/// A node of the dendrogram, as an element of the disjoint sets of the one stage that merges it.
struct Merge_set {
  Index parent, size, cluster;
};

/// Replaces the ends of each edge by the clusters that they are in when its stage begins, and makes
/// each of those a set.
template <class Number>
void name_starting_clusters(Buffer<Weighted_edge<Number>>& edges, std::size_t stage_size,
                            Buffer<Merge_set>& sets) {
  const std::size_t grain = fine_grain(stage_size);
  const std::size_t size = edges.size() + 1;
  Union_find components(size);
  auto clusters = iota<Index>(size); // By the components' roots, as is the next.
  auto sizes = tabulate(size, [](std::size_t) { return Index(1); });
  Buffer<Edge> roots(stage_size);
  Buffer<Index> absorbed(stage_size);
  for (std::size_t first = 0; first < edges.size(); first += stage_size) {
    const std::size_t count = (std::min)(stage_size, edges.size() - first);
    parallel_for(
        count,
        [&](std::size_t e) {
          Edge& ends = edges[first + e].ends;
          roots[e] = {components.find(ends.source), components.find(ends.target)};
          ends = {clusters[roots[e].source], clusters[roots[e].target]};
        },
        grain);
    if (first + count == edges.size())
      break;

    parallel_for(
        count,
        [&](std::size_t e) { absorbed[e] = components.unite(roots[e].source, roots[e].target); },
        grain);
    for_each_block(count, grain, [&](std::size_t from, std::size_t to) {
      // Summed by root first, as a giant component would have a hot counter.
      struct Gain {
        Index root = no_index, size = 0, cluster = 0;
      };
      std::array<Gain, 64> gains;
      const auto hand_in = [&](const Gain& gain) {
        if (gain.root == no_index)
          return;
        fetch_add(sizes[gain.root], gain.size);
        write_max(clusters[gain.root], gain.cluster);
      };
      for (std::size_t e = from; e < to; ++e) {
        const Index root = components.find(absorbed[e]);
        Gain& gain = gains[root % gains.size()];
        if (gain.root != root)
          hand_in(std::exchange(gain, {root, 0, 0}));
        gain.size += sizes[absorbed[e]];
        gain.cluster = Index(size + first + e);
      }
      std::for_each(gains.begin(), gains.end(), hand_in);
    });
    parallel_for(
        count,
        [&](std::size_t e) {
          const Index root = components.find(absorbed[e]), cluster = Index(size + first + e);
          if (clusters[root] == cluster)
            sets[cluster] = {cluster, sizes[root], cluster};
        },
        grain);
  }
}

/// Writes the merges [first, last), which are a stage.
template <class Number>
void merge_stage(const Buffer<Weighted_edge<Number>>& edges, std::size_t first, std::size_t last,
                 Buffer<Merge_set>& sets, std::vector<Merge>& merges) {
  const auto find = [&](Index i) {
    while (sets[i].parent != i)
      i = sets[i].parent = sets[sets[i].parent].parent;
    return i;
  };

  for (std::size_t m = first; m < last; ++m) {
    // The ends come in no order, so each is fetched early, and then its parent.
    const Edge later = edges[(std::min)(m + 16, last - 1)].ends,
               soon = edges[(std::min)(m + 8, last - 1)].ends;
    for (const Index i :
         {later.source, later.target, sets[soon.source].parent, sets[soon.target].parent})
      prefetch(&sets[i]);
    Index a = find(edges[m].ends.source), b = find(edges[m].ends.target);
    if (sets[a].size < sets[b].size)
      std::swap(a, b);
    sets[b].parent = a;
    sets[a].size += sets[b].size;
    const auto [low, high] = edge_between(sets[a].cluster, sets[b].cluster);
    merges[m] = {double(low), double(high), root_of(edges[m].weight), double(sets[a].size)};
    sets[a].cluster = Index(edges.size() + 1 + m);
  }
}

/// \param edges those of a spanning tree, sorted, with squared weights.
template <class Number>
std::vector<Merge> dendrogram_of(Buffer<Weighted_edge<Number>> edges) {
  // Stages triple the work, which a few threads cannot make up for.
  constexpr std::size_t least_threads = 4;
  const std::size_t size = edges.size() + 1,
                    stage_size = thread_count() < least_threads
                                     ? size
                                     : (std::max)(default_grain, size / thread_count() + 1);
  const bool has_stages = stage_size < edges.size();
  Buffer<Merge_set> sets(has_stages ? 2 * size : size);
  parallel_for(size, [&](std::size_t i) { sets[i] = {Index(i), 1, Index(i)}; });
  if (has_stages)
    name_starting_clusters(edges, stage_size, sets);

  std::vector<Merge> merges;
  resize_result(merges, edges.size());
  for_each_block(edges.size(), stage_size, [&](std::size_t first, std::size_t last) {
    merge_stage(edges, first, last, sets, merges);
  });
  return merges;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLUSTERING_DENDROGRAM_H
