// SPDX-License-Identifier: GPL-3.0-or-later
//
// The geometry policies of alpha shapes, which answer for the smallest ball of a face: from
// doubles, or through the user's traits. Both get their points from `read(cell, corner)`.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_BALLS_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_BALLS_H

#include <CGAL/Parallel/internal/delaunay/cell_faces.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_weighted.h>
#include <CGAL/Parallel/internal/geometry/smallest_balls.h>
#include <CGAL/Parallel/internal/input/coordinates.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Returns `use(i...)` for the one to `Most` corners of a face.
template <int Most, class Use, class... Found>
CGAL_PARALLEL_FORCE_INLINE auto with_corners(unsigned corners, const Use& use, Found... found) {
  if constexpr (sizeof...(Found) + 1 < Most)
    if (const unsigned rest = corners & (corners - 1); rest != 0)
      return with_corners<Most>(rest, use, found..., lowest_bit(corners));
  return use(found..., lowest_bit(corners));
}

template <int D, class Read>
struct Coordinate_balls {
  using FT = double;

  template <class Cell>
  double squared_radius(Cell_face<Cell> face) const {
    return ask<D + 1>(face,
                      [](auto ball, const auto& sites) { return ball.squared_radius(sites); });
  }

  template <class Cell>
  bool fits(Cell_face<Cell> face, double alpha) const {
    return ask<D + 1>(face, [=](auto ball, const auto& sites) { return ball.fits(sites, alpha); });
  }

  /// Whether the ball has another corner of the face's cell inside.
  template <class Cell>
  bool is_attached(Cell_face<Cell> face, int by) const {
    return ask<D>(face, [&](auto ball, const auto& sites) {
      return ball.has_inside(sites, read(face.cell, by));
    });
  }

  template <int Most, class Cell, class Question>
  auto ask(Cell_face<Cell> face, const Question& question) const {
    return with_corners<Most>(face.corners, [&](auto... i) {
      using Ball = Smallest_ball<D, std::decay_t<decltype(read(face.cell, 0))>, sizeof...(i)>;
      return question(Ball(), typename Ball::Sites{read(face.cell, i)...});
    });
  }

  Read read;
};

template <int D, bool Is_weighted, class Traits, class Read>
struct Traits_balls {
  using FT = typename Traits::FT;

  template <class Cell>
  FT squared_radius(Cell_face<Cell> face) const {
    return with_corners<D + 1>(face.corners, [&](auto... i) -> FT {
      if constexpr (Is_weighted && D == 2)
        return traits->compute_squared_radius_smallest_orthogonal_circle_2_object()(
            read(face.cell, i)...);
      else if constexpr (Is_weighted)
        return traits->compute_squared_radius_smallest_orthogonal_sphere_3_object()(
            read(face.cell, i)...);
      else if constexpr (sizeof...(i) == 1)
        return FT(0);
      else if constexpr (D == 2)
        return traits->compute_squared_radius_2_object()(read(face.cell, i)...);
      else
        return traits->compute_squared_radius_3_object()(read(face.cell, i)...);
    });
  }

  /// Only in 3D.
  template <class Cell>
  bool fits(Cell_face<Cell> face, const FT& alpha) const {
    return with_corners<D + 1>(face.corners, [&](auto... i) -> bool {
      if constexpr (Is_weighted)
        return traits->compare_weighted_squared_radius_3_object()(read(face.cell, i)..., alpha) !=
               LARGER;
      else
        return traits->compare_squared_radius_3_object()(read(face.cell, i)..., alpha) != LARGER;
    });
  }

  template <class Cell>
  bool is_attached(Cell_face<Cell> face, int by) const {
    return with_corners<D>(face.corners, [&](auto... i) -> bool {
      const auto is_inside = [&](const auto& side) -> bool {
        return side(read(face.cell, i)..., read(face.cell, by)) == ON_BOUNDED_SIDE;
      };
      if constexpr (Is_weighted && D == 2)
        return is_inside(traits->power_side_of_bounded_power_circle_2_object());
      else if constexpr (Is_weighted)
        return is_inside(traits->power_side_of_bounded_power_sphere_3_object());
      else if constexpr (sizeof...(i) == 1)
        return false;
      else if constexpr (D == 2)
        return is_inside(traits->side_of_bounded_circle_2_object());
      else
        return is_inside(traits->side_of_bounded_sphere_3_object());
    });
  }

  const Traits* traits;
  Read read;
};

/// Whether `Coordinate_balls` answers as the traits would, were they exact.
template <int D, class Traits, class Point>
constexpr bool has_floating_balls() {
  if constexpr (is_detected<Member_weight, Point>)
    return has_floating_powers<D, Traits, Point>();
  else
    return has_floating_spheres<D, Traits, Point>();
}

/// A point as `Coordinate_balls` takes it.
template <int D, class Axes, class Point>
auto site_of(const Point& point) {
  if constexpr (is_detected<Member_weight, Point>)
    return Weighted_coordinates<D>{read_axes<D, Axes>(point), point.weight()};
  else
    return read_axes<D, Axes>(point);
}

template <class FT>
void check_alpha([[maybe_unused]] const FT& alpha) {
  if constexpr (std::is_floating_point_v<FT>)
    require(!std::isnan(alpha), "alpha is NaN");
}

/// \tparam FT the type in which squared radii are given.
template <class FT, int D, class Site>
void check_site(const Site& site, std::size_t position) {
  for (int axis = 0; axis < D; ++axis)
    check_coordinate(site[axis], largest_coordinate<FT>(D), position, "point");
  if constexpr (has_weight<Site>)
    if (!std::isfinite(site.weight))
      refuse_element("point", position, "has a NaN or infinite weight");
}

/// Whether a finite face's smallest ball is empty, so that the face enters the complex at its own
/// radius. Else it is called attached, and enters with its first coface. Only the vertices of its
/// cofaces need be tested.
/// \pre The face is not a vertex.
template <class Mesh, class Balls>
bool is_gabriel(const Mesh& mesh, const Balls& balls, Face_in<Mesh> face) {
  const auto is_clear = [&](Face_in<Mesh> own, int i) {
    return mesh.vertex(own.cell, i) == mesh.infinite() || !balls.is_attached(own, i);
  };
  const unsigned off = all_corners(mesh) ^ face.corners;
  if (off == 0)
    return true;
  if constexpr (Mesh::largest_dimension == 3)
    if ((off & (off - 1)) != 0)
      return all_around(mesh, face,
                        [&](const auto& wedge) { return is_clear(wedge.edge(), wedge.ahead); });
  const int i = lowest_bit(off);
  if (!is_clear(face, i))
    return false;
  const int mirror = mesh.mirror(face.cell, i);
  return is_clear(facet_of(mesh, mesh.neighbor(face.cell, i), mirror), mirror);
}

/// A Gabriel face's radius is at most that of its cofaces, unless the traits have rounded them.
template <class FT>
FT not_above(const FT& radius, [[maybe_unused]] const FT& coface) {
  if constexpr (std::is_floating_point_v<FT>)
    return (std::min)(radius, coface);
  else
    return radius;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_BALLS_H
