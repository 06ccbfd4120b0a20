// SPDX-License-Identifier: GPL-3.0-or-later
//
// From points with normals to a closed mesh: the indicator function, and then its level set at 1/2.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_POISSON_SURFACE_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_POISSON_SURFACE_H

#include <CGAL/Parallel/internal/geometry/simplices/solid_angle.h>
#include <CGAL/Parallel/internal/meshes/distances/triangle_tree.h>
#include <CGAL/Parallel/internal/reconstruction/indexed_surface.h>
#include <CGAL/Parallel/internal/reconstruction/screened_poisson.h>
#include <CGAL/Parallel/internal/reconstruction/surface_refinement.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

/// In the user's units. A bound of 0 is none.
struct Poisson_bounds {
  double spacing, angle, radius, distance;
};

/// The sine of up to 30 degrees, by its series, so that it is the same with every library.
inline double sine_of_degrees(double angle) {
  const double x = angle * (half_turn / 180);
  double sum = 1;
  for (int k = 14; k > 0; k -= 2)
    sum = 1 - times(sum, x * x / (k * (k + 1)));
  return x * sum;
}

/// Seeds the mesh wherever the level set passes near samples that the mesh is far from, at ever
/// finer scales. So it finds all parts, also small ones, and no more points than they need.
inline void cover_samples(Surface_refinement& refinement, const Level_set& surface,
                          const Buffer<Oriented_sample>& samples, const Facet_criteria& criteria,
                          int depth) {
  const double far_off = (std::min)(2.5 * criteria.distance, criteria.radius);
  std::optional<Triangle_tree> tree;
  for (int level = std::clamp(-exponent_of(criteria.radius) - 2, -1, depth); level <= depth;
       ++level) {
    const Buffer<Index> probes = indices_where(samples.size(), [&](std::size_t i) {
      return i == 0 || !share_a_cell(samples[i - 1].place, samples[i].place, level);
    });
    const Buffer<Vector3> missed = collect<Vector3>(
        probes.size(), fine_grain(probes.size()),
        [&](std::size_t k, std::size_t last, Buffer<Vector3>& out) {
          Index hint = 0;
          const auto is_covered = [&](const Vector3& p) {
            if (!tree)
              return false;
            const Triangle_tree::Hit hit =
                tree->nearest(p, tree->hit_on(hint, p), far_off * far_off);
            hint = hit.triangle;
            return hit.squared_distance <= far_off * far_off;
          };
          for (; k < last; ++k) {
            const Oriented_sample& own = samples[probes[k]];
            if (is_covered(own.place))
              continue;
            const double reach = 2 * cell_side(own.level),
                         t = surface.crossing(own.place, own.direction(), -reach, reach);
            if (const Vector3 foot = moved(own.place, t, own.direction());
                std::abs(t) < reach && !is_covered(foot))
              out.push_back(foot);
          }
        });
    if (!refinement.seed(missed, cell_side(level)))
      continue;
    const Buffer<Index_triangle> faces = refinement.triangles();
    tree.reset();
    if (!faces.empty())
      tree.emplace(tabulate(faces.size(), [&, &p = refinement.points()](std::size_t f) {
        return Corners{p[faces[f][0]], p[faces[f][1]], p[faces[f][2]]};
      }));
  }
}

/// Numbers the vertices along a curve, and sorts the faces.
inline Indexed_surface surface_of(const Surface_refinement& refinement) {
  const Buffer<Vector3>& points = refinement.points();
  Buffer<Index_triangle> faces = refinement.triangles();
  if (faces.empty())
    return {};
  const Buffer<Index> order = morton_order(
                          Rows<const double, 3>{points[0].data(), nullptr, points.size(), 3}),
                      numbers = places_in(order, order.size());
  parallel_for(faces.size(), [&](std::size_t f) {
    faces[f] =
        rotated_to_lowest({numbers[faces[f][0]], numbers[faces[f][1]], numbers[faces[f][2]]});
  });
  sort_tuples(Span<Index_triangle>(faces));
  return surface_through(elements_at<Vector3>(points, order), faces);
}

