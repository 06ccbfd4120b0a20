// SPDX-License-Identifier: GPL-3.0-or-later
//
// Seeded random points of three types, and how far from the origin those of a shell lie.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/point_generators.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iostream>
#include <numeric>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main() try {
  const int seed = 42;
  const auto ball = P::generate_points<K::Point_3>(100000, P::In_ball{});
  const auto shell = P::generate_points<std::array<double, 5>>(100000, P::On_sphere{1, 0.2}, seed);
  const auto seven = P::generate_points<std::vector<double>>(100000, P::Seed_spreader{}, seed, 7);

  double nearest = HUGE_VAL, furthest = 0;
  for (const auto& p : shell) {
    const double norm = std::sqrt(std::inner_product(p.begin(), p.end(), p.begin(), 0.0));
    nearest = std::min(nearest, norm);
    furthest = std::max(furthest, norm);
  }
  std::cout.precision(3);
  std::cout << ball.size() << " points in a ball, a shell from " << nearest << " to " << furthest
            << ", and clusters in " << seven[0].size() << "D\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
