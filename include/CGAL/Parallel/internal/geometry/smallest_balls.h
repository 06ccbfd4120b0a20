// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest ball through one to four points, or orthogonal to so many weighted ones
// (Edelsbrunner, Weighted alpha shapes, 1992). Its squared radius is rounded up to the next double.
// So it compares with any double as the true one does, and equal radii get equal values.
//
// With the first site at the origin, let d be the vector to another, and let its lift be
// l = |d|^2 - w + w0. The centre x lies in the span of the d and has 2 d.x = l for each. The
// squared radius is |x|^2 - w0.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_SMALLEST_BALLS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_SMALLEST_BALLS_H

#include <CGAL/Parallel/internal/geometry/circumradius.h>
#include <CGAL/Parallel/internal/geometry/exact/formulas.h>
#include <CGAL/Parallel/internal/geometry/power_predicates.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// The copy of a site that is `offset` periods away.
template <class Site, int D>
struct Periodic_site : Site {
  std::array<int, D> offset;
  const std::array<Coordinates<D>, 2>* domain;
};

template <class Site>
inline constexpr bool is_periodic_site = false;
template <class Site, int D>
inline constexpr bool is_periodic_site<Periodic_site<Site, D>> = true;
template <class Site, int D>
inline constexpr bool has_weight<Periodic_site<Site, D>> = has_weight<Site>;

/// The formulas for `N` affinely independent sites.
template <int D, class Site, std::size_t N>
class Smallest_ball {
public:
  using Sites = std::array<Site, N>;

  CGAL_PARALLEL_NO_INLINE static double squared_radius(const Sites& sites) {
    if constexpr (N == 1 && has_weight<Site>) {
      return 0 - sites[0].weight;
    } else if constexpr (N == 1) {
      return 0;
    } else {
      if constexpr (N == D + 1 && !is_periodic_site<Site>)
        if (const auto [nearest, rest, error] = refined_circumradius<D>(sites);
            CGAL_PARALLEL_LIKELY(std::abs(rest) > error))
          return rounded_up(nearest, rest > 0);
      return fine_radius(sites);
    }
  }

  /// Whether the squared radius is at most `alpha`.
  CGAL_PARALLEL_FORCE_INLINE static bool fits(const Sites& sites, double alpha) {
    if constexpr (N > 1 && !is_periodic_site<Site>) {
      const Quotient_of<double> x = radius_formula<double>(sites);
      const double excess = x.numerator - alpha * x.denominator, size = size_of(sites, sites[1]);
      const double bound =
          error_bound<degree>(size) * (size + std::abs(alpha) + std::abs(weight_of(sites[0])));
      if (CGAL_PARALLEL_LIKELY(std::abs(excess) > bound && std::isfinite(excess)))
        return excess < 0;
    }
    return squared_radius(Sites(sites)) <= alpha;
  }

  /// Whether `other` is strictly inside, or closer than orthogonal: l < 2 d.x.
  CGAL_PARALLEL_FORCE_INLINE static bool has_inside(const Sites& sites, const Site& other) {
    static_assert(N <= D);
    if constexpr (!is_periodic_site<Site>) {
      const double power = power_formula<double>(sites, other);
      if (CGAL_PARALLEL_LIKELY(std::abs(power) > error_bound<degree + 2>(size_of(sites, other))))
        return power < 0;
    }
    return has_inside_in_doubt(sites, other);
  }

private:
  template <class Number>
  using Vector = std::array<Number, D>;

  template <class Number>
  struct Lifted {
    Vector<Number> d;
    Number length, lift; ///< The length is squared.
  };

  template <class Number>
  CGAL_PARALLEL_FORCE_INLINE static Number inner(const Vector<Number>& a, const Vector<Number>& b) {
    if constexpr (D == 2)
      return a[0] * b[0] + a[1] * b[1];
    else
      return dot<Number>(a, b);
  }

