// SPDX-License-Identifier: GPL-3.0-or-later
//
// Kernels other than Epick give the same triangulations.

#include "support/checks.h"
#include "support/inputs.h"
#include "triangulations.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Simple_cartesian.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

template <std::size_t D, class Kernel>
void check(const Points<D>& coordinates, int divisor) {
  const auto points = in_kernel<Kernel>(coordinates, divisor);
  Delaunay<D, Kernel> t;
  const auto middle = points.begin() + std::ptrdiff_t(points.size() / 2);
  P::insert(t, points.begin(), middle);
  P::insert(t, middle, points.end());
  // An inexact kernel cannot judge the geometry itself.
  EXPECT_TRUE(t.tds().is_valid());
  EXPECT_TRUE(simplices_of<D>(t, divisor) == cgal_simplices(coordinates));
}

TEST(Delaunay_kernels, epeck_with_doubles_and_with_thirds) {
  const Threads threads(3);
  for (const char* name : {"ball", "skew_grid", "copies", "collinear", "coplanar", "late_apex",
                           "survey", "cospherical"}) {
    for (const int divisor : {1, 3}) {
      SCOPED_TRACE(name);
      check<2, CGAL::Epeck>(make_input<2>(name, 4200), divisor);
      check<3, CGAL::Epeck>(make_input<3>(name, 1100), divisor);
    }
  }
}

TEST(Delaunay_kernels, inexact_kernels_are_exact_here) {
  const Threads threads(3);
  for (const char* name : {"sphere", "nearly_flat", "survey"}) {
    SCOPED_TRACE(name);
    check<2, CGAL::Simple_cartesian<double>>(make_input<2>(name, 4200), 1);
    using Floats = CGAL::Simple_cartesian<float>;
    check<3, Floats>(coordinates_of<3>(in_kernel<Floats>(make_input<3>(name, 1100))), 1);
  }
}

} // namespace
