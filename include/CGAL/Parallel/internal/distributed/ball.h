// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest ball over all ranks. As in one process, a sample's ball lets one pass keep the few
// points that matter. Then each rank solves its own together with a common set, and adds to that
// what its support needs, until no rank adds anything.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_BALL_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_BALL_H

#include <CGAL/Parallel/internal/ball/enclosing_ball.h>
#include <CGAL/Parallel/internal/distributed/cloud.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Number>
class Distributed_ball {
  using Points = Cloud<double, any_dimension>;
  using Ball = Sphere<Exact_rational>;

public:
  /// \param check_all throws for this rank's first bad point.
  /// \pre Some rank has a point.
  Distributed_ball(Channel& channel, const Share<double, any_dimension>& share, double largest,
                   std::function<void()> check_all)
      : channel_(channel), share_(share), own_{share.rows(), 0, std::is_same_v<Number, float>,
                                               largest, std::move(check_all)} {}

  struct Result {
    Ball_center center;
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
    const Points outermost = merged(common_, kept_);
    const Ball_center center = with_ball([](const Ball& ball) { return ball.center(); });
    return {center,
            channel_.greatest(
                covering_squared_radius<Number>(view_of(outermost), center, std::nullopt)),
            common_.positions};
  }

private:
  Ball_points<Exact_rational> view_of(const Points& points) const {
    return {{points.rows(), 0, own_.is_float, own_.largest, [] {}},
            [rows = points.rows()](Index i, int axis) { return Exact_rational(rows[i][axis]); }};
  }

  Points support_of(const Points& points) const {
    const Ball_points<Exact_rational> view = view_of(points);
    return subset(points, solve_magnified<Default_tag>(view).sphere.support());
  }

  /// Returns `use(ball)` of the common set.
  template <class Use>
  auto with_ball(const Use& use) const {
    const Points support = support_of(common_);
    const Ball_points<Exact_rational> view = view_of(support);
    const Buffer<Index> all = iota<Index>(support.size());
    return use(Ball(view, {all.begin(), all.end()}));
  }

  void begin_with_sample() {
    const std::size_t rank = ball_shell_rank(own_.dimension());
    const Buffer<Index> chosen =
        share_.sample(std::size_t(std::sqrt(double(share_.total()) * double(rank))));
    const Points own = subset(share_, chosen);
    const double* const coordinates = own.rows().coordinates;
    // All look, since an earlier rank may have a bad point that its sample misses.
    if (channel_.any(!std::all_of(coordinates,
                                  coordinates + own.size() * std::size_t(own_.dimension()),
                                  [&](double x) { return std::abs(x) <= own_.largest; })))
      own_.check_all();
    const Points sample = gather(channel_, own);
    common_ = support_of(sample);
    with_ball([&](const Ball& ball) {
      auto distances = tabulate(sample.size(), [&](std::size_t k) {
        return squared_distance(sample.rows()[k], ball.center().data(), own_.dimension());
      });
      const double deep =
          quickselect(distances.data(), distances.size(),
                      distances.size() - (std::min)(rank, distances.size()), std::less<>())
              .value;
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
    return with_ball([&](const Ball& ball) {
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
    const Ball_points<Exact_rational> view = view_of(all);
    std::vector<Index> places;
    for (const Position position : support.positions)
      places.push_back(Index(place_of(all.positions, position)));
    const Ball ball(view, places);
    Buffer<Index> boundary = not_inside(ball, iota<Index>(places.back()));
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
  const Share<double, any_dimension>& share_;
  Ball_rows own_;
  Points common_; ///< The same on every rank.
  Points kept_;   ///< Together, the ranks have all that are beyond `limit_` from `center_`.
  Ball_center center_;
  double limit_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_BALL_H
