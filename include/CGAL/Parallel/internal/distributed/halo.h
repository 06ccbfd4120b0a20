// SPDX-License-Identifier: GPL-3.0-or-later
//
// The boxes around the ranks' points, and the exchange of what concerns other ranks.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_HALO_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_HALO_H

#include <CGAL/Parallel/internal/distributed/partition.h>
#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/geometry/distances.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

namespace CGAL::Parallel::internal {

/// A box for each range of the partition's halving.
template <class Number, int D>
class Regions {
  using Box = Bounding_box<Number, D>;

public:
  Regions() = default;
  Regions(Channel& channel, Rows<const Number, D> own)
      : Regions(channel, own.dimension(),
                own.size > 0 ? corners_of(box_of(own)) : Buffer<Number>()) {}

  /// From a tree on this rank's points, if it has any.
  template <class Tree>
  Regions(Channel& channel, int dimension, const std::optional<Tree>& own)
      : Regions(channel, dimension, own ? corners_of(own->nodes(), dimension) : Buffer<Number>()) {}

  /// Calls `visit(rank)` for the other ranks whose boxes pass `meets`, as all around them do.
  template <class Meets, class Visit>
  void for_each_other(const Meets& meets, const Visit& visit) const {
    for (const Rank_range ranks : others_)
      if (passes(ranks, meets))
        descend(ranks, meets, visit);
  }

  /// The same for those that may have a point within a computed squared distance.
  template <class Visit>
  void for_each_within(const Number* row, const Number& limit, const Visit& visit) const {
    for_each_other(Ball{row, limit}, visit);
  }

  bool is_other_within(const Number* row, const Number& limit) const {
    bool is = false;
    for_each_within(row, limit, [&](std::size_t) { is = true; });
    return is;
  }

  bool is_own_within(const Number* row, const Number& limit) const {
    return passes({rank_, rank_ + 1}, Ball{row, limit});
  }

private:
  /// \param corners the low one and then the high one, or nothing.
  Regions(Channel& channel, int dimension, Buffer<Number> corners)
      : rank_(channel.rank()), boxes_(2 * channel.size()) {
    const auto axes = std::size_t(dimension);
    const Rank_bounds starts = bounds_of(channel.gather_one(corners.size()));
    corners = channel.gather<Number>(corners);
    for (std::size_t r = 0; r < channel.size(); ++r) {
      if (starts[r] == starts[r + 1])
        continue;
      Box box{per_axis<Number, D>(dimension), per_axis<Number, D>(dimension)};
      std::copy_n(&corners[starts[r]], axes, box.low.data());
      std::copy_n(&corners[starts[r] + axes], axes, box.high.data());
      for (Rank_range ranks{0, channel.size()};; ranks = ranks.half(r >= ranks.middle())) {
        std::optional<Box>& around = boxes_[number_of(ranks)];
        around ? around->add(box) : void(around = box);
        if (ranks.is_single())
          break;
      }
    }
    for (Rank_range ranks{0, channel.size()}; !ranks.is_single();
         ranks = ranks.half(rank_ >= ranks.middle()))
      others_.push_back(ranks.half(rank_ < ranks.middle()));
  }

  static Buffer<Number> corners_of(const Box& box) {
    Buffer<Number> corners(box.low.data(), box.low.data() + box.low.size());
    corners.insert(corners.end(), box.high.data(), box.high.data() + box.high.size());
    return corners;
  }

  template <class Nodes>
  static Buffer<Number> corners_of(const Nodes& nodes, int dimension) {
    return {nodes.low(nodes.root()), nodes.high(nodes.root()) + dimension};
  }

  struct Ball {
    const Number* center;
    const Number& limit;

    bool operator()(const Box& box) const {
      return squared_distance_to_box(center, box.low.data(), box.high.data(),
                                     int(box.low.size())) <= limit;
    }
  };

  static std::size_t number_of(Rank_range ranks) {
    return 2 * ranks.middle() + (ranks.is_single() ? 1 : 0);
  }

  template <class Meets>
  bool passes(Rank_range ranks, const Meets& meets) const {
    const std::optional<Box>& box = boxes_[number_of(ranks)];
    return box && meets(*box);
  }

  template <class Meets, class Visit>
  void descend(Rank_range ranks, const Meets& meets, const Visit& visit) const {
    if (ranks.is_single())
      return visit(ranks.first);
    for (const bool is_upper : {false, true})
      if (passes(ranks.half(is_upper), meets))
        descend(ranks.half(is_upper), meets, visit);
  }

  std::size_t rank_ = 0;
  std::vector<std::optional<Box>> boxes_;
  std::vector<Rank_range> others_; ///< Together they have every other rank.
};

/// How many of the others' points a rank takes at a time.
inline std::size_t halo_room(std::size_t even_share) {
  return std::max<std::size_t>(even_share / 3, 1024);
}

/// Takes each element below `size` to the ranks that `targets(element, visit)` names. It calls
/// `use(route)` for as many rounds as keep the arrivals of each to about `room`. All the
/// departures of an element are in one round.
template <class Targets, class Use>
void exchange_halo(Channel& channel, std::size_t size, std::size_t room, const Targets& targets,
                   const Use& use) {
  auto counts = tabulate(channel.size(), [](std::size_t) { return std::size_t(0); });
  using Trip = Keyed<std::uint32_t>;
  constexpr std::uint32_t several = ~std::uint32_t(0); // As a key. These are asked again.
  Buffer<Trip> leaving = collect<Trip>(size, 4 * default_grain,
                                       [&](std::size_t first, std::size_t last, Buffer<Trip>& out) {
                                         std::vector<std::size_t> own(counts.size());
                                         for (auto i = Index(first); i < last; ++i)
                                           targets(i, [&](std::size_t rank) {
                                             ++own[rank];
                                             if (out.empty() || out.back().index != i)
                                               out.push_back({std::uint32_t(rank), i});
                                             else
                                               out.back().key = several;
                                           });
                                         for (std::size_t r = 0; r < own.size(); ++r)
                                           if (own[r] > 0)
                                             fetch_add(counts[r], own[r]);
                                       });
  const std::size_t arriving = bounds_of(channel.transpose(counts)).back();
  // A rank may send out what it has at once, but not many copies of that.
  const std::size_t rounds = channel.greatest((std::max)(
      block_count(arriving, room), block_count(bounds_of(counts).back(), (std::max)(room, size))));
  const auto route_of = [&](std::size_t round) {
    const auto trips = flat_map<Trip>(leaving.size(), [&](std::size_t k, const auto& output) {
      const Trip trip = leaving[k];
      if (rounds > 1 && scramble(k) % rounds != round)
        return;
      if (trip.key != several)
        output(trip);
      else
        targets(trip.index, [&](std::size_t rank) { output({std::uint32_t(rank), trip.index}); });
    });
    if (round + 1 == rounds)
      leaving = Buffer<Trip>(); // Its memory serves the round.
    return Route(
        channel, trips.size(), [&](std::size_t j) { return trips[j].key; },
        [&](std::size_t j) { return trips[j].index; });
  };
  for (std::size_t round = 0; round < rounds; ++round) {
    const Route route = route_of(round);
    count_usage({0, 0, route.arrivals()});
    use(route);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_HALO_H
