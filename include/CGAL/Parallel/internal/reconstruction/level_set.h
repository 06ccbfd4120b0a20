// SPDX-License-Identifier: GPL-3.0-or-later
//
// The surface on which a function is zero, as Delaunay refinement asks for it. The function is
// positive inside.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_LEVEL_SET_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_LEVEL_SET_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/runtime/function_ref.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace CGAL::Parallel::internal {

struct Level_set {
  /// A `t` near 0 at which `start + t * way` is on the surface, or the end of the range at which
  /// the search has stopped.
  /// \param inner, outer where the line is thought to be inside and outside.
  double crossing(const Vector3& start, const Vector3& way, double inner, double outer) const {
    struct End {
      double t, value;
    };
    const auto at = [&](double t) { return End{t, function(moved(start, t, way))}; };
    End from = at((std::max)(inner, (std::min)(0.0, outer))), to = from;
    const bool is_inside = from.value > 0;
    const double last = is_inside ? outer : inner;
    for (double stride = step; (to.value > 0) == is_inside; stride += stride) {
      if (to.t == last)
        return last;
      from = to;
      to = at(is_inside ? (std::min)(last, to.t + stride) : (std::max)(last, to.t - stride));
    }
    const auto narrow = [&](double t) {
      const End middle = at(t);
      ((middle.value > 0) == is_inside ? from : to) = middle;
    };
    while (std::abs(to.t - from.t) > 1.5 * step)
      narrow((from.t + to.t) / 2);
    const auto secant = [&] {
      return from.t + times(to.t - from.t, from.value / (from.value - to.value));
    };
    double t = secant();
    for (int k = 0; k < most_secants; ++k) {
      narrow(t);
      if (const double before = std::exchange(t, secant()); std::abs(t - before) < precision)
        break;
    }
    return t;
  }

  static constexpr int most_secants = 32;

  Function_ref<double(const Vector3&)> function;
  double step;      ///< Over which the function is about linear.
  double precision; ///< Of a crossing.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_LEVEL_SET_H
