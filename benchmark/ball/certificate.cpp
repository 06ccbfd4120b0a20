// SPDX-License-Identifier: GPL-3.0-or-later

#include "certificate.h"

#include <CGAL/Cartesian_d.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Min_sphere_annulus_d_traits_d.h>
#include <CGAL/Min_sphere_d.h>

#include <cmath>

namespace bench {

std::optional<double> certified_radius(const Coordinates& points,
                                       const std::vector<std::size_t>& support) {
  using Rational_kernel = CGAL::Cartesian_d<CGAL::Exact_rational>;
  const auto exact = [&](std::size_t i) {
    const std::vector<Rational_kernel::FT> coordinates(points[i], points[i + 1]);
    return Rational_kernel::Point_d(int(points.dimension), coordinates.begin(), coordinates.end());
  };
  CGAL::Min_sphere_d<CGAL::Min_sphere_annulus_d_traits_d<Rational_kernel>> ball;
  for (const std::size_t i : support)
    ball.insert(exact(i));
  for (std::size_t i = 0; i < points.size; ++i)
    if (ball.has_on_unbounded_side(exact(i)))
      return std::nullopt;
  return std::sqrt(CGAL::to_double(ball.squared_radius()));
}

} // namespace bench
