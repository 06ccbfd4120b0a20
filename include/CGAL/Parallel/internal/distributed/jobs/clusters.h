// SPDX-License-Identifier: GPL-3.0-or-later
//
// DBSCAN over all ranks. Each clusters its own region, and asks its neighbours three things: how
// many points they have near its *fringe*, the points by their regions that are not core points by
// themselves; which core point is nearest to those; and which clusters its core points reach.
// A cluster is named by its lowest position.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLUSTERS_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLUSTERS_H

#include <CGAL/Parallel/internal/clustering/density_clusters.h>
#include <CGAL/Parallel/internal/clustering/labels.h>
#include <CGAL/Parallel/internal/distributed/halo.h>
#include <CGAL/Parallel/internal/distributed/jobs/cluster_numbers.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Distributed_clusters {
  using Tree = Slot_tree<Number, D>;
  using Const_rows = Rows<const Number, D>;

public:
  Distributed_clusters(Channel& channel, const Share<Number, D>& share, const Number& limit,
                       std::size_t least)
      : channel_(channel), share_(share), limit_(limit), least_(least) {}

  Distributed::Dbscan_result run() {
    const Route route = Partition<Number, D>(channel_.size(), partition_sample(channel_, share_))
                            .route(channel_, share_);
    Cloud<Number, D> own = send(route, share_);
    if (own.size() > 0)
      all_.emplace(std::move(own.store));
    regions_ = {channel_, share_.rows().dimension(), all_};
    positions_ = std::move(own.positions);
    find_cores();
    cluster_region();
    link_cores();
    attach_fringe();
    follow_links(channel_, links_, names_);

    Distributed::Dbscan_result result;
    const Buffer<Distributed::Label> numbers =
        number_names(channel_, share_, names_, result.cluster_count);
    Buffer<Distributed::Label> codes(
        positions_.size()); // Twice one more than the label, plus 1 for a core.
    parallel_for(codes.size(), [&](std::size_t slot) {
      const Index i = all_->position(slot);
      codes[i] = clusters_[i] == no_index ? 0 : 2 * (numbers[clusters_[i]] + 1) + is_core_[slot];
    });
    codes = route.reply([&](std::size_t i) { return codes[i]; });
    resize_result(result.labels, share_.own());
    Buffer<std::uint8_t> is_core(share_.own());
    route.for_each_departure([&](std::size_t d, Index i) {
      result.labels[i] = codes[d] / 2 - 1;
      is_core[i] = std::uint8_t(codes[d] % 2);
    });
    const Buffer<Index> cores =
        indices_where(is_core.size(), [&](std::size_t i) { return is_core[i] != 0; });
    resize_result(result.core_points, cores.size());
    parallel_for(cores.size(),
                 [&](std::size_t k) { result.core_points[k] = share_.position(cores[k]); });
    return result;
  }

