// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every hull method with each kind of kernel and with user-defined traits.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/hull_oracle.h"
#include "user_traits.h"

#include <CGAL/Cartesian.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Simple_cartesian.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

/// `same(output, input)` tells whether an output element is that input element.
template <std::size_t D, class Point, class Traits, class Same>
void expect_cgal_hull(const Points<D>& coordinates, const std::vector<Point>& points,
                      const Traits& traits, const Same& same) {
  Expected_hull_3 expected;
  if constexpr (D == 2)
    expected.positions = cgal_hull_2(coordinates);
  else
    expected = cgal_hull_3(coordinates);
  with_each_hull_method<D>([&](auto method) {
    at_each_thread_count([&] {
      std::vector<Point> vertices;
      Triangles triangles;
      if constexpr (D == 2)
        P::convex_hull_2<decltype(method)>(points.begin(), points.end(),
                                           std::back_inserter(vertices), traits);
      else
        P::convex_hull_3<decltype(method)>(points.begin(), points.end(), vertices, triangles,
                                           traits);
      EXPECT_EQ(triangles, expected.soup.triangles);
      ASSERT_EQ(vertices.size(), expected.positions.size());
      for (std::size_t v = 0; v < vertices.size(); ++v)
        ASSERT_TRUE(same(vertices[v], points[expected.positions[v]])) << "vertex " << v;
    });
  });
}

class Hull_kernel : public testing::TestWithParam<std::string> {
protected:
  static constexpr std::size_t size = 4500; // Two blocks.

  /// Integers that a float holds, so that every kernel sees the same points.
  template <std::size_t D>
  static Points<D> input() {
    Points<D> points = make_input<D>(GetParam(), size);
    if (GetParam() == "ball")
      for (auto& p : points)
        for (double& x : p)
          x = std::round(x * 1e5);
    return points;
  }

  /// A divisor of 3 makes coordinates that are not doubles, and the same hull.
  template <class Kernel>
  static void check(int divisor = 1) {
    expect_cgal_hull(input<2>(), in_kernel<Kernel>(input<2>(), divisor), Kernel(),
                     std::equal_to<>());
    expect_cgal_hull(input<3>(), in_kernel<Kernel>(input<3>(), divisor), Kernel(),
                     std::equal_to<>());
  }
};

TEST_P(Hull_kernel, simple_cartesian_double) {
  check<CGAL::Simple_cartesian<double>>();
}

TEST_P(Hull_kernel, simple_cartesian_float) {
  check<CGAL::Simple_cartesian<float>>();
}

TEST_P(Hull_kernel, epeck) {
  check<CGAL::Epeck>();
  check<CGAL::Epeck>(3);
}

TEST_P(Hull_kernel, rational) {
  check<CGAL::Cartesian<CGAL::Exact_rational>>(3);
}

TEST_P(Hull_kernel, user_defined) {
  const auto same = [](const Lattice_point& p, const Lattice_point& q) {
    return p.label == q.label;
  };
  expect_cgal_hull(input<2>(), on_lattice(input<2>()), Lattice_traits_2<>(), same);
  expect_cgal_hull(input<3>(), on_lattice(input<3>()), Lattice_traits_3(), same);
}

INSTANTIATE_TEST_SUITE_P(All, Hull_kernel,
                         testing::Values("ball", "skew_grid", "copies", "collinear", "coplanar",
                                         "upright", "late_apex", "cospherical"),
                         parameter_name);

TEST(Hull_exactness, simple_cartesian_is_exact_where_its_own_predicates_are_not) {
  using Kernel = CGAL::Simple_cartesian<double>;
  const Points<2> line = make_input<2>("nearly_flat", 5000);
  const Points<3> plane = make_input<3>("nearly_flat", 5000);
  expect_cgal_hull(line, in_kernel<Kernel>(line), Kernel(), std::equal_to<>());
  expect_cgal_hull(plane, in_kernel<Kernel>(plane), Kernel(), std::equal_to<>());
}

TEST(Hull_exactness, epeck_sees_what_no_double_can_hold) {
  using Kernel = CGAL::Epeck;
  auto points = in_kernel<Kernel>(make_input<3>("grid", 8000));
  points.emplace_back(Kernel::FT(19) + Kernel::FT(1e-40), 5, 5);
  std::vector<Kernel::Point_3> vertices;
  Triangles triangles;
  P::convex_hull_3(points.begin(), points.end(), vertices, triangles);
  ASSERT_EQ(vertices.size(), 9U);
  EXPECT_TRUE(vertices.back() == points.back());
}

} // namespace
