// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a line, a plane or a triangle has in common with a simplex.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SECTIONS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SECTIONS_H

#include <CGAL/Parallel/internal/geometry/simplices/line_section.h>

#include <array>
#include <cstddef>
#include <optional>

namespace CGAL::Parallel::internal {

inline Section section(const Linear_shape& line, const Corners& corners) {
  const auto overlap = line.overlap(corners);
  return overlap ? line.section(*overlap) : Section();
}

/// The points `p` with `normal * p + offset = 0`.
struct Plane_equation {
  template <class Number>
  Number at(const Vector3& p) const {
    return Number(normal[0]) * Number(p[0]) + Number(normal[1]) * Number(p[1]) +
           Number(normal[2]) * Number(p[2]) + Number(offset);
  }

  Vector3 normal;
  double offset;
};

inline Section section(const Plane_equation& plane, const Corners& corners) {
  const Simplex_view s = Simplex_view(corners).proper();
  std::array<Sign, 3> sides{};
  for (std::size_t i = 0; i < s.size(); ++i)
    sides[i] = sign_of([&](auto zero) { return plane.at<decltype(zero)>(s[i]); });
  Section common;
  for_each_cut_face(s, sides, [&](const Simplex_view& face) {
    if (face.size() == 1)
      return common.push_back(face[0]);
    // From the lesser corner, so that the triangles of an edge get the same point.
    const Vector3 &from = (std::min)(face[0], face[1]), &to = (std::max)(face[0], face[1]);
    common.push_back(
        face.clamp(accurately_moved(from, [&](auto zero) -> Displacement<decltype(zero), 3> {
          using Number = decltype(zero);
          const Number height = plane.at<Number>(from);
          return {between<Number>(from, to), {height, height - plane.at<Number>(to)}};
        })));
  });
  return common;
}

/// Of two triangles, if two edges pass through the other's interior and no more edges touch it.
inline std::optional<Section> transversal_section(const Corners& one, const Corners& other) {
  if (collinear(one[0], one[1], one[2]) || collinear(other[0], other[1], other[2]))
    return std::nullopt;
  Section common;
  for (std::size_t k = 0; k < 6; ++k) {
    const Corners &own = k < 3 ? one : other, &pierced = k < 3 ? other : one;
    const auto edge = Linear_shape::segment(own[k % 3], own[(k + 1) % 3]);
    if (const auto overlap = edge.overlap(pierced)) {
      if (overlap->first.face.size() != 3 || common.size == 2)
        return std::nullopt;
      common.push_back(edge.point_at(overlap->first));
    }
  }
  return common.size == 2 ? std::optional(common) : std::nullopt;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SECTIONS_H
