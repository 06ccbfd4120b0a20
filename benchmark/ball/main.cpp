// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest enclosing ball beside CGAL's fastest, Min_sphere_of_spheres_d, which is not exact on
// doubles.

#include "certificate.h"
#include "harness/inputs.h"
#include "harness/kernels.h"

#include <CGAL/Min_circle_2_traits_2.h>
#include <CGAL/Min_sphere_of_spheres_d.h>
#include <CGAL/Parallel/Min_circle_2.h>
#include <CGAL/Parallel/Min_sphere_of_spheres_d.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>

#include <map>

namespace {

namespace P = CGAL::Parallel;
using bench::Role;

template <class Point, int Dimension>
struct Sphere_traits {
  using Coordinates = P::internal::Point_traits<Point>;
  using FT = typename Coordinates::FT;
  using Sphere = Point;
  using Cartesian_const_iterator = decltype(Coordinates()(Point()));
  using Use_square_roots = CGAL::Tag_false;
  using Algorithm = CGAL::Farthest_first_heuristic;
  static constexpr int D = Dimension;

  static FT radius(const Point&) { return 0; }
  static Cartesian_const_iterator center_cartesian_begin(const Point& p) {
    return Coordinates()(p);
  }
};

/// An exact radius is `first + second * sqrt(discriminant)`.
template <class Sphere>
double radius_of(Sphere& sphere) {
  if constexpr (std::is_same_v<typename Sphere::FT, double>)
    return sphere.radius();
  else
    return CGAL::to_double(sphere.radius().first) +
           CGAL::to_double(sphere.radius().second) *
               std::sqrt(CGAL::to_double(sphere.discriminant()));
}

template <std::size_t D, class Point>
void compare(bench::Harness& harness, const std::string& name, const std::vector<Point>& points,
             const bench::Coordinates& coordinates) {
  constexpr double least_radius = 1e-150; // Below it, squares underflow.
  double expected = 0;
  std::map<std::vector<std::size_t>, std::optional<double>> certified;
  const auto is_right = [&](const auto& ball) {
    const double radius = std::sqrt(CGAL::to_double(ball->squared_radius));
    if (expected >= least_radius)
      return std::abs(radius - expected) <= 1e-8 * expected;
    const auto [entry, is_new] =
        certified.try_emplace({ball->support.begin(), ball->support.end()});
    if (is_new)
      entry->second = bench::certified_radius(coordinates, entry->first);
    return entry->second && std::abs(radius - *entry->second) <= least_radius;
  };
  std::vector contenders{bench::contender(
      "CGAL", Role::baseline,
      [&] {
        CGAL::Min_sphere_of_spheres_d<Sphere_traits<Point, D>> sphere(points.begin(), points.end());
        return radius_of(sphere);
      },
      [&](double radius) {
        expected = radius;
        return true;
      })};
  const auto add = [&](const char* method, auto tag) {
    contenders.push_back(bench::contender(
        method, Role::ours, [&] { return P::smallest_enclosing_ball<decltype(tag)>(points); },
        is_right));
  };
  add("default", P::Default_tag());
  add("sampling", P::Sampling_tag());
  add("orthant_scan", P::Orthant_scan_tag());
  add("welzl", P::Welzl_tag());
  add("move_to_front", P::Welzl_move_to_front_tag());
  add("pivoting", P::Welzl_pivoting_tag());
  if (name.rfind("tiny", 0) != 0) // There CGAL's radius underflows, and is no oracle.
    contenders.push_back(bench::contender(
        "class", Role::ours,
        [&] {
          P::Min_sphere_of_spheres_d<Sphere_traits<Point, D>> sphere(points.begin(), points.end());
          return radius_of(sphere);
        },
        [&](double radius) { return std::abs(radius - expected) <= 1e-8 * expected; }));
  if constexpr (D == 2)
    contenders.push_back(bench::contender(
        "Min_circle_2", Role::ours,
        [&] {
          using Traits = CGAL::Min_circle_2_traits_2<bench::Kernel>;
          return CGAL::to_double(
              P::Min_circle_2<Traits>(points.begin(), points.end()).circle().squared_radius());
        },
        [&](double squared) {
          return std::abs(std::sqrt(squared) - expected) <= 1e-8 * expected + 2 * least_radius;
        }));
  harness.compare("ball", name, points.size(), contenders);
}

/// The radii go up to a tenth of the points' extent along the first axis.
void compare_spheres(bench::Harness& harness, const std::string& name,
                     const support::Points<3>& centers) {
  using Traits = CGAL::Min_sphere_of_spheres_d_traits_3<bench::Kernel, bench::Kernel::FT>;
  const auto [low, high] = std::minmax_element(centers.begin(), centers.end());
  std::vector<Traits::Sphere> spheres;
  P::internal::Random_stream random(1, 0);
  for (const auto& center : support::in_kernel<bench::Kernel>(centers))
    spheres.emplace_back(center, random.unit() * ((*high)[0] - (*low)[0]) / 10);
  double expected = 0;
  harness.compare(
      "ball_of_spheres", name, spheres.size(),
      {bench::contender(
           "CGAL", Role::baseline,
           [&] {
             CGAL::Min_sphere_of_spheres_d<Traits> ball(spheres.begin(), spheres.end());
             return radius_of(ball);
           },
           [&](double radius) { return (expected = radius) >= 0; }),
       bench::contender(
           "default", Role::ours,
           [&] {
             P::Min_sphere_of_spheres_d<Traits> ball(spheres.begin(), spheres.end());
             return radius_of(ball);
           },
           [&](double radius) { return std::abs(radius - expected) <= 1e-8 * expected; })});
}

template <std::size_t D>
void compare_input(bench::Harness& harness, const std::string& name,
                   const support::Points<D>& coordinates) {
  harness.output([&] {
    const auto ball = P::smallest_enclosing_ball(coordinates).value();
    const double radius = std::sqrt(ball.squared_radius);
    bench::Result result(coordinates);
    result.add_axis_columns();
    result.columns.emplace_back("radius");
    result.table.assign(ball.center.begin(), ball.center.end());
    result.table.push_back(radius);
    for (std::size_t i = 0; i <= D; ++i) {
      result.columns.push_back("support" + std::to_string(i));
      result.table.push_back(i < ball.support.size() ? double(ball.support[i]) : -1);
    }
    const std::array center{ball.center[0], ball.center[1]}, east{center[0] + radius, center[1]};
    result.arcs = {{center, east, east}};
    return result;
  });
  if constexpr (D > 3)
    compare<D>(harness, name, coordinates, coordinates);
  else
    for (const auto& [divisor, suffix] : bench::variants)
      compare<D>(harness, name + suffix, support::in_kernel<bench::Kernel>(coordinates, divisor),
                 coordinates);
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "ball", [](bench::Harness& harness) {
    if (harness.options().job == "ball_of_spheres")
      return bench::for_each_input<3>(harness.options(), {{"cube", bench::scale}},
                                      [&](const std::string& name, const auto& points) {
                                        compare_spheres(harness, name, points);
                                      });
    bench::for_each_dimension_and_input(
        harness.options(),
        {bench::standard_scan, {"cube", 10 * bench::scale}, {"shell", 10 * bench::scale}},
        [&](const std::string& name, const auto& points) { compare_input(harness, name, points); });
  });
}
