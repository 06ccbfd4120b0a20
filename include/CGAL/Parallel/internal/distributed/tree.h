// SPDX-License-Identifier: GPL-3.0-or-later
//
// A kd-tree on each rank's region, and the queries' ways to the ranks that can answer them.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_TREE_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_TREE_H

#include <CGAL/Parallel/Distributed/results.h>
#include <CGAL/Parallel/internal/distributed/halo.h>
#include <CGAL/Parallel/internal/search/queries/batch_queries.h>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Distributed_tree {
public:
  using Found = Distributed::Neighbor<Number>;
  using Results = Query_results<Found>;

  Distributed_tree() = default;
  Distributed_tree(Channel& channel, const Share<Number, D>& share, const Kd_shape& shape)
      : size_(share.total()), even_share_(share.even()), dimension_(share.rows().dimension()),
        partition_(channel.size(), partition_sample(channel, share)) {
    Cloud<Number, D> own = send(partition_.route(channel, share), share);
    regions_ = {channel, own.rows()};
    if (own.size() > 0)
      tree_.emplace(std::move(own.store), shape);
    positions_ = std::move(own.positions);
  }

  std::size_t size() const { return size_; }
  int dimension() const { return dimension_; }

  /// A query goes to the rank of its place, which asks the others that may have nearer points.
  Results nearest(Channel& channel, const Share<Number, D>& queries, std::size_t k) const {
    k = (std::min)(k, size_);
    const Rows<const Number, D> rows = queries.rows();
    if (k == 0)
      return {Buffer<Found>(), rows.size};
    Buffer<Found> values;
    Buffer<typename Results::Extent> extents(rows.size);
    exchange_halo(
        channel, rows.size, room_for(queries),
        [&](Index i, const auto& visit) {
          visit(partition_.rank_of(rows[i], queries.position(i) % size_));
        },
        [&](const Route& route, bool is_only) {
          Buffer<Found> answers = answer_nearest(channel, route, route.send_rows(rows), k);
          route.for_each_departure([&, first = values.size()](std::size_t d, Index i) {
            extents[i] = {first + d * k, first + (d + 1) * k};
          });
          if (is_only) {
            values = std::move(answers);
          } else {
            values.reserve(rows.size * k);
            values.insert(values.end(), answers.begin(), answers.end());
          }
        });
    return {std::move(values), std::move(extents)};
  }

  Results in_balls(Channel& channel, const Share<Number, D>& queries, Number radius) const {
    const Rows<const Number, D> rows = queries.rows();
    const Number limit = radius * radius;
    std::vector<std::pair<Route, Flat_lists<Found>>> rounds;
    exchange_halo(
        channel, rows.size, room_for(queries),
        [&](Index i, const auto& visit) {
          if (regions_.is_own_within(rows[i], limit))
            visit(channel.rank());
          regions_.for_each_within(rows[i], limit, visit);
        },
        [&](Route& route, bool) {
          const Row_store<Number, D> guests = route.send_rows(rows);
          Flat_lists<Found> lists = reply(route, balls_in_forest(forest(), guests.rows(), radius));
          rounds.emplace_back(std::move(route), std::move(lists));
        });
    return joined(rounds, rows.size);
  }

