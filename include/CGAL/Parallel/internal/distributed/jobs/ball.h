// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest ball over all ranks. As in one process, a sample's ball lets one pass keep the few
// points that matter. Then each rank solves its own together with a common set, and adds to that
// what its support needs, until no rank adds anything.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_BALL_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_BALL_H

#include <CGAL/Parallel/internal/ball/enclosing_ball.h>
#include <CGAL/Parallel/internal/distributed/cloud.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Rows as the ball's engine takes them. Exact ones are rounded for its scans.
template <class Value,
          class Exact = std::conditional_t<std::is_same_v<Value, double>, Exact_rational, Value>>
class Ball_view : public Ball_points<Exact> {
public:
  Ball_view(Rows<const Value, any_dimension> given, Ball_rows settings)
      : Ball_points<Exact>{std::move(settings),
                           [given](Index i, int axis) { return Exact(given[i][axis]); }} {
    if constexpr (std::is_same_v<Value, double>) {
      this->rows = given;
    } else {
      std::uint64_t own_slack = bits_of(this->slack);
      rounded_ = tabulate(given.size * std::size_t(given.dimension()), [&](std::size_t k) {
        return rounded_with_slack(given.coordinates[k], own_slack);
      });
      this->rows = {rounded_.data(), nullptr, given.size, given.dimension()};
      this->slack = from_bits(own_slack);
    }
  }

  Ball_view(const Ball_view&) = delete;
  Ball_view& operator=(const Ball_view&) = delete;

  Sphere<Exact> ball_of(std::vector<Index> support) const { return {*this, std::move(support)}; }

  std::vector<Index> support() const {
    if constexpr (std::is_same_v<Value, double>)
      return solve_scaled<Default_tag>(*this).sphere.support();
    else
      return solve_ball<Default_tag>(*this).sphere.support();
  }

private:
  Buffer<double> rounded_;
};

template <class Number>
class Distributed_ball {
  using Value = Exact_value<Number>;
  using Points = Cloud<Value, any_dimension>;
  using View = Ball_view<Value>;

public:
  /// \param check_all throws for this rank's first bad point.
  /// \pre Some rank has a point.
  Distributed_ball(Channel& channel, const Share<Value, any_dimension>& share, double largest,
                   std::function<void()> check_all)
      : channel_(channel), share_(share),
        own_(share.rows(), {{},
                            0,
                            std::is_same_v<Number, float>,
                            std::is_floating_point_v<Number> ? largest : largest_moderate,
                            std::move(check_all)}) {
    if constexpr (!std::is_floating_point_v<Number>)
      own_.slack = channel.greatest(own_.slack);
  }

  struct Result {
    std::vector<Number> center;
    Number squared_radius;
    Buffer<Position> support;
  };

  Result run() {
    begin_with_sample();
    for (grow(); !has_all_that_matter() && grow_again();)
      ;
    add_boundary();
    common_ = support_of(common_);
    has_all_that_matter();
    return with_ball([&](const auto& ball) {
      Result result{{}, Number(0), common_.positions};
      if constexpr (std::is_floating_point_v<Number>) {
        result.center.assign(ball.center().data(), ball.center().data() + own_.dimension());
        const Points outermost = merged(common_, kept_);
        result.squared_radius = channel_.greatest(
            covering_squared_radius<Number>(view_of(outermost), ball.center(), std::nullopt));
      } else {
        for (int axis = 0; axis < own_.dimension(); ++axis)
          result.center.emplace_back(ball.exact().center(axis));
        result.squared_radius = Number(ball.exact().squared_radius());
      }
      return result;
    });
  }

private:
  View view_of(const Points& points) const {
    return {points.rows(), {{}, own_.slack, own_.is_float, own_.largest, [] {}}};
  }

  Points support_of(const Points& points) const {
    return subset(points, view_of(points).support());
  }

  /// Returns `use(ball)` of the common set.
  template <class Use>
  auto with_ball(const Use& use) const {
    const View view = view_of(common_);
    return use(view.ball_of(view.support()));
  }

  void begin_with_sample() {
    const std::size_t rank = ball_shell_rank(own_.dimension());
    const Buffer<Index> chosen =
        share_.sample(std::size_t(std::sqrt(double(share_.total()) * double(rank))));
    const Points own = subset(share_, chosen);
    if constexpr (std::is_floating_point_v<Number>) {
      const double* const coordinates = own.rows().coordinates;
      // All look, since an earlier rank may have a bad point that its sample misses.
      if (channel_.any(!std::all_of(coordinates,
                                    coordinates + own.size() * std::size_t(own_.dimension()),
                                    [&](double x) { return std::abs(x) <= own_.largest; })))
        own_.check_all();
    }
    const Points sample = gather(channel_, own);
    common_ = support_of(sample);
    with_ball([&](const auto& ball) {
      const View view = view_of(sample);
      const double deep = value_at_rank(iota<Index>(sample.size()), rank, [&](Index k) {
        return view.squared_distance(k, ball.center());
      });
      keep_beyond(ball.center(), (std::min)(deep, ball.inner_limit()));
    });
  }

  void keep_beyond(const Ball_center& center, double limit) {
    center_ = center;
    limit_ = limit;
    kept_ = subset(share_, own_.beyond(center, limit));
    if (const Shares shares(channel_, kept_.size()); shares.are_lopsided())
      kept_ = send(shares.evening_route(), kept_);
    count_usage({0, kept_.size()});
  }

  /// If the last pass may have missed a point that is not well inside, this makes another.
  bool has_all_that_matter() {
    return with_ball([&](const auto& ball) {
      if (limit_ < 0 || ball.covers(center_, limit_))
        return true;
      keep_beyond(ball.center(), ball.inner_limit());
      return false;
    });
  }

  /// Until the common set has the ball of all that are kept.
  void grow() {
    for (std::size_t before = 0; std::exchange(before, common_.size()) < common_.size();)
      common_ = merged(common_, gather(channel_, support_of(merged(common_, kept_))));
  }

  bool grow_again() {
    const std::size_t before = common_.size();
    grow();
    return common_.size() > before;
  }

  /// The canonical support may need points of several ranks that none of them would add alone. They
  /// are on the sphere, and no later than the last of a support that is known.
  void add_boundary() {
    const Points support = support_of(common_), all = merged(support, kept_);
    const View view = view_of(all);
    std::vector<Index> places;
    for (const Position position : support.positions)
      places.push_back(Index(place_of(all.positions, position)));
    Buffer<Index> boundary = view.ball_of(places).not_inside(iota<Index>(places.back())).points;
    const auto rows = all.rows();
    sample_sort(Span<Index>(boundary), [rows](Index a, Index b) {
      return rows.has_at(a, rows[b]) ? a < b : rows.is_below(a, b);
    });
    boundary.erase(std::unique(boundary.begin(), boundary.end(),
                               [rows](Index a, Index b) { return rows.has_at(a, rows[b]); }),
                   boundary.end());
    common_ = merged(support, gather(channel_, subset(all, boundary)));
  }

  Channel& channel_;
  const Share<Value, any_dimension>& share_;
  View own_;
  Points common_; ///< The same on every rank.
  Points kept_;   ///< Together, the ranks have all that are beyond `limit_` from `center_`.
  Ball_center center_;
  double limit_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_BALL_H
