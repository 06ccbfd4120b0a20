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
#include <vector>

namespace support {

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

private:
  template <class Mesh>
  static auto triangles_in(const Mesh& mesh) {
    namespace I = CGAL::Parallel::internal;
    const I::Indexed_graph<Mesh> indexed(mesh, I::Twins::unwanted);
    return I::corners_of_triangles(indexed.mesh,
                                   I::vertex_coordinates(indexed.names.vertices, mesh.points()));
  }
};

/// The Euler characteristic.
template <class Graph>
std::ptrdiff_t euler_of(const Graph& mesh) {
  return std::ptrdiff_t(vertices(mesh).size() + faces(mesh).size()) -
         std::ptrdiff_t(edges(mesh).size());
}

} // namespace support

#endif // SUPPORT_MESH_QUALITY_H
