// SPDX-License-Identifier: GPL-3.0-or-later
//
// A view of a 3D hull from a point inside it. The facets tile the sphere of directions, so a point
// is located by walking from facet to facet, and the order of directions is an order of locality.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_FRAME_H
#define CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_FRAME_H

#include <CGAL/Parallel/internal/hull/shared/facet_mesh.h>
#include <CGAL/Parallel/internal/hull/shared/simplex.h>
#include <CGAL/Parallel/internal/input/policies/coordinate_geometry.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

namespace CGAL::Parallel::internal {

/// Where a direction meets a cube around the centre: a face, and coordinates in [0, 1) on it.
struct Direction {
  unsigned face;
  double u, v;
};

class Radial_frame {
public:
  using Point = Coordinates<3>;

  /// A frame in which a large tetrahedron of `points` is regular, so that stretched and sheared
  /// input spreads over all directions. There is none if the points are so flat that the rounded
  /// centre falls outside.
  static std::optional<Radial_frame> fit(const Buffer<Point>& points, const Simplex<3>& basis) {
    const Coordinate_geometry_3 geometry(points);
    const Buffer<Index> sample =
        sample_positions(points.size(), std::min<std::size_t>(4 + points.size() / 8, 128));
    Radial_frame frame(points, widened(geometry, widened(geometry, basis, sample), sample));
    if (!is_finite(frame.centre_))
      return std::nullopt;
    for (std::size_t i = 0; i < 4; ++i) {
      const auto [a, b, c] = simplex_facet(frame.simplex_, i);
      if (orientation(points[a], points[b], points[c], frame.centre_) != NEGATIVE)
        return std::nullopt;
    }
    return frame;
  }

  /// Oriented, with the centre strictly inside.
  const Simplex<3>& simplex() const { return simplex_; }

  /// Rounded, and in range even after an overflow. It only guides the work.
  Direction direction(const Point& p) const {
    const Point offset = difference(p, centre_);
    const Point d{dot(duals_[0], offset), dot(duals_[1], offset), dot(duals_[2], offset)};
    const unsigned larger = std::abs(d[1]) > std::abs(d[0]) ? 1 : 0;
    const unsigned axis = std::abs(d[2]) > std::abs(d[larger]) ? 2 : larger;
    const double scale = 0.5 / std::abs(d[axis]);
    const auto on_face = [&](unsigned other) {
      const double t = 0.5 + scale * d[other];
      return (std::min)(t > 0 ? t : 0, 1 - 0x1p-30);
    };
    return {axis + (d[axis] < 0 ? 3 : 0), on_face((axis + 1) % 3), on_face((axis + 2) % 3)};
  }

  /// A point in roughly that direction. It may not be finite.
  Point point_towards(const Direction& direction) const {
    const unsigned axis = direction.face % 3;
    Point p = centre_;
    for (std::size_t k = 0; k < 3; ++k)
      p[k] += (direction.face < 3 ? 1 : -1) * axes_[axis][k] +
              (2 * direction.u - 1) * axes_[(axis + 1) % 3][k] +
              (2 * direction.v - 1) * axes_[(axis + 2) % 3][k];
    return p;
  }

  /// Moves `facet` to one whose cone from the centre contains `p`, and returns true; or returns
  /// false once `steps` are used up, or `lock(f)` fails for the next facet. Beside long thin facets
  /// a walk can take arbitrarily many.
  template <class Lock = No_lock>
  bool walk(const Facet_mesh<3>& mesh, const Point* points, const Point& p, Index& facet,
            std::size_t& steps, const Lock& lock = {}) const {
    // With the centre last, a `p` in line with an edge of a grid is settled by intervals.
    const auto is_beyond = [&](Index side) {
      const auto& vertices = mesh.vertices(facet);
      return orientation(p, points[vertices[side]], points[vertices[mesh.next(side)]], centre_) ==
             POSITIVE;
    };
    Index exit = 0;
    while (exit < 3 && !is_beyond(exit))
      ++exit;
    while (exit < 3) {
      const Index entry = mesh.twin(ridge_of(facet, exit));
      if (steps == 0 || !lock(facet_of(entry)))
        return false;
      facet = facet_of(entry);
      // A fixed order of the two other sides could circle for ever among coplanar facets.
      const bool left_first = ((--steps + facet) * golden_ratio_bits) >> 63 != 0;
      const Index first = left_first ? mesh.next(side_of(entry)) : mesh.previous(side_of(entry));
      const Index second = 3 - side_of(entry) - first;
      exit = is_beyond(first) ? first : is_beyond(second) ? second : 3;
    }
    return true;
  }

private:
  Radial_frame(const Buffer<Point>& points, const Simplex<3>& simplex) : simplex_(simplex) {
    // Uneven weights keep the centre off the planes of symmetry of gridded input.
    constexpr std::array<double, 3> weight{0.2503141, 0.2492718, 0.2511414};
    const Point& origin = points[simplex[0]];
    const std::array<Point, 3> edge{difference(points[simplex[1]], origin),
                                    difference(points[simplex[2]], origin),
                                    difference(points[simplex[3]], origin)};
    double extent = 0;
    for (std::size_t k = 0; k < 3; ++k) {
      centre_[k] = origin[k] + dot(weight, {edge[0][k], edge[1][k], edge[2][k]});
      for (std::size_t i = 0; i < 3; ++i) {
        axes_[i][k] = edge[(i + 1) % 3][k] + edge[(i + 2) % 3][k] - edge[i][k];
        extent = (std::max)(extent, std::abs(axes_[i][k]));
      }
    }
    std::array<Point, 3> unit = axes_;
    for (Point& axis : unit)
      axis = {axis[0] / extent, axis[1] / extent, axis[2] / extent};
    const bool right_handed = dot(unit[0], cross(unit[1], unit[2])) > 0;
    for (std::size_t i = 0; i < 3; ++i)
      duals_[i] =
          cross(unit[(i + (right_handed ? 1 : 2)) % 3], unit[(i + (right_handed ? 2 : 1)) % 3]);
  }

  Simplex<3> simplex_;
  Point centre_{};
  std::array<Point, 3> axes_{};  ///< Through the middles of the tetrahedron's opposite edges.
  std::array<Point, 3> duals_{}; ///< The inverse of `axes_`, up to a positive factor.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_RADIAL_FRAME_H
