// SPDX-License-Identifier: GPL-3.0-or-later
//
// Unit normals of faces, and of vertices. A vertex's is the one that sees its faces best: the
// centre of the smallest cap around their normals (Aubry and Loehner, On the 'most normal' normal,
// 2008). The tolerances and the order of preference are CGAL's, so that the same cap is chosen.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_NORMALS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_NORMALS_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/meshes/halfedge/halfedge_mesh.h>
#include <CGAL/Parallel/internal/runtime/bits.h>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// A zero vector stays one.
inline Vector3 normalized(Vector3 v) {
  const double largest = largest_component(v);
  if (largest == 0)
    return v;
  if (largest < 0x1p-500 || largest > 0x1p500) // Its square would leave the range.
    v = scaled(v, largest < 1 ? 0x1p600 : 0x1p-600);
  const double length = std::sqrt(dot(v, v));
  return {v[0] / length, v[1] / length, v[2] / length};
}

inline Buffer<Vector3> face_normals(const Polygons& polygons, const Buffer<Vector3>& points) {
  return tabulate(polygons.size(), [&](std::size_t f) {
    const Span<const Index> own = polygons[f];
    Vector3 sum{};
    for (std::size_t k = 0; k + 2 < own.size(); ++k) {
      const Vector3& middle = points[own[k]];
      sum = moved(
          sum, 0.5,
          cross(difference(points[own[k + 1]], middle), difference(points[own.back()], middle)));
    }
    return normalized(sum);
  });
}

class Most_visible_normal {
public:
  /// Not a unit vector. It is zero if no direction sees all the faces.
  /// \param normals are reordered.
  static Vector3 of(Span<Vector3> normals) {
    // Of many, a few decide. Those that are farthest outside join the few, one by one.
    for (std::size_t few = normals.size() <= all_tried ? normals.size() : 2;; ++few) {
      const Cap cap = Most_visible_normal({normals.data(), few}).smallest_cap();
      const auto farthest = std::min_element(
          normals.begin() + few, normals.end(),
          [&](const Vector3& a, const Vector3& b) { return dot(a, cap.axis) < dot(b, cap.axis); });
      if (farthest == normals.end() || few == most_deciding || cap.has(*farthest, slack_of(cap)))
        return cap.axis;
      std::swap(normals[few], *farthest);
    }
  }

private:
  /// The work grows with the fourth power of these counts.
  static constexpr std::size_t all_tried = 24, most_deciding = 32;
  /// The sine and the cosine of a hundredth of a degree.
  static constexpr double tolerance = 0.00017453292431333, parallel = 0.99999998476912910;

  /// The directions `n` with `dot(axis, n) >= height`.
  struct Cap {
    bool has(const Vector3& n, double slack) const {
      return height - dot(axis, n) <= slack || n == Vector3{};
    }

    Vector3 axis;
    double height;
  };

  explicit Most_visible_normal(Span<const Vector3> normals) : n_(normals) {}

  static double slack_of(const Cap& cap) {
    return times(std::sqrt(dot(cap.axis, cap.axis)), tolerance);
  }

  static Vector3 between(const Vector3& a, const Vector3& b) { return a == b ? a : moved(a, 1, b); }

  static Vector3 between(const Vector3& a, const Vector3& b, const Vector3& c) {
    if (dot(a, b) >= parallel)
      return dot(b, c) >= parallel ? a : between(b, c);
    if (dot(a, c) >= parallel)
      return between(b, c);
    if (dot(b, c) >= parallel)
      return between(a, c);
    // The centre of their circle is the foot of the origin on their plane.
    const Vector3 axis = cross(difference(b, a), difference(c, a));
    if (const double height = dot(axis, a); height != 0)
      return scaled(axis, height / dot(axis, axis));
    return scaled(moved(moved(a, 1, b), 1, c), 1.0 / 3);
  }

  /// Keeps the highest cap that has all the normals.
  void offer(const Cap& cap, std::size_t i, std::size_t j, std::size_t k) {
    if (cap.height <= best_.height)
      return;
    const double slack = slack_of(cap);
    for (std::size_t l = 0; l < n_.size(); ++l)
      if (l != i && l != j && l != k && !cap.has(n_[l], slack))
        return;
    best_ = cap;
  }

  /// One through two normals is preferred.
  Cap smallest_cap() {
    if (n_.size() == 1)
      return {n_[0], 1};
    try_pairs();
    if (best_.axis == Vector3{})
      try_triples();
    return best_;
  }

  void try_pairs() {
    for (std::size_t i = 0; i < n_.size(); ++i) {
      for (std::size_t j = i + 1; j < n_.size(); ++j) {
        const Vector3 axis = between(n_[i], n_[j]);
        if (axis == Vector3{}) {
          best_ = {{}, -1};
          return;
        }
        offer({axis, (std::max)(0.0, dot(axis, n_[i]))}, i, j, j);
      }
    }
  }

  void try_triples() {
    for (std::size_t i = 0; i < n_.size(); ++i) {
      for (std::size_t j = i + 1; j < n_.size(); ++j) {
        for (std::size_t k = j + 1; k < n_.size(); ++k) {
          if (n_[i] == Vector3{} || n_[j] == Vector3{} || n_[k] == Vector3{})
            continue;
          const Vector3 axis = between(n_[i], n_[j], n_[k]);
          if (axis == Vector3{}) {
            best_ = {{}, -1};
            return;
          }
          const double height = dot(axis, n_[i]);
          offer({height < 0 ? scaled(axis, -1) : axis, std::abs(height)}, i, j, k);
        }
      }
    }
  }

  Span<const Vector3> n_;
  Cap best_{{}, -1};
};

/// Where no direction sees all faces, their normals are added, each times the sine of its angle.
/// \param for_each_corner `for_each_corner(v, visit)` visits those at a vertex.
template <class For_each_corner>
Buffer<Vector3> vertex_normals(const Polygons& polygons, const Buffer<Vector3>& points,
                               const Buffer<Vector3>& of_faces,
                               const For_each_corner& for_each_corner) {
  Buffer<Vector3> normals(points.size());
  for_each_block(
      points.size(), fine_grain(points.size()), [&](std::size_t first, std::size_t last) {
        Buffer<Vector3> around;
        for (auto v = Index(first); v < last; ++v) {
          around.clear();
          for_each_corner(v, [&](Index c) { around.push_back(of_faces[polygons.face(c)]); });
          Vector3 normal = around.empty() ? Vector3{} : Most_visible_normal::of(around);
          if (normal == Vector3{}) {
            bool has_angles = true;
            Vector3 plain_sum{};
            for_each_corner(v, [&](Index c) {
              const Vector3 out = normalized(difference(points[polygons.target(c)], points[v])),
                            in = normalized(difference(
                                points[polygons.source(polygons.previous(c))], points[v]));
              has_angles = has_angles && out != Vector3{} && in != Vector3{};
              normal = moved(normal, 1, cross(out, in));
              plain_sum = moved(plain_sum, 1, of_faces[polygons.face(c)]);
            });
            normal = has_angles ? normal : plain_sum;
          }
          normals[v] = normalized(normal);
        }
      });
  return normals;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_NORMALS_H
