// SPDX-License-Identifier: GPL-3.0-or-later
//
// Prints a hash of results that come from rounded arithmetic. It is built with and without fused
// multiply-adds and AVX-512, and both must print the same.

#include "../support/types/aabb_traits.h"

#include <CGAL/Parallel/AABB_tree.h>
#include <CGAL/Parallel/halfspace_intersection_d.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/internal/point_sets/jet_fitting.h>
#include <CGAL/Parallel/internal/reconstruction/poisson_surface.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Parallel/spatial_sort.h>

#include <boost/functional/hash.hpp>

#include <iostream>

namespace P = CGAL::Parallel;
using Row = std::array<double, 4>;

/// The stabilities decide only close choices, so they are printed themselves.
void print_hierarchy(std::uint64_t seed) {
  const auto result = P::hdbscan(P::generate_points<Row>(2000, P::In_ball{}, seed), 4);
  std::size_t hash = boost::hash_value(result.dendrogram);
  boost::hash_combine(hash, std::tie(result.labels, result.probabilities, result.outlier_scores));
  const P::internal::Condensed_tree tree(result.dendrogram,
                                         P::internal::Buffer<std::uint8_t>(1999, 0), 4);
  for (const auto& cluster : tree.clusters())
    boost::hash_combine(hash, std::pair(cluster.stability.value, cluster.stability.error));
  std::cout << hash << "\n";
}

/// Planes at nearly one distance from a point off the origin, so that rounding picks the deepest.
void print_polytope(std::uint64_t seed) {
  using P::internal::unfused;
  std::vector<Row> rows, dual;
  for (const auto [a, b, c] : P::generate_points<std::array<double, 3>>(200, P::On_cube{}, seed)) {
    const double offset = unfused(a * 1e15) + unfused(b * 3e14) + unfused(c * 7e14) + 2;
    rows.push_back({a, b, c, -offset});
    dual.push_back({offset, a, b, c});
  }
  for (const auto& x : P::internal::interior_point(
           P::internal::Homogeneous_rows<double>{dual[0].data(), dual.size(), 3, true}))
    std::cout << x << " ";
  std::cout << boost::hash_value(P::halfspace_intersection_d(rows)) << "\n";
}

void print_scan(std::uint64_t seed) {
  using P::internal::Vector3;
  const auto points = P::generate_points<Vector3>(500, P::On_sphere{1, 0.05}, seed);
  const P::internal::Cloud_tree tree(
      P::internal::Point_set(points, CGAL::parameters::default_values()).read());
  for (const auto part :
       {&P::internal::Jet_fitter::Jet::point, &P::internal::Jet_fitter::Jet::normal})
    std::cout << boost::hash_value(P::internal::fit_jets(tree, {12, 0}, 2, part, {})) << "\n";
}

/// An open surface, so that the far field is summed.
void print_surface(std::uint64_t seed) {
  using Point = CGAL::Epick::Point_3;
  const auto points = P::generate_points<Point>(300, P::On_sphere{1, 0.05}, seed);
  std::vector<CGAL::Epick::Triangle_3> triangles;
  for (std::size_t i = 0; i < 200; ++i) {
    const auto [x, y, z] = P::internal::as_doubles(points[i]);
    triangles.push_back({points[i], {x + 0.1, y, z}, {x, y + 0.1, z + 0.05}});
  }
  const P::AABB_tree<support::Triangle_traits<CGAL::Epick>> tree(triangles.begin(),
                                                                 triangles.end());
  std::cout << boost::hash_value(tree.winding_numbers(points)) << " "
            << boost::hash_value(tree.signed_distances(points)) << "\n";
}

/// No oracle fixes the order within the cells that a sort leaves.
template <std::size_t D>
void print_orders(std::uint64_t seed) {
  auto points =
      P::generate_points<std::array<double, D>>(30 + 300 * seed * seed, P::In_cube{}, seed);
  for (std::size_t i = 0; i < points.size() && seed % 2 == 1; ++i)
    points[i][i % D] = std::round(8 * points[i][i % D]);
  for (const std::ptrdiff_t threshold : {1, 5, 40}) {
    P::spatial_sort(points.begin(), points.end(), threshold);
    std::cout << boost::hash_value(points) << " ";
  }
  P::spatial_sort(points.begin(), points.end(), CGAL::Hilbert_sort_middle_policy());
  std::cout << boost::hash_value(points) << "\n";
}

/// One last bit would change where all later vertices are.
void print_reconstruction() {
  using P::internal::Vector3;
  P::internal::Buffer<P::internal::Oriented_sample> samples;
  for (const Vector3& p : P::generate_points<Vector3>(2000, P::On_sphere{1, 0.02}))
    samples.push_back({p, {float(p[0]), float(p[1]), float(p[2])}, 0, 0});
  std::cout << boost::hash_value(
                   P::internal::poisson_surface(samples, {0.07, 20, 1, 0.01}, {}).points)
            << "\n";
}

int main() try {
  print_reconstruction();
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    print_hierarchy(seed);
    print_polytope(seed);
    print_scan(seed);
    print_surface(seed);
    print_orders<2>(seed);
    print_orders<3>(seed);
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
