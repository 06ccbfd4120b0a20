// SPDX-License-Identifier: GPL-3.0-or-later
//
// Min_sphere_of_spheres_d and Min_circle_2 against CGAL's classes on exact numbers.

#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Min_circle_2.h>
#include <CGAL/Min_sphere_of_spheres_d.h>

#include <CGAL/Parallel/Min_circle_2.h>
#include <CGAL/Parallel/Min_sphere_of_spheres_d.h>

#include <list>
#include <random>
#include <sstream>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Rational = CGAL::Exact_rational;
using Exact = CGAL::Simple_cartesian<Rational>;
using Rounded_traits = CGAL::Min_sphere_of_spheres_d_traits_3<K, double>;
using Exact_traits = CGAL::Min_sphere_of_spheres_d_traits_3<Exact, Rational>;

/// A number has several forms with different discriminants, so its value is compared.
double value_of(const std::pair<Rational, Rational>& x, const Rational& discriminant) {
  return P::internal::rounded_surd<Rational>({x.first, x.second, discriminant});
}

template <class Kernel>
auto spheres_of(const Points<3>& centers, const std::vector<double>& radii, int divisor = 1) {
  std::vector<std::pair<typename Kernel::Point_3, typename Kernel::FT>> spheres;
  for (const auto& center : in_kernel<Kernel>(centers, divisor))
    spheres.emplace_back(center, typename Kernel::FT(radii[spheres.size()]) / divisor);
  return spheres;
}

TEST(Ball_of_spheres, is_cgals_exact_ball) {
  const Threads threads(3);
  std::mt19937 random(1);
  for (const char* name : {"cube", "sphere", "grid", "copies", "one_point", "collinear", "coplanar",
                           "survey", "cospherical"}) {
    for (const std::size_t size : {1, 2, 5, 200, 5000}) {
      for (const unsigned kinds : {1U, 2U, 50U}) {
        SCOPED_TRACE(std::string(name) + " " + std::to_string(size) + " " + std::to_string(kinds));
        const Points<3> centers = make_input<3>(name, size > 200 && kinds < 50 ? 20 : size);
        std::vector<double> radii(centers.size());
        std::generate(radii.begin(), radii.end(),
                      [&] { return double(1 + random() % kinds) / 16; });
        const auto exact = spheres_of<Exact>(centers, radii, 3);
        P::Min_sphere_of_spheres_d<Exact_traits> ball(exact.begin(), exact.end());
        CGAL::Min_sphere_of_spheres_d<Exact_traits> expected(exact.begin(), exact.end());
        const auto rounded = spheres_of<K>(centers, radii);
        P::Min_sphere_of_spheres_d<Rounded_traits> quick(rounded.begin(), rounded.end());
        for (int axis = 0; axis <= 3; ++axis) {
          const double value =
              value_of(axis < 3 ? expected.center_cartesian_begin()[axis] : expected.radius(),
                       expected.discriminant());
          ASSERT_NEAR(value_of(axis < 3 ? ball.center_cartesian_begin()[axis] : ball.radius(),
                               ball.discriminant()),
                      value, 1e-15 * std::abs(value));
          ASSERT_NEAR(axis < 3 ? quick.center_cartesian_begin()[axis] : quick.radius(), 3 * value,
                      1e-12 * quick.radius() + 1e-15 * std::abs(centers[0][1]));
        }
        ASSERT_TRUE(ball.is_valid() && quick.is_valid());
        const double* c = quick.center_cartesian_begin();
        for (const auto& [center, radius] : rounded)
          ASSERT_LE(std::sqrt(CGAL::squared_distance(center, K::Point_3(c[0], c[1], c[2]))) +
                        radius,
                    quick.radius());
      }
    }
  }
}

