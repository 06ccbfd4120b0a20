// SPDX-License-Identifier: GPL-3.0-or-later
//
// The ball of CGAL's point types, exact ones among them, and through named parameters.

#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Epick_d.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Min_sphere_annulus_d_traits_3.h>
#include <CGAL/Min_sphere_d.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/property_map.h>

#include <list>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

TEST(Ball_kernels, exact_numbers_give_the_exact_ball) {
  using Exact = CGAL::Simple_cartesian<CGAL::Exact_rational>;
  const Threads threads(3);
  for (const char* name : {"ball", "sphere", "cospherical", "coplanar", "huge"}) {
    for (const int divisor : {1, 3}) {
      SCOPED_TRACE(name);
      const Points<3> coordinates = make_input<3>(name, 600);
      const auto points = in_kernel<Exact>(coordinates, divisor);
      const CGAL::Min_sphere_d<CGAL::Min_sphere_annulus_d_traits_3<Exact>> expected(points.begin(),
                                                                                    points.end());
      const auto ball = P::smallest_enclosing_ball(points);
      EXPECT_EQ(ball->center, expected.center());
      EXPECT_EQ(ball->squared_radius, expected.squared_radius());
      const auto lazy = P::smallest_enclosing_ball(in_kernel<CGAL::Epeck>(coordinates, divisor));
      EXPECT_EQ(lazy->support, ball->support);
      EXPECT_EQ(lazy->squared_radius.exact(), expected.squared_radius());
    }
  }
}

TEST(Ball_kernels, dynamic_points_through_a_point_map) {
  using Point = CGAL::Epick_d<CGAL::Dynamic_dimension_tag>::Point_d;
  const Points<4> coordinates = make_input<4>("cube", 2000);
  std::list<std::pair<Point, int>> pairs;
  for (const auto& p : coordinates)
    pairs.emplace_back(Point(p.begin(), p.end()), 0);
  const auto np =
      CGAL::parameters::point_map(CGAL::First_of_pair_property_map<std::pair<Point, int>>());
  const auto ball = P::smallest_enclosing_ball(pairs, np);
  const auto expected = P::smallest_enclosing_ball(coordinates);
  EXPECT_EQ(ball->support, expected->support);
  EXPECT_EQ(ball->center[3], expected->center[3]);
  pairs.emplace_back(Point(3), 0);
  expect_refusal("position 2000 has dimension 3 instead of 4",
                 [&] { P::smallest_enclosing_ball(pairs, np); });
}

struct City {
  const char* name;
  std::array<double, 2> place;
};

struct City_traits {
  using FT = double;
  using Dimension = CGAL::Dimension_tag<2>;

  const double* operator()(const City& city) const { return city.place.data(); }
  const double* operator()(const City& city, int) const { return city.place.data() + 2; }
  static City_traits construct_cartesian_const_iterator_d_object() { return {}; }
};

TEST(Ball_kernels, points_of_the_users_through_search_traits) {
  const std::vector<City> cities{{"a", {0, 0}}, {"b", {1, 1}}, {"c", {6, 8}}};
  const auto ball =
      P::smallest_enclosing_ball(cities, CGAL::parameters::geom_traits(City_traits()));
  EXPECT_EQ(ball->center, (std::vector{3.0, 4.0}));
  EXPECT_EQ(ball->squared_radius, 25);
}

} // namespace
