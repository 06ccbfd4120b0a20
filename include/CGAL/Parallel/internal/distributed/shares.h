// SPDX-License-Identifier: GPL-3.0-or-later
//
// How the caller's elements are spread over the ranks, and a rank's share as rows.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_SHARES_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_SHARES_H

#include <CGAL/Parallel/Distributed/Position.h>
#include <CGAL/Parallel/internal/distributed/messages/route.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/internal/runtime/ordering/sample.h>
#include <CGAL/Parallel/tags.h>

#include <algorithm>
#include <cstddef>
#include <optional>

namespace CGAL::Parallel::internal {

using Distributed::Position;

inline constexpr Position no_position = ~Position(0);

class Shares {
public:
  Shares(Channel& channel, std::size_t own)
      : channel_(&channel), starts_(bounds_of(channel.gather_one(own))) {}

  Position first() const { return starts_[channel_->rank()]; }
  std::size_t own() const { return starts_[channel_->rank() + 1] - first(); }
  std::size_t total() const { return starts_.back(); }
  std::size_t even() const { return block_count(total(), channel_->size()); }

  std::size_t rank_of(Position position) const { return stretch_with(starts_, position); }

  /// Whether a rank has so much more than its due that moving elements may pay.
  bool are_lopsided() const {
    for (std::size_t r = 0; r < channel_->size(); ++r)
      if (starts_[r + 1] - starts_[r] > even() + even() / 2 + 1024)
        return true;
    return false;
  }

  /// To even shares in the same order.
  Route evening_route() const {
    return {*channel_, own(),
            [start = first(), size = even()](std::size_t i) { return (start + i) / size; }};
  }

  /// This rank's part of a sample of about `count` of all.
  Buffer<Index> sample(std::size_t count) const {
    const auto before = [&](Position position) {
      return std::size_t(double(position) * double(count) /
                         double(std::max<std::size_t>(total(), 1)));
    };
    return sample_positions(own(), (std::min)(own(), before(first() + own()) - before(first())));
  }

  /// Runs a check of this rank's elements, so that a refusal names the position among all.
  template <class Check>
  auto naming_positions(const Check& check) const {
    try {
      return check();
    } catch (const Element_refusal& refusal) {
      throw refusal.moved_by(first());
    }
  }

  /// That of the first element, which all must have. `own_dimension` is 0 if it is not known.
  int common_dimension(int own_dimension, const char* noun) const {
    int common = 0;
    for (const int dimension : channel_->gather_one(own_dimension))
      common = common != 0 ? common : dimension;
    if (own() > 0)
      check_dimension(own_dimension, common, first(), noun);
    return common;
  }

private:
  Channel* channel_;
  Rank_bounds starts_;
};

/// The rows of a rank's share, in place if they are rows already.
template <class Number, int D>
class Share : public Shares {
public:
  template <class Gate>
  Share(Channel& channel, const Gate& gate, Checking checking = Checking::at_once)
      : Shares(channel, gate.size()), dimension_(common_dimension(gate.dimension(), gate.noun())) {
    static_assert(is_one_of<typename Gate::Number, double, float> ||
                      !std::is_arithmetic_v<typename Gate::Number>,
                  "CGAL::Parallel: over MPI, coordinates are doubles, floats or exact numbers");
    coordinates_ = naming_positions([&] { return gate.array(copy_, checking); });
  }
  Share(const Share&) = delete;
  Share& operator=(const Share&) = delete;

  /// They have no ids.
  Rows<const Number, D> rows() const { return {coordinates_, nullptr, own(), dimension_}; }
  Position position(std::size_t i) const { return first() + i; }

private:
  int dimension_;
  Buffer<Number> copy_;
  const Number* coordinates_ = nullptr;
};

template <class Parameters>
constexpr void require_no_callback() {
  static_assert(!has_parameter<Parameters, named::callback>,
                "CGAL::Parallel: a call over MPI takes no callback");
}

/// Returns `engine(share)` of the checked points, in rows of `Number`.
template <class Number, class Range, class Parameters, class Engine>
auto with_share(Channel& channel, const Range& points, const Parameters& np, const Engine& engine) {
  using Set = Point_set<Range, Parameters>;
  require_no_callback<Parameters>();
  const Range_call_scope<Range, Parameters> scope;
  const Set set(points, np);
  return engine(Share<Number, Set::D>(channel, set));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_SHARES_H
