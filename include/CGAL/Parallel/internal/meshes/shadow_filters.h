// SPDX-License-Identifier: GPL-3.0-or-later
//
// Floating-point proofs that two triangles meet in no more than the corners that they share. They
// look at the shadows along an axis, so unlike tests against a plane they also work where the
// triangles are nearly or exactly coplanar, as neighbours mostly are. False means unknown.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SHADOW_FILTERS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SHADOW_FILTERS_H

#include <CGAL/Parallel/internal/geometry/predicates.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// The shadows of `N` points, as offsets from that of one more.
template <std::size_t N>
class Shadow_offsets {
public:
  template <class... Points>
  CGAL_PARALLEL_FORCE_INLINE Shadow_offsets(int axis, const Coordinates<3>& origin,
                                            const Points&... points) {
    const auto u = std::size_t(axis == 0), v = std::size_t(axis == 2 ? 1 : 2);
    x_ = {(points[u] - origin[u])...};
    y_ = {(points[v] - origin[v])...};
    double width = 0, height = 0;
    for (std::size_t i = 0; i < N; ++i) {
      width = (std::max)(width, std::abs(x_[i]));
      height = (std::max)(height, std::abs(y_[i]));
    }
    // That of `Rounded_cross_2`, with each product at its largest.
    error_ = 0x1p-50 * (width * height) + underflow_allowance;
  }

  double cross(std::size_t i, std::size_t j) const { return x_[i] * y_[j] - y_[i] * x_[j]; }
  /// A cross product that is larger has the right sign.
  double error() const { return error_; }

private:
  std::array<double, N> x_, y_;
  double error_;
};

/// For the triangles `abc` and `abd`.
CGAL_PARALLEL_FORCE_INLINE bool are_apart_at_edge(int axis, const Coordinates<3>& a,
                                                  const Coordinates<3>& b, const Coordinates<3>& c,
                                                  const Coordinates<3>& d) {
  const Shadow_offsets<3> shadows(axis, a, b, c, d);
  const double one = shadows.cross(0, 1), other = shadows.cross(0, 2);
  return (std::min)((std::max)(one, other), -(std::min)(one, other)) > shadows.error();
}

/// For `abc` and `ade`: no side of either angle at `a` is in the other angle.
CGAL_PARALLEL_FORCE_INLINE bool
are_apart_at_corner(int axis, const Coordinates<3>& a, const Coordinates<3>& b,
                    const Coordinates<3>& c, const Coordinates<3>& d, const Coordinates<3>& e) {
  const Shadow_offsets<4> shadows(axis, a, b, c, d, e);
  const double bc = shadows.cross(0, 1), de = shadows.cross(2, 3), bd = shadows.cross(0, 2),
               be = shadows.cross(0, 3), cd = shadows.cross(1, 2), ce = shadows.cross(1, 3);
  const double s = std::copysign(1.0, bc), t = std::copysign(1.0, de);
  return (std::min)({std::abs(bc), std::abs(de), (std::max)(-s * bd, s * cd),
                     (std::max)(-s * be, s * ce), (std::max)(t * bd, -t * be),
                     (std::max)(t * cd, -t * ce)}) > shadows.error();
}

/// For triangles without a common corner: an edge of `one` has all of `other` outside it.
inline bool is_apart_by_an_edge(int axis, const std::array<Coordinates<3>, 3>& one,
                                const std::array<Coordinates<3>, 3>& other) {
  for (std::size_t i = 0; i < 3; ++i) {
    const Shadow_offsets<5> shadows(axis, one[i], one[(i + 1) % 3], one[(i + 2) % 3], other[0],
                                    other[1], other[2]);
    const double inside = shadows.cross(0, 1), s = -std::copysign(1.0, inside);
    if ((std::min)({std::abs(inside), s * shadows.cross(0, 2), s * shadows.cross(0, 3),
                    s * shadows.cross(0, 4)}) > shadows.error())
      return true;
  }
  return false;
}

/// The axis along which a triangle casts its largest shadow, or -1 if all may be flat.
inline int steepest_axis(const std::array<Coordinates<3>, 3>& corners) {
  int best = -1;
  double largest = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const Shadow_offsets<2> shadows(axis, corners[0], corners[1], corners[2]);
    if (const double area = std::abs(shadows.cross(0, 1));
        area > shadows.error() && area > largest) {
      largest = area;
      best = axis;
    }
  }
  return best;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SHADOW_FILTERS_H