/// It is empty if the points enclose nothing.
/// \param samples with the user's coordinates and unit normals.
inline Indexed_surface poisson_surface(Buffer<Oriented_sample> samples,
                                       const Poisson_bounds& bounds, const Progress& progress) {
  if (samples.empty())
    return {};
  // Even a few samples have many cells, and are to start no thread.
  const Fixed_thread_count scope(samples.size() > 512 && thread_count() > 1);
  using Box = Bounding_box<double, 3>;
  const Box box = fold(
      samples.size(),
      [&](std::size_t i) {
        return Box{samples[i].place, samples[i].place};
      },
      [](Box& all, const Box& other) { all.add(other); });
  const Vector3 extent = difference(box.high, box.low), middle = moved(box.low, 0.5, extent);

  // Smaller cells would hold detail that the mesh does not show. However coarse that is, the points
  // span several cells.
  const double tolerance = bounds.distance > 0 ? bounds.distance : 0.375 * bounds.spacing,
               finest = (std::min)((std::max)(3.5 * tolerance, bounds.spacing / 8),
                                   largest_component(extent) / 32);
  if (!(finest > 0))
    return {};
  const int depth = exponent_of(1.01 * largest_component(extent) / finest) - 1;
  require(depth < Sparse_octree::deepest_level &&
              (std::min)(tolerance, bounds.radius > 0 ? bounds.radius : tolerance) >
                  finest / 0x1p20,
          "the spacing, or a bound, is too small for the extent of the points");
  const double unit = finest / cell_side(depth);
  parallel_for(samples.size(), [&](std::size_t i) {
    samples[i] = {moved({1.5, 1.5, 1.5}, 1 / unit, difference(samples[i].place, middle)),
                  samples[i].normal, 1, depth};
  });
  sort_by_cells(samples);
  samples = samples_for_level(samples, depth);
  weigh_by_density(samples, progress.part(0.05, 0.2));
  turn_outward(samples);
  // A face is about as large as the square of its radius, and has four cells.
  if (const double side = bounds.radius / unit; side > 0) {
    const double area =
        sum_of(samples.size(), [&](std::size_t i) { return double(samples[i].area); });
    check_indexable(std::uintmax_t((std::min)(16 * area / side / side, 0x1p63)), "sides of cells");
  }
  const Sparse_octree indicator = indicator_function(samples, progress.part(0.2, 0.55));

  // All bounds are a little stricter, since the vertices are rounded on their way back. That on the
  // distance is more so, which keeps the mesh as near the points as CGAL's on a plain sphere too.
  const auto bound = [&](double given) { return given > 0 ? 0.999 * given / unit : HUGE_VAL; };
  const double sine = sine_of_degrees((std::min)(1.001 * bounds.angle, 30.0)),
               step = (std::min)(tolerance, finest) / unit;
  const Facet_criteria criteria{sine * sine, bound(bounds.radius), 0.92 * bound(bounds.distance)};
  // A level set that has a cone point cannot be meshed, but one beside it has none.
  for (const double value : {0.5, 0.49, 0.51, 0.48}) {
    const auto function = [&](const Vector3& p) { return indicator.at(p) - value; };
    const Level_set surface{function, step, (std::min)(step, criteria.radius) / 1024};
    Surface_refinement refinement(surface, criteria, 6,
                                  progress.part(value == 0.5 ? 0.55 : 0.98, 0.98));
    cover_samples(refinement, surface, samples, criteria, depth);
    if (!refinement.make_manifold())
      continue;
    Indexed_surface result = surface_of(refinement);
    parallel_for(result.points.size(), [&](std::size_t v) {
      result.points[v] = moved(middle, unit, difference(result.points[v], {1.5, 1.5, 1.5}));
    });
    return result;
  }
  return {};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_POISSON_SURFACE_H