  template <class Number>
  CGAL_PARALLEL_FORCE_INLINE static Lifted<Number> lifted(const Site& from, const Site& to) {
    Vector<Number> d;
    for (int axis = 0; axis < D; ++axis) {
      d[axis] = between<Number>(from[axis], to[axis]);
      if constexpr (is_periodic_site<Site>)
        if (const int periods = to.offset[axis] - from.offset[axis]; periods != 0)
          d[axis] = d[axis] +
                    Number(periods) * between<Number>((*to.domain)[0][axis], (*to.domain)[1][axis]);
    }
    const Number length = inner(d, d);
    if constexpr (has_weight<Site>)
      return {d, length, length + between<Number>(to.weight, from.weight)};
    else
      return {d, length, length};
  }

  /// A triangle's centre, turned by a right angle in its plane and times four times its area.
  template <class Number>
  CGAL_PARALLEL_FORCE_INLINE static Vector<Number> turned(const Lifted<Number>& a,
                                                          const Lifted<Number>& b) {
    Vector<Number> v;
    for (int axis = 0; axis < D; ++axis)
      v[axis] = a.lift * b.d[axis] - b.lift * a.d[axis];
    return v;
  }

  /// That of the radius's denominator, where a weight counts twice. Its numerator and the power
  /// have 2 more.
  static constexpr int degree = N == 2 && !has_weight<Site> ? 0 : 2 * (int(N) - 1);

  /// The greatest |d|^2 + |w - w0|, but never so little that its powers underflow.
  CGAL_PARALLEL_FORCE_INLINE static double size_of(const Sites& sites, const Site& other) {
    double size = 0x1p-180;
    for (std::size_t i = 1; i <= N; ++i) {
      const Site& site = i < N ? sites[i] : other;
      size = (std::max)(size, lifted<double>(sites[0], site).length +
                                  std::abs(weight_of(site) - weight_of(sites[0])));
    }
    return size;
  }

  /// For a formula in plain doubles. In each, the monomials' magnitudes add up to less than 20
  /// times the power of the size, and none is rounded 40 times. So 2^11 units in the last place
  /// will do. It is infinite where the formula might overflow.
  template <int Degree>
  static double error_bound(double size) {
    double bound = 0x1p-42;
    for (int k = 0; k < Degree; k += 2)
      bound *= size;
    return size < 0x1p200 ? bound : HUGE_VAL;
  }

  /// A positive multiple of l - 2 d.x.
  template <class Number>
  CGAL_PARALLEL_FORCE_INLINE static Number power_formula(const Sites& sites, const Site& other) {
    const Lifted<Number> q = lifted<Number>(sites[0], other);
    if constexpr (N == 1) {
      return q.lift;
    } else if constexpr (N == 2) {
      const Lifted<Number> a = lifted<Number>(sites[0], sites[1]);
      if constexpr (has_weight<Site>)
        return q.lift * a.length - a.lift * inner(a.d, q.d);
      else
        return q.lift - inner(a.d, q.d);
    } else {
      const Lifted<Number> a = lifted<Number>(sites[0], sites[1]),
                           b = lifted<Number>(sites[0], sites[2]);
      const Triple<Number> normal = cross<Number>(a.d, b.d);
      return q.lift * inner(normal, normal) - inner(cross<Number>(turned(a, b), normal), q.d);
    }
  }

  /// It takes copies, so that the callers' sites can stay in registers.
  CGAL_PARALLEL_NO_INLINE static bool has_inside_in_doubt(Sites sites, Site other) {
    return sign_of([&](auto zero) { return power_formula<decltype(zero)>(sites, other); }) ==
           NEGATIVE;
  }

