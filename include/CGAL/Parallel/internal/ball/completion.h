// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a good ball to the right one, with its canonical support. Every method ends here.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_COMPLETION_H
#define CGAL_PARALLEL_INTERNAL_BALL_COMPLETION_H

#include <CGAL/Parallel/internal/ball/pivoting.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Exact>
struct Solved_ball {
  Sphere<Exact> sphere; ///< Its support is canonical, and ascending.
  /// Ascending. The other points are within the sphere's inner limit. None stands for all.
  std::optional<Buffer<Index>> outermost;
};

/// The points of `list` that are on the ball or outside it.
template <class Exact>
Buffer<Index> not_inside(const Sphere<Exact>& ball, const Buffer<Index>& list) {
  return filter_indices(list, [&](Index i) { return ball.test(i).side != NEGATIVE; });
}

/// The first copies of a basis, ascending, if the `boundary` has no other points. Else nothing.
inline std::vector<Index> only_support(const Ball_rows& points, std::vector<Index> basis,
                                       const Buffer<Index>& boundary) {
  if (boundary.size() == basis.size())
    return {boundary.begin(), boundary.end()};
  const auto is_copy = [&](std::size_t k, Index i) {
    return points.rows.has_at(boundary[k], points.rows[i]);
  };
  const auto is_other = [&](std::size_t k) {
    return std::none_of(basis.begin(), basis.end(), [&](Index i) { return is_copy(k, i); });
  };
  if (points.slack != 0 || find_first(0, boundary.size(), is_other) < boundary.size())
    return {};
  for (Index& i : basis)
    i = boundary[find_first(0, boundary.size(), [&](std::size_t k) { return is_copy(k, i); })];
  std::sort(basis.begin(), basis.end());
  return basis;
}

/// The same ball from its canonical support, so that its rounded centre does not depend on the
/// method.
template <class Exact>
Sphere<Exact> canonical_ball(const Ball_points<Exact>& points, Sphere<Exact> ball,
                             const Buffer<Index>& boundary) {
  std::vector<Index> support;
  if (ball.is_basis())
    support = only_support(points, ball.support(), boundary);
  if (support.empty())
    support = canonical_support(points, ball, boundary);
  return support == ball.support() ? std::move(ball) : Sphere<Exact>(points, std::move(support));
}

/// Clarkson's iteration (Las Vegas algorithms for linear and integer programming, 1995): each pass
/// adds the points outside to the working set. One of them is in the support, so there are few
/// passes.
/// \param working checked points that `ball` is the smallest around.
/// \param bold_limit if below the ball's own, the first pass keeps the rows beyond this squared
///   distance from its centre. If the ball of those covers all the others, there is no second pass.
template <class Exact>
Solved_ball<Exact> complete(const Ball_points<Exact>& points, Sphere<Exact> ball,
                            Buffer<Index> working,
                            double bold_limit = std::numeric_limits<double>::infinity()) {
  const auto grow = [&](const Buffer<Index>& more) {
    working.insert(working.end(), more.begin(), more.end());
    ball =
        ball_of_list(points, working, ball.is_basis() ? ball.support() : std::vector{working[0]});
  };
  for (bool is_bold = bold_limit < ball.inner_limit();; is_bold = false) {
    const Ball_center center = ball.center();
    // A little room, for the canonical centre may differ in its last bits.
    const double limit = is_bold ? bold_limit : ball.inner_limit() * (1 - 0x1p-20);
    Buffer<Index> kept = points.beyond(center, limit);
    const auto has_all_that_matter = [&] {
      return kept.size() == points.size() || ball.covers(center, limit);
    };
    if (is_bold) {
      grow(kept);
      if (!has_all_that_matter())
        continue;
    }
    const Buffer<Index> touching = not_inside(ball, kept);
    const auto is_outside = [&](std::size_t k) { return ball.test(touching[k]).side == POSITIVE; };
    if (find_first(0, touching.size(), is_outside) < touching.size()) {
      grow(touching);
      continue;
    }
    ball = canonical_ball(points, std::move(ball), touching);
    if (!has_all_that_matter())
      kept = points.beyond(ball.center(), ball.inner_limit());
    return {std::move(ball), std::move(kept)};
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_COMPLETION_H
