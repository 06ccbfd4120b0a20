// SPDX-License-Identifier: GPL-3.0-or-later
//
// Joins the clusters that the ranks have found, and numbers them by their lowest positions.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLUSTER_NUMBERS_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLUSTER_NUMBERS_H

#include <CGAL/Parallel/Distributed/results.h>
#include <CGAL/Parallel/internal/distributed/cloud.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Two positions that are in one cluster.
using Cluster_link = std::array<Position, 2>;

/// Replaces each name by the lowest that the links of all ranks join it to.
inline void follow_links(Channel& channel, const Buffer<Cluster_link>& own,
                         Buffer<Position>& names) {
  const Buffer<Cluster_link> links = channel.gather<Cluster_link>(own);
  auto linked = tabulate(2 * links.size(), [&](std::size_t k) { return links[k / 2][k % 2]; });
  sort_and_drop_repeats(linked);
  check_indexable(linked.size(), "clusters that span ranks");
  Union_find sets(linked.size());
  parallel_for(links.size(), [&](std::size_t k) {
    sets.unite(Index(place_of(linked, links[k][0])), Index(place_of(linked, links[k][1])));
  });
  parallel_for(names.size(), [&](std::size_t c) {
    if (const std::size_t k = place_of(linked, names[c]);
        k < linked.size() && linked[k] == names[c])
      names[c] = linked[sets.find(Index(k))];
  });
}

/// The place of each name among the distinct ones of all ranks. The rank that brought a position
/// counts it.
inline Buffer<Distributed::Label> number_names(Channel& channel, const Shares& shares,
                                               const Buffer<Position>& names, std::size_t& count) {
  const Route route(channel, names.size(), [&](std::size_t c) { return shares.rank_of(names[c]); });
  const Buffer<Position> asked = route.send([&](Index c) { return names[c]; });
  Buffer<Position> distinct = asked;
  sort_and_drop_repeats(distinct);
  const Shares clusters(channel, distinct.size());
  count = clusters.total();
  const auto answers = route.reply([&](std::size_t a) {
    return Distributed::Label(clusters.first() + place_of(distinct, asked[a]));
  });
  Buffer<Distributed::Label> numbers(names.size());
  route.for_each_departure([&](std::size_t d, Index c) { numbers[c] = answers[d]; });
  return numbers;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLUSTER_NUMBERS_H
