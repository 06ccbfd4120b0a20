// SPDX-License-Identifier: GPL-3.0-or-later
//
// Prepares points with normals for Poisson reconstruction: each gets the area that it stands for,
// and the level of the octree whose cells are about that large.
//
// All places are in the cube [1, 2)^3, so the bits of a coordinate's mantissa name its cells.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ORIENTED_SAMPLES_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ORIENTED_SAMPLES_H

#include <CGAL/Parallel/internal/cgal/property_maps.h>
#include <CGAL/Parallel/internal/geometry/simplices/solid_angle.h>
#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/point_sets/neighborhoods.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <tuple>

namespace CGAL::Parallel::internal {

struct Oriented_sample {
  Vector3 direction() const { return {normal[0], normal[1], normal[2]}; }

  Vector3 place;
  std::array<float, 3> normal; ///< The mean of unit vectors.
  float area;
  int level; ///< The deepest that it has a part in. Its cells have the side `cell_side(level)`.
};

/// The gate. The samples have the user's coordinates, and no area or level yet.
template <class Iterator, class Point_map, class Normal_map>
Buffer<Oriented_sample> read_oriented_samples(Iterator first, Iterator last,
                                              const Point_map& points, const Normal_map& normals) {
  using ::get; // For a plain pointer as a map.
  const Element_range<Iterator> elements(first, last);
  return tabulate(
      elements.size(),
      [&](std::size_t i) {
        const Vector3 place = internal::rounded_coordinates(get(points, elements[i])),
                      given = internal::rounded_coordinates(get(normals, elements[i]));
        for (std::size_t axis = 0; axis < 3; ++axis) {
          check_coordinate(place[axis], largest_coordinate<double>(3), i, "point");
          check_coordinate(given[axis], largest_double, i, "normal");
        }
        const double size = largest_component(given);
        if (size == 0)
          refuse_element("normal", i, "is zero; estimate and orient the normals first");
        const Vector3 normal = unit_vector({given[0] / size, given[1] / size, given[2] / size});
        return Oriented_sample{place, {float(normal[0]), float(normal[1]), float(normal[2])}, 0, 0};
      },
      is_plain_map<Point_map> && is_plain_map<Normal_map> ? default_grain : elements.size() + 1);
}

inline double cell_side(int level) {
  return power_of_two(-level - 2);
}

inline bool share_a_cell(const Vector3& a, const Vector3& b, int level) {
  const auto differing = [&](std::size_t axis) { return bits_of(a[axis]) ^ bits_of(b[axis]); };
  return (differing(0) | differing(1) | differing(2)) >> (50 - level) == 0;
}

/// In Morton order, so that the samples of any cell follow each other.
inline void sort_by_cells(Buffer<Oriented_sample>& samples) {
  const Morton_grid<3> grid(Bounding_box<double, 3>{{1, 1, 1}, {2, 2, 2}});
  radix_sort(
      Span<Oriented_sample>(samples),
      [&](const Oriented_sample& s) { return grid.key(s.place.data()); },
      [](const Oriented_sample& a, const Oriented_sample& b) {
        std::size_t deciding = 2;
        std::uint64_t widest = 0;
        for (const std::size_t axis : {2, 1, 0}) {
          if (const std::uint64_t own = bits_of(a.place[axis]) ^ bits_of(b.place[axis]);
              widest < own && widest < (widest ^ own)) { // Its highest bit is higher.
            widest = own;
            deciding = axis;
          }
        }
        return widest != 0 ? a.place[deciding] < b.place[deciding] : a.normal < b.normal;
      });
}

/// The samples that reach `level`, merged within each eighth of its cells. Those that end there
/// stay apart from those that go deeper.
inline Buffer<Oriented_sample> samples_for_level(const Buffer<Oriented_sample>& samples,
                                                 int level) {
  struct Sum {
    Vector3 offset, normal;
    double area;
  };
  return collect<Oriented_sample>(
      samples.size(), default_grain,
      [&](std::size_t i, std::size_t last, Buffer<Oriented_sample>& out) {
        while (i < last) {
          const Vector3& first = samples[i].place;
          std::array<Sum, 2> sums{};
          for (; i < last && share_a_cell(first, samples[i].place, level + 1); ++i) {
            if (const Oriented_sample& own = samples[i]; own.level >= level) {
              Sum& sum = sums[own.level > level ? 1 : 0];
              sum = {moved(sum.offset, own.area, difference(own.place, first)),
                     moved(sum.normal, own.area, own.direction()), sum.area + own.area};
            }
          }
          for (const int deeper : {0, 1}) {
            if (const Sum& sum = sums[std::size_t(deeper)]; sum.area > 0) {
              const Vector3 mean = moved(first, 1 / sum.area, sum.offset),
                            normal = scaled(sum.normal, 1 / sum.area);
              out.push_back({share_a_cell(first, mean, level + 1) ? mean : first,
                             {float(normal[0]), float(normal[1]), float(normal[2])},
                             float(sum.area),
                             level + deeper});
            }
          }
        }
      });
}

/// Gives each sample its share of the disk that holds its nearest neighbours, and the level for
/// that, or the one that it has if that is less.
/// \pre There is a sample.
inline void weigh_by_density(Buffer<Oriented_sample>& samples, const Progress& progress) {
  constexpr std::size_t neighbors = 12;
  // In distances between samples. Smaller cells show more detail, and more noise.
  constexpr double least_side = 0.5;
  Row_store<double, 3> store(samples.size(), 3);
  parallel_for(samples.size(), [&, rows = store.rows()](std::size_t i) {
    rows.assign(i, samples[i].place.data(), Index(i));
  });
  const Cloud_tree tree(std::move(store));
  const auto furthest =
      Neighborhood_pass(tree, {neighbors, 0}).map(progress, [](Index, Neighbors found) {
        return found.back();
      });
  const double share = half_turn / double((std::min)(neighbors, samples.size()));
  parallel_for(samples.size(), [&](std::size_t slot) {
    // A stray point must not stand for the space around it, so its neighbours set a limit.
    const double area = share * (std::min)(furthest[slot].squared_distance,
                                           4 * furthest[furthest[slot].index].squared_distance);
    Oriented_sample& own = samples[tree.rows().ids[slot]];
    own.area = float(area);
    own.level = std::clamp(-exponent_of(least_side * std::sqrt(area)) - 3, 0, own.level);
  });
}

/// Reverses all normals if they point inward, as those of a room do. The winding number on a closed
/// surface is then -1/2 and not 1/2; on a flat one it is 0. It is estimated from some of the
/// samples.
inline void turn_outward(Buffer<Oriented_sample>& samples) {
  constexpr std::size_t queries = 64, about_sources = 4096;
  const std::size_t stride = samples.size() / about_sources + 1;
  const auto windings = tabulate(
      queries,
      [&](std::size_t q) {
        const Vector3& place = samples[scramble(q) % samples.size()].place;
        double angle = 0;
        for (std::size_t i = 0; i < samples.size(); i += stride) {
          const Vector3 way = difference(samples[i].place, place);
          const double square = dot(way, way) + samples[i].area;
          angle +=
              samples[i].area * dot(samples[i].direction(), way) / (square * std::sqrt(square));
        }
        return std::clamp(angle * double(stride) / (4 * half_turn), -1.0, 1.0);
      },
      stride > 1 ? 8 : queries);
  if (sum_of(queries, [&](std::size_t q) { return windings[q]; }) < -0.1 * queries)
    parallel_for(samples.size(), [&](std::size_t i) {
      for (float& x : samples[i].normal)
        x = -x;
    });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ORIENTED_SAMPLES_H
