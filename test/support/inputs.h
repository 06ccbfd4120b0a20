// SPDX-License-Identifier: GPL-3.0-or-later
//
// The named inputs that every family is tested and timed on, ordinary and degenerate.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_INPUTS_H
#define CGAL_PARALLEL_TEST_SUPPORT_INPUTS_H

#include "points.h"

#include <CGAL/Parallel/point_generators.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace support {

inline const std::vector<std::string> input_names{
    "cube",         "ball",          "sphere",     "shell",       "cube_surface", "clusters",
    "varying",      "sorted",        "grid",       "skew_grid",   "survey",       "one_point",
    "copies",       "sphere_copies", "collinear",  "coplanar",    "upright",      "late_apex",
    "cylinder",     "cone",          "paraboloid", "cospherical", "moment_curve", "exponential",
    "nearly_flat",  "needle",        "huge",       "tiny",        "ellipsoid",    "gaussian",
    "noisy_surface"};

namespace detail {

/// The inputs that are laid out on a lattice, a curve or a surface, as a function of the position.
/// In the plane they are the same without the last coordinate.
template <std::size_t D>
std::array<double, 3> laid_out(const std::string& name, std::size_t i, std::size_t size,
                               std::mt19937_64& random) {
  const auto integer = [&](int limit) {
    return double(int(random() % unsigned(2 * limit + 1)) - limit);
  };
  const auto side = std::size_t(std::ceil(std::pow(double(size), 1.0 / D)));
  const std::size_t row = i / side, layer = row / side;
  const std::array<double, 3> node{double(i % side), double(row % side), double(layer)};
  const double t = double(i), angle = 6.283185307179586 * t / double(size);
  const double a = integer(1000), b = integer(1000), c = integer(1000);
  if (name == "grid")
    return node;
  if (name == "skew_grid")
    return {3 * node[0] + node[1], 2 * node[1] - node[0] + node[2],
            node[0] + node[1] + 5 * node[2]};
  if (name == "survey")
    return {1e7 + a / 1000, 2e7 + b / 1000, 300 + std::round(c / 50) / 1000};
  if (name == "one_point")
    return {1.5, i % 2 == 0 ? 0.0 : -0.0, -2};
  if (name == "copies")
    return {integer(2), integer(2), integer(2)};
  if (name == "collinear")
    return {3 * a + 1, -7 * a, 2 * a};
  if (name == "coplanar")
    return {a + b, a - 2 * b, 3 * a + b};
  if (name == "upright")
    return {4, a, b};
  if (name == "late_apex") // Flat but for its last point.
    return {a, D == 2 ? double(i + 1 == size) : b, double(i + 1 == size)};
  if (name == "cylinder")
    return {std::cos(angle), std::sin(angle), double(i % 2)};
  if (name == "cone") { // A rim, points near the surface above it, and the tip.
    const double height = i + 1 == size ? 1 : i % 2 == 0 ? 0 : (a + 1000) / 2001;
    return {(1 - height) * std::cos(angle), (1 - height) * std::sin(angle), height};
  }
  if (name == "paraboloid")
    return D == 2 ? std::array{a, a * a, 0.0}
                  : std::array{std::round(a / 25), std::round(b / 25),
                               std::pow(std::round(a / 25), 2) + std::pow(std::round(b / 25), 2)};
  if (name == "moment_curve")
    return {t, t * t, t * t * t};
  if (name == "exponential") {
    const double x = std::exp2(200 * t / double(size) - 100);
    return {x, x * x, i % 3 == 0 ? -x : 1 / x};
  }
  if (name == "noisy_surface") { // A bumpy torus, with noise of a third of the spacing.
    std::uniform_real_distribution<double> turn(0, 6.283185307179586);
    const double u = turn(random), v = turn(random);
    const double tube = 0.4 + 0.05 * std::sin(5 * u) * std::cos(3 * v) +
                        (a + b + c) / 1500 / std::sqrt(double(size));
    const double ring = 1 + tube * std::cos(v);
    return {ring * std::cos(u), ring * std::sin(u), tube * std::sin(v)};
  }
  if (name == "nearly_flat") // Flat but for rounding.
    return D == 2 ? std::array{a / 7 + b / 7000, 0.3 * (a / 7 + b / 7000), 0.0}
                  : std::array{a / 7, b / 3, 0.1 * (a / 7) + 0.7 * (b / 3)};
  if (name == "needle")
    return {a + 1e-9 * b, a + 1e-9 * c, a + 1e-9 * integer(1000)};
  throw std::invalid_argument("unknown input: " + name);
}

/// The integer points on a circle or sphere that has many.
template <std::size_t D>
Points<D> lattice_sphere() {
  constexpr long squared_radius = D == 2 ? 32045L * 32045 : 9026;
  constexpr long reach = D == 2 ? 32045 : 95, depth = D == 2 ? 0 : reach;
  Points<3> points;
  for (long x = -reach; x <= reach; ++x) {
    for (long z = -depth; z <= depth; ++z) {
      const long rest = squared_radius - x * x - z * z;
      const long y = rest < 0 ? 0 : std::lround(std::sqrt(double(rest)));
      if (y * y == rest)
        points.insert(points.end(),
                      {{double(x), double(y), double(z)}, {double(x), double(-y), double(z)}});
    }
  }
  return truncated<D>(points);
}

} // namespace detail

