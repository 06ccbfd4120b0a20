// SPDX-License-Identifier: GPL-3.0-or-later
//
// A kd-tree on each rank's region, and the queries' ways to the ranks that can answer them.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_TREE_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_TREE_H

#include <CGAL/Parallel/Distributed/results.h>
#include <CGAL/Parallel/internal/distributed/halo.h>
#include <CGAL/Parallel/internal/distributed/jobs/answers.h>
#include <CGAL/Parallel/internal/search/queries/batch_queries.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>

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
    if (own.size() > 0)
      tree_.emplace(std::move(own.store), shape);
    regions_ = {channel, dimension_, tree_};
    positions_ = std::move(own.positions);
    slot_positions_ = tabulate(
        positions_.size(), [&](std::size_t slot) { return positions_[tree_->rows().ids[slot]]; });
  }

  std::size_t size() const { return size_; }
  int dimension() const { return dimension_; }

  /// A query goes to the rank of its place, which asks the others that may have nearer points.
  Results nearest(Channel& channel, const Share<Number, D>& queries, std::size_t k) const {
    k = (std::min)(k, size_);
    const Rows<const Number, D> rows = queries.rows();
    if (k == 0)
      return {Buffer<Found>(), rows.size};
    Fixed_answers<Found> answers(rows.size, k);
    Buffer<Found> found;
    ask(
        channel, queries, nearest_grain(k), answers,
        [&](Index i, const auto& visit) {
          // The position only shares out the queries that lie on a split.
          const Position position = queries.position(i);
          visit(partition_.rank_of(rows[i], position < size_ ? position : position % size_));
        },
        [&](const Batch& batch) {
          found.clear();
          found.resize(batch.slot_list.size() * k);
          const auto answer = [k, all = Span<Found>(found)](std::size_t j) {
            return all.slice(j * k, (j + 1) * k);
          };
          improve_nearest(channel, batch, k, find_nearest(batch, k, answer), answer);
          return answer;
        });
    return std::move(answers).finish();
  }

  Results in_balls(Channel& channel, const Share<Number, D>& queries, const Number& radius) const {
    const Rows<const Number, D> rows = queries.rows();
    const Number limit = radius * radius;
    Buffer<Buffer<Found>> blocks;
    Buffer<Span<const Found>> lists;
    Merged_answers<Found> answers(rows.size);
    ask(
        channel, queries, query_grain, answers,
        [&](Index i, const auto& visit) {
          if (regions_.is_own_within(rows[i], limit))
            visit(channel.rank());
          regions_.for_each_within(rows[i], limit, visit);
        },
        [&](const Batch& batch) {
          find_in_balls(batch, limit, blocks, lists);
          return [&](std::size_t j) { return lists[j]; };
        });
    return std::move(answers).finish(Is_nearer());
  }

