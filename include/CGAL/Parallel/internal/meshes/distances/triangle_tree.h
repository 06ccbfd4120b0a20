// SPDX-License-Identifier: GPL-3.0-or-later
//
// The AABB tree's hierarchy over plain triangles, for distances in rounded arithmetic. That is
// several times as fast as the exact queries, and enough for what is sampled or approximate anyway.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_TRIANGLE_TREE_H
#define CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_TRIANGLE_TREE_H

#include <CGAL/Parallel/internal/geometry/simplices/simplex.h>
#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/meshes/aabb/ball_probes.h>
#include <CGAL/Parallel/internal/meshes/aabb/cylinders.h>
#include <CGAL/Parallel/internal/meshes/aabb/float_hierarchy.h>
#include <CGAL/Parallel/internal/meshes/aabb/nearest_walk.h>
#include <CGAL/Parallel/internal/meshes/floating_shapes.h>
#include <CGAL/Parallel/internal/meshes/halfedge/polygons.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// No product of four differences of such coordinates overflows.
inline constexpr double largest_for_triangles = 0x1p240;

/// From `q` to the closest point of a triangle, which may be a segment or a point. It ends on the
/// triangle but for rounding, so its length is never much too small.
inline Vector3 offset_to(const Corners& t, const Vector3& q) {
  const Vector3 u = difference(t[1], t[0]), v = difference(t[2], t[0]), w = difference(q, t[0]);
  const Vector3 normal = cross(u, v);
  const double area = dot(normal, normal), along_u = dot(cross(w, v), normal),
               along_v = dot(cross(u, w), normal);
  if (along_u > 0 && along_v > 0 && along_u + along_v < area)
    return difference(moved(scaled(u, along_u / area), along_v / area, v), w);
  const auto to_edge = [](const Vector3& way, const Vector3& from_start) {
    const double ahead = dot(way, from_start), square = dot(way, way);
    return difference(scaled(way, ahead <= 0        ? 0
                                  : ahead >= square ? 1
                                                    : ahead / square),
                      from_start);
  };
  Vector3 best = to_edge(u, w);
  for (const Vector3& other : {to_edge(v, w), to_edge(difference(t[2], t[1]), difference(q, t[1]))})
    best = dot(other, other) < dot(best, best) ? other : best;
  return best;
}

inline Buffer<Corners> corners_of_triangles(const Polygons& triangles,
                                            const Buffer<Vector3>& points) {
  return tabulate(triangles.size(), [&](std::size_t f) {
    const Index* const own = &triangles.corners[3 * f];
    return Corners{points[own[0]], points[own[1]], points[own[2]]};
  });
}

class Triangle_tree {
public:
  struct Hit {
    Index triangle;
    double squared_distance;
  };

  /// \pre There is a triangle, and no coordinate is above `largest_for_triangles`.
  explicit Triangle_tree(Buffer<Corners> triangles)
      : triangles_(std::move(triangles)), hierarchy_(Span<const Corners>(triangles_)),
        cylinders_(hierarchy_, [&](Index i) {
          const Corners& t = triangles_[i];
          return std::array{enclosure(t[0]), enclosure(t[1]), enclosure(t[2])};
        }) {}

  const Corners& operator[](Index i) const { return triangles_[i]; }
  const Enclosure& bounds() const { return hierarchy_.bounds(); }

  Hit hit_on(Index i, const Vector3& q) const {
    const Vector3 offset = offset_to(triangles_[i], q);
    return {i, dot(offset, offset)};
  }

  /// The nearest triangle, or the first that it finds within the squared distance `enough`.
  /// \param hint on any triangle; the nearer the better.
  Hit nearest(const Vector3& q, Hit hint, double enough = 0) const {
    return nearest_among([](Index) { return true; }, q, hint, enough);
  }

  template <class Counts>
  Hit nearest_among(const Counts& counts, const Vector3& q, Hit hint, double enough = 0) const {
    if (hint.squared_distance <= enough)
      return hint;
    Search<Counts> search{*this, counts,
                          q,     enough,
                          hint,  Nearest_walk<Ball_probe>(hierarchy_, &cylinders_, enclosure(q))};
    search.shrink();
    search_alone(search);
    return search.best;
  }

private:
  template <class Counts>
  struct Search {
    static void prefetch(Index) {}

    void test(Index i) {
      const Hit hit = tree.hit_on(i, query);
      if (hit.squared_distance >= best.squared_distance || !counts(i))
        return;
      best = hit;
      if (hit.squared_distance <= enough)
        return walk.end();
      shrink();
      walk.drop_beyond_limit();
    }

    void shrink() {
      walk.probe.shrink_to(tree.hierarchy_.frame().length(std::sqrt(best.squared_distance)));
    }

    const Triangle_tree& tree;
    const Counts& counts;
    const Vector3& query;
    double enough;
    Hit best;
    Nearest_walk<Ball_probe> walk;
  };

  Buffer<Corners> triangles_;
  Float_hierarchy hierarchy_;
  Cylinders cylinders_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_TRIANGLE_TREE_H
