// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Seeded random points in any dimension, made in parallel and the same at any thread count. All
/// shapes are centred at the origin.

#ifndef CGAL_PARALLEL_POINT_GENERATORS_H
#define CGAL_PARALLEL_POINT_GENERATORS_H

#include <CGAL/Parallel/internal/generators/distributions.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/tags.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup input
/// @{

/// Uniform in a cube.
struct In_cube {
  double half_side = 1;
};

/// Uniform in a ball.
struct In_ball {
  double radius = 1;
};

/// Uniform on the surface of a cube, or in the shell that reaches `thickness` inwards from it.
struct On_cube {
  double half_side = 1;
  double thickness = 0;
};

/// Uniform on a sphere, up to rounding, or in the shell that reaches `thickness` inwards from it.
struct On_sphere {
  double radius = 1;
  double thickness = 0;
};

/// Clusters of equal density, after the seed spreader of Gan and Tao. Each is a random walk from a
/// random place in the cube, with steps of length `radius`, that leaves 100 points in the ball of
/// that radius around each stop. The points come cluster by cluster.
struct Seed_spreader {
  std::size_t clusters = 10;
  double radius = 0.002;
  double half_side = 1;
};

/// The same with varying density: from the first cluster to the last, the radius grows evenly to
/// `radius_ratio` times `radius`.
struct Varying_seed_spreader {
  std::size_t clusters = 10;
  double radius = 0.0005;
  double half_side = 1;
  double radius_ratio = 16;
};

namespace internal {

inline Cube_sampler sampler(In_cube cube) {
  return Cube_sampler(cube.half_side);
}
inline Shell_sampler sampler(In_ball ball) {
  return {random_on_unit_sphere, "radius", ball.radius, ball.radius};
}
inline Shell_sampler sampler(On_cube cube) {
  return {random_on_unit_cube, "half_side", cube.half_side, cube.thickness};
}
inline Shell_sampler sampler(On_sphere sphere) {
  return {random_on_unit_sphere, "radius", sphere.radius, sphere.thickness};
}
inline Spreader_sampler sampler(const Seed_spreader& s) {
  return {s.clusters, s.radius, s.half_side, 1};
}
inline Spreader_sampler sampler(const Varying_seed_spreader& s) {
  return {s.clusters, s.radius, s.half_side, s.radius_ratio};
}

} // namespace internal

/// Draws points from a distribution.
///
/// \tparam Point a kernel's `Point_2`, `Point_3` or `Point_d`, a `std::array` or a `std::vector`.
/// \param size how many points.
/// \param distribution `In_cube`, `In_ball`, `On_cube`, `On_sphere`, `Seed_spreader` or
///   `Varying_seed_spreader`.
/// \param seed another gives other points.
/// \param dimension is needed only where the type does not fix it.
/// \return the points.
/// \throws std::invalid_argument for a length that is not positive and finite, a thickness outside
///   [0, radius], no clusters, or a dimension that is missing or differs from the type's.
/// \complexity O(size) work.
template <class Point, class Distribution>
std::vector<Point>
generate_points(std::size_t size, const Distribution& distribution, std::uint64_t seed = 0,
                std::size_t dimension = internal::Point_construction<Point>::dimension) {
  static_assert(internal::is_one_of<Distribution, In_cube, In_ball, On_cube, On_sphere,
                                    Seed_spreader, Varying_seed_spreader>,
                "CGAL::Parallel: the distribution is In_cube, In_ball, On_cube, On_sphere, "
                "Seed_spreader or Varying_seed_spreader");
  const internal::Call_scope<Point, typename internal::Point_construction<Point>::Number> scope;
  return internal::draw_points<Point>(size, seed, dimension, internal::sampler(distribution));
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_POINT_GENERATORS_H
