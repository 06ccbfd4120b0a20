// SPDX-License-Identifier: GPL-3.0-or-later
//
// What speeds up distance queries: beside each box of the hierarchy, a cylinder around the same
// triangles. Seen from afar, the boxes of hundreds of slanted triangles are nearer than the
// surface. A flat cylinder is not, unless it has the foot of the query.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_CYLINDERS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_CYLINDERS_H

#include <CGAL/Parallel/internal/meshes/aabb/float_hierarchy.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

class Cylinders {
public:
  struct Ball {
    std::array<float, 3> center;
    float radius;
  };

  /// \param boxes_of gives the three `Enclosure`s of the triangle at a position.
  template <class Boxes>
  Cylinders(const Float_hierarchy& hierarchy, const Boxes& boxes_of) {
    for (int level = 0; level <= hierarchy.top(); ++level) {
      const std::size_t size = hierarchy.size(level), groups = block_count(size, group_size);
      levels_.emplace_back(groups * group_length);
      parallel_for(
          groups * group_size,
          [&](std::size_t slot) {
            const std::size_t i = (std::min)(slot, size - 1);
            store(level, slot,
                  level == 0 ? around_triangle(hierarchy.frame(), boxes_of(hierarchy.position(i)))
                             : around_group(level - 1, i));
          },
          fine_grain(hierarchy.size(0)));
    }
  }

  /// Squared distances from a small ball to the cylinders of a group. They may be too large by
  /// 2^-18 of their size: the height and the offset from the axis are off by at most 16u of the
  /// distance to the centre, and the cylinder's own share of that is in its measures.
  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE Lanes squared_distances(int level, std::size_t g,
                                                     const Ball& ball) const {
    std::array<Lanes, 8> field;
    CGAL_PARALLEL_UNROLL_8
    for (std::size_t k = 0; k < 8; ++k)
      field[k] = Lanes::load(group(level, g) + k * group_size);
    const Lanes x = field[0] - ball.center[0], y = field[1] - ball.center[1],
                z = field[2] - ball.center[2], height = x * field[3] + y * field[4] + z * field[5];
    const Lanes u = x - height * field[3], v = y - height * field[4], w = z - height * field[5];
    const Lanes beside = ((u * u + v * v + w * w).root() - (field[6] + ball.radius)).at_least(0),
                over = (height.at_least(Lanes(0) - height) - (field[7] + ball.radius)).at_least(0);
    return beside * beside + over * over;
  }

  CGAL_PARALLEL_FORCE_INLINE void prefetch_group(int level, std::size_t g) const {
    for (const int offset : {0, 16, 32, 48, 63})
      prefetch(group(level, g) + offset);
  }

private:
  /// A group has eight of each number in turn.
  static constexpr std::size_t group_length = 8 * group_size;

  struct Cylinder {
    Vector3 center, axis;
    double radius, half_height;
  };

  const float* group(int level, std::size_t g) const {
    return levels_[std::size_t(level)].data() + g * group_length;
  }

  /// \param normal any vector will do, and the nearer to the parts' axes the better.
  template <std::size_t N>
  static Cylinder around(const std::array<Cylinder, N>& parts, const Vector3& normal) {
    Vector3 center{};
    for (const Cylinder& part : parts) {
      // What reaches toward the horizon is left to its box.
      if (!(dot(part.center, part.center) + part.radius * part.radius < 0x1p110))
        return {{}, {0, 0, 1}, HUGE_VAL, HUGE_VAL};
      center = moved(center, 1.0 / N, part.center);
    }
    Cylinder all{rounded_to_floats(center),
                 dot(normal, normal) > 0x1p-600 ? rounded_to_floats(unit_vector(normal))
                                                : Vector3{0, 0, 1},
                 0, 0};
    double farthest = 0, widest = 0;
    for (const Cylinder& part : parts) {
      const Vector3 offset = difference(part.center, all.center), aside = cross(offset, all.axis);
      double half_height = part.half_height;
      if constexpr (N == group_size) {
        const Vector3 tilt = cross(part.axis, all.axis);
        const double sine = std::sqrt(dot(tilt, tilt));
        half_height += part.radius * sine;
        all.radius = (std::max)(all.radius, std::sqrt(dot(aside, aside)) + part.radius +
                                                part.half_height * sine);
      } else { // Balls.
        farthest = (std::max)(farthest, dot(aside, aside));
        widest = (std::max)(widest, part.radius);
      }
      all.half_height = (std::max)(all.half_height, std::abs(dot(offset, all.axis)) + half_height);
    }
    all.radius += std::sqrt(farthest) + widest;
    const double margin = (all.radius + all.half_height) * 0x1p-18;
    all.radius += margin;
    all.half_height += margin;
    return all;
  }

  static Cylinder around_triangle(const Float_frame& frame,
                                  const std::array<Enclosure, 3>& corners) {
    std::array<Cylinder, 3> balls;
    for (std::size_t k = 0; k < 3; ++k) {
      const auto [center, error] = frame.locate(corners[k]);
      balls[k] = {center, {}, error, error};
    }
    return around(balls, cross(difference(balls[1].center, balls[0].center),
                               difference(balls[2].center, balls[0].center)));
  }

  Cylinder around_group(int level, std::size_t g) const {
    std::array<Cylinder, group_size> parts;
    Vector3 normal{};
    for (std::size_t k = 0; k < group_size; ++k) {
      const float* const lane = group(level, g) + k;
      const auto field = [&](std::size_t f) { return double(lane[f * group_size]); };
      parts[k] = {
          {field(0), field(1), field(2)}, {field(3), field(4), field(5)}, field(6), field(7)};
      normal = moved(normal, std::copysign(field(6), dot(normal, parts[k].axis)), parts[k].axis);
    }
    return around(parts, normal);
  }

  void store(int level, std::size_t i, const Cylinder& c) {
    float* lane =
        levels_[std::size_t(level)].data() + i / group_size * group_length + i % group_size;
    for (const double x : {c.center[0], c.center[1], c.center[2], c.axis[0], c.axis[1], c.axis[2],
                           c.radius, c.half_height}) {
      *lane = float(x);
      lane += group_size;
    }
  }

  std::vector<Buffer<float>> levels_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_CYLINDERS_H
