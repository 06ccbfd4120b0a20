// SPDX-License-Identifier: GPL-3.0-or-later
//
// The points of a dynamic closest pair, and the answer. The stored rows are the truth. All else
// is made from it, and made again after many changes, which also frees what erased points took.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_DYNAMIC_PAIR_SET_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_DYNAMIC_PAIR_SET_H

#include <CGAL/Parallel/internal/closest_pairs/dynamic/crowding_filter.h>
#include <CGAL/Parallel/internal/closest_pairs/dynamic/pair_index.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Dynamic_pair_set {
public:
  using Store = Row_store<Number, D>;

  explicit Dynamic_pair_set(Lt_metric metric) : metric_(metric) {}

  Lt_metric metric() const { return metric_; }
  std::size_t size() const { return live_; }
  int dimension() const { return live_ > 0 ? dimension_ : 0; }

  /// The numbers of the closest pair, and its two rows.
  std::optional<std::pair<Id_pair, Store>> closest() const {
    if (live_ < 2)
      return std::nullopt;
    // There is no index if memory ran out in the last batch.
    const Id_pair pair =
        index_ ? *index_->closest(rows()) : closest_slots(rows(), live_slots(), metric_);
    const std::array<Index, 2> both{pair.first, pair.second};
    Store two = rows_at(rows(), both);
    rescale(two.rows(), -exponent_);
    return std::pair(Id_pair(ids_[pair.first], ids_[pair.second]), std::move(two));
  }

  /// Returns the number of the first. If it throws, no point has been added.
  Index insert(Store batch) {
    const auto first_id = Index(next_id_);
    if (batch.size() == 0)
      return first_id;
    check_indexable(std::uintmax_t(next_id_) + batch.size(), "points");
    const Rows<Number, D> added = batch.rows();
    const int room = headroom(added.read_only());
    if (!index_ || batch.size() > allowance_ || exponent_ > (std::max)(room, 0) || live_ == 0)
      compact(added.dimension(), room, added.size);
    const std::size_t first = ids_.size();
    try {
      rescale(added, exponent_);
      coordinates_.resize((first + added.size) * std::size_t(dimension_));
      ids_.resize(first + added.size);
      parallel_for(added.size, [&, to = writable_rows()](std::size_t i) {
        to.assign(first + i, added[i], Index(first_id + i));
      });
      if (index_)
        index_from(first);
      else
        reindex(0);
    } catch (...) {
      index_.reset();
      ids_.resize(first);
      throw;
    }
    allowance_ -= added.size;
    live_ += added.size;
    next_id_ += added.size;
    return first_id;
  }

  /// Erases the lowest-numbered copy for each row. If it throws, all of them are erased or none.
  std::size_t erase(Store batch) {
    if (batch.size() == 0 || live_ == 0)
      return 0;
    try {
      if (!index_)
        reindex(0);
      rescale(batch.rows(), exponent_);
      return erase_indexed(batch.rows().read_only());
    } catch (...) {
      index_.reset();
      throw;
    }
  }

