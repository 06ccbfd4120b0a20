// SPDX-License-Identifier: GPL-3.0-or-later
//
// How good a remeshed surface is. The measures use calls that have their own tests against CGAL.

#ifndef SUPPORT_MESH_QUALITY_H
#define SUPPORT_MESH_QUALITY_H

#include <CGAL/Parallel/Polygon_mesh_processing/distance.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <vector>

namespace support {

template <class Mesh>
auto triangles_in(const Mesh& mesh) {
  namespace I = CGAL::Parallel::internal;
  const I::Indexed_graph<Mesh> indexed(mesh, I::Twins::unwanted);
  return I::corners_of_triangles(indexed.mesh,
                                 I::vertex_coordinates(indexed.names.vertices, mesh.points()));
}

/// The mean and the largest distance from points to a mesh.
template <class Point, class Mesh>
std::array<double, 2> distances_to(const std::vector<Point>& points, const Mesh& mesh) {
  const CGAL::Parallel::internal::Triangle_tree tree(triangles_in(mesh));
  std::array<double, 2> result{};
  CGAL::Parallel::Index hint = 0;
  for (const Point& p : points) {
    const auto hit = tree.nearest({p[0], p[1], p[2]}, tree.hit_on(hint, {p[0], p[1], p[2]}));
    hint = hit.triangle;
    result = {result[0] + std::sqrt(hit.squared_distance) / double(points.size()),
              std::max(result[1], std::sqrt(hit.squared_distance))};
  }
  return result;
}

using Facets = std::vector<std::array<std::size_t, 3>>;

/// Sorted, each with its lowest corner first.
inline Facets in_order(Facets facets) {
  for (auto& t : facets)
    std::rotate(t.begin(), std::min_element(t.begin(), t.end()), t.end());
  std::sort(facets.begin(), facets.end());
  return facets;
}

/// The share of the longer list that the other has too, whichever way the facets face.
inline double share_in_common(Facets a, Facets b) {
  for (Facets* facets : {&a, &b}) {
    for (auto& t : *facets)
      std::sort(t.begin(), t.end());
    std::sort(facets->begin(), facets->end());
  }
  Facets both;
  std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  return a == b ? 1 : double(both.size()) / double(std::max(a.size(), b.size()));
}

struct Mesh_quality {
  /// Distances are from the vertices, the middles of the edges and the centroids of each mesh to
  /// the other.
  template <class Mesh>
  Mesh_quality(const Mesh& mesh, const Mesh& input) : faces(mesh.number_of_faces()) {
    namespace I = CGAL::Parallel::internal;
    const std::array both{triangles_in(mesh), triangles_in(input)};
    double weights = 0;
    for (std::size_t k = 0; k < 2; ++k) {
      const I::Triangle_tree other(both[1 - k]);
      const auto squares = I::tabulate(both[k].size(), [&](std::size_t f) {
        const auto& [a, b, c] = both[k][f];
        const I::Vector3 u = I::difference(b, a), v = I::difference(c, a), normal = I::cross(u, v);
        CGAL::Parallel::Index hint = 0;
        const auto square_at = [&](const I::Vector3& q) {
          const auto hit = other.nearest(q, other.hit_on(hint, q));
          hint = hit.triangle;
          return hit.squared_distance;
        };
        const double center = square_at(I::moved(I::moved(a, 1.0 / 3, u), 1.0 / 3, v));
        return std::array{std::sqrt(I::dot(normal, normal)), center,
                          std::max({center, square_at(a), square_at(I::moved(a, 0.5, u))})};
      });
      for (const auto& [weight, center, most] : squares) {
        weights += weight;
        mean_distance += weight * center;
        largest_distance = std::max(largest_distance, std::sqrt(most));
      }
    }
    mean_distance = std::sqrt(mean_distance / weights);
    for (const auto& t : both[0]) {
      for (std::size_t k = 0; k < 3; ++k) {
        const I::Vector3 u = I::difference(t[(k + 1) % 3], t[k]),
                         v = I::difference(t[(k + 2) % 3], t[k]);
        small_angles += I::dot(u, v) > std::sqrt(0.75 * I::dot(u, u) * I::dot(v, v)) ? 1 : 0;
      }
    }
    small_angles /= 3 * double(faces);
    std::vector<std::pair<typename Mesh::Face_index, typename Mesh::Face_index>> pairs;
    CGAL::Parallel::Polygon_mesh_processing::self_intersections(mesh, std::back_inserter(pairs));
    intersections = pairs.size();
  }

  std::size_t faces, intersections = 0;
  double mean_distance = 0; ///< The root of the mean square.
  double largest_distance = 0;
  double small_angles = 0; ///< The share of those under 30 degrees.
};

/// The Euler characteristic.
template <class Graph>
std::ptrdiff_t euler_of(const Graph& mesh) {
  return std::ptrdiff_t(vertices(mesh).size() + faces(mesh).size()) -
         std::ptrdiff_t(edges(mesh).size());
}

} // namespace support

#endif // SUPPORT_MESH_QUALITY_H
