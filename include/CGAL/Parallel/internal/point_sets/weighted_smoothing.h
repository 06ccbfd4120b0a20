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
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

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

/// Where a point goes. With fewer than four in its ball, it stays.
/// \param slot_at gives the `count` points in the ball.
/// \param scale brings the ball to a radius of about 1.
template <class Slot_at>
Vector3 on_weighted_plane(Rows<const double, 3> rows, const Buffer<double>& weights, double scale,
                          Index slot, std::size_t count, const Slot_at& slot_at) {
  const Vector3 origin = vector_at(rows[slot]);
  if (count < 4)
    return origin;
  const auto offset_of = [&](std::size_t i) {
    return scaled(difference(vector_at(rows[slot_at(i)]), origin), scale);
  };
  Vector3 center{}, squares{}, products{};
  double total = 0;
  for (std::size_t i = 0; i < count; ++i) {
    center = moved(center, weights[slot_at(i)], offset_of(i));
    total += weights[slot_at(i)];
  }
  center = scaled(center, 1 / total);
  for (std::size_t i = 0; i < count; ++i) {
    const double weight = weights[slot_at(i)];
    const Vector3 p = difference(offset_of(i), center),
                  q = scaled(p, weight * weight * weight); // Cubed, as in CGAL.
    squares = {squares[0] + times(p[0], q[0]), squares[1] + times(p[1], q[1]),
               squares[2] + times(p[2], q[2])};
    products = {products[0] + times(p[1], q[2]), products[1] + times(p[0], q[2]),
                products[2] + times(p[0], q[1])};
  }
  const double trace = squares[0] + squares[1] + squares[2];
  if (!(trace > 0x1p-900))
    return origin;
  const Vector3 d = scaled(squares, 1 / trace), m = scaled(products, 1 / trace),
                normal = least_eigenvector(
                    {{{d[0], m[2], m[1]}, {m[2], d[1], m[0]}, {m[1], m[0], d[2]}}});
  return moved(origin, dot(normal, center) / scale, normal);
}

/// By slot. The weights need a search of their own. What it finds is kept for the planes, unless
/// a ball is unusually full.
inline Buffer<Vector3> smoothed_by_weighted_planes(const Cloud_tree& tree, double radius,
                                                   const Progress& progress) {
  struct Members {
    Index count;
    std::array<Index, 23> first;
  };
  const Neighborhood_rule rule(0, std::nextafter((std::max)(radius, 0x1p-500), HUGE_VAL), 1);
  const double scale = power_of_two(-exponent_of(rule.radius));
  const auto rows = tree.rows();
  const auto balls =
      Neighborhood_pass(tree, rule)
          .map_locations(progress.part(0, 0.6), [](Index, Neighbors found) {
            Members own{Index(found.size()), {}};
            for (std::size_t i = 0; i < (std::min)(found.size(), own.first.size()); ++i)
              own.first[i] = found[i].index;
            return own;
          });
  const auto weights =
      tabulate(rows.size, [&](std::size_t slot) { return 1 / double(balls[slot].count); });
  const auto is_full = tabulate(rows.size, [&](std::size_t slot) {
    return std::uint8_t(balls[slot].count > balls[slot].first.size());
  });
  Buffer<Vector3> points =
      Neighborhood_pass(tree, rule, is_full)
          .map_locations(progress.part(0.6, 0.9), [&](Index slot, Neighbors found) {
            return on_weighted_plane(rows, weights, scale, slot, found.size(),
                                     [&](std::size_t i) { return found[i].index; });
          });
  parallel_for(
      rows.size,
      [&](std::size_t slot) {
        if (is_full[slot] == 0)
          points[slot] = on_weighted_plane(rows, weights, scale, Index(slot), balls[slot].count,
                                           [&](std::size_t i) { return balls[slot].first[i]; });
      },
      fine_grain(rows.size));
  return points;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_WEIGHTED_SMOOTHING_H
