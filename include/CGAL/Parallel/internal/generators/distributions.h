// SPDX-License-Identifier: GPL-3.0-or-later
//
// Random points, each a function of the seed and its number. They are built from operations that
// IEEE 754 fixes to the last bit, and never fused, so they are the same on every machine.

#ifndef CGAL_PARALLEL_INTERNAL_GENERATORS_DISTRIBUTIONS_H
#define CGAL_PARALLEL_INTERNAL_GENERATORS_DISTRIBUTIONS_H

#include <CGAL/Parallel/internal/input/point_construction.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

inline void require_length(double length, const std::string& name) {
  if (!(length > 0 && std::isfinite(length)))
    refuse(name + " must be positive and finite");
}

/// By the ratio of uniforms (Kinderman and Monahan, 1977): the logarithm only accepts or rejects,
/// so its last bit does not reach the value.
inline double random_normal(Random_stream& random) {
  constexpr double half_width = 0.857763884960707; // Just above sqrt(2 / e).
  for (;;) {
    const double u = 1 - random.unit();
    const double x = half_width * random.signed_unit() / u;
    if (x * x <= 4 * (1 - u) || x * x <= -4 * std::log(u))
      return x;
  }
}

inline void scale(Span<double> point, double factor) {
  for (double& coordinate : point)
    coordinate = unfused(coordinate * factor);
}

inline void random_on_unit_sphere(Random_stream& random, Span<double> point) {
  double squared_length = 0;
  while (squared_length == 0) {
    for (double& coordinate : point) {
      coordinate = random_normal(random);
      squared_length += unfused(coordinate * coordinate);
    }
  }
  const double length = std::sqrt(squared_length);
  for (double& coordinate : point)
    coordinate /= length;
}

inline void random_in_unit_cube(Random_stream& random, Span<double> point) {
  for (double& coordinate : point)
    coordinate = random.signed_unit();
}

inline void random_on_unit_cube(Random_stream& random, Span<double> point) {
  random_in_unit_cube(random, point);
  const std::uint64_t face = random.bits() % (2 * point.size());
  point[face / 2] = face % 2 == 0 ? -1 : 1;
}

/// A distance in [outer - thickness, outer] that fills the shell between them evenly: its density
/// grows as the power `dimension - 1`. One draw in `dimension` at least is accepted.
inline double random_radius(Random_stream& random, double outer, double thickness,
                            std::size_t dimension) {
  for (;;) {
    const double radius = outer - unfused(thickness * random.unit());
    double density = 1;
    for (std::size_t d = 1; d < dimension; ++d)
      density *= radius / outer;
    if (random.unit() < density)
      return radius;
  }
}

// A sampler checks its parameters when made, is told the whole job by `prepare(size, dimension,
// seed)`, and then gives any point by `draw(number, random, point)`.

class Cube_sampler {
public:
  explicit Cube_sampler(double half_side) : half_side_(half_side) {
    require_length(half_side, "half_side");
  }

  void prepare(std::size_t, std::size_t, std::uint64_t) {}
  void draw(std::size_t, Random_stream& random, Span<double> point) const {
    random_in_unit_cube(random, point);
    scale(point, half_side_);
  }

private:
  double half_side_;
};

class Shell_sampler {
public:
  using Surface = void (*)(Random_stream&, Span<double>);

  Shell_sampler(Surface surface, const char* outer_name, double outer, double thickness)
      : surface_(surface), outer_(outer), thickness_(thickness) {
    require_length(outer, outer_name);
    if (!(0 <= thickness && thickness <= outer))
      refuse(std::string("thickness must be from 0 to ") + outer_name);
  }

  void prepare(std::size_t, std::size_t, std::uint64_t) {}
  void draw(std::size_t, Random_stream& random, Span<double> point) const {
    surface_(random, point);
    scale(point, random_radius(random, outer_, thickness_, point.size()));
  }

private:
  Surface surface_;
  double outer_, thickness_;
};

/// Each cluster is a random walk that leaves a ball of points at each stop.
class Spreader_sampler {
public:
  Spreader_sampler(std::size_t clusters, double radius, double half_side, double radius_ratio)
      : clusters_(clusters), radius_(radius), half_side_(half_side), radius_ratio_(radius_ratio) {
    require(clusters > 0, "clusters must be at least 1");
    require_length(radius, "radius");
    require_length(half_side, "half_side");
    require_length(radius * radius_ratio, "radius_ratio");
  }

  void prepare(std::size_t size, std::size_t dimension, std::uint64_t seed) {
    const std::size_t stops = block_count(size, points_per_stop);
    const std::size_t clusters = (std::min)(clusters_, stops);
    centres_.resize(stops * dimension);
    radii_.resize(stops);
    parallel_for(
        clusters,
        [&](std::size_t cluster) {
          const double share = clusters > 1 ? double(cluster) / double(clusters - 1) : 0;
          Random_stream random(~seed, cluster);
          walk(random, stops * cluster / clusters, stops * (cluster + 1) / clusters, dimension,
               radius_ * (1 + unfused((radius_ratio_ - 1) * share)));
        },
        size > default_grain ? 1 : clusters + 1);
  }

  void draw(std::size_t number, Random_stream& random, Span<double> point) const {
    const std::size_t stop = number / points_per_stop;
    random_on_unit_sphere(random, point);
    scale(point, random_radius(random, radii_[stop], radii_[stop], point.size()));
    for (std::size_t d = 0; d < point.size(); ++d)
      point[d] += centres_[stop * point.size() + d];
  }

private:
  static constexpr std::size_t points_per_stop = 100;

  void walk(Random_stream& random, std::size_t first, std::size_t last, std::size_t dimension,
            double radius) {
    for (std::size_t stop = first; stop < last; ++stop) {
      const Span<double> centre(&centres_[stop * dimension], dimension);
      radii_[stop] = radius;
      if (stop == first) {
        random_in_unit_cube(random, centre);
        scale(centre, half_side_);
        continue;
      }
      random_on_unit_sphere(random, centre);
      scale(centre, radius);
      for (std::size_t d = 0; d < dimension; ++d)
        centre[d] =
            std::clamp(centre[d] + centres_[(stop - 1) * dimension + d], -half_side_, half_side_);
    }
  }

  std::size_t clusters_;
  double radius_, half_side_, radius_ratio_;
  Buffer<double> centres_, radii_;
};

template <class Point, class Sampler>
std::vector<Point> draw_points(std::size_t size, std::uint64_t seed, std::size_t dimension,
                               Sampler sampler) {
  using Construction = Point_construction<Point>;
  require(dimension > 0, "dimension must be given, and at least 1, for this point type");
  require(Construction::dimension == 0 || dimension == Construction::dimension,
          "dimension differs from that of the point type");
  sampler.prepare(size, dimension, seed);
  std::vector<Point> points(size);
  for_each_block(size, default_grain, [&](std::size_t first, std::size_t last) {
    Buffer<double> coordinates(dimension);
    for (std::size_t i = first; i < last; ++i) {
      Random_stream random(seed, i);
      sampler.draw(i, random, coordinates);
      points[i] = Construction::make(Span<const double>(coordinates));
    }
  });
  return points;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GENERATORS_DISTRIBUTIONS_H