  /// The denominator is positive.
  template <class Number>
  CGAL_PARALLEL_FORCE_INLINE static Quotient_of<Number> radius_formula(const Sites& sites) {
    // From |2x|^2, as a quotient.
    const auto radius = [&](const Number& above, const Number& below) -> Quotient_of<Number> {
      const Number twice = below + below, denominator = twice + twice;
      if constexpr (has_weight<Site>)
        return {above - Number(sites[0].weight) * denominator, denominator};
      else
        return {above, denominator};
    };
    const Lifted<Number> a = lifted<Number>(sites[0], sites[1]);
    if constexpr (N == 2 && has_weight<Site>) {
      return radius(a.lift * a.lift, a.length);
    } else if constexpr (N == 2) {
      return {a.length, Number(4)};
    } else if constexpr (N == 3) {
      const Lifted<Number> b = lifted<Number>(sites[0], sites[2]);
      const Vector<Number> v = turned(a, b);
      if constexpr (D == 2) {
        const Number area = a.d[0] * b.d[1] - a.d[1] * b.d[0];
        return radius(inner(v, v), area * area);
      } else {
        const Triple<Number> normal = cross<Number>(a.d, b.d);
        return radius(inner(v, v), inner(normal, normal));
      }
    } else {
      const Lifted<Number> b = lifted<Number>(sites[0], sites[2]),
                           c = lifted<Number>(sites[0], sites[3]);
      const Triple<Number> normal = cross<Number>(a.d, b.d);
      Triple<Number> v = cross<Number>(turned(a, b), c.d);
      for (int axis = 0; axis < 3; ++axis)
        v[axis] = v[axis] + c.lift * normal[axis];
      const Number volume = inner(normal, c.d);
      return radius(inner(v, v), volume * volume);
    }
  }

  /// The largest `e` for which `x` is a multiple of 2^e; for 0, more than any other has.
  static int lowest_power(double x) {
    return x == 0 ? 1024
                  : exponent_of(std::abs(x)) - 52 + lowest_bit(bits_of(x) | std::uint64_t(1) << 52);
  }

  static double rounded_up(double nearest, bool is_below) {
    return from_ordered_bits(ordered_bits(nearest) + std::uint64_t(is_below));
  }

  CGAL_PARALLEL_NO_INLINE static double fine_radius(const Sites& sites) {
    const Quotient_of<Fine_estimate> x = radius_formula<Fine_estimate>(sites);
    const Fine_estimate quotient = x.numerator / x.denominator;
    const double nearest = quotient.value();
    const Fine_estimate rest = quotient - Fine_estimate(nearest);
    return CGAL_PARALLEL_LIKELY(std::abs(rest.value()) > 2 * rest.error())
               ? rounded_up(nearest, rest.value() > 0)
               : radius_in_doubt(sites, x, nearest);
  }

  CGAL_PARALLEL_NO_INLINE static double
  radius_in_doubt(const Sites& sites, const Quotient_of<Fine_estimate>& x, double nearest) {
    // On a grid the radius is often a double. The remainder of the division is a multiple of a
    // power of the grid's step, so it is 0 if it is less than that.
    int step = 1024;
    for (const Site& site : sites) {
      for (int axis = 0; axis < D; ++axis) {
        step = (std::min)(step, lowest_power(site[axis]));
        if constexpr (is_periodic_site<Site>)
          for (const Coordinates<D>& corner : *site.domain)
            step = (std::min)(step, lowest_power(corner[axis]));
      }
      if constexpr (has_weight<Site>)
        step = (std::min)(step, (lowest_power(site.weight) - 1) / 2);
    }
    const Fine_estimate remainder = x.numerator - Fine_estimate(nearest) * x.denominator;
    if (2 * (std::abs(remainder.value()) + remainder.error()) <
        std::ldexp(1.0, degree * step + (std::min)(2 * step, lowest_power(nearest))))
      return nearest + 0;

    const auto [numerator, denominator] = radius_formula<Exact_ring>(sites);
    nearest = rounded_quotient(numerator, denominator);
    return rounded_up(nearest, std::isinf(nearest) ? nearest < 0
                                                   : Exact_ring(nearest) * denominator < numerator);
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_SMALLEST_BALLS_H
