// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where more points are on a ball than it needs, it has several supports. The canonical one is that
// whose highest position is lowest, then whose next is, and so on.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_CANONICAL_SUPPORT_H
#define CGAL_PARALLEL_INTERNAL_BALL_CANONICAL_SUPPORT_H

#include <CGAL/Parallel/internal/ball/pivoting.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Whether `ball` is also the smallest around `list`, whose points are all on it.
template <class Exact>
bool is_ball_of(const Ball_points<Exact>& points, const Sphere<Exact>& ball,
                Span<const Index> list) {
  const Rounded_ball guess = rounded_ball(points, list, {list[0]});
  if (guess.reach <= ball.inner_limit())
    return false;
  const auto is_as_large = [&](const Sphere<Exact>& part) {
    // Only one sphere passes through a simplex.
    return part.support().size() > std::size_t(points.dimension()) ||
           (part.outer_limit() >= ball.inner_limit() &&
            part.exact().squared_radius() == ball.exact().squared_radius());
  };
  const Sphere<Exact> part(points, guess.support);
  return (part.is_basis() && is_as_large(part)) ||
         is_as_large(ball_from_guess(points, list, guess.support, {list[0]}));
}

/// Each of its points is the end of the shortest prefix that suffices together with those after it.
/// \param boundary all the points on the ball, ascending.
template <class Exact>
std::vector<Index> canonical_support(const Ball_points<Exact>& points, const Sphere<Exact>& ball,
                                     Span<const Index> boundary) {
  std::vector<Index> support;
  Buffer<Index> list;
  const auto suffices = [&](std::size_t prefix) {
    list.assign(boundary.begin(), boundary.begin() + prefix);
    list.insert(list.end(), support.begin(), support.end());
    return is_ball_of(points, ball, list);
  };
  for (std::size_t enough = boundary.size(); support.empty() || !suffices(0); --enough) {
    for (std::size_t too_few = 0; too_few + 1 < enough;) {
      const std::size_t prefix = (std::min)(2 * too_few + 1, (too_few + enough) / 2);
      (suffices(prefix) ? enough : too_few) = prefix;
    }
    support.insert(support.begin(), boundary[enough - 1]);
  }
  return support;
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

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_CANONICAL_SUPPORT_H
