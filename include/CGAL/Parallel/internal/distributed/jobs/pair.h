// SPDX-License-Identifier: GPL-3.0-or-later
//
// The closest pair over all ranks. Each finds that of its region, and that of its border together
// with its neighbours' borders. The closest pair of the sample bounds how wide those are.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_PAIR_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_PAIR_H

#include <CGAL/Parallel/internal/closest_pairs/closest_pair.h>
#include <CGAL/Parallel/internal/distributed/halo.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// The two points, or fewer if there are no more.
template <class Number, int D>
Cloud<Number, D> distributed_pair(Channel& channel, const Share<Number, D>& share,
                                  Lt_metric metric) {
  channel.require_same(metric.t, "the metric");
  Cloud<Number, D> sample = partition_sample(channel, share);
  if (share.total() < 2)
    return sample;
  const int dimension = share.rows().dimension();
  const auto [a, b] = closest_ids<Default_tag>(sample.store, Lt_metric());
  // No two norms differ by more than the root of the dimension.
  const Number reach =
      reach_of(squared_distance(sample.rows()[a], sample.rows()[b], dimension), dimension) *
      Number(metric.is_euclidean() ? 1 : dimension + 1);

  Buffer<Position> candidates;
  const auto solve = [&](Cloud<Number, D> cloud) {
    if (cloud.size() < 2)
      return;
    const Id_pair ids = closest_ids<Default_tag>(std::move(cloud.store), metric);
    candidates.insert(candidates.end(), {cloud.positions[ids.first], cloud.positions[ids.second]});
  };
  Cloud<Number, D> own =
      send(Partition<Number, D>(channel.size(), sample).route(channel, share), share);
  const Regions<Number, D> regions(channel, own.rows());
  const Cloud<Number, D> border =
      subset(own, indices_where(own.size(), [&, rows = own.rows()](std::size_t i) {
               return regions.is_other_within(rows[i], reach);
             }));
  solve(std::move(own));
  exchange_halo(
      channel, border.size(), halo_room(share.even()),
      [&](Index i, const auto& visit) {
        regions.for_each_within(border.rows()[i], reach, [&](std::size_t rank) {
          if (rank > channel.rank())
            visit(rank);
        });
      },
      [&](const Route& route) {
        if (const Cloud<Number, D> guests = send(route, border); guests.size() > 0)
          solve(merged(border, guests));
      });

  // The ranks that brought the candidates still have their coordinates.
  candidates = channel.gather<Position>(candidates);
  sort_and_drop_repeats(candidates);
  Buffer<Index> brought;
  for (const Position position : candidates)
    if (share.rank_of(position) == channel.rank())
      brought.push_back(Index(position - share.first()));
  const Cloud<Number, D> finalists = gather(channel, subset(share, brought));
  const Id_pair ids = closest_ids<Default_tag>(finalists.store, metric);
  return subset(finalists, std::array{ids.first, ids.second});
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_PAIR_H