private:
  /// `any_dimension` is below too.
  static constexpr bool may_filter = std::is_same_v<Number, double> && D < least_tree_dimension;
  /// With fewer points, or once the closest distance has outgrown the filter so often, most would
  /// be crowded.
  static constexpr std::size_t least_filtered = 256;
  static constexpr int most_widenings = 4;
  static constexpr int most_room = highest_exponent + 1000;

  Rows<const Number, D> rows() const {
    return {coordinates_.data(), ids_.data(), ids_.size(), dimension_};
  }
  Rows<Number, D> writable_rows() {
    return {coordinates_.data(), ids_.data(), ids_.size(), dimension_};
  }
  Buffer<Index> live_slots() const {
    return indices_where(ids_.size(), [&](std::size_t s) { return ids_[s] != no_index; });
  }

  /// Drops the erased rows and the index. The new scale leaves room for points that are much
  /// larger.
  void compact(int dimension, int room, std::size_t coming) {
    constexpr int spare_exponent = 200;
    index_.reset();
    filter_.reset();
    Store live = rows_at(rows(), live_slots());
    if (live.size() > 0)
      room = (std::min)(room, exponent_ + headroom(std::as_const(live).rows()));
    const int exponent = (std::max)(0, room - spare_exponent);
    rescale(live.rows(), exponent - exponent_);
    exponent_ = exponent;
    coordinates_ = live.take_coordinates();
    ids_ = live.take_ids();
    dimension_ = dimension;
    allowance_ = 2 * coming + live_ + 16;
    widenings_ = 0;
  }

  double reach_between(Id_pair pair) const {
    return closest_of_two(rows(), metric_, pair.first, pair.second).reach();
  }

  /// Makes the index, and a filter whose squared radius is at least `least`. The radius is that of
  /// a sample's closest pair, within which there are about (n / sample)^2 pairs. More would last
  /// longer while points are erased, and make more points crowded.
  void reindex([[maybe_unused]] double least) {
    constexpr double points_a_pair = 4000, least_pairs = 8;
    index_.reset();
    filter_.reset();
    Buffer<Index> members = live_slots();
    if constexpr (may_filter) {
      const std::size_t size = members.size();
      if (size >= least_filtered && dimension_ < least_tree_dimension &&
          widenings_ <= most_widenings) {
        Buffer<Index> sample = sample_positions(
            size,
            std::size_t(double(size) / std::sqrt(least_pairs + double(size) / points_a_pair)));
        parallel_for(sample.size(), [&](std::size_t k) { sample[k] = members[sample[k]]; });
        filter_.emplace((std::max)(least, reach_between(closest_slots(rows(), sample, metric_))),
                        (std::max)(size, live_ + allowance_));
        members = filter_->add(rows(), 0);
      }
    }
    index_.emplace(dimension_, members.size(), metric_).add(rows(), members);
  }

  /// The closest pair of the crowded points is that of all if it is within the filter's radius.
  void widen_if_in_doubt() {
    if constexpr (may_filter) {
      if (!filter_)
        return;
      if (const auto pair = index_->closest(rows());
          !pair || filter_->squared_radius() < reach_between(*pair)) {
        ++widenings_;
        reindex(4 * filter_->squared_radius());
      }
    }
  }

  /// Adds the slots from `first` on to the index.
  void index_from(std::size_t first) {
    if constexpr (may_filter)
      if (filter_)
        return index_->add(rows(), filter_->add(rows(), first));
    index_->add(rows(),
                tabulate(ids_.size() - first, [&](std::size_t i) { return Index(first + i); }));
  }

  std::size_t erase_indexed(Rows<const Number, D> batch) {
    Buffer<Index> victims;
    Store passed;
    if constexpr (may_filter) {
      if (filter_) {
        auto lone = filter_->erase(rows(), batch);
        victims = std::move(lone.victims);
        passed = rows_at(batch, lone.passed);
        batch = std::as_const(passed).rows();
      }
    }
    const auto erasure = index_->begin_erasure(batch);
    victims.insert(victims.end(), erasure.victims.begin(), erasure.victims.end());
    parallel_for(victims.size(), [&](std::size_t k) { ids_[victims[k]] = no_index; });
    live_ -= victims.size();
    if (victims.size() > allowance_ || 4 * live_ + 16 < ids_.size()) {
      compact(dimension_, most_room, 0);
      reindex(0);
    } else {
      allowance_ -= victims.size();
      index_->end_erasure(rows(), erasure);
      widen_if_in_doubt();
    }
    return victims.size();
  }

  Lt_metric metric_;
  Buffer<Number> coordinates_; ///< Times 2^`exponent_`.
  Buffer<Index> ids_;          ///< Ascending, but `no_index` where erased.
  int dimension_ = D, exponent_ = 0;
  std::size_t live_ = 0, next_id_ = 0;
  std::size_t allowance_ = 0; ///< The changes until everything is made again.
  std::optional<Pair_index<Number, D>>
      index_; ///< Of the crowded points, or without a filter of all.
  std::optional<Crowding_filter<D>> filter_;
  int widenings_ = 0; ///< Of the filter, since everything was made.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_DYNAMIC_DYNAMIC_PAIR_SET_H
