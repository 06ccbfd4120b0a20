// SPDX-License-Identifier: GPL-3.0-or-later
//
// The largest distance from some points to a tree's triangles.
//
// Only the largest counts, so a point is done with as soon as any triangle is within the largest so
// far (Taha and Hanbury, An efficient algorithm for calculating the exact Hausdorff distance,
// 2015). Mostly the triangle of a neighbour is.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_FARTHEST_POINT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_FARTHEST_POINT_H

#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/meshes/distances/samples.h>
#include <CGAL/Parallel/internal/meshes/distances/triangle_tree.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// The largest of the squared distances that several threads offer.
class Largest_square {
public:
  explicit Largest_square(double first = 0) : bits_(bits_of(first)) {}
  double value() const { return from_bits(load_relaxed(bits_)); }
  void offer(double square) { write_max(bits_, bits_of(square)); }

private:
  std::uint64_t bits_; ///< In the order of the doubles, as none is negative.
};

/// Gives each point a triangle that is within `largest`, which it raises as far as it must. It
/// makes passes over ever more points, each with the bound from before it, so the triangles do not
/// depend on the schedule.
/// \param points consecutive ones should be close.
inline Buffer<Index> cover_in_order(const Triangle_tree& tree, Span<const Vector3> points,
                                    Largest_square& largest) {
  constexpr std::size_t widening = 32; // Wider steps search more points to the end.
  Buffer<Index> covers(points.size());
  std::size_t stride = 1;
  while (stride * widening * widening < points.size())
    stride *= widening;
  for (; stride > 0; stride /= widening) {
    const double bound = largest.value();
    for_each_block(block_count(points.size(), stride),
                   points.size() > default_grain ? 256 : default_grain,
                   [&](std::size_t first, std::size_t last) {
                     Triangle_tree::Hit hit{0, 0};
                     double own = bound;
                     for (std::size_t i = first * stride; i < last * stride; i += stride) {
                       hit = tree.nearest(points[i], tree.hit_on(hit.triangle, points[i]), own);
                       own = (std::max)(own, hit.squared_distance);
                       covers[i] = hit.triangle;
                     }
                     largest.offer(own);
                   });
  }
  return covers;
}

/// The same for points in any order.
inline Buffer<Index> cover_points(const Triangle_tree& tree, const Buffer<Vector3>& points,
                                  Largest_square& largest) {
  if (points.empty())
    return {};
  const Buffer<Index> order =
      morton_order(Rows<const double, 3>{points[0].data(), nullptr, points.size(), 3});
  const Buffer<Vector3> sorted = elements_at<Vector3>(points, order);
  const Buffer<Index> found = cover_in_order(tree, sorted, largest);
  Buffer<Index> covers(points.size());
  parallel_for(order.size(), [&](std::size_t k) { covers[order[k]] = found[k]; });
  return covers;
}

/// Raises `largest` to that of the samples.
inline void cover_samples(const Triangle_tree& tree, const Sampler& sampler,
                          const Buffer<Index>& vertex_covers, Largest_square& largest) {
  sampler.for_each([&](const Sample& s) {
    const Vector3 q = sampler.point(s);
    const double bound = largest.value();
    // The nearest corner's triangle is the likeliest.
    const std::size_t nearest = s.u > 0.5 ? 1 : s.v > 0.5 ? 2 : 0;
    Triangle_tree::Hit best = tree.hit_on(vertex_covers[s.corners[nearest]], q);
    for (std::size_t k = 0; k < 3 && best.squared_distance > bound; ++k)
      if (const Index other = vertex_covers[s.corners[k]]; other != best.triangle)
        if (const auto hit = tree.hit_on(other, q); hit.squared_distance < best.squared_distance)
          best = hit;
    if (best.squared_distance > bound)
      largest.offer(tree.nearest(q, best, bound).squared_distance);
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_FARTHEST_POINT_H