/// \throws std::invalid_argument unless `name` is among `input_names`.
template <std::size_t D>
Points<D> make_input(const std::string& name, std::size_t size, std::uint64_t seed = 1) {
  namespace P = CGAL::Parallel;
  const auto generate = [&](auto distribution) {
    return P::generate_points<std::array<double, D>>(size, distribution, seed);
  };
  std::mt19937_64 random(seed);
  const auto draw_from = [&](const Points<D>& pool) {
    Points<D> points(size);
    for (auto& p : points)
      p = pool[random() % pool.size()];
    return points;
  };
  if (name == "cube")
    return generate(P::In_cube{});
  if (name == "ball")
    return generate(P::In_ball{});
  if (name == "sphere")
    return generate(P::On_sphere{});
  if (name == "shell")
    return generate(P::On_sphere{1, 0.2});
  if (name == "cube_surface")
    return generate(P::On_cube{});
  if (name == "clusters")
    return generate(P::Seed_spreader{});
  if (name == "varying")
    return generate(P::Varying_seed_spreader{});
  if (name == "huge")
    return generate(P::In_ball{1.7e308});
  if (name == "tiny")
    return generate(P::In_ball{1e-315});
  if (name == "sphere_copies")
    return draw_from(make_input<D>("sphere", size / 4 + 1, seed));
  if (name == "ellipsoid") { // Its surface, with the half-axes 1, 2, 3 and so on.
    Points<D> points = generate(P::On_sphere{});
    for (auto& p : points)
      for (std::size_t axis = 0; axis < D; ++axis)
        p[axis] *= double(axis + 1);
    return points;
  }
  if (name == "gaussian") {
    Points<D> points(size);
    std::normal_distribution<double> normal;
    for (auto& p : points)
      std::generate(p.begin(), p.end(), [&] { return normal(random); });
    return points;
  }
  if (name == "sorted") {
    Points<D> points = generate(P::In_ball{});
    std::sort(points.begin(), points.end());
    return points;
  }
  if constexpr (D == 2 || D == 3) {
    if (name == "cospherical")
      return draw_from(detail::lattice_sphere<D>());
    Points<3> points(size);
    for (std::size_t i = 0; i < size; ++i)
      points[i] = detail::laid_out<D>(name, i, size, random);
    return truncated<D>(points);
  } else {
    throw std::invalid_argument("no such input in this dimension: " + name);
  }
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_INPUTS_H
