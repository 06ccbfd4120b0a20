// SPDX-License-Identifier: GPL-3.0-or-later
//
// Numbers `a + b sqrt(d)`, which the ball of spheres with different radii needs.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_SPHERES_SURD_H
#define CGAL_PARALLEL_INTERNAL_BALL_SPHERES_SURD_H

#include <CGAL/Parallel/internal/geometry/exact/roots.h>

#include <cmath>

namespace CGAL::Parallel::internal {

template <class Number>
struct Surd {
  Number a, b, d;
};

template <class Number>
Sign sign_of_surd(const Surd<Number>& x) {
  const Sign a = CGAL::sign(x.a), b = CGAL::sign(x.b) * CGAL::sign(x.d);
  if (a == ZERO || b == ZERO || a == b)
    return a == ZERO ? b : a;
  return a * CGAL::sign(Number(x.a * x.a - x.b * x.b * x.d));
}

/// Within a few units in the last place, however the terms cancel.
template <class Number>
double rounded_surd(const Surd<Number>& x) {
  const Number squared = x.b * x.b * x.d;
  const Number root =
      through_root(squared, [](double y) { return std::sqrt(y); }) * Number(int(CGAL::sign(x.b)));
  const bool cancels = CGAL::sign(x.a) * CGAL::sign(root) == NEGATIVE;
  return tight_interval(cancels ? Number((x.a * x.a - squared) / (x.a - root)) : Number(x.a + root))
      .first;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_SPHERES_SURD_H