private:
  /// Some of the queries that have arrived. Within a block of `grain`, the slots are consecutive.
  struct Batch {
    const Query_groups<Number, D>& groups;
    Buffer<Index> slot_list;
    std::size_t grain;

    const Number* row(std::size_t j) const { return groups.rows()[slot_list[j]]; }
  };

  /// Only the second may be a gap in an answer.
  struct Is_nearer {
    bool operator()(const Found& a, const Found& b) const {
      return b.index == no_position ||
             std::tie(a.squared_distance, a.index) < std::tie(b.squared_distance, b.index);
    }
  };

  /// Calls `visit(rank)` for the others that may have a point before the `last` of an answer.
  template <class Visit>
  void for_each_rival(const Number* query, const Found& last, const Visit& visit) const {
    if (last.index == no_position)
      regions_.for_each_other([](const auto&) { return true; }, visit);
    else
      regions_.for_each_within(query, last.squared_distance, visit);
  }

  std::size_t room_for(const Shares& queries) const {
    return 2 * std::max<std::size_t>({even_share_ / 2, queries.even(), 512});
  }

  Kd_forest<Number, D> forest() const {
    Kd_forest<Number, D> all{{}, positions_.size()};
    if (tree_)
      all.trees.push_back(tree_->view());
    return all;
  }

  static void name_globally(Span<const Neighbor<Number>> answer, const Buffer<Position>& positions,
                            Found* out) {
    for (const Neighbor<Number>& neighbor : answer)
      *out++ = {positions[neighbor.index], neighbor.squared_distance};
  }

  /// Takes the queries to their `targets`, where `solve(batch)` gives the function from a place in
  /// the batch to its answer. The answers go back batch by batch, so little memory is needed beside
  /// the result. The batches take stripes of the queries in turn, which makes them about equal
  /// work.
  template <class Answers, class Targets, class Solve>
  void ask(Channel& channel, const Share<Number, D>& queries, std::size_t grain, Answers& answers,
           const Targets& targets, const Solve& solve) const {
    constexpr std::size_t most_batches = 16, blocks_a_stripe = 8;
    exchange_halo(channel, queries.own(), room_for(queries), targets, [&](const Route& route) {
      const Buffer<Index> numbers = route.send([](Index i) { return i; });
      const Query_groups<Number, D> groups(route.send_rows(queries.rows()));
      const std::size_t size = numbers.size(), stripe = blocks_a_stripe * grain;
      const std::size_t batches =
          (std::min)(most_batches, channel.greatest(block_count(size, stripe * thread_count())));
      for (std::size_t b = 0; b < batches; ++b) {
        const std::size_t period = batches * stripe, start = b * stripe;
        const std::size_t count =
            size / period * stripe + std::clamp(size % period, start, start + stripe) - start;
        Batch batch{groups, Buffer<Index>(count), grain};
        Buffer<Index> arrivals(count);
        for_each_block(count, stripe, [&](std::size_t first, std::size_t last) {
          const std::size_t slot = first * batches + start;
          std::iota(batch.slot_list.data() + first, batch.slot_list.data() + last, Index(slot));
          std::copy_n(groups.rows().ids + slot, last - first, arrivals.data() + first);
        });
        const auto answer = solve(batch);
        answers.exchange(
            route.way_back(arrivals), [&](Index j) { return numbers[arrivals[j]]; }, answer);
      }
    });
  }

  /// The `answers` are views of the `blocks`, whose memory is used again.
  void find_in_balls(const Batch& batch, const Number& limit, Buffer<Buffer<Found>>& blocks,
                     Buffer<Span<const Found>>& answers) const {
    const Kd_forest<Number, D> trees = forest();
    answers.resize(batch.slot_list.size());
    blocks.resize(block_count(answers.size(), query_grain));
    for_each_block(answers.size(), query_grain, [&](std::size_t first, std::size_t last) {
      Buffer<Neighbor<Number>> found;
      std::array<std::size_t, query_grain + 1> starts{};
      for (std::size_t k = 0; k < last - first; ++k) {
        append_within(trees, batch.row(first + k), limit, found);
        sort_answer(Span<Neighbor<Number>>(found).slice(starts[k], starts[k + 1] = found.size()));
      }
      Buffer<Found>& block = blocks[first / query_grain];
      block.clear();
      block.resize(found.size());
      name_globally(found, positions_, block.data());
      for (std::size_t k = 0; k < last - first; ++k)
        answers[first + k] = Span<const Found>(block).slice(starts[k], starts[k + 1]);
    });
  }

  /// Fills each `answer(j)` from this rank's points. Returns those that other ranks may improve on.
  template <class Answer>
  Buffer<Index> find_nearest(const Batch& batch, std::size_t k, const Answer& answer) const {
    const Kd_forest<Number, D> trees = forest();
    const std::size_t own = (std::min)(k, trees.size);
    const auto find = [&](std::size_t first, std::size_t last, Buffer<Index>& unsettled) {
      const std::size_t slot = batch.slot_list[first];
      Buffer<Neighbor<Number>> found((last - first) * own);
      if (own > 0) {
        Nearest_finder<Number, D, Naming::slot> finder(trees, own);
        batch.groups.for_each(slot, slot + last - first, [&](std::size_t from, std::size_t to) {
          finder.find(batch.groups.rows().slice(from, to),
                      [&](std::size_t i) { return &found[(from - slot + i) * own]; });
        });
      }
      for (std::size_t j = first; j < last; ++j) {
        const Span<Found> out = answer(j);
        name_globally({found.data() + (j - first) * own, own}, slot_positions_, out.data());
        std::fill(out.begin() + own, out.end(), Found{no_position, Number(0)});
        bool has_rival = false;
        for_each_rival(batch.row(j), out.back(), [&](std::size_t) { has_rival = true; });
        if (has_rival)
          unsettled.push_back(Index(j));
      }
    };
    return collect<Index>(batch.slot_list.size(), batch.grain, find);
  }

  template <class Answer>
  void improve_nearest(Channel& channel, const Batch& batch, std::size_t k,
                       const Buffer<Index>& unsettled, const Answer& answer) const {
    const auto row = [&](Index u) { return batch.row(unsettled[u]); };
    exchange_halo(
        channel, unsettled.size(),
        halo_room((std::max)(even_share_, channel.greatest(batch.slot_list.size()))),
        [&](Index u, const auto& visit) {
          for_each_rival(row(u), answer(unsettled[u]).back(), visit);
        },
        [&](const Route& onward) {
          const auto local =
              nearest_in_forest(forest(), onward.send_rows<Number, D>(dimension_, row), k);
          const std::size_t own = (std::min)(k, positions_.size());
          Buffer<Found> found(local.size() * own);
          parallel_for(local.size(), [&](std::size_t a) {
            name_globally(local[a], positions_, found.data() + a * own);
          });
          const Flat_lists<Found> more = onward.reply_lists<Found>(
              [&](std::size_t a) { return Span<const Found>(found.data() + a * own, own); });
          onward.for_each_departure(
              [&](std::size_t d, Index u) { keep_nearest(answer(unsettled[u]), more[d]); });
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

  std::size_t size_ = 0, even_share_ = 0;
  int dimension_ = D;
  Partition<Number, D> partition_;
  Regions<Number, D> regions_;
  std::optional<Row_tree<Number, D>> tree_;
  Buffer<Position> positions_;      ///< By the tree's ids.
  Buffer<Position> slot_positions_; ///< By its slots, where those of neighbours lie together.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_TREE_H
