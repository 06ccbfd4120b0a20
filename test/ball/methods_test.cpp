// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every method against CGAL's Min_sphere_d over exact rationals.

#include "methods.h"
#include "support/inputs.h"

#include <CGAL/Cartesian_d.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Min_sphere_annulus_d_traits_d.h>
#include <CGAL/Min_sphere_d.h>

#include <numeric>
#include <set>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using Rational = CGAL::Exact_rational;
using Exact_kernel = CGAL::Cartesian_d<Rational>;
using Oracle = CGAL::Min_sphere_d<CGAL::Min_sphere_annulus_d_traits_d<Exact_kernel>>;

template <class Array>
Exact_kernel::Point_d exact_point(const Array& p) {
  const std::vector<Rational> coordinates(p.begin(), p.end());
  return {int(p.size()), coordinates.begin(), coordinates.end()};
}

template <class Array>
Oracle oracle_of(const std::vector<Array>& points, const std::vector<P::Index>& positions) {
  std::vector<Exact_kernel::Point_d> exact;
  exact.reserve(positions.size());
  for (const P::Index i : positions)
    exact.push_back(exact_point(points[i]));
  return {exact.begin(), exact.end()};
}

/// The support's ball holds every point, so it is the smallest; and it needs all of the support.
template <class Number, std::size_t D, class Ball>
void expect_right(const std::vector<std::array<Number, D>>& points, const Ball& ball) {
  const Oracle exact = oracle_of(points, ball.support);
  EXPECT_TRUE(std::is_sorted(ball.support.begin(), ball.support.end()));
  for (std::size_t k = 0; k < ball.support.size(); ++k) {
    EXPECT_EQ(std::find(points.begin(), points.end(), points[ball.support[k]]) - points.begin(),
              ball.support[k]);
    auto rest = ball.support;
    rest.erase(rest.begin() + std::ptrdiff_t(k));
    EXPECT_TRUE(rest.empty() || oracle_of(points, rest).squared_radius() < exact.squared_radius());
  }
  const auto center = exact_point(ball.center);
  const auto squared_distance = Exact_kernel().squared_distance_d_object();
  std::size_t outside = 0;
  for (const auto& p : std::set(points.begin(), points.end())) {
    outside += exact.has_on_unbounded_side(exact_point(p)) ? 1 : 0;
    outside += squared_distance(exact_point(p), center) > Rational(ball.squared_radius) ? 1 : 0;
    outside +=
        P::internal::squared_distance(p.data(), ball.center.data(), int(D)) > ball.squared_radius
            ? 1
            : 0;
  }
  EXPECT_EQ(outside, 0U);
  double scale = std::sqrt(CGAL::to_double(exact.squared_radius()));
  for (const Number x : ball.center)
    scale += std::abs(x);
  const double tolerance = 1000 * std::numeric_limits<Number>::epsilon() * scale + 1e-150;
  EXPECT_LE(std::sqrt(CGAL::to_double(squared_distance(center, exact.center()))), tolerance);
  EXPECT_NEAR(std::sqrt(double(ball.squared_radius)),
              std::sqrt(CGAL::to_double(exact.squared_radius())), tolerance);
}

/// Without one of its points, the earlier positions and the later support have a smaller ball.
template <class Array>
void expect_canonical(const std::vector<Array>& points, const std::vector<P::Index>& support) {
  for (auto member = support.begin(); member != support.end(); ++member) {
    std::vector<P::Index> others(*member);
    std::iota(others.begin(), others.end(), 0);
    others.insert(others.end(), member + 1, support.end());
    EXPECT_TRUE(others.empty() || oracle_of(points, others).squared_radius() <
                                      oracle_of(points, support).squared_radius());
  }
}

template <class Number, std::size_t D>
void check(const std::vector<std::array<Number, D>>& points) {
  const auto expected = P::smallest_enclosing_ball(points);
  ASSERT_TRUE(expected);
  expect_right(points, *expected);
  if (points.size() <= 40)
    expect_canonical(points, expected->support);
  const Threads threads(3);
  with_each_ball_method([&](auto tag) {
    const auto ball = P::smallest_enclosing_ball<decltype(tag)>(points);
    EXPECT_EQ(ball->support, expected->support);
    EXPECT_EQ(ball->center, expected->center);
    EXPECT_EQ(ball->squared_radius, expected->squared_radius);
  });
}

