// SPDX-License-Identifier: GPL-3.0-or-later
//
// One step of scale-space smoothing: each point goes onto the plane that is fitted to those within
// a radius, of which crowded ones count less (Digne, Morel, Souzani and Lartigue, Scale space
// meshing of raw data point sets, 2011).

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_WEIGHTED_SMOOTHING_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_WEIGHTED_SMOOTHING_H

#include <CGAL/Parallel/internal/point_sets/plane_fitting.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// The mean distance to the `neighbors`-th nearest other point, over a sample spread through the
/// tree.
inline double mean_neighborhood_radius(const Cloud_tree& tree, std::size_t neighbors,
                                       std::size_t samples) {
  const std::size_t size = tree.size(), count = (std::min)(samples, size),
                    k = (std::min)(neighbors + 1, size);
  const Kd_forest<double, 3> forest{{tree.view()}, size};
  return sum_of(count,
                [&](std::size_t s) {
                  const std::size_t first = s * size / count,
                                    slot = first + scramble(s) % ((s + 1) * size / count - first);
                  Buffer<Neighbor<double>> found(k);
                  Nearest_finder<double, 3, Naming::slot>(forest, k).find(
                      tree.rows().slice(slot, slot + 1), [&](std::size_t) { return found.data(); });
                  return std::sqrt(found.back().squared_distance);
                }) /
         double(count);
}

/// By slot. A point with fewer than four in its closed ball stays.
inline Buffer<Vector3> smoothed_by_weighted_planes(const Cloud_tree& tree, double radius,
                                                   const Progress& progress) {
  const Neighborhood_pass pass(tree,
                               {0, std::nextafter((std::max)(radius, 0x1p-500), HUGE_VAL), 1});
  const Buffer<double> weights = pass.map_locations(
      progress.part(0, 0.4), [](Index, Neighbors found) { return 1 / double(found.size()); });
  return pass.map_locations(
      progress.part(0.4, 1), [&, rows = tree.rows()](Index slot, Neighbors found) {
        const Local_points local(rows, slot, found);
        if (local.size() < 4)
          return local.origin();
        Vector3 center{};
        double total = 0;
        for (std::size_t i = 0; i < local.size(); ++i) {
          center = moved(center, weights[found[i].index], local[i]);
          total += weights[found[i].index];
        }
        center = scaled(center, 1 / total);
        Symmetric_matrix covariance{};
        for (std::size_t i = 0; i < local.size(); ++i) {
          const double weight = weights[found[i].index]; // It counts three times, as in CGAL.
          const Vector3 offset = scaled(difference(local[i], center), weight);
          for (std::size_t axis = 0; axis < 3; ++axis)
            covariance[axis] = moved(covariance[axis], weight * offset[axis], offset);
        }
        const double trace = covariance[0][0] + covariance[1][1] + covariance[2][2];
        if (!(trace > 0x1p-900))
          return local.origin();
        for (Vector3& row : covariance)
          row = scaled(row, 1 / trace);
        const Vector3 normal = least_eigenvector(covariance);
        return moved(local.origin(), dot(normal, center) / local.scale(), normal);
      });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_WEIGHTED_SMOOTHING_H
