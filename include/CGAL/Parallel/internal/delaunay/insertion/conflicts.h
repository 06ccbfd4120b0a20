// SPDX-License-Identifier: GPL-3.0-or-later
//
// Whether a point is in conflict with a cell, under a geometry policy's `predicates()`.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CONFLICTS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CONFLICTS_H

#include <CGAL/Parallel/internal/input/policies/point_predicates.h>

#include <CGAL/enum.h>

#include <array>
#include <cstddef>
#include <tuple>

namespace CGAL::Parallel::internal {

/// Whether `p`, which is on the sphere of a positive simplex, counts as inside it. Each point is
/// lifted infinitely more than all that are lexicographically smaller (Devillers and Teillaud,
/// Perturbations for Delaunay and weighted Delaunay 3D triangulations, 2011). CGAL does the same,
/// so the simplices are CGAL's.
template <class Predicates, class Point, class... Points>
CGAL_PARALLEL_NO_INLINE bool is_inside_when_perturbed(const Predicates& predicates, const Point& p,
                                                      const Points&... simplex) {
  const std::array<const Point*, sizeof...(Points)> corners{&simplex...};
  for (unsigned tried = 0;;) {
    const Point* highest = &p;
    std::size_t place = 0;
    for (std::size_t i = 0; i < corners.size(); ++i)
      if ((tried >> i & 1) == 0 && predicates.is_less(*highest, *corners[i]))
        highest = corners[place = i];
    if (highest == &p)
      return false;
    auto replaced = corners;
    replaced[place] = &p;
    const Sign side =
        std::apply([&](auto... q) { return predicates.orientation(*q...); }, replaced);
    if (side != ZERO)
      return side == POSITIVE;
    tried |= 1U << place;
  }
}

template <class Predicates, class Point, class... Points>
CGAL_PARALLEL_FORCE_INLINE bool is_in_sphere(const Predicates& predicates, const Point& p,
                                             const Points&... simplex) {
  const Sign side = predicates.in_sphere(p, simplex...);
  return side != ZERO ? side == POSITIVE : is_inside_when_perturbed(predicates, p, simplex...);
}

/// Whether `p` is in conflict with the infinite cell on the left of the hull edge `ab`.
template <class Predicates, class Point>
bool sees_facet(const Predicates& predicates, const Point& p, const Point& a, const Point& b) {
  Sign side = predicates.orientation(a, b, p);
  if constexpr (are_weighted<Predicates>)
    side = side != ZERO ? side : predicates.in_segment(p, a, b);
  return side != ZERO ? side == POSITIVE : predicates.is_less(a, p) == predicates.is_less(p, b);
}

/// Whether `p` is in conflict with the infinite cell on the positive side of the hull facet `abc`.
template <class Predicates, class Point>
bool sees_facet(const Predicates& predicates, const Point& p, const Point& a, const Point& b,
                const Point& c) {
  if (const Sign side = predicates.orientation(a, b, c, p); side != ZERO)
    return side == POSITIVE;
  const auto flat = predicates.flat();
  const bool is_positive = flat.orientation(a, b, c) == POSITIVE;
  return is_in_sphere(flat, p, is_positive ? a : b, is_positive ? b : a, c);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CONFLICTS_H
