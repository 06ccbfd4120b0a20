// SPDX-License-Identifier: GPL-3.0-or-later
//
// Welzl's algorithm (1991), parallel as in Blelloch, Gu, Shun and Sun (2016): the first point
// outside is searched in prefixes that double. With Welzl's move-to-front, and Gartner's pivoting
// (1999).

#ifndef CGAL_PARALLEL_INTERNAL_BALL_WELZL_H
#define CGAL_PARALLEL_INTERNAL_BALL_WELZL_H

#include <CGAL/Parallel/internal/ball/pivoting.h>
#include <CGAL/Parallel/internal/runtime/ordering/shuffle.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

enum class Welzl_variant { plain, move_to_front, pivoting };

template <class Exact>
class Welzl {
public:
  Welzl(const Ball_points<Exact>& points, Welzl_variant variant)
      : points_(points), variant_(variant),
        order_(variant == Welzl_variant::pivoting ? iota<Index>(points.size())
                                                  : random_permutation(points.size())) {}

  /// The smallest ball, from any of its supports.
  Sphere<Exact> run() && {
    points_.check_all();
    return variant_ == Welzl_variant::pivoting ? pivot() : solve(order_.size());
  }

private:
  std::size_t first_outside(const Sphere<Exact>& ball, std::size_t first, std::size_t last) const {
    while (first < last) {
      const std::size_t stop = (std::min)(last, 2 * first + default_grain);
      first = find_first(first, stop, [&](std::size_t k) {
        prefetch(points_.rows[order_[(std::min)(k + 16, last - 1)]]);
        return ball.test(order_[k]).side == POSITIVE;
      });
      if (first < stop)
        break;
    }
    return first;
  }

  void move_to_front(std::size_t k) {
    std::rotate(order_.data(), order_.data() + k, order_.data() + k + 1);
  }

  /// The smallest ball around the first `count` points that has `boundary_` on it. The recursion is
  /// at most d + 1 deep.
  Sphere<Exact> solve(std::size_t count) {
    Sphere<Exact> ball(points_, boundary_.empty() ? std::vector{order_[0]} : boundary_);
    if (boundary_.size() > std::size_t(points_.dimension()))
      return ball;
    for (std::size_t k = first_outside(ball, 0, count); k < count;
         k = first_outside(ball, k + 1, count)) {
      ball = solve_with(order_[k], k);
      if (variant_ != Welzl_variant::plain)
        move_to_front(k);
    }
    return ball;
  }

  Sphere<Exact> solve_with(Index outsider, std::size_t count) {
    boundary_.push_back(outsider);
    Sphere<Exact> ball = solve(count);
    boundary_.pop_back();
    return ball;
  }

  /// The pivots gather at the front. The ball is always theirs, so each step makes it larger.
  Sphere<Exact> pivot() {
    Sphere<Exact> ball(points_, {order_[0]});
    for (std::size_t pivots = 1;; ++pivots) {
      const auto worst = furthest_outside(ball, order_);
      if (!worst)
        return ball;
      std::swap(order_[pivots], order_[*worst]);
      ball = solve_with(order_[pivots], pivots);
      move_to_front(pivots);
    }
  }

  const Ball_points<Exact>& points_;
  Welzl_variant variant_;
  Buffer<Index> order_;
  std::vector<Index> boundary_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_WELZL_H