/// The completion that follows each method is a solver too, and would mend any result.
template <std::size_t D>
void check_before_completion(const Points<D>& points) {
  const P::internal::Ball_points<Rational> rows{
      {{points[0].data(), nullptr, points.size(), int(D)}, 0, false, 1e150, [] {}},
      [&](P::Index i, int axis) { return Rational(points[i][std::size_t(axis)]); }};
  const auto squared_radius = [&](const std::vector<P::Index>& support) {
    return oracle_of(points, support).squared_radius();
  };
  const Rational expected = squared_radius(P::smallest_enclosing_ball(points)->support);
  const Threads threads(3);
  with_each_of<P::Welzl_tag, P::Welzl_move_to_front_tag, P::Welzl_pivoting_tag>([&](auto tag) {
    const auto ball = P::internal::ball_of_method<decltype(tag)>(rows);
    EXPECT_EQ(ball.exact().squared_radius(), expected);
    for (P::Index i = 0; i < points.size(); ++i)
      ASSERT_NE(ball.test(i).side, CGAL::POSITIVE);
  });
  with_each_of<P::Sampling_tag, P::Orthant_scan_tag>([&](auto tag) { // They stop within rounding.
    const auto ball = P::internal::ball_of_method<decltype(tag)>(rows);
    EXPECT_NEAR(CGAL::to_double(Rational(squared_radius(ball.support()) / expected)), 1, 1e-8);
  });
  const auto sampled = P::internal::ball_by_sampling(rows);
  std::size_t outside = 0;
  for (P::Index i = 0; i < points.size(); ++i)
    outside += rows.squared_distance(i, sampled.center()) > sampled.outer_limit() ? 1 : 0;
  EXPECT_LT(outside, points.size() / 200);
}

TEST(Ball, each_method_finds_it_by_itself) {
  for (const char* name : {"cube", "shell", "sorted", "varying", "grid", "survey", "copies"}) {
    SCOPED_TRACE(name);
    check_before_completion(make_input<2>(name, 50000));
    check_before_completion(make_input<3>(name, 50000));
  }
}

class Ball_input : public testing::TestWithParam<std::string> {};

TEST_P(Ball_input, is_exact) {
  if (GetParam() == "huge") {
    expect_refusal("would overflow",
                   [] { P::smallest_enclosing_ball(make_input<3>("huge", 1000)); });
    return;
  }
  for (const std::size_t size : {7, 40, GetParam() == "tiny" ? 600 : 5000}) {
    check(make_input<2>(GetParam(), size));
    check(make_input<3>(GetParam(), size));
  }
}

INSTANTIATE_TEST_SUITE_P(All, Ball_input, testing::ValuesIn(input_names), parameter_name);

TEST(Ball, of_small_lattice_sets) {
  std::mt19937_64 random(2);
  for (int round = 0; round < 300; ++round) {
    Points<3> points(1 + random() % 12);
    for (auto& p : points)
      p = {double(random() % 3), double(random() % 3), double(random() % (round % 3 + 1))};
    check(points);
  }
}

TEST(Ball, in_other_dimensions_and_with_floats) {
  check(make_input<1>("cube", 5000));
  check(make_input<5>("shell", 600));
  check(make_input<4>("sphere", 60));
  for (const char* name : {"ball", "sphere", "survey"}) {
    std::vector<std::array<float, 3>> points;
    for (const auto& p : make_input<3>(name, 3000))
      points.push_back({float(p[0]), float(p[1]), float(p[2])});
    check(points);
  }
}

TEST(Ball, of_points_within_rounding_of_a_sphere) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    Points<3> points = make_input<3>(seed % 2 == 0 ? "sphere" : "cylinder", 20000, seed);
    for (auto& p : points)
      for (double& x : p)
        x = std::ldexp(x + (seed < 3 ? 0 : 0.7), seed == 5 ? -200 : 0);
    if (seed == 6) // A sample misses it.
      points[12345][0] += 1.5;
    expect_right(points, *P::smallest_enclosing_ball(points));
  }
}

TEST(Ball, of_few_points_on_a_sphere) {
  for (std::uint64_t seed = 1; seed <= 24; ++seed) {
    const Points<3> solid = make_input<3>("sphere", 2 * seed * seed + 3, seed);
    expect_right(solid, *P::smallest_enclosing_ball(solid));
    const Points<2> flat = make_input<2>("sphere", 11 * seed, seed);
    expect_right(flat, *P::smallest_enclosing_ball(flat));
  }
}

TEST(Ball, sees_one_point_just_outside_a_lattice_sphere) {
  for (const std::size_t size : {403, 6001}) {
    for (const double step : {0x1p-46, 0x1p-17, 1.0}) {
      Points<3> points = make_input<3>("cospherical", size);
      points.back() = {95 + step, 1, 0};
      const auto ball = P::smallest_enclosing_ball(points);
      expect_right(points, *ball);
      EXPECT_EQ(ball->support.back(), size - 1);
    }
  }
}