TEST(Ball_of_spheres, follows_its_changes) {
  P::Min_sphere_of_spheres_d<Rounded_traits> ball;
  EXPECT_TRUE(ball.is_empty() && ball.is_valid() && ball.support_begin() == ball.support_end());
  expect_refusal("no sphere", [&] { return ball.radius(); });
  const std::list<Rounded_traits::Sphere> spheres{{{0, 0, 0}, 1}, {{1, 0, 0}, 1}, {{6, 0, 0}, 3}};
  ball.insert(spheres.front());
  EXPECT_EQ(ball.radius(), 1);
  ball.insert(spheres.begin(), spheres.end());
  expect_refusal("position 4 has a negative", [&] { ball.insert({{99, 0, 0}, -1}); });
  expect_refusal("position 4 has a NaN", [&] { ball.insert({{NAN, 0, 0}, 1}); });
  EXPECT_EQ(std::tuple(ball.radius(), *ball.center_cartesian_begin()), std::tuple(5, 4));
  EXPECT_EQ(std::vector(ball.support_begin(), ball.support_end()),
            (std::vector{spheres.front(), spheres.back()}));
  ball.set(spheres.begin(), std::prev(spheres.end()));
  EXPECT_EQ(ball.radius(), 1.5);

  const auto points = in_kernel<K>(make_input<3>("grid", 8000));
  EXPECT_EQ((P::Min_sphere_of_spheres_d<CGAL::Min_sphere_of_points_d_traits_3<K, double>>(
                 points.begin(), points.end())
                 .radius()),
            std::sqrt(3 * 9.5 * 9.5));
}

/// Not CGAL's class, so nothing is known of it.
struct Own_circle_traits {
  using Point = Exact::Point_2;
  using Circle = CGAL::Optimisation_circle_2<Exact>;
  Circle circle;
};

TEST(Smallest_circle, is_cgals_exact_circle) {
  const Threads threads(3);
  for (const char* name :
       {"cube", "sphere", "sorted", "grid", "one_point", "collinear", "cospherical", "survey"}) {
    for (const std::size_t size : {0, 1, 2, 3, 30, 4200}) {
      SCOPED_TRACE(std::string(name) + " " + std::to_string(size));
      const Points<2> coordinates = make_input<2>(name, size);
      const auto exact = in_kernel<Exact>(coordinates);
      const CGAL::Min_circle_2<CGAL::Min_circle_2_traits_2<Exact>> expected(exact.begin(),
                                                                            exact.end(), true);
      const P::Min_circle_2<CGAL::Min_circle_2_traits_2<Exact>> ours(exact.begin(), exact.end());
      const P::Min_circle_2<Own_circle_traits> own(exact.begin(), exact.end());
      ASSERT_TRUE(ours.circle() == expected.circle() && own.circle() == expected.circle() &&
                  ours.is_valid());

      const auto points = in_kernel<K>(coordinates);
      P::Min_circle_2<CGAL::Min_circle_2_traits_2<K>> quick(
          points.begin(), points.begin() + std::ptrdiff_t(size / 10 * 9));
      for (std::size_t i = size / 10 * 9; i < size; ++i)
        quick.insert(points[i]);
      ASSERT_TRUE(quick.is_valid() &&
                  quick.number_of_support_points() == ours.number_of_support_points());
      for (std::size_t i = 0; i < size; ++i)
        ASSERT_TRUE(quick.bounded_side(points[i]) == expected.bounded_side(exact[i]) &&
                    !quick.circle().has_on_unbounded_side(points[i]));
    }
  }
}

TEST(Smallest_circle, streams_as_cgals_and_refuses_bad_points) {
  using Traits = CGAL::Min_circle_2_traits_2<K>;
  P::Min_circle_2<Traits> circle({0, 0}, {4, 0}, {2, 1}), read;
  expect_refusal("position 3", [&] { circle.insert({NAN, 0}); });
  std::stringstream text;
  text << circle;
  EXPECT_EQ(text.str(), "0 0\n4 0\n2 1\n");
  text >> read;
  EXPECT_TRUE(read.number_of_points() == 3 && read.circle().squared_radius() == 4 &&
              read.has_on_boundary({2, 2}));
  read.clear();
  EXPECT_TRUE(read.is_empty() && read.is_degenerate() && read.has_on_unbounded_side({0, 0}));
}

} // namespace
