// SPDX-License-Identifier: GPL-3.0-or-later
//
// The geometry policy for points given as doubles. Its twin is in traits_geometry.h.
//
// A policy names points by position. In any dimension it has
//   size(), equal(i, j),
//   points(), predicates() what a triangulation needs; see point_predicates.h,
//   plane(vertices)       the oriented hyperplane through a facet's vertices,
//   above(plane, i)       whether a point is strictly on its outer side,
//   further(plane, i, j)  whether i is further out than j: a guide for choosing, and maybe rounded.
// In 2D it also has `Site`, a point in a form cheap to sort, with site(i), position(s), less(s, t),
// orientation(s, t, u), compare_offsets(a, b, s, t) and sort(sites, west, east).
// In 3D it also has collinear(i, j, k), coplanar(i, j, k, l) and with_projection(plane, function).

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_COORDINATE_GEOMETRY_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_COORDINATE_GEOMETRY_H

#include <CGAL/Parallel/internal/geometry/coordinate_source.h>
#include <CGAL/Parallel/internal/input/policies/point_predicates.h>

#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/random.h>
#include <CGAL/Parallel/tags.h>

#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Coordinate_geometry_2 {
public:
  static constexpr int dimension = 2;

  struct Site {
    Coordinates<2> point;
    Index position;
  };
  using Plane = std::array<Coordinates<2>, 2>;

  explicit Coordinate_geometry_2(const Coordinate_source<2>& points) : points_(points) {}

  static Coordinate_predicates<2> predicates() { return {}; }
  const Coordinate_source<2>& points() const { return points_; }
  std::size_t size() const { return points_.size(); }
  void check_input() const { points_.check_finite(); }
  bool equal(Index i, Index j) const { return points_[i] == points_[j]; }

  Plane plane(const std::array<Index, 2>& edge) const {
    return {points_[edge[0]], points_[edge[1]]};
  }
  bool above(const Plane& line, Index i) const {
    return internal::orientation(line[0], line[1], points_[i]) == NEGATIVE;
  }
  bool further(const Plane& line, Index i, Index j) const {
    return cross_sign(line[0], line[1], points_[j], points_[i]) == NEGATIVE;
  }

  Site site(std::size_t i) const { return {points_[i], static_cast<Index>(i)}; }
  static Index position(const Site& s) { return s.position; }

  /// The lexicographic order.
  static bool less(const Site& s, const Site& t) {
    return s.point[0] != t.point[0] ? s.point[0] < t.point[0] : s.point[1] < t.point[1];
  }
  static Sign orientation(const Site& s, const Site& t, const Site& u) {
    return internal::orientation(s.point, t.point, u.point);
  }
  /// Compares the signed distances of `s` and `t` from the line `ab`, which grow to the left.
  static Sign compare_offsets(const Site& a, const Site& b, const Site& s, const Site& t) {
    return cross_sign(a.point, b.point, t.point, s.point);
  }

  /// Sorts sites that lie between `west` and `east` lexicographically, and copies by falling
  /// position.
  static void sort(Span<Site> sites, const Site& west, const Site& east) {
    // Halved first, so that no difference overflows. A range too small to scale gives equal keys.
    const double origin = west.point[0] / 2, ratio = 0x1p62 / (east.point[0] / 2 - origin);
    const double scale = std::isfinite(ratio) ? ratio : 0;
    radix_sort(
        sites,
        [origin, scale](const Site& s) {
          return std::uint64_t(std::int64_t((s.point[0] / 2 - origin) * scale));
        },
        [](const Site& s, const Site& t) {
          if (s.point[0] != t.point[0])
            return s.point[0] < t.point[0];
          return s.point[1] != t.point[1] ? s.point[1] < t.point[1] : s.position > t.position;
        });
  }

private:
  Coordinate_source<2> points_;
};

class Coordinate_geometry_3 {
public:
  static constexpr int dimension = 3;

  struct Plane {
    Rounded_plane rounded;
    std::array<Index, 3> vertices;
  };

  explicit Coordinate_geometry_3(const Coordinate_source<3>& points) : points_(points) {}
  explicit Coordinate_geometry_3(const Buffer<Coordinates<3>>& points) : points_(points) {}

  static Coordinate_predicates<3> predicates() { return {}; }
  const Coordinate_source<3>& points() const { return points_; }
  std::size_t size() const { return points_.size(); }
  void check_input() const { points_.check_finite(); }
  bool equal(Index i, Index j) const { return points_[i] == points_[j]; }

  Plane plane(const std::array<Index, 3>& facet) const {
    return {Rounded_plane(points_[facet[0]], points_[facet[1]], points_[facet[2]]), facet};
  }
  bool above(const Plane& plane, Index i) const { return side(plane, i) == POSITIVE; }
  /// Where rounding cannot tell, the choice is pseudo-random: always taking the first would make
  /// quickhull quadratic on sorted points.
  bool further(const Plane& plane, Index i, Index j) const {
    const double lead = plane.rounded.height(points_[i]) - plane.rounded.height(points_[j]);
    return !(lead < 0) && (lead > 0 || scramble(i) > scramble(j));
  }

  bool collinear(Index i, Index j, Index k) const {
    return internal::collinear(points_[i], points_[j], points_[k]);
  }
  bool coplanar(Index i, Index j, Index k, Index l) const {
    return side(plane({i, j, k}), l) == ZERO;
  }

  /// Calls `function` with the 2D policy of the points' shadows on one of the `coordinate_planes`.
  template <class Function>
  auto with_projection(int plane, const Function& function) const {
    const auto read = [this, plane](std::size_t i) { return project(points_[i], plane); };
    return function(Coordinate_geometry_2(Coordinate_source<2>(size(), &read)));
  }

private:
  Sign side(const Plane& plane, Index i) const {
    const Coordinates<3> p = points_[i];
    const double height = plane.rounded.height(p);
    if (std::abs(height) > plane.rounded.error(p))
      return height > 0 ? POSITIVE : NEGATIVE;
    return exact_side(plane.vertices, i);
  }
  CGAL_PARALLEL_NO_INLINE Sign exact_side(std::array<Index, 3> facet, Index i) const {
    return exact_orientation(points_[facet[0]], points_[facet[1]], points_[facet[2]], points_[i]);
  }

  Coordinate_source<3> points_;
};

template <class Geometry>
inline constexpr bool has_coordinates =
    is_one_of<Geometry, Coordinate_geometry_2, Coordinate_geometry_3>;

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_COORDINATE_GEOMETRY_H