TEST(Ball, fine_powers_are_within_their_error) {
  for (const double shift : {0.0, 0.7, 12345.678}) {
    Points<3> points = make_input<3>("sphere", 500);
    for (std::size_t i = 0; i < points.size(); ++i)
      for (double& x : points[i])
        x = x * (i % 50 == 49 ? 1.99 : 1) + shift;
    const P::internal::Ball_rows rows{{points[0].data(), nullptr, 500, 3}, 0, false, 1e150, [] {}};
    const Rational center = Rational(shift) + Rational(0x1p-25) / 3;
    P::internal::Ball_center rounded(3);
    std::fill_n(rounded.data(), 3, shift);
    const P::internal::Fine_sphere fine(rows, rounded, 0, [&](int, double x) {
      return CGAL::to_interval(Rational(center - Rational(x)));
    });
    const auto exact = [&](P::Index i) {
      Rational sum = 0;
      for (const double x : points[i])
        sum += CGAL::square(Rational(Rational(x) - center));
      return sum;
    };
    for (P::Index i = 1; i < 500; ++i) {
      const Rational error = exact(i) - exact(0) - Rational(fine.power(i));
      EXPECT_LE(std::abs(CGAL::to_double(error)), fine.error() + 0x1p-52 * std::abs(fine.power(i)));
    }
  }
}

TEST(Ball, in_30_dimensions) {
  // A simplex, whose centre is known, around points that do not matter.
  Points<30> points = make_input<30>("ball", 20000);
  std::vector<P::Index> corners;
  for (std::size_t axis = 0; axis < 30; ++axis) {
    corners.push_back(P::Index(600 * axis + 5));
    points[corners.back()] = {};
    points[corners.back()][axis] = 15;
  }
  const Points<30> cloud = make_input<30>("cube", 3000);
  const auto expected = P::smallest_enclosing_ball(cloud);
  EXPECT_GT(expected->support.size(), 10U);
  with_each_of<P::Default_tag, P::Sampling_tag, P::Orthant_scan_tag>([&](auto tag) {
    const auto ball = P::smallest_enclosing_ball<decltype(tag)>(points);
    EXPECT_EQ(ball->support, corners);
    EXPECT_EQ(ball->center[29], 0.5);
    EXPECT_EQ(ball->squared_radius, 217.5);
    EXPECT_EQ(P::smallest_enclosing_ball<decltype(tag)>(cloud)->support, expected->support);
  });
}

TEST(Ball, is_round_where_the_true_one_is) {
  const auto ball =
      P::smallest_enclosing_ball(Points<3>{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}});
  EXPECT_EQ(ball->center, (std::array{0.0, 0.0, 0.0}));
  EXPECT_EQ(ball->squared_radius, 3);
  EXPECT_EQ(P::smallest_enclosing_ball(Points<2>{{0, 0}, {1, 0}, {1, 1}, {0, 1}})->support,
            (std::vector<P::Index>{0, 2}));
  EXPECT_EQ(P::smallest_enclosing_ball(Points<2>{{0.1, 7}})->squared_radius, 0);
  EXPECT_FALSE(P::smallest_enclosing_ball(Points<2>()));
}

TEST(Ball, refuses_the_first_bad_point) {
  Points<3> points = make_input<3>("cube", 50000);
  points[41000][2] = std::numeric_limits<double>::infinity();
  points[20001][0] = std::nan("");
  with_each_ball_method([&](auto tag) {
    expect_refusal("position 20001 has a NaN",
                   [&] { P::smallest_enclosing_ball<decltype(tag)>(points); });
  });
}

TEST(Ball, refinement_rounds_a_centre_as_rationals_do) {
  namespace I = P::internal;
  using Exact = CGAL::Exact_rational;
  std::size_t refined = 0;
  for (const char* name : {"sphere", "cube", "cylinder", "nearly_flat"}) {
    const Points<3> points = make_input<3>(name, 400);
    const I::Ball_points<Exact> view{
        {{points[0].data(), nullptr, points.size(), 3}, 0, false, 1e100, [] {}},
        [&](P::Index i, int axis) { return Exact(points[i][axis]); }};
    for (P::Index first = 0; first < points.size(); first += 4) {
      std::vector<P::Index> support{first, first + 1, first + 2, first + 3};
      support.resize(2 + first % 3);
      const I::Exact_sphere<Exact> exact(view, support);
      const auto bounds = I::refined_offset(view, support);
      for (std::size_t axis = 0; axis < bounds.size(); ++axis, ++refined)
        for (const I::Exact_ring& end : {bounds[axis].first, bounds[axis].second})
          EXPECT_EQ(CGAL::to_interval(end), CGAL::to_interval(exact.offset(int(axis))));
    }
  }
  EXPECT_GT(refined, 400U);
}

} // namespace
