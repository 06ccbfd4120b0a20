// SPDX-License-Identifier: GPL-3.0-or-later
//
// Triangle meshes of any size, for tests and benchmarks.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_MESHES_H
#define CGAL_PARALLEL_TEST_SUPPORT_MESHES_H

#include "points.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <random>
#include <vector>

namespace support {

struct Soup {
  Points<3> points;
  std::vector<std::array<std::size_t, 3>> triangles;
};

/// A closed bumpy torus of about `size` faces, around a circle of radius 1. With a `tube` above
/// 0.95 it passes through itself.
inline Soup bumpy_torus(std::size_t size, double tube) {
  const auto across = std::size_t(std::sqrt(double(size) / 4)) + 3, around = size / 2 / across + 3;
  const auto vertex = [&](std::size_t i, std::size_t j) {
    return i % around * across + j % across;
  };
  Soup soup;
  for (std::size_t i = 0; i < around; ++i) {
    for (std::size_t j = 0; j < across; ++j) {
      const double u = 6.283185307179586 * double(i) / double(around),
                   v = 6.283185307179586 * double(j) / double(across);
      const double radius = tube + 0.05 * std::sin(5 * u) * std::cos(3 * v),
                   ring = 1 + radius * std::cos(v);
      soup.points.push_back({ring * std::cos(u), ring * std::sin(u), radius * std::sin(v)});
      soup.triangles.push_back({vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1)});
      soup.triangles.push_back({vertex(i, j), vertex(i + 1, j + 1), vertex(i, j + 1)});
    }
  }
  return soup;
}

/// On a coarse lattice, faces touch, fold over, overlap in one plane and lose their area.
inline Soup snapped(Soup soup, double steps, double unit = 1, double offset = 0) {
  for (auto& p : soup.points)
    for (double& x : p)
      x = std::round(x * steps) * unit + offset;
  return soup;
}

/// The same surface with each edge cut into `parts`. New points come in the order of the faces.
inline Soup subdivided(const Soup& soup, std::size_t parts) {
  Soup fine;
  std::map<std::array<std::pair<std::size_t, std::size_t>, 3>, std::size_t> numbers;
  for (const auto& t : soup.triangles) {
    const auto at = [&](std::size_t i, std::size_t j) {
      std::array<std::pair<std::size_t, std::size_t>, 3> shares{
          {{parts - i - j, t[0]}, {i, t[1]}, {j, t[2]}}};
      for (auto& [weight, v] : shares)
        v = weight == 0 ? 0 : v;
      std::sort(shares.begin(), shares.end());
      const auto [place, is_new] = numbers.emplace(shares, fine.points.size());
      if (is_new) {
        auto& p = fine.points.emplace_back();
        for (const auto& [weight, v] : shares)
          for (std::size_t axis = 0; axis < 3; ++axis)
            p[axis] += soup.points[v][axis] * (double(weight) / double(parts));
      }
      return place->second;
    };
    for (std::size_t i = 0; i < parts; ++i) {
      for (std::size_t j = 0; i + j < parts; ++j) {
        fine.triangles.push_back({at(i, j), at(i + 1, j), at(i, j + 1)});
        if (i + j + 1 < parts)
          fine.triangles.push_back({at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
      }
    }
  }
  return fine;
}

/// Each point goes part of the way to the middle of its neighbours.
inline Soup smoothed(const Soup& soup) {
  Soup result = soup;
  std::vector<double> counts(soup.points.size(), 1);
  for (const auto& t : soup.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const double count = ++counts[t[k]];
      for (std::size_t axis = 0; axis < 3; ++axis)
        result.points[t[k]][axis] +=
            (soup.points[t[(k + 1) % 3]][axis] - result.points[t[k]][axis]) / count;
    }
  }
  return result;
}

/// Random points on a surface in the order of its faces, with those faces' normals.
struct Surface_scan {
  /// Without normals.
  explicit Surface_scan(Points<3> given) : points(std::move(given)) {}

  /// \param noise the most by which a point is off the surface, in distances between points.
  Surface_scan(const Soup& soup, std::size_t size, double noise = 0) {
    const auto normal_of = [&](const std::array<std::size_t, 3>& t) {
      std::array<double, 3> normal{};
      for (std::size_t k = 0; k < 3; ++k) {
        const auto along = [&](std::size_t corner, std::size_t axis) {
          return soup.points[t[corner]][axis % 3] - soup.points[t[0]][axis % 3];
        };
        normal[k] = (along(1, k + 1) * along(2, k + 2) - along(1, k + 2) * along(2, k + 1)) / 2;
      }
      return std::pair(normal, std::hypot(normal[0], normal[1], normal[2]));
    };
    double total = 0, passed = 0;
    for (const auto& t : soup.triangles)
      total += normal_of(t).second;
    std::mt19937_64 random(1);
    const auto draw = [&] { return double(random() >> 11) * 0x1p-53; };
    for (const auto& t : soup.triangles) {
      const auto [normal, area] = normal_of(t);
      for (passed += area; double(points.size()) + 0.5 < passed / total * double(size);) {
        const double u = std::sqrt(draw()), v = u * draw(),
                     off = noise * (2 * draw() - 1) * std::sqrt(total / double(size));
        auto &n = normals.emplace_back(), &p = points.emplace_back();
        for (std::size_t k = 0; k < 3; ++k) {
          n[k] = normal[k] / area;
          p[k] = (1 - u) * soup.points[t[0]][k] + (u - v) * soup.points[t[1]][k] +
                 v * soup.points[t[2]][k] + off * n[k];
        }
      }
    }
  }

  template <class Kernel>
  auto with_normals() const {
    std::vector<std::pair<typename Kernel::Point_3, typename Kernel::Vector_3>> pairs(
        points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      const std::array<double, 3> n = normals.empty() ? std::array<double, 3>{} : normals[i];
      pairs[i] = {{points[i][0], points[i][1], points[i][2]}, {n[0], n[1], n[2]}};
    }
    return pairs;
  }

  Points<3> points, normals;
};

/// As a `Surface_mesh`, with the same numbers. It lacks the faces that would make it no manifold.
template <class Mesh>
Mesh mesh_of(const Soup& soup, int divisor = 1) {
  using Vertex = typename Mesh::Vertex_index;
  using Number = typename Mesh::size_type;
  Mesh mesh;
  for (const auto& p : in_kernel<typename Mesh::Point::R>(soup.points, divisor))
    mesh.add_vertex(p);
  for (const auto& [a, b, c] : soup.triangles)
    mesh.add_face(Vertex(Number(a)), Vertex(Number(b)), Vertex(Number(c)));
  return mesh;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_MESHES_H