private:
  struct Nearest_core {
    Number squared_distance = Number(0);
    Position position = no_position, name = 0;

    bool is_found() const { return position != no_position; }

    bool operator<(const Nearest_core& other) const {
      return is_found() &&
             (!other.is_found() || std::tie(squared_distance, position) <
                                       std::tie(other.squared_distance, other.position));
    }

    template <class Self>
    static auto fields(Self& core) {
      return std::tie(core.squared_distance, core.position, core.name);
    }
  };

  template <class Report>
  void search(const std::optional<Tree>& tree, const Number* row, const Report& report) const {
    if (tree)
      search_ball(Euclidean_metric<Number, D>{tree->view(), row, instructions_}, tree->root(),
                  limit_, report);
  }

  /// Up to `least_`.
  std::size_t count_near(const Number* row) const {
    std::size_t count = 0;
    search(all_, row, [&](Index, const Number&) { return ++count < least_; });
    return count;
  }

  Position core_name(std::size_t slot) const { return names_[clusters_[cores_->position(slot)]]; }

  Nearest_core nearest_core(const Number* row) const {
    Nearest_core best;
    search(cores_, row, [&](Index slot, const Number& squared) {
      best = (std::min)(best,
                        Nearest_core{squared, positions_[cores_->position(slot)], core_name(slot)});
      return true;
    });
    return best;
  }

  /// For each of the fringe, `answer(row)` of this rank and of those in reach, joined.
  template <class Answer, class Join>
  auto ask_for_fringe(const Answer& answer, const Join& join) const {
    const auto row = [&](std::size_t f) { return all_->rows()[fringe_[f]]; };
    auto answers = tabulate(
        fringe_.size(), [&](std::size_t f) { return answer(row(f)); }, query_block);
    exchange_halo(
        channel_, fringe_.size(), halo_room(share_.even()),
        [&](Index f, const auto& visit) { regions_.for_each_within(row(f), limit_, visit); },
        [&](const Route& route) {
          const Row_store<Number, D> guests =
              route.send_rows<Number, D>(share_.rows().dimension(), row);
          const auto theirs = route.reply([&](std::size_t a) { return answer(guests.rows()[a]); });
          route.for_each_departure(
              [&](std::size_t d, Index f) { answers[f] = join(answers[f], theirs[d]); });
        });
    return answers;
  }

  void find_cores() {
    if (all_)
      is_core_ = find_core_points(*all_, limit_, least_, {});
    fringe_ = indices_where(is_core_.size(), [&](std::size_t slot) {
      return is_core_[slot] == 0 && regions_.is_other_within(all_->rows()[slot], limit_);
    });
    const auto counts =
        ask_for_fringe([&](const Number* row) { return count_near(row); }, std::plus<>());
    parallel_for(fringe_.size(),
                 [&](std::size_t f) { is_core_[fringe_[f]] = counts[f] >= least_; });
    fringe_ = filter_indices(fringe_, [&](Index slot) { return is_core_[slot] == 0; });
  }

  /// The fringe is left out, as a core point of another rank may be nearer.
  void cluster_region() {
    Buffer<Index> core_list =
        indices_where(is_core_.size(), [&](std::size_t slot) { return is_core_[slot] != 0; });
    clusters_ = tabulate(positions_.size(), [](std::size_t) { return no_index; });
    if (core_list.empty())
      return;
    cores_.emplace(core_rows(*all_, core_list));
    name_clusters(*all_, is_core_, *cores_, limit_, {}, clusters_);
    parallel_for(fringe_.size(),
                 [&](std::size_t f) { clusters_[all_->position(fringe_[f])] = no_index; });
    std::size_t count = 0;
    const std::vector<Label> labels = numbered_labels(clusters_, cores_->size(), count);
    names_ = tabulate(count, [](std::size_t) { return no_position; });
    parallel_for(clusters_.size(), [&](std::size_t i) {
      clusters_[i] = Index(labels[i]);
      if (labels[i] >= 0)
        write_min(names_[clusters_[i]], positions_[i]);
    });
  }

  void link_cores() {
    static constexpr Index mixed = no_index;
    Buffer<Index> summaries;
    const auto cluster_of = [&](Index slot) { return clusters_[cores_->position(slot)]; };
    if (cores_)
      summaries =
          cores_->summarize(cluster_of, [](Index a, Index b) { return a == b ? a : mixed; });
    // A subtree of a cluster that has been reached is skipped, so a large radius costs no more.
    const auto reach_from = [&](const Number* row, std::vector<Index>& reached) {
      const auto is_new = [&](Index c) {
        return std::find(reached.begin(), reached.end(), c) == reached.end();
      };
      cores_->descend(cores_->root(), [&](const Kd_node& node) {
        if (!is_new(summaries[cores_->nodes().number(node)]) || limit_ < cores_->gap(row, node))
          return false;
        for (Index slot = node.first; node.is_leaf() && slot < node.last; ++slot)
          if (squared_distance(row, cores_->rows()[slot], cores_->dimension()) <= limit_ &&
              is_new(cluster_of(slot)))
            reached.push_back(cluster_of(slot));
        return true;
      });
    };
    const auto row = [&](Index slot) { return cores_->rows()[slot]; };
    exchange_halo(
        channel_, cores_ ? cores_->size() : 0, halo_room(share_.even()),
        [&](Index slot, const auto& visit) {
          // The ranks of a pair take turns, so that each has as much to answer.
          regions_.for_each_within(row(slot), limit_, [&, own = channel_.rank()](std::size_t rank) {
            if ((rank > own) == ((rank + own) % 2 == 1))
              visit(rank);
          });
        },
        [&](const Route& route) {
          const Row_store<Number, D> guests =
              route.send_rows<Number, D>(share_.rows().dimension(), row);
          const Buffer<Position> theirs = route.send([&](Index slot) { return core_name(slot); });
          const auto found = collect<Cluster_link>(
              cores_ ? guests.size() : 0, query_block,
              [&](std::size_t first, std::size_t last, Buffer<Cluster_link>& out) {
                std::vector<Index>
                    reached; // By the cluster of the last guests, which are close to each other.
                for (std::size_t a = first; a < last; ++a) {
                  if (a > first && theirs[a] != theirs[a - 1])
                    reached.clear();
                  const std::size_t known = reached.size();
                  reach_from(guests.rows()[a], reached);
                  for (std::size_t r = known; r < reached.size(); ++r)
                    out.push_back({theirs[a], names_[reached[r]]});
                }
              });
          links_.insert(links_.end(), found.begin(), found.end());
          sort_and_drop_repeats(links_);
        });
  }

  /// Each gets a cluster of its own with its core point's name, which it may lower.
  void attach_fringe() {
    const auto nearest =
        ask_for_fringe([&](const Number* row) { return nearest_core(row); },
                       [](const Nearest_core& a, const Nearest_core& b) { return b < a ? b : a; });
    for (std::size_t f = 0; f < fringe_.size(); ++f) {
      if (!nearest[f].is_found())
        continue;
      const Index i = all_->position(fringe_[f]);
      clusters_[i] = Index(names_.size());
      names_.push_back(nearest[f].name);
      if (positions_[i] < nearest[f].name)
        links_.push_back({positions_[i], nearest[f].name});
    }
  }

  static constexpr std::size_t query_block = 256;

  Channel& channel_;
  const Share<Number, D>& share_;
  Number limit_;
  std::size_t least_;
  Instruction_set instructions_ = best_instruction_set();
  Regions<Number, D> regions_;
  Buffer<Position> positions_; ///< By arrival, which is what the trees call a position.
  std::optional<Tree> all_, cores_;
  Buffer<std::uint8_t> is_core_; ///< By the slots of `all_`, which `fringe_` has too.
  Buffer<Index> fringe_;
  Buffer<Index> clusters_; ///< By arrival: a place in `names_`, or `no_index`.
  Buffer<Position> names_;
  Buffer<Cluster_link> links_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_CLUSTERS_H
