// SPDX-License-Identifier: GPL-3.0-or-later
//
// The triangles that a vertical ray from a point crosses, whose parity tells on which side of a
// closed surface the point is. The point is moved up by an infinitesimal, and aside by far less, so
// that the ray meets no edge and one ray always decides (Edelsbrunner and Muecke, 1990).

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_INSIDE_TEST_H
#define CGAL_PARALLEL_INTERNAL_MESHES_INSIDE_TEST_H

#include <CGAL/Parallel/internal/meshes/aabb/primitive_tree.h>
#include <CGAL/Parallel/internal/meshes/aabb/volume_probes.h>

#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Where a point is, for a triangle on its vertical line or beside it.
struct Placing {
  Sign facing = ZERO; ///< Positive if the triangle faces up. Zero if it is beside the moved point.
  bool is_above = false, is_on = false;
};

template <class Point>
Placing place_vertically(const std::array<Point, 3>& corners, const Point& p) {
  using Shadow_point = typename Point::R::Point_2;
  const auto shadow = [](const Point& q) { return Shadow_point(q.x(), q.y()); };
  const std::array<Shadow_point, 4> shadows{shadow(corners[0]), shadow(corners[1]),
                                            shadow(corners[2]), shadow(corners[0])};
  const Shadow_point own = shadow(p);
  std::array<Sign, 3> turns;
  for (std::size_t k = 0; k < 3; ++k)
    turns[k] = CGAL::orientation(shadows[k], shadows[k + 1], own);
  const auto [least, most] = std::minmax({turns[0], turns[1], turns[2]});
  if (least == NEGATIVE && most == POSITIVE)
    return {};
  bool is_on = false;
  if (least == ZERO || most == ZERO) {
    is_on = shapes_meet(p, typename Point::R::Triangle_3(corners[0], corners[1], corners[2]));
    for (std::size_t k = 0; k < 3; ++k) {
      if (turns[k] == ZERO)
        turns[k] = CGAL::compare_y(shadows[k], shadows[k + 1]);
      if (turns[k] == ZERO)
        turns[k] = CGAL::compare_x(shadows[k + 1], shadows[k]);
    }
    if (turns[0] == ZERO || turns[0] != turns[1] || turns[0] != turns[2])
      return {ZERO, false, is_on};
  }
  const Sign side = CGAL::orientation(corners[0], corners[1], corners[2], p);
  return {turns[0], side != -turns[0], side == ZERO};
}

struct Vertical_crossings {
  std::ptrdiff_t signed_count = 0; ///< Of a closed surface, its winding number.
  bool is_on_surface = false;
};

/// \pre `query` is finite.
template <class Traits, class Point>
Vertical_crossings cast_vertical_ray(const Primitive_tree<Traits>& tree, const Point& query) {
  Vertical_crossings crossings;
  if (tree.size() == 0)
    return crossings;
  const Float_hierarchy& hierarchy = tree.hierarchy();
  Enclosure ray = enclosure(query);
  const bool rises = ray.low[2] > hierarchy.bounds().low[2] / 2 + hierarchy.bounds().high[2] / 2;
  (rises ? ray.high[2] : ray.low[2]) = rises ? HUGE_VAL : -HUGE_VAL;
  const Box_probe probe(hierarchy.frame(), ray);
  const auto& p = with_exact_predicates(query);
  const auto corners_at = [&](Index i) {
    if constexpr (Primitive_tree<Traits>::has_corners) {
      const Corners& t = tree.corners()[i];
      return std::array{as_point<Epick::Point_3>(t[0]), as_point<Epick::Point_3>(t[1]),
                        as_point<Epick::Point_3>(t[2])};
    } else {
      const auto& t = tree.datum(tree[i]);
      return std::array{with_exact_predicates(t[0]), with_exact_predicates(t[1]),
                        with_exact_predicates(t[2])};
    }
  };
  hierarchy.find([&](int level, std::size_t g,
                     unsigned members) { return members & probe(hierarchy.group(level, g)); },
                 [&](Index i) {
                   const Placing placing = place_vertically(corners_at(i), p);
                   if (placing.is_above != rises)
                     crossings.signed_count += rises ? placing.facing : -placing.facing;
                   crossings.is_on_surface |= placing.is_on;
                   return false;
                 });
  return crossings;
}

template <class Traits, class Point>
Bounded_side side_of(const Primitive_tree<Traits>& tree, const Point& query) {
  const auto [count, is_on] = cast_vertical_ray(tree, query);
  return is_on ? ON_BOUNDARY : count % 2 != 0 ? ON_BOUNDED_SIDE : ON_UNBOUNDED_SIDE;
}

/// \pre The primitives are the faces of `mesh`.
template <class Traits, class Mesh>
void check_closed(const Primitive_tree<Traits>& tree, const Mesh& mesh) {
  const typename Primitive_tree<Traits>::Scope scope;
  const std::size_t bad =
      find_first(0, tree.size(), [&](std::size_t i) { return has_border(tree[i].id(), mesh); });
  if (bad < tree.size())
    refuse_element("face", bad, "has an edge on a border, so the mesh has no inside");
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_INSIDE_TEST_H
