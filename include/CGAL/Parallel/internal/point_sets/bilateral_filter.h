// SPDX-License-Identifier: GPL-3.0-or-later
//
// From points with normals to smoothed ones (Huang et al., Edge-aware point set resampling, 2013).
// A point moves along the weighted mean of its neighbours' normals, to the weighted mean of their
// tangent planes. A weight falls with the distance and with the angle between the normals.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_BILATERAL_FILTER_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_BILATERAL_FILTER_H

#include <CGAL/Parallel/internal/point_sets/neighborhoods.h>

#include <CGAL/number_type_config.h>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// By slot.
struct Smoothed {
  Buffer<Vector3> points, normals;
  double mean_squared_move = 0;
};

/// \param normals by slot.
/// \param angle in degrees.
inline Smoothed bilateral_filter(const Cloud_tree& tree, Rows<const double, 3> normals,
                                 const Neighborhood_rule& rule, double angle,
                                 const Progress& progress) {
  const auto rows = tree.rows();
  const Buffer<double> furthest = Neighborhood_pass(tree, {rule.k, 0})
                                      .map(progress.part(0, 0.5), [](Index, Neighbors neighbors) {
                                        return neighbors.back().squared_distance;
                                      });
  const double reach = square(
      0.95 * std::sqrt(best_of(
                 rows.size, [&](std::size_t slot) { return furthest[slot]; }, std::greater<>())));
  const double bandwidth = square((std::max)(1e-8, 1 - std::cos(angle * CGAL_PI / 180)));

  Smoothed result;
  result.normals.resize(rows.size);
  result.points =
      Neighborhood_pass(tree, rule)
          .map(progress.part(0.5, 1), [&](Index slot, Neighbors neighbors) {
            const Vector3 point = vector_at(rows[slot]), own = vector_at(normals[slot]);
            Vector3 sum{};
            double weights = 0, heights = 0;
            for (const auto& [other, distance] : neighbors) {
              if (!(distance < reach))
                continue;
              const Vector3 normal = vector_at(normals[other]);
              const double weight =
                  std::exp(times(-4, distance / reach) - square(1 - dot(own, normal)) / bandwidth);
              weights += weight;
              heights += times(weight, dot(difference(point, vector_at(rows[other])), normal));
              sum = moved(sum, weight, normal);
            }
            // Without a weight or a direction, as among copies or zero normals, the point stays.
            const Vector3 mean = scaled(sum, weights > 0x1p-1000 ? 1 / weights : 0);
            const bool moves = std::isnormal(dot(mean, mean));
            result.normals[slot] = moves ? unit_vector(mean) : own;
            return moved(point, moves ? -heights / weights : 0, result.normals[slot]);
          });
  result.mean_squared_move =
      sum_of(rows.size,
             [&](std::size_t slot) {
               return squared_distance(rows[slot], result.points[slot].data(), 3);
             }) /
      double(rows.size);
  return result;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_BILATERAL_FILTER_H