private:
  using Local_results = Query_results<Neighbor<Number>>;

  struct Is_nearer {
    bool operator()(const Found& a, const Found& b) const {
      return std::pair(a.squared_distance, a.index) < std::pair(b.squared_distance, b.index);
    }
  };

  std::size_t room_for(const Shares& queries) const {
    return 2 * std::max<std::size_t>({even_share_ / 2, queries.even(), 512});
  }

  Kd_forest<Number, D> forest() const {
    Kd_forest<Number, D> all{{}, positions_.size()};
    if (tree_)
      all.trees.push_back(tree_->view());
    return all;
  }

  Found* name_globally(Span<const Neighbor<Number>> answer, Found* out) const {
    for (const Neighbor<Number>& neighbor : answer)
      *out++ = {positions_[neighbor.index], neighbor.squared_distance};
    return out;
  }

  Flat_lists<Found> reply(const Route& route, const Local_results& results) const {
    return route.reply_lists<Found>(
        [&](std::size_t a) { return results[a].size(); },
        [&](std::size_t a, Found* out) { name_globally(results[a], out); });
  }

  /// Returns what comes back along the route.
  Buffer<Found> answer_nearest(Channel& channel, const Route& route,
                               const Row_store<Number, D>& queries, std::size_t k) const {
    constexpr Number infinity = std::numeric_limits<Number>::infinity();
    const Rows<const Number, D> rows = queries.rows();
    const Local_results local = nearest_in_forest(forest(), queries, k);
    const auto limit = [&](std::size_t a) {
      return local[a].size() < k ? infinity : local[a].back().squared_distance;
    };
    const Buffer<Index> open = indices_where(
        rows.size, [&](std::size_t a) { return regions_.is_other_within(rows[a], limit(a)); });
    Buffer<Found> best(open.size() * k);
    auto best_of_arrival = tabulate(rows.size, [](std::size_t) { return no_index; });
    parallel_for(open.size(), [&](std::size_t o) {
      best_of_arrival[open[o]] = Index(o);
      std::fill(name_globally(local[open[o]], &best[o * k]), &best[o * k] + k, Found{0, infinity});
    });
    exchange_halo(
        channel, open.size(), halo_room((std::max)(even_share_, channel.greatest(rows.size))),
        [&](Index o, const auto& visit) {
          regions_.for_each_within(rows[open[o]], limit(open[o]), visit);
        },
        [&](const Route& onward, bool) {
          auto guests =
              onward.send_rows<Number, D>(dimension_, [&](Index o) { return rows[open[o]]; });
          const Flat_lists<Found> more =
              reply(onward, nearest_in_forest(forest(), std::move(guests), k));
          onward.for_each_departure([&](std::size_t d, Index o) {
            keep_nearest({&best[o * k], k}, more[d]);
          });
        });
    return route.reply<Found>(k, [&](std::size_t a, Found* out) {
      if (const Index o = best_of_arrival[a]; o != no_index)
        std::copy_n(&best[o * k], k, out);
      else
        name_globally(local[a], out);
    });
  }

  /// Both are sorted. It counts how many of each stay, and merges those from the back.
  static void keep_nearest(Span<Found> best, Span<const Found> more) {
    std::size_t taken = 0;
    while (taken < more.size() && Is_nearer()(more[taken], best[best.size() - 1 - taken]))
      ++taken;
    for (std::size_t kept = best.size() - taken; taken > 0;) {
      Found& place = best[kept + taken - 1];
      place =
          kept > 0 && Is_nearer()(more[taken - 1], best[kept - 1]) ? best[--kept] : more[--taken];
    }
  }

  static Results joined(const std::vector<std::pair<Route, Flat_lists<Found>>>& rounds,
                        std::size_t queries) {
    auto starts = tabulate(queries, [](std::size_t) { return std::size_t(0); });
    for (const auto& round : rounds)
      round.first.for_each_departure(
          [&](std::size_t d, Index i) { starts[i] += round.second[d].size(); });
    Buffer<Found> values(counts_to_offsets(starts));
    auto extents =
        tabulate(queries, [&](std::size_t i) { return std::pair(starts[i], starts[i]); });
    for (const auto& round : rounds)
      round.first.for_each_departure([&](std::size_t d, Index i) {
        const Span<const Found> part = round.second[d];
        Found* const middle = values.data() + extents[i].second;
        std::inplace_merge(values.data() + extents[i].first, middle,
                           std::copy(part.begin(), part.end(), middle), Is_nearer());
        extents[i].second += part.size();
      });
    return {std::move(values), std::move(extents)};
  }

  std::size_t size_ = 0, even_share_ = 0;
  int dimension_ = D;
  Partition<Number, D> partition_;
  Regions<Number, D> regions_;
  std::optional<Row_tree<Number, D>> tree_;
  Buffer<Position> positions_; ///< By the tree's ids.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_TREE_H
