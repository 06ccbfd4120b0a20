// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a good ball to the right one, with its canonical support. Every method ends here.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_COMPLETION_H
#define CGAL_PARALLEL_INTERNAL_BALL_COMPLETION_H

#include <CGAL/Parallel/internal/ball/canonical_support.h>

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
    const Contact contact = ball.not_inside(kept);
    if (contact.has_outsider) {
      grow(contact.points);
      continue;
    }
    ball = canonical_ball(points, std::move(ball), contact.points);
    if (!has_all_that_matter())
      kept = points.beyond(ball.center(), ball.inner_limit());
    return {std::move(ball), std::move(kept)};
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_COMPLETION_H
