// SPDX-License-Identifier: GPL-3.0-or-later
//
// The orthant scan of Larsson, Capannini and Kallberg (2016), and the sampling before it of Wang et
// al. (ParGeo, 2022, section 4).

#ifndef CGAL_PARALLEL_INTERNAL_BALL_ORTHANT_SCAN_H
#define CGAL_PARALLEL_INTERNAL_BALL_ORTHANT_SCAN_H

#include <CGAL/Parallel/internal/ball/pivoting.h>

#include <array>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// The point that is furthest outside a ball in each orthant around its centre.
class Orthant_extremes {
public:
  template <class Exact>
  void offer(const Ball_rows& points, const Sphere<Exact>& ball, Index i) {
    const double distance = points.squared_distance(i, ball.center());
    std::size_t orthant = 0;
    for (int axis = 0; axis < points.dimension(); ++axis)
      orthant ^= std::size_t(points.rows[i][axis] > ball.center()[axis]) << axis % orthant_bits;
    if (!(distance <= ball.outer_limit())) // A NaN wins, and is then refused.
      keep(extremes_[orthant],
           {std::isnan(distance) ? std::numeric_limits<double>::infinity() : distance, i});
  }

  void absorb(const Orthant_extremes& other) {
    for (std::size_t orthant = 0; orthant < extremes_.size(); ++orthant)
      keep(extremes_[orthant], other.extremes_[orthant]);
  }

  /// Makes `ball` that of its support and the extremes, and tells whether there were any.
  template <class Exact>
  bool enlarge(const Ball_points<Exact>& points, Sphere<Exact>& ball) const {
    Buffer<Index> list(ball.support().begin(), ball.support().end());
    for (const Extreme& extreme : extremes_)
      if (extreme.position != no_index)
        list.push_back(extreme.position);
    if (list.size() == ball.support().size())
      return false;
    points.check(list);
    ball = ball_of_list(points, list, ball.support());
    return true;
  }

private:
  struct Extreme {
    double distance = -1;
    Index position = no_index;
  };

  /// In more dimensions than this, several orthants share an entry.
  static constexpr int orthant_bits = 7;

  static void keep(Extreme& held, const Extreme& next) {
    if (next.distance > held.distance)
      held = next;
  }

  std::array<Extreme, 1 << orthant_bits> extremes_;
};

template <class Exact>
Sphere<Exact> ball_of_first(const Ball_points<Exact>& points) {
  const Index first = 0;
  points.check({&first, 1});
  return {points, {0}};
}

/// Scans random samples until one has no point outside. Few of all the points are outside then.
template <class Exact>
Sphere<Exact> ball_by_sampling(const Ball_points<Exact>& points) {
  constexpr std::size_t sample_size = 10000; // Costs little beside a scan, and sees rare corners.
  Sphere<Exact> ball = ball_of_first(points);
  for (std::size_t seen = 0; seen < points.size(); seen += sample_size) {
    Orthant_extremes extremes;
    Random_stream random(points.size(), seen);
    for (std::size_t k = 0; k < (std::min)(sample_size, points.size()); ++k)
      extremes.offer(points, ball, Index(random.bits() % points.size()));
    if (!extremes.enlarge(points, ball))
      break;
  }
  return ball;
}

/// Enlarges `ball` until no point is outside it by more than rounding.
template <class Exact>
Sphere<Exact> ball_by_orthant_scans(const Ball_points<Exact>& points, Sphere<Exact> ball) {
  for (bool has_grown = true; has_grown;) {
    constexpr std::size_t grain = 8 * default_grain;
    auto blocks = tabulate(
        block_count(points.size(), grain),
        [&](std::size_t block) {
          Orthant_extremes extremes;
          points.for_each_beyond(block * grain, (std::min)(points.size(), (block + 1) * grain),
                                 ball.center(), ball.outer_limit(),
                                 [&](Index i) { extremes.offer(points, ball, i); });
          return extremes;
        },
        1);
    for (const Orthant_extremes& block : blocks)
      blocks[0].absorb(block);
    has_grown = blocks[0].enlarge(points, ball);
  }
  return ball;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_ORTHANT_SCAN_H
