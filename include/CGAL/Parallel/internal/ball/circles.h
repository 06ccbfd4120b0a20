// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest circle for a model of CGAL's `MinCircle2Traits`. A kernel's points go to the ball's
// engine. Of other points only the traits' circle knows anything, so Clarkson's iteration runs on
// that.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_CIRCLES_H
#define CGAL_PARALLEL_INTERNAL_BALL_CIRCLES_H

#include <CGAL/Parallel/internal/ball/enclosing_ball.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <CGAL/Min_circle_2_traits_2.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Traits>
inline constexpr bool are_kernel_circle_traits = false;
template <class Kernel>
inline constexpr bool are_kernel_circle_traits<Min_circle_2_traits_2<Kernel>> = true;

/// A circle, and the at most three points that it passes through.
template <class Traits>
struct Supported_circle {
  using Point = typename Traits::Point;

  explicit Supported_circle(const Traits& traits) {
    if constexpr (!are_kernel_circle_traits<Traits>)
      circle = traits.circle;
    circle.set();
  }

  void set(std::vector<Point> points) {
    support = std::move(points);
    if (support.size() == 1)
      circle.set(support[0]);
    else if (support.size() == 2)
      circle.set(support[0], support[1]);
    else
      circle.set(support[0], support[1], support[2]);
  }

  /// A circle of doubles or floats is rounded, so its support decides.
  Bounded_side side(const Point& p) const {
    if constexpr (is_rounded()) {
      require(has_finite_members<2>(p), "the point has a NaN or infinite coordinate");
      return support.empty() ? ON_UNBOUNDED_SIDE : Bounded_side(exact_side(p));
    } else {
      return circle.bounded_side(p);
    }
  }

  /// Whether a new point changes nothing.
  bool covers(const Point& p) const {
    if constexpr (is_rounded())
      if (!has_finite_members<2>(p) || side(p) == ON_UNBOUNDED_SIDE)
        return false;
    return !circle.has_on_unbounded_side(p);
  }

  /// \pre There is a point.
  void enclose(const std::vector<Point>& points) {
    if constexpr (are_kernel_circle_traits<Traits>) {
      const auto ball =
          enclosing_ball<Default_tag>(Point_set(points, parameters::default_values()));
      std::vector<Point> touching;
      touching.reserve(ball.support.size());
      for (const Index i : ball.support)
        touching.push_back(points[i]);
      set(std::move(touching));
      if constexpr (is_rounded())
        circle.set(Point(ball.center[0], ball.center[1]), ball.squared_radius);
    } else {
      enclose_by_samples(points);
    }
  }

  /// Whether no point of the support can be left out.
  bool needs_all() const {
    for (std::size_t i = 0; i < support.size() && support.size() > 1; ++i) {
      Supported_circle others = *this;
      others.support.erase(others.support.begin() + std::ptrdiff_t(i));
      others.set(others.support);
      if (others.side(support[i]) != ON_UNBOUNDED_SIDE)
        return false;
    }
    return true;
  }

  typename Traits::Circle circle;
  std::vector<Point> support;

private:
  static constexpr bool is_rounded() {
    if constexpr (are_kernel_circle_traits<Traits>)
      return std::is_floating_point_v<typename Traits::K::FT>;
    else
      return false;
  }

  /// Positive inside.
  Sign exact_side(const Point& p) const {
    const auto at = [&](std::size_t i) {
      const Point& q = support[(std::min)(i, support.size() - 1)];
      return Coordinates<2>{q.x(), q.y()};
    };
    return exact_sign([&](auto zero) -> decltype(zero) {
      const auto v = vectors_from<decltype(zero), 2, 3>({p.x(), p.y()}, {at(0), at(1), at(2)});
      const auto inner = [&](int i, int j) -> decltype(zero) {
        return v[i][0] * v[j][0] + v[i][1] * v[j][1];
      };
      const auto outer = [&](int i, int j) -> decltype(zero) {
        return v[i][0] * v[j][1] - v[i][1] * v[j][0];
      };
      if (support.size() < 3)
        return -inner(0, 1);
      return (inner(0, 0) * outer(1, 2) + inner(1, 1) * outer(2, 0) + inner(2, 2) * outer(0, 1)) *
             (outer(0, 1) + outer(1, 2) + outer(2, 0));
    });
  }

  /// Welzl's algorithm for the first `count` of `list`, with the points `fixed` on the circle.
  void enclose_listed(const std::vector<Point>& points, const Buffer<Index>& list,
                      std::size_t count, const std::vector<Point>& fixed) {
    if (!fixed.empty())
      set(fixed);
    for (std::size_t k = 0; k < count && fixed.size() < 3; ++k) {
      if (support.empty() || circle.has_on_unbounded_side(points[list[k]])) {
        std::vector<Point> more = fixed;
        more.push_back(points[list[k]]);
        enclose_listed(points, list, k, more);
      }
    }
  }

  /// Each pass adds a sample of the points outside. None is added twice, so it also ends with a
  /// circle that rounds.
  void enclose_by_samples(const std::vector<Point>& points) {
    constexpr std::size_t sample_size = 256; // Fewer passes, against more on one thread.
    Buffer<Index> working, outside = iota<Index>(points.size());
    while (!outside.empty()) {
      for (const Index k :
           sample_positions(outside.size(), (std::min)(outside.size(), sample_size)))
        working.push_back(outside[k]);
      std::sort(working.begin(), working.end(),
                [](Index a, Index b) { return scramble(a) < scramble(b); });
      support.clear();
      enclose_listed(points, working, working.size(), {});
      sort_unique(working);
      outside = indices_where(points.size(), [&](std::size_t i) {
        return circle.has_on_unbounded_side(points[i]) &&
               !std::binary_search(working.begin(), working.end(), i);
      });
    }
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_CIRCLES_H
